// The ways in which a classical forecast can be right by its formulas and still mislead.
import { type Warning, warningKind } from '../common/warning.ts';
import type { Grid } from '../data/table.ts';
import type { Terms } from '../models/terms.ts';
import type { ForecastJob } from './method.ts';
import {
  bandLabel,
  bandsOf,
  type Departure,
  departureSentences,
  departuresFromPast,
} from './past-range.ts';

type Job = ForecastJob<unknown>;

/** With so many deaths, chance alone does not put a band of ages out by that factor. */
const FEWEST_DEATHS = 50;
const LARGEST_MISS = 2;

const notObserved = warningKind(
  'jump-off-not-observed',
  ({ ages }: { ages: number }) =>
    `At ${ages === 1 ? 'one age' : `${ages} ages`} the forecast starts from the fitted rate: the last ordinary year has no deaths there, or no data in use.`,
);

export const cohortTermStrays = warningKind(
  'cohort-term-strays',
  (departure: Departure) =>
    `${departureSentences(departure)} Models with a cohort term often stray so, the more on a long table. Select fewer years, or choose a model without one.`,
);

export const jumpOffMissed = warningKind(
  'jump-off-missed',
  ({
    year,
    ages,
    expected,
    seen,
  }: {
    year: number;
    ages: string;
    expected: number;
    seen: number;
  }) => {
    const count = (deaths: number): string => Math.round(deaths).toLocaleString('en-GB');
    return `In ${year}, at ${ages}, the model gives ${count(expected)} deaths where there were ${count(seen)}, and the forecast starts from that error. Select fewer years, or start from the observed rates.`;
  },
);

export function notObservedWarning(ages: number): Warning | undefined {
  return ages === 0 ? undefined : notObserved({ ages });
}

/** The indices and the cohort term may have curves that cancel in the past, and not in the future. */
export function strayWarning(job: Job, smooth: Grid, cohort: Grid): Warning | undefined {
  const sum = smooth.map((row, i) => row.map((value, j) => Number(value) + Number(cohort[i][j])));
  return departuresFromPast(job.table, job.forecastYears, sum).map(cohortTermStrays)[0];
}

/** Names the band of ages that the fit misses most in the year from which the walk starts. */
export function jumpWarning({ table, weights, fit }: Job, { cells }: Terms): Warning | undefined {
  const j = cells.findLastIndex(Boolean);
  const misses = bandsOf(table).map((band) => {
    let [seen, expected] = [0, 0];
    for (const i of band) {
      const [deaths, exposure] = [table.deaths?.[i][j] ?? null, table.exposures?.[i][j]];
      if (deaths === null || !exposure || !weights[i][j]) continue;
      seen += deaths;
      expected += exposure * Math.exp(Number(fit.smooth[i][j]) + (fit.cohort?.[i][j] ?? 0));
    }
    const factor = Math.max(seen, expected) / Math.max(1, Math.min(seen, expected));
    return { band, seen, expected, factor: Math.max(seen, expected) < FEWEST_DEATHS ? 1 : factor };
  });
  const { band, seen, expected, factor } = misses.reduce((a, b) => (b.factor > a.factor ? b : a));
  if (factor < LARGEST_MISS) return undefined;
  return jumpOffMissed({ year: table.years[j], ages: bandLabel(table, band), expected, seen });
}
