import type { Catalogue } from '../data/catalogue.ts';
import { type Population, type PopulationEntry, sexesOf } from '../data/population.ts';
import { selectTable } from '../data/select.ts';
import type { Selection } from '../data/selection.ts';
import type { Sex, Table } from '../data/table.ts';

/** One sex of one population, or the whole population where its files could not be read. */
export interface TableSource {
  entry: PopulationEntry;
  sex?: Sex;
  /** Such as "SWE male". */
  label: string;
  /** The share of all the work that this table stands for. */
  share: number;
  /** Throws whatever is wrong with its files or with the selection. */
  table(): Table;
  /** Throws whatever is wrong with its files. */
  population(): Population;
}

export function sourcesOf(
  catalogue: Catalogue,
  entry: PopulationEntry,
  select: Selection,
): TableSource[] {
  const share = 1 / catalogue.populations.length;
  let population: Population;
  try {
    population = catalogue.load(entry.id);
  } catch (error) {
    const table = (): never => {
      throw error;
    };
    return [{ entry, sex: select.sex, label: entry.id, share, table, population: table }];
  }
  const held = sexesOf(population);
  const sexes = select.sex || held.length === 0 ? [select.sex] : held;
  return sexes.map((sex) => ({
    entry,
    sex,
    label: sex ? `${entry.id} ${sex}` : entry.id,
    share: share / sexes.length,
    table: () => selectTable(population, { ...select, sex }),
    population: () => population,
  }));
}

/** Each sex of each population, unless `select` names one sex. Files are read as they are reached. */
export function* everyTable(catalogue: Catalogue, select: Selection = {}): Generator<TableSource> {
  for (const entry of catalogue.populations) yield* sourcesOf(catalogue, entry, select);
}
