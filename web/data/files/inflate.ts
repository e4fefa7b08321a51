import { Gunzip, Inflate } from 'fflate';
import { LexiscopeError } from '../../common/errors.ts';
import { checkUnpackedSize, damagedError } from '../problems.ts';

/** Deflate expands at most about 1000-fold, which bounds what one step can add. */
const STEP_BYTES = 32 * 1024;
const PEEK_BYTES = 1024;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/** fflate checks no checksum, and a damaged stream often inflates to plausible digits. */
export function checkCrc(name: string, bytes: Uint8Array, expected: number): void {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  if (~crc >>> 0 !== expected) throw damagedError(name);
}

/** Unpacks step by step, so that it can stop at the limit, or after the first step for a peek. */
function drain(
  name: string,
  stream: Inflate | Gunzip,
  packed: Uint8Array,
  peek: boolean,
): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  stream.ondata = (chunk): void => {
    chunks.push(chunk);
    size += chunk.length;
    checkUnpackedSize(name, size);
  };
  const step = peek ? PEEK_BYTES : STEP_BYTES;
  try {
    for (let at = 0; at < packed.length && !(peek && size >= PEEK_BYTES); at += step) {
      stream.push(packed.subarray(at, at + step), at + step >= packed.length);
    }
  } catch (error) {
    throw error instanceof LexiscopeError ? error : damagedError(name);
  }
  const whole = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}

export function inflate(name: string, packed: Uint8Array, peek: boolean): Uint8Array {
  return drain(name, new Inflate(), packed, peek);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

const SMALLEST_GZIP = 18;

/** What the trailer that ends at `end` says of its member. */
function gzipTrailer(name: string, packed: Uint8Array, end: number): { crc: number; size: number } {
  if (end < SMALLEST_GZIP) throw damagedError(name);
  const view = viewOf(packed);
  const size = view.getUint32(end - 4, true);
  // The end of a file that was cut off is no trailer, and mostly claims an impossible size.
  if (size > 1032 * end) throw damagedError(name);
  return { crc: view.getUint32(end - 8, true), size };
}

/** A gzip file is one or more members, each with its own checksum. */
export function gunzip(name: string, packed: Uint8Array, peek: boolean): Uint8Array {
  checkUnpackedSize(name, gzipTrailer(name, packed, packed.length).size);
  const stream = new Gunzip();
  const ends: number[] = [];
  stream.onmember = (offset): void => void ends.push(offset);
  const bytes = drain(name, stream, packed, peek);
  if (peek) return bytes;
  let start = 0;
  for (const end of [...ends, packed.length]) {
    const { crc, size } = gzipTrailer(name, packed, end);
    checkCrc(name, bytes.subarray(start, start + size), crc);
    start += size;
  }
  if (start !== bytes.length) throw damagedError(name);
  return bytes;
}
