import { mkdir, realpath, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { fileError } from '../api/node-files.ts';
import { inputError } from '../common/errors.ts';

/** Text from users' files must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, ' ');
}

export function toJson(value: unknown): string {
  return `${JSON.stringify(value)}\n`;
}

const LINE = /(\S.{0,87}|\S+)(?:\s+|$)/g;

export function wrapped(text: string): string {
  return text.replace(LINE, '$1\n').trimEnd();
}

/** Rows as text in columns. The first `leftColumns` are flush left, the others flush right. */
export function columns(rows: string[][], leftColumns = 1): string {
  const widthOf = (k: number): number => Math.max(...rows.map((row) => row[k]?.length ?? 0));
  const pad = (cell: string, k: number): string =>
    k < leftColumns ? cell.padEnd(widthOf(k)) : cell.padStart(widthOf(k));
  return rows.map((row) => printable(`  ${row.map(pad).join('  ')}`.trimEnd())).join('\n');
}

export async function refuseToOverwrite(out: string | undefined, inputs: string[]): Promise<void> {
  if (out === undefined) return;
  const [target, ...sources] = await Promise.all(
    [out, ...inputs].map((path) => realpath(path).catch(() => undefined)),
  );
  if (target && sources.includes(target)) {
    throw inputError(`--out would overwrite the input ${out}. Choose another name.`);
  }
}

export async function makeFolder(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true }).catch((error: unknown) => {
    throw fileError('write', folder, error);
  });
}

/** Writes to the file `out`, making its folder if need be, or else to standard output. */
export async function writeOutput(content: string | Uint8Array, out?: string): Promise<void> {
  if (out === undefined || out === '-') {
    return new Promise((resolve) => process.stdout.write(content, () => resolve()));
  }
  await makeFolder(dirname(out));
  await writeFile(out, content).catch((error: unknown) => {
    throw fileError('write', out, error);
  });
}
