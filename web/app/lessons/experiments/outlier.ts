import { makeGrid, type Table } from '../../../data/table.ts';
import type { Result } from '../../../engine/result.ts';
import { simulate } from '../../../simulation/simulate.ts';
import type { Fitter } from './experiment.ts';

export const AGE = 40;
export const OUTLIER_YEAR = 1990;
/** Chosen so that the curves agree without an outlier, and both reach a long run of them. */
const LAMBDAS = { squares: 300, absolutes: 3 };

export type OutlierSettings = {
  /** What the outlier's rate is multiplied by. */
  factor: number;
  /** How many years move together. */
  run: number;
};

export interface Curves {
  squares: Result;
  absolutes: Result;
}

export interface OutlierOutcome extends Curves {
  /** The same, with the outlier in its place. */
  undisturbed: Curves;
}

const { table: calm } = simulate({ size: 30_000_000, ages: [AGE, AGE], years: [1970, 2010] });
export const OUTLIER_INDEX = calm.years.indexOf(OUTLIER_YEAR);
export const CALM_RATE = calm.rates[0][OUTLIER_INDEX] ?? Number.NaN;

function disturbed({ factor, run }: OutlierSettings): Table {
  const { deaths, exposures, ...ratesAlone } = calm;
  const moves = (j: number): boolean => Math.abs(j - OUTLIER_INDEX) <= (run - 1) / 2;
  const rates = makeGrid(calm, (i, j) => (calm.rates[i][j] ?? 0) * (moves(j) ? factor : 1));
  return { ...ratesAlone, rates };
}

async function curves(fit: Fitter, settings: OutlierSettings): Promise<Curves> {
  const table = disturbed(settings);
  const lambda = { xx: 1, xt: 1, tt: LAMBDAS.absolutes };
  return {
    squares: await fit(table, {
      model: { kind: 'thin-plate', lambda: { surface: LAMBDAS.squares } },
    }),
    absolutes: await fit(table, { model: { kind: 'median', lambda } }),
  };
}

export async function outlierExperiment(
  fit: Fitter,
  settings: OutlierSettings,
): Promise<OutlierOutcome> {
  const undisturbed = await curves(fit, { factor: 1, run: 1 });
  return { ...(await curves(fit, settings)), undisturbed };
}

/** How far the outlier has moved a curve in its own year, in log rate. */
export function pullOn(outcome: OutlierOutcome, curve: keyof Curves): number {
  const at = (result: Result): number => result.fitted[0][OUTLIER_INDEX] ?? Number.NaN;
  return at(outcome[curve]) - at(outcome.undisturbed[curve]);
}
