// Gets files out of the browser: from a picker, a drop or the clipboard.

import { inputError } from '../../common/errors.ts';
import type { FileChoice } from '../../data/choices.ts';
import { LIMITS } from '../../data/limits.ts';
import { checkFileSize, fileError } from '../../data/problems.ts';
import { isClutter, type SourceFile } from '../../data/source.ts';
import { offerFiles } from './intake.ts';

type NamedFile = [name: string, file: File];

let pastes = 0;

async function readAll(given: NamedFile[]): Promise<SourceFile[]> {
  const files = given.length > 1 ? given.filter(([name]) => !isClutter(name)) : given;
  const total = files.reduce((sum, [, file]) => sum + file.size, 0);
  checkFileSize(files.length === 1 ? files[0][0] : 'What was given', total);
  return Promise.all(
    files.map(async ([name, file]) => {
      const buffer = await file.arrayBuffer().catch(() => {
        throw fileError(
          name,
          'the browser could not read it. Check that it is still there, and give it again.',
        );
      });
      return { name, bytes: new Uint8Array(buffer) };
    }),
  );
}

function named(files: Iterable<File>): NamedFile[] {
  return [...files].map((file) => [file.webkitRelativePath || file.name, file]);
}

/** Shows the browser's picker, and opens what is picked. */
export function pickData(what: 'files' | 'folder' = 'files'): void {
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    multiple: true,
    webkitdirectory: what === 'folder',
  });
  input.onchange = (): void => offerFiles(readAll(named(input.files ?? [])));
  input.click();
}

async function collect(entry: FileSystemEntry, into: NamedFile[]): Promise<void> {
  if (into.length > LIMITS.files) {
    throw inputError(
      `The folder holds more files than the limit of ${LIMITS.files.toLocaleString('en')}. Drop only the data files.`,
    );
  }
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    into.push([entry.fullPath.slice(1), file]);
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const nextBatch = (): Promise<FileSystemEntry[]> =>
    new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  // A folder is listed in batches, until one is empty.
  for (let batch = await nextBatch(); batch.length > 0; batch = await nextBatch()) {
    for (const child of batch) await collect(child, into);
  }
}

async function readEntries(entries: FileSystemEntry[]): Promise<SourceFile[]> {
  const files: NamedFile[] = [];
  for (const entry of entries) await collect(entry, files);
  return readAll(files);
}

/** Call it during the event: a transfer is emptied afterwards. */
export function offerTransfer(transfer: DataTransfer): void {
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  offerFiles(
    entries.some(({ isDirectory }) => isDirectory)
      ? readEntries(entries)
      : readAll(named(transfer.files)),
  );
}

export function offerPastedText(text: string, choice?: FileChoice): void {
  pastes += 1;
  const name = `Pasted table ${pastes}`;
  // Copied cells often lack the last line end, which in a file hints at a broken download.
  offerFiles(
    [{ name, bytes: new TextEncoder().encode(`${text}\n`) }],
    choice && { [name]: choice },
  );
}
