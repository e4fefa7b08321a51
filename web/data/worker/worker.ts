import { type Catalogue, catalogueOf } from '../catalogue.ts';
import type { SourceFile } from '../source.ts';
import type { ReadReply, ReadRequest } from './protocol.ts';
import { readingOf } from './reading.ts';

let files: SourceFile[] = [];
let opened: { choices: string; catalogue: Promise<Catalogue> } | undefined;

function catalogueFor(request: ReadRequest): Promise<Catalogue> {
  const choices = JSON.stringify(request.choices ?? {});
  if (request.files || opened?.choices !== choices) {
    files = request.files ?? files;
    opened = { choices, catalogue: catalogueOf(files, request.choices) };
  }
  return opened.catalogue;
}

self.onmessage = async ({ data }: MessageEvent<ReadRequest>): Promise<void> => {
  const reading = await readingOf(catalogueFor(data), data);
  self.postMessage({ id: data.id, reading } satisfies ReadReply);
};
