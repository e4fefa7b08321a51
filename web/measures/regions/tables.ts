// The regions' tables of one sex, the years that are asked for, and who must be left out.
import { inputError, LexiscopeError } from '../../common/errors.ts';
import { type Warning, warningKind } from '../../common/warning.ts';
import { quoted, shortListOf } from '../../common/wording.ts';
import { type Population, sexesOf } from '../../data/population.ts';
import { rangesOf, selectTable } from '../../data/select.ts';
import type { Sex, Table } from '../../data/table.ts';
import { spanLabel } from '../../results/labels.ts';
import { countsOf, type Edges, finestEdges, sumOf } from './groups.ts';
import type { LeftOut, LoadedRegions } from './load.ts';
import type { RegionsSpec } from './spec.ts';

const SUM_NAME = 'All regions';
const FEWEST_REGIONS = 2;

const regionsLeftOut = warningKind(
  'regions-left-out',
  ({ names, problem }: { names: string[]; problem: string }) =>
    `Left out: ${shortListOf(names.map(quoted))}. ${names.length > 1 ? `For ${quoted(names[0])}: ` : ''}${problem}`,
);

const deathsMissing = warningKind(
  'regions-deaths-missing',
  ({ names }: { names: string[] }) =>
    `Deaths are missing at some ages in ${shortListOf(names.map(quoted))}, and those cells are passed over. If they are zeros or suppressed small counts, mortality comes out too high: fill them in.`,
);

export interface RegionTables {
  regions: { id: string; table: Table }[];
  whole: { population: Population; table: Table };
  /** The finest that all have. */
  edges: Edges;
  /** The indices of the first and last group of years that are pooled. */
  pooled: [number, number];
  warnings: Warning[];
}

function tableOf(population: Population, sex: Sex | undefined): Table {
  const table = selectTable(population, { sex, ages: rangesOf(population).ages });
  if (table.deaths && table.exposures && table.layout === 'period') return table;
  throw inputError(
    `Regions are compared by deaths and exposures for calendar years, which ${population.name} lacks. Give both.`,
  );
}

function pooledGroups(edges: Edges, all: Table[], asked?: [number, number]): [number, number] {
  const { years } = edges;
  if (!asked) {
    const spans = { ages: [0, Infinity], years };
    const last = countsOf(all, spans).deaths.values.findLastIndex((deaths) => deaths > 0);
    return [Math.max(0, last), Math.max(0, last)];
  }
  const [first, last] = [years[0], years[years.length - 1] - 1];
  if (asked[0] < first || asked[1] > last) {
    throw inputError(
      `The regions cover ${spanLabel(first, last)}, not ${spanLabel(...asked)}. Choose years within that.`,
    );
  }
  const groupOf = (year: number): number => years.findLastIndex((edge) => edge <= year);
  return [groupOf(asked[0]), groupOf(asked[1])];
}

function checkCount(count: number, [first]: LeftOut[]): void {
  if (count >= FEWEST_REGIONS) return;
  throw inputError(
    first?.problem ??
      'The files hold fewer than two regions. Give a table with a column of regions, or fit one small population against a reference.',
  );
}

export function regionTables(loaded: LoadedRegions, { select }: RegionsSpec): RegionTables {
  const held = loaded.regions.flatMap(sexesOf);
  const sex = select?.sex ?? (held.includes('total') ? 'total' : held[0]);
  const leftOut = [...loaded.leftOut];
  const read = loaded.regions.flatMap((population) => {
    try {
      return [{ id: population.id, table: tableOf(population, sex) }];
    } catch (error) {
      if (!(error instanceof LexiscopeError)) throw error;
      leftOut.push({ name: population.name, problem: error.message });
      return [];
    }
  });
  checkCount(read.length, leftOut);

  const tables = read.map(({ table }) => table);
  const edges = finestEdges(tables, loaded.whole && tableOf(loaded.whole, sex));
  const population = loaded.whole ?? sumOf(SUM_NAME, tables, edges);
  const pooled = pooledGroups(edges, tables, select?.years);
  const [from, end] = [edges.years[pooled[0]], edges.years[pooled[1] + 1]];

  const regions = read.filter(({ table }) => {
    const [exposure] = countsOf([table], { ages: [0, Infinity], years: [from, end] }).exposures
      .values;
    if (exposure === 0)
      leftOut.push({ name: table.population, problem: 'It has no data in these years.' });
    return exposure > 0;
  });
  checkCount(regions.length, leftOut);
  const lacksDeaths = ({ years, deaths, exposures }: Table): boolean =>
    years.some(
      (year, j) =>
        year >= from &&
        year < end &&
        deaths?.some((row, i) => row[j] === null && exposures?.[i][j]),
    );
  const gappy = regions.filter(({ table }) => lacksDeaths(table));
  const warnings = [
    ...(leftOut.length > 0
      ? [regionsLeftOut({ names: leftOut.map(({ name }) => name), problem: leftOut[0].problem })]
      : []),
    ...(gappy.length > 0
      ? [deathsMissing({ names: gappy.map(({ table }) => table.population) })]
      : []),
  ];
  return {
    regions,
    whole: { population, table: tableOf(population, sex) },
    edges,
    pooled,
    warnings,
  };
}
