// The directory of a zip file (PKWARE's APPNOTE, section 4.3). fflate inflates the entries, but its
// own zip reader gives no checksums and cannot look at the first lines of an entry alone.
import { checkUnpackedSize, damagedError, fileError } from '../problems.ts';
import { checkCrc, inflate, viewOf } from './inflate.ts';

const END_RECORD = 0x06054b50;
const END_RECORD_64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
const LONGEST_END_RECORD = 22 + 0xffff;
const IN_ZIP64_FIELD = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];

const UTF8_FLAG = 1 << 11;
/** The upper half of code page 437, which no TextDecoder knows. */
const CODE_PAGE_437 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0';

export interface ZipEntry {
  path: string;
  size: number;
  packedSize: number;
  offset: number;
  crc: number;
  method: number;
  encrypted: boolean;
}

function uint64(view: DataView, at: number): number {
  return Number(view.getBigUint64(at, true));
}

function findDirectory(view: DataView): { start: number; count: number } {
  const earliest = Math.max(0, view.byteLength - LONGEST_END_RECORD);
  for (let at = view.byteLength - 22; at >= earliest; at--) {
    if (view.getUint32(at, true) !== END_RECORD) continue;
    if (at < 20 || view.getUint32(at - 20, true) !== END_RECORD_64_LOCATOR) {
      return { start: view.getUint32(at + 16, true), count: view.getUint16(at + 10, true) };
    }
    const record = uint64(view, at - 12);
    return { start: uint64(view, record + 48), count: uint64(view, record + 32) };
  }
  throw new RangeError('no end record');
}

function widenZip64Fields(entry: ZipEntry, view: DataView, start: number, end: number): void {
  for (let at = start; at + 4 <= end; at += 4 + view.getUint16(at + 2, true)) {
    if (view.getUint16(at, true) !== 1) continue;
    const wide = (['size', 'packedSize', 'offset'] as const).filter(
      (field) => entry[field] === IN_ZIP64_FIELD,
    );
    for (const [index, field] of wide.entries()) entry[field] = uint64(view, at + 4 + 8 * index);
  }
}

/** Zips of macOS and Linux have UTF-8 without saying so, which in code page 437 would be no name. */
function pathOf(bytes: Uint8Array, flags: number): string {
  const unicode = new TextDecoder().decode(bytes);
  if (flags & UTF8_FLAG || !unicode.includes('\ufffd')) return unicode;
  return Array.from(bytes, (byte) => CODE_PAGE_437[byte - 128] ?? String.fromCharCode(byte)).join(
    '',
  );
}

function* directoryOf(archive: Uint8Array): Generator<ZipEntry> {
  const view = viewOf(archive);
  const { start, count } = findDirectory(view);
  for (let index = 0, at = start; index < count; index++) {
    if (view.getUint32(at, true) !== DIRECTORY_ENTRY) throw new RangeError('no directory entry');
    const nameEnd = at + 46 + view.getUint16(at + 28, true);
    const extraEnd = nameEnd + view.getUint16(at + 30, true);
    const flags = view.getUint16(at + 8, true);
    const entry = {
      path: pathOf(archive.subarray(at + 46, nameEnd), flags).replaceAll('\\', '/'),
      encrypted: (flags & 1) === 1,
      method: view.getUint16(at + 10, true),
      crc: view.getUint32(at + 16, true),
      packedSize: view.getUint32(at + 20, true),
      size: view.getUint32(at + 24, true),
      offset: view.getUint32(at + 42, true),
    };
    widenZip64Fields(entry, view, nameEnd, extraEnd);
    yield entry;
    at = extraEnd + view.getUint16(at + 32, true);
  }
}

export function listZip(name: string, archive: Uint8Array): ZipEntry[] {
  try {
    return [...directoryOf(archive)].filter(({ path }) => !path.endsWith('/'));
  } catch {
    throw damagedError(name);
  }
}

/** With `peek`, only the entry's beginning is certain to be there. */
export function unzipEntry(
  name: string,
  archive: Uint8Array,
  entry: ZipEntry,
  peek: boolean,
): Uint8Array {
  if (entry.encrypted || ![STORED, DEFLATED].includes(entry.method)) {
    const cause = entry.encrypted ? 'has a password' : 'uses an unusual compression';
    throw fileError(name, `the archive ${cause}. Unpack it yourself, and give the files in it.`);
  }
  if (!peek) checkUnpackedSize(name, entry.size);
  if (entry.offset + 30 > archive.length) throw damagedError(name);
  const header = viewOf(archive.subarray(entry.offset));
  const start = entry.offset + 30 + header.getUint16(26, true) + header.getUint16(28, true);
  const packed = archive.subarray(start, start + entry.packedSize);
  const bytes = entry.method === STORED ? packed : inflate(name, packed, peek);
  if (!peek) checkCrc(name, bytes, entry.crc);
  return bytes;
}
