// One simulated population, and how a fit to it measures up to the truth.

import { normalMultiplier } from '../../web/common/normal.ts';
import { mean } from '../../web/compare/scores.ts';
import type { Grid } from '../../web/data/table.ts';
import type { Result } from '../../web/engine/result.ts';
import { type RidgeKind, rankedRidges } from '../../web/measures/ridges.ts';
import { type PlantedEffect, type Simulation, simulate } from '../../web/simulation/simulate.ts';

export const AGES: [number, number] = [0, 89];
export const YEARS: [number, number] = [1961, 2000];

export type Planted = Record<RidgeKind, PlantedEffect[]>;

export const RIDGES: Planted = {
  period: [
    { line: 1968, size: 0.3, peak: { age: 28, spread: 12 } },
    { line: 1975, size: 0.9, peak: { age: 23, spread: 6 } },
    { line: 1984, size: -0.06 },
    { line: 1993, size: 0.15, peak: { age: 85, spread: 15 } },
  ],
  cohort: [
    { line: 1905, size: 0.06 },
    { line: 1919, size: -0.1 },
    { line: 1920, size: 0.12 },
    { line: 1940, size: 0.2, peak: { age: 45, spread: 18 } },
  ],
};
export const NO_RIDGES: Planted = { period: [], cohort: [] };

export function population(size: number, planted: Planted, seed: number): Simulation {
  const { period: periods, cohort: cohorts } = planted;
  return simulate({ seed, size, sex: 'male', ages: AGES, years: YEARS, periods, cohorts });
}

export interface Measures {
  /** Mean squared error of the fitted log rates, and of the smooth part against the true one. */
  mse: number;
  smoothMse: number;
  /** Planted lines that the method marks, and others that it marks. Absent if it marks none. */
  found?: number;
  false?: number;
  /** The share of true values inside 95% intervals. */
  coverage?: number;
  smoothCoverage?: number;
  ridgeCoverage?: number;
}

/** The ridge model marks what passes its test; RESPECT, every line whose ridge is not zero. */
function discoveries(result: Result, planted: Planted): Pick<Measures, 'found' | 'false'> {
  if (!['ridges', 'respect'].includes(result.spec.model.kind)) return {};
  const verdicts = (['period', 'cohort'] as const).flatMap((kind) =>
    rankedRidges(result, kind)
      .filter(({ standsOut }) => standsOut !== false)
      .map(({ line }) => planted[kind].some((effect) => effect.line === line)),
  );
  const found = verdicts.filter(Boolean).length;
  return { found, false: verdicts.length - found };
}

export function measure(result: Result, { truth }: Simulation, planted: Planted): Measures {
  const cells = (grid: Grid): number[] => grid.flat().map((value) => value ?? Number.NaN);
  const [smooth, period, cohort] = [truth.smooth, truth.period, truth.cohort].map(cells);
  const errors = cells(result.fitted).map((value, k) => value - smooth[k] - period[k] - cohort[k]);
  const smoothErrors = cells(result.smooth).map((value, k) => value - smooth[k]);
  const meanSquare = (values: number[]): number => mean(values.map((value) => value ** 2));
  const measures = {
    mse: meanSquare(errors),
    smoothMse: meanSquare(smoothErrors),
    ...discoveries(result, planted),
  };
  if (!result.se) return measures;

  const z = normalMultiplier(0.95);
  const inside = (misses: number[], se: Grid): number[] =>
    cells(se).map((error, k) => Number(Math.abs(misses[k]) <= z * error));
  const covered = inside(errors, result.se);
  const onRidges = covered.filter((_hit, k) => Math.abs(period[k] + cohort[k]) > 0.02);
  return {
    ...measures,
    coverage: mean(covered),
    smoothCoverage: mean(inside(smoothErrors, result.componentSe?.smooth ?? result.se)),
    ...(onRidges.length > 0 && { ridgeCoverage: mean(onRidges) }),
  };
}
