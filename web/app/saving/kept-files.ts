import type { Source } from '../state/read-source.ts';
import { Recent } from '../state/recent.ts';
import { loadFiles, newFilesId } from './storage.ts';

const ids = new WeakMap<Source, string>();
/** Lets Back return to earlier files even where storage is blocked. */
const inMemory = new Recent<Source>(3);

/** The name under which history entries and storage know the user's files. */
export function filesIdOf(source: Source | undefined): string | undefined {
  if (source?.kind !== 'files') return undefined;
  const id = ids.get(source) ?? newFilesId();
  ids.set(source, id);
  inMemory.set(id, source);
  return id;
}

export async function keptFiles(id: string | undefined): Promise<Source | undefined> {
  if (id === undefined) return undefined;
  const known = inMemory.get(id);
  if (known) return known;
  const files = await loadFiles(id);
  if (!files) return undefined;
  const source: Source = { kind: 'files', files };
  ids.set(source, id);
  return source;
}

export function forgetKeptFiles(): void {
  inMemory.clear();
}
