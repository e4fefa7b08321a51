import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, join, normalize, resolve, sep } from 'node:path';
import { inputError, LexiscopeError } from '../common/errors.ts';
import { LIMITS, megabytes } from '../data/limits.ts';
import { checkFileSize } from '../data/problems.ts';
import { isClutter, type SourceFile } from '../data/source.ts';

const FOLDER_BYTES = 4 * LIMITS.fileBytes;

/** What is wrong with the path that the user gave. */
const PATH_FAULTS: Record<string, string> = {
  ENOENT: 'there is no such file or folder. Check the path',
  ENOTDIR: 'part of the path is not a folder. Check the path',
  EEXIST: 'a file of that name is in the way. Name a folder',
  EISDIR: 'it is a folder. Name a file',
  EACCES: 'permission is denied. Check its permissions',
  EPERM: 'permission is denied. Check its permissions',
  EROFS: 'its disk is read-only. Choose another place',
  ELOOP: 'its links lead in a circle. Check the path',
  ENAMETOOLONG: 'the name is too long. Choose a shorter one',
};

const FULL = 'the disk is full. Make room, or choose another place';
const SYSTEM_FAULTS: Record<string, string> = {
  ENOSPC: FULL,
  EDQUOT: FULL,
  EFBIG: 'it would be larger than this system allows. Choose a smaller format, or another place',
};

/** A failure of the file system, in the user's terms. */
export function fileError(verb: 'read' | 'write', path: string, error: unknown): LexiscopeError {
  if (error instanceof LexiscopeError) return error;
  const { code = '', message, path: inner = path } = error as NodeJS.ErrnoException;
  // A read may fail on a file inside the folder that was named.
  const failure = `Cannot ${verb} ${verb === 'read' ? inner : path}`;
  if (code in PATH_FAULTS) return inputError(`${failure}: ${PATH_FAULTS[code]}.`);
  return new LexiscopeError('environment', `${failure}: ${SYSTEM_FAULTS[code] ?? message}.`);
}

interface Listed {
  path: string;
  name: string;
  size: number;
}

/** Files in a folder are named as a browser names those of a dropped folder. */
async function* walk(path: string, name: string): AsyncGenerator<Listed> {
  for (const entry of (await readdir(path)).sort()) {
    if (isClutter(entry) || isClutter(`${entry}/`)) continue;
    const inner = { path: join(path, entry), name: `${name}/${entry}` };
    const found = await stat(inner.path);
    if (found.isDirectory()) yield* walk(inner.path, inner.name);
    else if (found.isFile()) yield { ...inner, size: found.size };
  }
}

async function list(path: string): Promise<Listed[]> {
  const found = await stat(path);
  if (!found.isDirectory()) {
    return [{ path, name: normalize(path).replaceAll(sep, '/'), size: found.size }];
  }
  const files: Listed[] = [];
  let bytes = 0;
  for await (const file of walk(path, basename(resolve(path)))) {
    bytes += file.size;
    if (files.push(file) > LIMITS.files || bytes > FOLDER_BYTES) {
      throw inputError(
        `The folder ${path} holds over ${LIMITS.files} files or ${megabytes(FOLDER_BYTES)}. Name only the folders of mortality files.`,
      );
    }
  }
  return files;
}

/** The paths of what `readPath` reads. */
export async function filesAt(path: string): Promise<string[]> {
  return (await list(path)).map((file) => file.path);
}

/** A file, or every file of a folder. What is too large is refused before any of it is read. */
export async function readPath(path: string): Promise<SourceFile[]> {
  try {
    const listed = await list(path);
    for (const { name, size } of listed) checkFileSize(name, size);
    const files: SourceFile[] = [];
    for (const file of listed) files.push({ name: file.name, bytes: await readFile(file.path) });
    return files;
  } catch (error) {
    throw fileError('read', path, error);
  }
}
