// Brings the regions and the whole on to the same groups of ages and years.
import { inputError } from '../../common/errors.ts';
import { distinct } from '../../data/collections.ts';
import type { Population } from '../../data/population.ts';
import { rangesOf } from '../../data/select.ts';
import type { Table } from '../../data/table.ts';
import type { CoreAxis } from '../../workers/grids.ts';
import type { RegionCounts } from '../../workers/tasks/regions.ts';

/** As statistical offices abridge the life tables of small areas. */
const OPEN_AGE = 90;
/** An open group that begins earlier holds too much of life for one rate. */
const YOUNGEST_OPEN_AGE = 65;
/** A table that reaches this age is taken as whole, though its last group is not marked as open. */
const OLDEST_NEEDED = 95;
/** The one that is asked for, and its nearest neighbours. */
const MOST_PERIODS = 10;

/** Where the groups begin, and the last one ends. For ages, that is at Infinity. */
export interface Edges {
  ages: number[];
  years: number[];
}

/** The regions' edges that cut no group of any of the tables. */
function sharedEdges(regions: Table[], others: Table[], axis: 'ages' | 'years'): number[] {
  const cut = new Set<number>();
  let open = Infinity;
  for (const table of [...regions, ...others]) {
    const widths = axis === 'ages' ? table.ageWidths : table.yearWidths;
    table[axis].forEach((start, k) => {
      for (let inner = start + 1; inner < start + widths[k]; inner++) cut.add(inner);
    });
    if (axis === 'ages' && table.lastAgeIsOpen)
      open = Math.min(open, table.ages[table.ages.length - 1]);
  }
  const ends = axis === 'years' ? regions.map((table) => rangesOf(table).years[1] + 1) : [];
  return distinct([...regions.flatMap((table) => table[axis]), ...ends])
    .filter((edge) => !cut.has(edge) && edge <= open)
    .sort((a, b) => a - b);
}

export function finestEdges(regions: Table[], whole?: Table): Edges {
  const others = whole ? [whole] : [];
  const [ages, years] = [
    sharedEdges(regions, others, 'ages'),
    sharedEdges(regions, others, 'years'),
  ];
  const oldest = Math.max(...regions.map((table) => rangesOf(table).ages[1]));
  if (oldest < OLDEST_NEEDED && !regions.some(({ lastAgeIsOpen }) => lastAgeIsOpen)) {
    throw inputError(
      `The regions end at age ${oldest}, and their life tables need the oldest ages. Add those or, if the last group holds them, mark it with a plus, as in 85+.`,
    );
  }
  if (!(ages[ages.length - 1] >= YOUNGEST_OPEN_AGE) || years.length < 2) {
    throw inputError(
      `The tables have too few groups of ages or years in common. Give them the same groups, with the open one at ${YOUNGEST_OPEN_AGE} or later.`,
    );
  }
  return { ages: [...ages, Infinity], years };
}

/** 0, 1–4, 5–9 and so on to 90+, as nearly as the edges allow. */
export function abridged(ages: number[]): number[] {
  const bandOf = (age: number): number =>
    age === 0 ? -1 : Math.floor(Math.min(age, OPEN_AGE) / 5);
  return ages.filter((age, i) => i === 0 || age === Infinity || bandOf(age) > bandOf(ages[i - 1]));
}

/** The edges of the groups `first` to `last`, and of the periods of that length nearest to them. */
export function periodsAround(years: number[], first: number, last: number): number[] {
  const length = last - first + 1;
  const count = years.length - 1;
  const edges = [first, last + 1];
  const hasRoom = (): boolean => edges.length <= MOST_PERIODS;
  while (hasRoom() && (edges[0] > 0 || edges[edges.length - 1] < count)) {
    if (edges[0] > 0) edges.unshift(Math.max(0, edges[0] - length));
    const end = edges[edges.length - 1];
    if (hasRoom() && end < count) edges.push(Math.min(count, end + length));
  }
  return edges.map((k) => years[k]);
}

/** The open group's width counts as 1. */
export function axisOf(edges: number[]): CoreAxis {
  const starts = edges.slice(0, -1);
  return {
    starts,
    widths: starts.map((start, k) => (edges[k + 1] === Infinity ? 1 : edges[k + 1] - start)),
  };
}

/** The tables' sum. A cell that lacks its deaths or its exposure adds neither. */
export function countsOf(tables: Table[], edges: Edges): RegionCounts {
  const [rows, columns] = [edges.ages.length - 1, edges.years.length - 1];
  const [deaths, exposures] = [0, 1].map(() => new Float64Array(rows * columns));
  for (const table of tables) {
    const columnOf = table.years.map((year) => edges.years.findLastIndex((edge) => edge <= year));
    table.ages.forEach((age, i) => {
      const row = edges.ages.findLastIndex((edge) => edge <= age);
      columnOf.forEach((column, j) => {
        const [died, exposed] = [table.deaths?.[i][j] ?? null, table.exposures?.[i][j] ?? null];
        if (row < 0 || column < 0 || column >= columns || died === null || exposed === null) return;
        deaths[row + column * rows] += died;
        exposures[row + column * rows] += exposed;
      });
    });
  }
  return {
    deaths: { rows, columns, values: deaths },
    exposures: { rows, columns, values: exposures },
  };
}

export function sumOf(name: string, tables: Table[], edges: Edges): Population {
  const counts = countsOf(tables, edges);
  const { rows, columns } = counts.deaths;
  const [deaths, exposures] = [counts.deaths, counts.exposures].map(({ values }) =>
    values.map((_value, k) => values[Math.floor(k / columns) + (k % columns) * rows]),
  );
  const rates = deaths.map((died, k) => (exposures[k] > 0 ? died / exposures[k] : Number.NaN));
  const [ages, years] = [axisOf(edges.ages), axisOf(edges.years)];
  return {
    id: name,
    name,
    layout: 'period',
    ages: ages.starts,
    ageWidths: ages.widths,
    lastAgeIsOpen: true,
    years: years.starts,
    yearWidths: years.widths,
    series: [{ sex: tables[0].sex, deaths, exposures, rates }],
    files: [],
    notes: [],
  };
}
