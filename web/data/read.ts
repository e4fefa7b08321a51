import { type Catalogue, openFiles } from './catalogue.ts';
import type { FileChoices } from './choices.ts';
import type { Population } from './population.ts';
import { besideReference, selectTable } from './select.ts';
import type { ReferenceChoice, Selection } from './selection.ts';
import type { SourceFile } from './source.ts';
import type { Table } from './table.ts';

export type { SourceFile };

/** The part of a spec that concerns reading. */
export interface ReadOptions {
  files?: FileChoices;
  select?: Selection;
  reference?: ReferenceChoice;
}

/**
 * The population that `reference` names, or else the selected one, for another of its sexes; and
 * the catalogue of what can be fitted against it. If one population is left, it needs no naming.
 */
export function splitReference(
  all: Catalogue,
  { select, reference: wanted }: ReadOptions,
): { catalogue: Catalogue; reference?: Population } {
  if (!wanted) return { catalogue: all };
  const reference = all.load(wanted.population ?? select?.population);
  const populations = all.populations.filter(({ id }) => id !== reference.id);
  if (populations.length === 0) return { catalogue: all, reference };
  const only = populations.length === 1 ? populations[0].id : undefined;
  return { catalogue: { ...all, populations, load: (id = only) => all.load(id) }, reference };
}

/** From files to the selected table in one step. To read several populations, use `openFiles`. */
export async function readTable(files: SourceFile[], options: ReadOptions = {}): Promise<Table> {
  const { catalogue, reference } = splitReference(await openFiles(files, options.files), options);
  const population = catalogue.load(options.select?.population);
  return besideReference(selectTable(population, options.select), reference);
}
