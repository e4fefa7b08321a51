// What excess deaths are counted from: the table's whole population, whatever was selected of it.

import { inputError, LexiscopeError } from '../../common/errors.ts';
import { uncutPopulationOf } from '../../data/origin.ts';
import type { Population, Series } from '../../data/population.ts';
import { rangesOf, selectTable } from '../../data/select.ts';
import { calendarYearOf, isUndated, type Sex, type Table } from '../../data/table.ts';
import { lifeDoubtsAbout, refusalAmong } from '../../life/credible.ts';
import { coreTable } from '../../workers/grids.ts';
import type { Pool, RunOptions } from '../../workers/pool.ts';
import type { Span } from '../../workers/tasks/episodes.ts';
import type { ExcessPart } from '../../workers/tasks/excess.ts';
import { populationEpisodes } from '../episodes.ts';
import type { Spec } from '../spec.ts';
import { cellWeights } from '../weights.ts';

/** Of a year's deaths or exposure: sexes that come this near to their total add up but for rounding. */
const ROUNDING = 1e-3;

export interface ExcessSource {
  population: Population;
  /** The ages to count, widened to whole groups. */
  ages: Span;
  openAge?: number;
  /** Judged at the counted ages, which may be more than the selected ones. */
  hasLifeTables: boolean;
  /** Whether those life tables take single ages, estimated from the groups. */
  splitsAges: boolean;
  /** The tables whose excess makes that of a sex: for both, the women's and the men's. */
  partsOf(sex: Sex | undefined): ExcessPart[];
}

/** Why the table has no excess deaths, if it has none. */
export function excessRefusal(
  table: Pick<Table, 'deaths' | 'exposures' | 'years'>,
): string | undefined {
  if (!table.deaths || !table.exposures) {
    return 'Excess deaths need deaths and exposures, and these files give rates alone. Add the exposures file (Exposures_1x1.txt).';
  }
  return isUndated(table)
    ? 'Excess deaths compare some years with earlier ones, and these files have no years. Give a table by year.'
    : undefined;
}

/** What was not asked for by name is left out if the table cannot give it. */
export function unlessRefused(error: unknown): undefined {
  if (error instanceof LexiscopeError && error.kind === 'input') return undefined;
  throw error;
}

export function calendarRangeOf(frame: Parameters<typeof rangesOf>[0]): Span {
  const { years } = rangesOf(frame);
  return [
    calendarYearOf(frame.layout, frame.ages[0], years[0]),
    calendarYearOf(frame.layout, frame.ages[frame.ages.length - 1], years[1]),
  ];
}

function sexesAddUp({ series, years }: Population): boolean {
  const [female, male, total] = (['female', 'male', 'total'] as const).map((sex) =>
    series.find((one): one is Series => one.sex === sex),
  );
  return (['deaths', 'exposures'] as const).every((name) => {
    const [women, men, both] = [female?.[name], male?.[name], total?.[name]];
    if (!women || !men || !both) return false;
    const [sums, gaps] = [new Float64Array(years.length), new Float64Array(years.length)];
    for (let cell = 0; cell < both.length; cell++) {
      if (Number.isNaN(women[cell] + men[cell]) && !(both[cell] > 0)) continue;
      sums[cell % years.length] += both[cell];
      gaps[cell % years.length] += women[cell] + men[cell] - both[cell];
    }
    return gaps.every((gap, j) => Math.abs(gap) <= ROUNDING * sums[j]);
  });
}

function countedAges(population: Population, table: Table, spec: Spec): Span {
  const all = rangesOf(population).ages;
  const { ages, ageWidths, lastAgeIsOpen, name } = population;
  // A program may have chosen the ages when it read the table, and not in this spec.
  const isChosen = spec.select?.ages || table.ages.length + (table.openGroup ? 1 : 0) < ages.length;
  const asked = spec.excess?.ages ?? (isChosen ? rangesOf(table).ages : 'all');
  if (asked === 'all') return all;
  if (asked[0] < all[0] || (asked[1] > all[1] && !lastAgeIsOpen)) {
    throw inputError(
      `The files for ${name} cover ages ${all[0]} to ${all[1]}${lastAgeIsOpen ? '+' : ''}, so the excess deaths of ages ${asked[0]} to ${asked[1]} cannot be counted. Choose ages within those.`,
    );
  }
  const [first, last] = asked.map((age) => ages.findLastIndex((start) => start <= age));
  return [ages[first], ages[last] + ageWidths[last] - 1];
}

export function excessSourceOf(table: Table, spec: Spec): ExcessSource {
  const refusal = excessRefusal(table);
  if (refusal) throw inputError(refusal);
  const population = uncutPopulationOf(table);
  const all = rangesOf(population).ages;
  const ages = countedAges(population, table, spec);
  const parts = new Map<Sex | undefined, ExcessPart>();
  const partOf = (sex: Sex | undefined): ExcessPart => {
    let part = parts.get(sex);
    if (!part) {
      const whole = selectTable(population, { sex, ages: all });
      part = { table: coreTable(whole, cellWeights(whole, spec)), sex };
      parts.set(sex, part);
    }
    return part;
  };
  const isOpen = population.lastAgeIsOpen && ages[1] === all[1];
  return {
    population,
    ages,
    splitsAges: Boolean(spec.singleAges) && isOpen && population.layout === 'period',
    hasLifeTables: !refusalAmong(
      lifeDoubtsAbout(selectTable(population, { sex: table.sex, ages })),
    ),
    ...(isOpen && { openAge: population.ages.at(-1) }),
    partsOf: (sex) =>
      sex === 'total' && sexesAddUp(population)
        ? [partOf('female'), partOf('male')]
        : [partOf(sex)],
  };
}

/**
 * The years that a forecast does not learn from: the population's episodes, whatever the model. A
 * list speaks for the selected years. Later years are looked at only as far as `upTo`.
 */
export async function episodesAround(
  pool: Pool,
  table: Table,
  { model, ...spec }: Spec,
  {
    listed = model && 'episodes' in model && Array.isArray(model.episodes)
      ? model.episodes
      : undefined,
    upTo = -Infinity,
    signal,
  }: RunOptions & { listed?: Span[]; upTo?: number },
): Promise<Span[]> {
  const [first, last] = calendarRangeOf(table);
  const population = uncutPopulationOf(table);
  const [firstColumn, lastColumn] = rangesOf(population).years;
  const years: Span = [firstColumn, Math.min(upTo, lastColumn)];
  const seen = upTo > last ? selectTable(population, { sex: table.sex, years }) : table;
  const { found } = await populationEpisodes(pool, seen, spec, { signal });
  if (!listed) return found;
  const outside = found.flatMap(([from, to]): Span[] => [
    [from, Math.min(to, first - 1)],
    [Math.max(from, last + 1), to],
  ]);
  return [...outside.filter(([from, to]) => from <= to), ...listed].sort((a, b) => a[0] - b[0]);
}
