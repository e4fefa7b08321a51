import { drawNormal, seededRandom } from '../../../common/random.ts';
import type { Table } from '../../../data/table.ts';
import type { Result } from '../../../engine/result.ts';
import type { Terms } from '../../../models/terms.ts';
import { type PlantedEffect, simulate } from '../../../simulation/simulate.ts';
import type { Fitter } from './experiment.ts';

export const FIRST_YEAR = 1971;
export const LAST_YEAR = 2020;
export const HORIZON = 2045;
/** The standard deviation of a year's step, which lasts, in the log rates of all ages. */
const STEPS = 0.012;

/** Simulated men whose rates wander about a falling trend, with any `extra` effects on top. */
export function wanderingTable(ages: [number, number], extra: PlantedEffect[] = []): Table {
  const random = seededRandom(3);
  let size = 0;
  const walk = Array.from({ length: LAST_YEAR - FIRST_YEAR + 1 }, (_, k) => {
    size += STEPS * drawNormal(random);
    return { line: FIRST_YEAR + k, size };
  });
  const periods = [...walk, ...extra];
  return simulate({ sex: 'male', size: 3e7, ages, years: [FIRST_YEAR, LAST_YEAR], periods }).table;
}

export type LeeCarterSettings = {
  /** 1 is the level alone, 2 adds the index at one pace, 3 each age's own pace, 4 the forecast. */
  step: number;
  /** The two constraints: usually 1 and 0. */
  loadingSum: number;
  indexMean: number;
};

export interface LeeCarterOutcome {
  step: number;
  result: Result;
  /** Under the chosen constraints. The index covers the data's years only. */
  level: number[];
  loading: number[];
  index: number[];
  drift: number;
  /** From those terms, as far as the step goes. Ages by years, the forecast's included at step 4. */
  logRates: number[][];
  /** The share of the log rates' variance over time that they account for. */
  explained: number;
}

function explainedBy(logRates: number[][], { observed, observedYears }: Result): number {
  let [left, total] = [0, 0];
  observed.forEach((row, i) => {
    const seen = row.slice(0, observedYears).map(Number);
    const mean = seen.reduce((sum, value) => sum + value) / observedYears;
    seen.forEach((value, j) => {
      left += (value - logRates[i][j]) ** 2;
      total += (value - mean) ** 2;
    });
  });
  return Math.max(0, 1 - left / total);
}

export async function leeCarterExperiment(
  fit: Fitter,
  { step, loadingSum, indexMean }: LeeCarterSettings,
): Promise<LeeCarterOutcome> {
  const result = await fit(wanderingTable([30, 90]), {
    model: { kind: 'lee-carter' },
    ...(step === 4 && { forecast: { to: HORIZON } }),
  });
  const usual = result.terms as Required<Terms>;
  const loading = usual.loadings[0].map((value) => value * loadingSum);
  const index = usual.indices[0]
    .slice(0, result.observedYears)
    .map((value) => value / loadingSum + indexMean);
  const level = usual.level.map((value, i) => value - loading[i] * indexMean);

  const last = index.length - 1;
  const drift = (index[last] - index[0]) / last;
  const paces = loading.map((own) =>
    step >= 3 ? own : ((step - 1) * loadingSum) / loading.length,
  );
  const logRates = level.map((value, i) =>
    result.years.map((_year, j) => {
      const at = index[j] ?? index[last] + (j - last) * drift;
      return value + loading[i] * indexMean + paces[i] * (at - indexMean);
    }),
  );
  const explained = explainedBy(logRates, result);
  return { step, result, level, loading, index, drift, logRates, explained };
}
