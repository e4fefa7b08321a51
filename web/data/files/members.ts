import { LexiscopeError } from '../../common/errors.ts';
import { LIMITS } from '../limits.ts';
import { checkFileSize, checkUnpackedSize, fileError } from '../problems.ts';
import { isClutter, type SourceFile } from '../source.ts';
import { gunzip } from './inflate.ts';
import { listZip, unzipEntry } from './zip.ts';

const DEEPEST_ARCHIVE = 3;

/** A file that is given, or lies in an archive that is. Nothing is unpacked until it is read. */
export interface Member {
  /** For a file in an archive, the archive's name and the path in it. */
  name: string;
  source: string;
  inArchive: boolean;
  isWorkbook: boolean;
  /** With `peek`, only the first lines are certain to be there. */
  read(peek: boolean): Uint8Array;
}

/** Counts what is unpacked while a set of files is opened, and refuses past the limit. */
export type Budget = (name: string, bytes: number) => void;

export function unpackingBudget(): Budget {
  let spent = 0;
  return (name, bytes) => {
    spent += bytes;
    checkUnpackedSize(name, spent);
  };
}

const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;
const isZip = (bytes: Uint8Array): boolean =>
  bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 9;

function expandZip(member: Member, budget: Budget, depth: number): Member[] {
  const archive = member.read(false);
  if (depth > 0) budget(member.name, archive.length);
  const entries = listZip(member.name, archive);
  if (entries.some(({ path }) => path === 'xl/workbook.xml')) {
    return [{ ...member, isWorkbook: true, read: () => archive }];
  }
  // Other office documents are zip files too; the reader of text refuses them by their first bytes.
  if (entries.some(({ path }) => ['mimetype', '[Content_Types].xml'].includes(path)))
    return [member];
  if (entries.length > LIMITS.files) {
    const limit = LIMITS.files.toLocaleString('en');
    throw fileError(
      member.name,
      `it holds more files than the limit of ${limit}. Give only those that you need.`,
    );
  }
  const wanted = entries.filter(({ path }) => !isClutter(path));
  if (wanted.length === 0) {
    throw fileError(
      member.name,
      'the archive holds no data files. Give one with deaths and exposures.',
    );
  }
  return wanted.flatMap((entry) => {
    const name = `${member.name}/${entry.path}`;
    const read = (peek: boolean): Uint8Array => unzipEntry(name, archive, entry, peek);
    const inner = { ...member, name, inArchive: true, read };
    return /\.(zip|gz|xls[xm])$/i.test(name) ? expand(inner, budget, depth + 1) : [inner];
  });
}

/** Goes by the first bytes, since browsers and people unpack files without renaming them. */
function expand(member: Member, budget: Budget, depth: number): Member[] {
  if (depth > DEEPEST_ARCHIVE) {
    throw fileError(member.name, 'it is packed too many times over. Unpack it yourself first.');
  }
  const head = member.read(true);
  if (isZip(head)) return expandZip(member, budget, depth);
  if (!isGzip(head)) return [member];
  const read = (peek: boolean): Uint8Array => gunzip(member.name, member.read(false), peek);
  return expand({ ...member, read }, budget, depth + 1);
}

/** Lists every file in and among the given ones. */
export function membersOf(files: SourceFile[], budget: Budget): Member[] {
  const wanted =
    files.length > 1
      ? files.filter(({ name }) => !isClutter(name.split('/').slice(-2).join('/')))
      : files;
  if (wanted.length === 0) {
    throw new LexiscopeError(
      'input',
      'No data files were given. Give deaths and exposures, or death rates.',
    );
  }
  return wanted.flatMap(({ name, bytes }) => {
    checkFileSize(name, bytes.length);
    return expand(
      { name, source: name, inArchive: false, isWorkbook: false, read: () => bytes },
      budget,
      0,
    );
  });
}
