import { buffer } from 'node:stream/consumers';
import { readPath } from '../api/node-files.ts';
import { inputError } from '../common/errors.ts';
import type { SourceFile } from '../data/source.ts';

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
