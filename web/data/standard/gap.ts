// Whether a table can be all the deaths of a whole population, judged against the standard.
import type { Table } from '../table.ts';
import { standardOf } from './standard.ts';

/**
 * Bands of ages, and the least and most that a nation's deaths in them have been, over those at the
 * standard's rates. The lowest are well under Japan's and Hong Kong's; the highest are for the
 * poorest countries and the worst of AIDS.
 */
const BANDS = [
  { from: 0, to: 14, least: 0.25, most: 60 },
  { from: 15, to: 39, least: 0.25, most: 60 },
  { from: 40, to: 64, least: 0.35, most: 20 },
  { from: 65, to: 84, least: 0.45, most: 6 },
  { from: 85, to: 99, least: 0.45, most: 4 },
];
const RECENT_YEARS = 10;
/** A band is beyond its bound only by more than this many standard deviations of Poisson noise. */
const NOISE = 3;
/** Overstated ages halve the oldest rates of some nations. Under this ratio, deaths are missing. */
const LEAST_AT_OLDEST = 0.2;
/** Ages at which such a shortfall may begin. Later ones hold too few people to matter. */
const OLDEST = { from: 70, to: 100 };

export interface Gap {
  /** Deaths over those at the standard's rates. Under 1 it points to one cause, or to select lives. */
  ratio: number;
  ages: [from: number, to: number];
}

/** The standard's rate over a group of ages, in the latest vintage up to `year`, or in its first. */
function standardRate({ sex }: Table, age: number, width: number, year: number): number {
  const vintages = standardOf(sex);
  const { logRates } = vintages.findLast((vintage) => vintage.year <= year) ?? vintages[0];
  let [alive, lived, died] = [1, 0, 0];
  for (const rate of logRates.slice(age, age + width).map(Math.exp)) {
    lived += alive;
    died += alive * rate;
    alive *= Math.exp(-rate);
  }
  return died / lived;
}

/** The rows of a band, with their deaths and the standard's in the last years that have data. */
function tally(table: Table, from: number, to: number): Gap & { actual: number; expected: number } {
  const { ages, ageWidths, years, rates, exposures, layout } = table;
  const rows = ages.flatMap((age, i) => (age >= from && age <= to ? [i] : []));
  let [actual, expected] = [0, 0];
  for (const i of rows) {
    const width = table.lastAgeIsOpen && i === ages.length - 1 ? Infinity : ageWidths[i];
    const last = years[rates[i].findLastIndex((rate) => rate !== null)];
    years.forEach((year, j) => {
      const rate = rates[i][j];
      if (rate === null || year <= last - RECENT_YEARS) return;
      const exposure = exposures?.[i][j] ?? 1;
      const when = layout === 'cohort' ? year + ages[i] : year;
      actual += exposure * rate;
      expected += exposure * standardRate(table, ages[i], width, when || Infinity);
    });
  }
  const last = rows[rows.length - 1];
  return {
    ratio: actual / expected,
    ages: [ages[rows[0]], ages[last] + ageWidths[last] - 1],
    actual,
    expected,
  };
}

/** The bands of ages that lie beyond what nations show, the furthest first. */
export function gapsToStandard(table: Table): Gap[] {
  const beyond = BANDS.flatMap(({ from, to, least, most }) => {
    const { ratio, ages, expected } = tally(table, from, to);
    // The root of a count has a standard deviation of a half. Rates alone do not tell theirs.
    const noise = table.exposures ? NOISE / (2 * Math.sqrt(expected)) : 0;
    const root = Math.sqrt(ratio);
    const isBeyond = root + noise < Math.sqrt(least) || root - noise > Math.sqrt(most);
    return isBeyond ? [{ ratio, ages, by: Math.max(least / ratio, ratio / most) }] : [];
  });
  return beyond.sort((a, b) => b.by - a.by).map(({ ratio, ages }) => ({ ratio, ages }));
}

export function gapToStandard(table: Table): Gap | undefined {
  return gapsToStandard(table)[0];
}

/** The age from which, to the table's end, its deaths fall furthest short of any nation's. */
export function missingOldestDeaths(table: Table): { age: number; none: boolean } | undefined {
  let [actual, least] = [0, 0];
  let worst = { age: 0, actual, least };
  for (const age of table.ages.filter((one) => one >= OLDEST.from).reverse()) {
    const row = tally(table, age, age);
    actual += row.actual;
    least += LEAST_AT_OLDEST * row.expected;
    if (age <= OLDEST.to && least - actual > worst.least - worst.actual)
      worst = { age, actual, least };
  }
  // Rates alone count as one person in each cell, so their shortfall must be the plainer.
  const isBeyond = Math.sqrt(worst.least) - Math.sqrt(worst.actual) > NOISE / 2;
  return isBeyond ? { age: worst.age, none: worst.actual === 0 } : undefined;
}
