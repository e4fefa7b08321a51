import { signal } from '@preact/signals';
import { inputError, LexiscopeError } from '../../common/errors.ts';
import type { SourceFile } from '../../data/source.ts';
import type { Spec } from '../../engine/spec.ts';

/** An entry of examples/index.json. */
export interface Example {
  id: string;
  title: string;
  description?: string;
  credit?: string;
  simulated?: boolean;
  /** Paths below examples/. */
  files: string[];
  /** What it opens with. */
  spec?: Spec;
  /** Stands in for `spec` in new work, so that old links which rely on `spec` open as they did. */
  newWork?: Spec;
}

export const FIRST_EXAMPLE_ID = 'simulated';
/** The atlas's simulated populations. They are made in the browser, and have no files to fetch. */
export const ATLAS_EXAMPLE_ID = 'simulated-atlas';

/** Empty until the list has been fetched. */
export const examples = signal<Example[]>([]);
const downloads = new Map<string, Promise<Uint8Array>>();
const fetchedFiles = new Map<string, SourceFile[]>();

async function download(path: string): Promise<Uint8Array> {
  const address = `examples/${path.split('/').map(encodeURIComponent).join('/')}`;
  const bytes = await fetch(address)
    .then((response) => (response.ok ? response.arrayBuffer() : undefined))
    .catch(() => undefined);
  if (bytes) return new Uint8Array(bytes);
  downloads.delete(path); // So that the next call tries again.
  throw new LexiscopeError(
    'environment',
    `${address} could not be fetched. Check the connection, and try again.`,
  );
}

function downloadOnce(path: string): Promise<Uint8Array> {
  const bytes = downloads.get(path) ?? download(path);
  downloads.set(path, bytes);
  return bytes;
}

export async function listExamples(): Promise<Example[]> {
  if (examples.peek().length === 0)
    examples.value = JSON.parse(new TextDecoder().decode(await downloadOnce('index.json')));
  return examples.peek();
}

export async function fetchExample(id: string): Promise<{ example: Example; files: SourceFile[] }> {
  if (id === ATLAS_EXAMPLE_ID) {
    const { atlasExample } = await import('../atlas/example.ts');
    const { files, ...about } = atlasExample();
    return { example: { id, ...about, files: [] }, files };
  }
  const example = (await listExamples()).find((entry) => entry.id === id);
  if (!example) throw inputError(`This site has no example "${id}". Choose one under Examples.`);
  const fetchFile = async (name: string): Promise<SourceFile> => ({
    name,
    bytes: await downloadOnce(name),
  });
  const files = fetchedFiles.get(id) ?? (await Promise.all(example.files.map(fetchFile)));
  fetchedFiles.set(id, files);
  return { example, files };
}
