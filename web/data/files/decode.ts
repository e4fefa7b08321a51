import { quoted } from '../../common/wording.ts';
import { ForeignFileError, fileError } from '../problems.ts';
import { offering, remedy } from '../remedies.ts';
import { viewOf } from './inflate.ts';

const SNIFFED_BYTES = 2048;

const MARKS: [start: number[], encoding: string][] = [
  [[0xff, 0xfe, 0, 0], 'utf-32le'],
  [[0, 0, 0xfe, 0xff], 'utf-32be'],
  [[0xef, 0xbb, 0xbf], 'utf-8'],
  [[0xff, 0xfe], 'utf-16le'],
  [[0xfe, 0xff], 'utf-16be'],
];

const R_DATA =
  "it is one of R's own data files. Load it in R, and write the table with write.csv().";
const OTHER_FORMATS: [start: RegExp, problem: string][] = [
  [
    /^\xd0\xcf.\xe0/,
    'it is an old (.xls) or password-protected Office file. Save it as .xlsx or CSV.',
  ],
  [/^PK[^ -~]/, 'it is an office document, but no .xlsx workbook. Save the table as .xlsx or CSV.'],
  [/^%PDF/, 'it is a PDF document. Give the table as text, CSV or .xlsx.'],
  [/^(RD[ABX]\d\n|X\n\0)/, R_DATA],
  [
    /^(7z\xbc\xaf|Rar!|BZh\d|\xfd7zXZ|.{257}ustar)/s,
    'only .zip and .gz archives can be read. Unpack it yourself first.',
  ],
];

export interface DecodedText {
  text: string;
  /** The bytes are not Unicode, and nothing says which code page they are in. */
  guessedCodePage: boolean;
}

function markedEncoding(head: Uint8Array): string | undefined {
  const marked = MARKS.find(([start]) => start.every((byte, at) => head[at] === byte));
  if (marked) return marked[1];
  // Digits in UTF-16 have a zero for every other byte.
  const zerosAt = (parity: number): number =>
    head.filter((byte, at) => byte === 0 && at % 2 === parity).length / (head.length / 2);
  if (zerosAt(1) > 0.7 && zerosAt(0) < 0.1) return 'utf-16le';
  return zerosAt(0) > 0.7 && zerosAt(1) < 0.1 ? 'utf-16be' : undefined;
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  if (encoding.startsWith('utf-32')) {
    const view = viewOf(bytes);
    const units = Uint16Array.from({ length: bytes.length >> 2 }, (_, index) =>
      Math.min(view.getUint32(4 * index, encoding.endsWith('le')), 0xfffd),
    );
    return new TextDecoder('utf-16le').decode(units);
  }
  // Without `stream`, Node 20 and 22 take Windows-1252 for Latin-1 and lose its dashes.
  return new TextDecoder(encoding).decode(bytes, { stream: true });
}

function decode(name: string, bytes: Uint8Array, chosen?: string): DecodedText {
  const encoding = chosen ?? markedEncoding(bytes.subarray(0, SNIFFED_BYTES));
  try {
    const text = encoding
      ? decodeAs(encoding, bytes)
      : new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return { text, guessedCodePage: false };
  } catch {
    if (!encoding) return { text: decodeAs('windows-1252', bytes), guessedCodePage: true };
    throw offering(fileError(name, `${quoted(encoding)} is not a known encoding.`), [
      remedy('choose another', name, { encoding: 'windows-1250' }),
    ]);
  }
}

/** The first lines, to look at. Their last character may be broken. */
export function peekText(bytes: Uint8Array): string {
  const head = bytes.subarray(0, SNIFFED_BYTES);
  return decodeAs(markedEncoding(head) ?? 'utf-8', head);
}

/** The text of a file in any common encoding. Files that are not text are refused by kind. */
export function decodeText(name: string, bytes: Uint8Array, encoding?: string): DecodedText {
  const start = String.fromCharCode(...bytes.subarray(0, 300));
  const other = OTHER_FORMATS.find(([pattern]) => pattern.test(start));
  // R packs its files with xz or bzip2, and unpacking them would not help.
  if (other) throw new ForeignFileError(name, /\.(rda|rds|rdata)$/i.test(name) ? R_DATA : other[1]);
  const decoded = decode(name, bytes, encoding);
  // Old editors end a file with Ctrl-Z, and an aborted download may be padded with zeros.
  let end = decoded.text.length;
  while (end > 0 && [0, 0x1a].includes(decoded.text.charCodeAt(end - 1))) end -= 1;
  const text = decoded.text.slice(0, end);
  const head = text.slice(0, SNIFFED_BYTES);
  if ((head.match(/[^\P{Cc}\s]/gu)?.length ?? 0) > 0.03 * head.length + 1) {
    throw new ForeignFileError(name, 'it is not text. Give the table as text, CSV or .xlsx.');
  }
  if (text.trim() === '')
    throw new ForeignFileError(name, 'it is empty. Download or save it again.');
  return { ...decoded, text };
}
