import { type BigIntStats, fstatSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { filesAt, readPath } from '../api/node-files.ts';
import { inputError } from '../common/errors.ts';
import type { SourceFile } from '../data/source.ts';

/** No reader takes these, so in a folder of data they are earlier results, and no inputs. */
const RESULT_FILE = /\.(json|html)$/i;

/** The name of each file that the command reads, by its identity. */
const inputs = new Map<string, string>();

/** Equal for all paths to one file, through links of either kind. */
export function identityOf({ dev, ino }: BigIntStats): string {
  return `${dev}:${ino}`;
}

function statOf(path: string): Promise<BigIntStats | undefined> {
  return stat(path, { bigint: true }).catch(() => undefined);
}

/** Keeps any output from replacing these files and folders. Reading reports those that are wrong. */
export async function protectInputs(paths: string[]): Promise<void> {
  const protect = (name: string, found?: BigIntStats): void => {
    if (found?.isFile()) inputs.set(identityOf(found), name);
  };
  for (const path of paths) {
    if (path === '-') {
      protect('on standard input', fstatSync(0, { bigint: true }));
      continue;
    }
    for (const file of await filesAt(path).catch(() => [])) {
      if (file === path || !RESULT_FILE.test(file)) protect(file, await statOf(file));
    }
  }
}

export async function refuseToOverwrite(out: string): Promise<void> {
  // A folder on the way may not be there yet, as in new/../data.csv.
  const found = (await statOf(out)) ?? (await statOf(resolve(out)));
  const input = found && inputs.get(identityOf(found));
  if (!input) return;
  throw inputError(
    `Writing ${out} would overwrite the input ${input}. Choose another name with --out.`,
  );
}

async function readArgument(path: string): Promise<SourceFile[]> {
  if (path !== '-') return readPath(path);
  return [{ name: 'standard input', bytes: await buffer(process.stdin) }];
}

/** Reads the files and folders that a command names. `-` is standard input. */
export async function readFiles(paths: string[]): Promise<SourceFile[]> {
  const files = (await Promise.all([...new Set(paths)].map(readArgument))).flat();
  if (files.length > 0) return files;
  throw inputError(`There are no files in ${paths.join(', ')}. Name the folder that holds them.`);
}
