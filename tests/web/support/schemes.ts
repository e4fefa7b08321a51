import type { Result } from '../../../web/engine/result.ts';
import {
  type SchemeOptions,
  simulateScheme,
  trueLogRate,
} from '../../../web/simulation/populations.ts';
import { simulate } from '../../../web/simulation/simulate.ts';

const simulated = simulate({
  sex: 'male',
  size: 25_000_000,
  ages: [50, 95],
  years: [1981, 2020],
  periods: [
    { line: 1999, size: 0.04 },
    { line: 2003, size: 0.05 },
    { line: 2014, size: -0.04 },
    { line: 2020, size: 0.15 },
  ],
  cohorts: [
    { line: 1919, size: 0.08 },
    { line: 1931, size: -0.06 },
    { line: 1945, size: 0.06 },
  ],
});

export const NATION = { ...simulated.table, population: 'Nation' };

/** Pensioners whose advantage fades with age. */
export const fadingAdvantage = (age: number) => -0.35 + 0.008 * (age - 60);

export function schemeOf(options: Partial<SchemeOptions> = {}) {
  const { table, logRates } = simulateScheme(NATION, trueLogRate(simulated), {
    ...{ seed: 1, ages: [60, 95], years: [1996, 2020], deaths: 24_000 },
    logRatio: fadingAdvantage,
    ...options,
  });
  return { table: { ...table, population: 'Scheme' }, logRates };
}

/** The mean absolute error of the fitted log rates. */
export function errorOf({ fitted }: Result, truth: (number | null)[][]) {
  const errors = truth.flatMap((row, i) =>
    row.map((value, j) => Number(fitted[i][j]) - Number(value)),
  );
  return errors.reduce((sum, error) => sum + Math.abs(error), 0) / errors.length;
}
