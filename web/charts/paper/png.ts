import { zlibSync } from 'fflate';

const SIGNATURE = [137, 80, 78, 71, 13, 10, 26, 10];
const RGB_8_BITS = [8, 2, 0, 0, 0];
/** A row's first byte says how it is written: as it is, or less the row above. */
const LESS_THE_ROW_ABOVE = 2;
const METRES_PER_INCH = 0.0254;

function bigEndian(value: number): number[] {
  return [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);
}

function joined(parts: ArrayLike<number>[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let start = 0;
  for (const part of parts) {
    bytes.set(part, start);
    start += part.length;
  }
  return bytes;
}

function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc;
}

function chunk(name: string, data: ArrayLike<number>): Uint8Array {
  const body = joined([new TextEncoder().encode(name), data]);
  return joined([bigEndian(data.length), body, bigEndian(crc32(body))]);
}

/**
 * `rows`, from the top, hold each cell's red, green and blue, and `columns` says which cell each
 * pixel of a row shows. A row that is the very same as the one above costs next to nothing.
 */
export function pngOf(rows: number[][][], columns: number[]): Uint8Array {
  const stride = 1 + 3 * columns.length;
  const bytes = new Uint8Array(rows.length * stride);
  rows.forEach((row, y) => {
    if (row === rows[y - 1]) bytes[y * stride] = LESS_THE_ROW_ABOVE;
    else for (const [x, cell] of columns.entries()) bytes.set(row[cell], y * stride + 1 + 3 * x);
  });
  return joined([
    SIGNATURE,
    chunk('IHDR', [...bigEndian(columns.length), ...bigEndian(rows.length), ...RGB_8_BITS]),
    chunk('IDAT', zlibSync(bytes)),
    chunk('IEND', []),
  ]);
}

/** The picture with its resolution written in, from which programs take its size on paper. */
export function withResolution(png: Uint8Array, dpi: number): Uint8Array<ArrayBuffer> {
  const view = new DataView(png.buffer, png.byteOffset);
  const chunks: Uint8Array[] = [];
  for (let start = SIGNATURE.length; start < png.length; start += chunks[chunks.length - 1].length)
    chunks.push(png.subarray(start, start + 12 + view.getUint32(start)));
  const [header, ...rest] = chunks;
  const others = rest.filter((one) => new TextDecoder().decode(one.subarray(4, 8)) !== 'pHYs');
  const perMetre = bigEndian(Math.ceil(dpi / METRES_PER_INCH));
  return joined([SIGNATURE, header, chunk('pHYs', [...perMetre, ...perMetre, 1]), ...others]);
}

export function base64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}
