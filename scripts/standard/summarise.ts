// The standard as it stood in one year: the mean of several populations' fits that end there.
import type { Population } from '../../web/data/population.ts';
import { selectTable } from '../../web/data/select.ts';
import { SCALES, type Vintage } from '../../web/data/standard/standard.ts';
import type { Sex } from '../../web/data/table.ts';
import { fitModel } from '../../web/engine/fit.ts';
import { groupTrendOf } from '../../web/engine/shared-trend.ts';
import type { Spec } from '../../web/engine/spec.ts';
import { curveStart, kannistoTail } from '../../web/life/kannisto.ts';
import type { Pool } from '../../web/workers/pool.ts';

/** After the wars, so that no episode need be looked for. */
const FIRST_YEAR = 1950;
/** Above it the data are thin, and Kannisto's curve stands in. */
const LAST_FITTED_AGE = 100;

const mean = (values: number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

/** One population's smooth log rates in `year` and its trend, from no later data. */
export async function vintageOf(
  pool: Pool,
  population: Population,
  sex: Sex,
  year: number,
): Promise<Vintage> {
  const spec: Spec = {
    select: {
      sex,
      ages: [0, LAST_FITTED_AGE],
      years: [Math.max(FIRST_YEAR, population.years[0]), year],
    },
    model: { kind: 'ridges', episodes: 'none' },
  };
  const table = selectTable(population, spec.select);
  const fit = await fitModel(pool, table, spec);
  const trend = await groupTrendOf(pool, [{ spec, table, fit }], { to: year + 1 });
  const logRates = fit.smooth.map((row) => row.at(-1) ?? Number.NaN);
  if (!trend || !logRates.every(Number.isFinite)) {
    throw new Error(`${population.id} ${sex} has no smooth rates at some ages in ${year}.`);
  }
  return { year, logRates, recent: trend.recent, longTerm: trend.longTerm };
}

function closed(logRates: number[]): number[] {
  const intervals = logRates.map((logRate, age) => ({ age, width: 1, rate: Math.exp(logRate) }));
  const start = curveStart(
    intervals.map(({ age }) => age),
    intervals.map(({ width }) => width),
  );
  return [...logRates, ...kannistoTail(intervals.slice(start)).map(({ rate }) => Math.log(rate))];
}

/** With equal weights, and in the whole numbers that are shipped. */
export function meanVintage(members: Vintage[]): Vintage {
  const byAge = (key: 'logRates' | 'recent'): number[] =>
    members[0][key].map((_value, age) => mean(members.map((member) => member[key][age])));
  return {
    year: members[0].year,
    logRates: closed(byAge('logRates')).map((value) => Math.round(value * SCALES.logRates)),
    recent: byAge('recent').map((value) => Math.round(value * SCALES.recent)),
    longTerm: Math.round(mean(members.map(({ longTerm }) => longTerm)) * SCALES.longTerm),
  };
}
