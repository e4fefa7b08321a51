// The one way in which a command writes. It replaces no input, and leaves no half of a file.
import { randomUUID } from 'node:crypto';
import { constants, fstatSync, rmSync, writeFileSync } from 'node:fs';
import { access, mkdir, open, readlink, realpath, rename, stat, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { fileError } from '../api/node-files.ts';
import { identityOf, refuseToOverwrite } from './inputs.ts';
import { heedInterruption } from './interruption.ts';

type Content = string | Uint8Array;

/** Files that are still being written. They are removed however the command ends. */
const drafts = new Set<string>();

function discard(draft: string): void {
  rmSync(draft, { force: true });
  drafts.delete(draft);
}

process.on('exit', () => drafts.forEach(discard));

function failing(path: string): (error: unknown) => never {
  return (error) => {
    throw fileError('write', path, error);
  };
}

export async function makeFolder(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true }).catch(failing(folder));
}

/** The file that a link leads to, even one that is not there yet. A rename would replace the link. */
async function behindLinks(path: string): Promise<string> {
  const link = await readlink(path).catch(() => undefined);
  return link === undefined ? path : behindLinks(resolve(await realpath(dirname(path)), link));
}

async function replace(path: string, content: Content, mode?: number): Promise<void> {
  const draft = join(dirname(path), `.lexiscope-${randomUUID()}`);
  const file = await open(draft, 'wx');
  drafts.add(draft);
  try {
    if (mode !== undefined) await file.chmod(mode);
    await file.writeFile(content);
    await file.sync();
    await file.close();
    await heedInterruption();
    await rename(draft, path);
  } finally {
    await file.close();
    discard(draft);
  }
}

async function writeStandardOutput(content: Content): Promise<void> {
  // Node's stream takes a short write to a file, as on a full disk, for a whole one.
  if (fstatSync(1).isFile()) return writeFileSync(1, content);
  const error = await new Promise<NodeJS.ErrnoException | null | undefined>((done) =>
    process.stdout.write(content, done),
  );
  // A reader such as `head` may stop listening. The files and the exit code do not depend on it.
  if (error && error.code !== 'EPIPE' && error.code !== 'ERR_STREAM_DESTROYED') throw error;
}

async function writeTo(path: string, content: Content): Promise<void> {
  const found = await stat(path, { bigint: true }).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error;
  });
  if (!found) return replace(await behindLinks(path), content);
  if (identityOf(found) === identityOf(fstatSync(1, { bigint: true })))
    return writeStandardOutput(content);
  // A device or a named pipe has no earlier content, and must stay what it is.
  if (!found.isFile()) return writeFile(path, content);
  await access(path, constants.W_OK);
  return replace(await behindLinks(path), content, Number(found.mode) & 0o777);
}

/** Writes to the file `out`, making its folder if need be, or else to standard output. */
export async function writeOutput(content: Content, out?: string): Promise<void> {
  await heedInterruption();
  if (out === undefined || out === '-')
    return writeStandardOutput(content).catch(failing('the output'));
  await makeFolder(dirname(out));
  await refuseToOverwrite(out);
  await writeTo(out, content).catch(failing(out));
}
