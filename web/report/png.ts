import { zlibSync } from 'fflate';

const SIGNATURE = [137, 80, 78, 71, 13, 10, 26, 10];
const RGBA_8_BITS = [8, 6, 0, 0, 0];

function bigEndian(value: number): number[] {
  return [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);
}

function crc32(bytes: number[]): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc;
}

function chunk(name: string, data: number[]): number[] {
  const body = [...new TextEncoder().encode(name), ...data];
  return [...bigEndian(data.length), ...body, ...bigEndian(crc32(body))];
}

/** A data address of the picture whose pixels, from the top left, have these four channels. */
export function pngAddress(
  width: number,
  height: number,
  pixel: (x: number, y: number) => number[],
): string {
  // Each row begins with a zero, which says that it is not filtered.
  const stride = 1 + 4 * width;
  const rows = new Uint8Array(height * stride);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) rows.set(pixel(x, y), y * stride + 1 + 4 * x);
  }
  const bytes = SIGNATURE.concat(
    chunk('IHDR', [...bigEndian(width), ...bigEndian(height), ...RGBA_8_BITS]),
    chunk('IDAT', [...zlibSync(rows)]),
    chunk('IEND', []),
  );
  return `data:image/png;base64,${btoa(bytes.map((byte) => String.fromCharCode(byte)).join(''))}`;
}
