// A gap over the years. Two years of one table give each year against the first of the two.
import { contributions } from '../../life/contributions.ts';
import { groupAt } from '../../results/cells.ts';
import type { Gap } from './gap.ts';
import { POOLED_FROM, type Side } from './sides.ts';
import { type Pair, tablesOf } from './tables.ts';

export interface GapSeries {
  /** Those in which both sides have a life table. */
  years: number[];
  /** Where both sides are one table, the year that each is compared with. */
  base?: number;
  /** The first forecast year of either side. */
  forecastFrom?: number;
  from: number[];
  to: number[];
  groups: number[];
  /** By group, then by year. */
  contributions: number[][];
}

export interface GapChange {
  years: Pair<number>;
  /** The later gap less the earlier. */
  difference: number;
  contributions: number[];
}

/** The years of the side that has the wider groups of them, where the other has them too. */
export function sharedYears([from, to]: Pair<Side>): number[] {
  const within = ({ frame }: Side, { frame: other }: Side): number[] =>
    frame.years.filter((year) => groupAt(other.years, other.yearWidths, year) >= 0);
  const [ones, others] = [within(from, to), within(to, from)];
  return others.length < ones.length && others.length > 0 ? others : ones;
}

export function seriesOf(
  sides: Pair<Side>,
  gap: Pick<Gap, 'from' | 'age' | 'groups'>,
  [first, last]: Pair<number> = [-Infinity, Infinity],
): GapSeries {
  const base = sides[0] === sides[1] ? gap.from.year : undefined;
  const known = sharedYears(sides).flatMap((year) => {
    const tables = year >= first && year <= last && tablesOf(sides, [base ?? year, year], gap.age);
    return tables
      ? { year, rows: tables.rows, parts: contributions(...tables.rows, gap.groups) }
      : [];
  });
  const years = known.map(({ year }) => year);
  const firstForecast = Math.min(
    ...sides.map(({ frame, observedYears }) => frame.years[observedYears] ?? Infinity),
  );
  const forecastFrom = years.find((year) => year >= firstForecast);
  return {
    years,
    ...(base !== undefined && { base }),
    ...(forecastFrom !== undefined && { forecastFrom }),
    from: known.map(({ rows }) => rows[0][0].ex),
    to: known.map(({ rows }) => rows[1][0].ex),
    groups: gap.groups,
    contributions: gap.groups.map((_age, k) => known.map(({ parts }) => parts[k])),
  };
}

/** As `seriesOf`, by the finest groups that the sides share. */
export function finestSeriesOf(
  sides: Pair<Side>,
  gap: Pick<Gap, 'from' | 'to' | 'age'>,
  years?: Pair<number>,
): GapSeries {
  const ages = tablesOf(sides, [gap.from.year, gap.to.year], gap.age)?.ages ?? [];
  return seriesOf(sides, { ...gap, groups: ages.filter((age) => age <= POOLED_FROM) }, years);
}

/** From the series' first year to its last. */
export function changeOver({
  years,
  from,
  to,
  contributions: parts,
}: GapSeries): GapChange | undefined {
  const last = years.length - 1;
  if (last < 1) return undefined;
  return {
    years: [years[0], years[last]],
    difference: to[last] - from[last] - (to[0] - from[0]),
    contributions: parts.map((row) => row[last] - row[0]),
  };
}
