import type { Result } from '../../../engine/result.ts';
import { simulate } from '../../../simulation/simulate.ts';
import type { Fitter } from './experiment.ts';

export const YEAR = 1990;
const DEGREE = 3;

export type SplineSettings = { lambda: number; splines: number };

export interface SplineOutcome {
  result: Result;
  /** The same basis, at the lambda that BIC chooses. */
  best: Result;
}

export async function splineExperiment(
  fit: Fitter,
  { lambda, splines }: SplineSettings,
): Promise<SplineOutcome> {
  const { table } = simulate({ sex: 'male', size: 250_000, ages: [10, 80], years: [YEAR, YEAR] });
  const model = { kind: 'pspline', basis: { age: { segments: splines - DEGREE } } } as const;
  return {
    result: await fit(table, { model: { ...model, lambda: { age: lambda } } }),
    best: await fit(table, { model }),
  };
}
