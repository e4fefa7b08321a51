import { normalMultiplier } from '../../common/normal.ts';
import type { Grid } from '../../data/table.ts';
import type { ActualOverExpected } from './types.ts';

export interface Experience {
  deaths?: Grid;
  exposures?: Grid;
  weights: Grid;
}

/** Over the cells with data that are not excluded. The 95% interval is Byar's, for a Poisson count. */
export function actualOverExpected(
  { deaths, exposures, weights }: Experience,
  logRates: Grid,
  counts = (_ageIndex: number, _yearIndex: number): boolean => true,
): ActualOverExpected {
  let [actual, expected] = [0, 0];
  weights.forEach((row, i) => {
    row.forEach((weight, j) => {
      const [count, exposure, logRate] = [
        deaths?.[i][j] ?? null,
        exposures?.[i][j],
        logRates[i][j],
      ];
      if (!weight || count === null || !exposure || logRate === null || !counts(i, j)) return;
      actual += count;
      expected += exposure * Math.exp(logRate);
    });
  });
  const bound = (count: number, z: number): number =>
    count > 0 ? Math.max(0, count * (1 - 1 / (9 * count) + z / (3 * Math.sqrt(count))) ** 3) : 0;
  const z = normalMultiplier(0.95);
  const [lower, upper] = [bound(actual, -z) / expected, bound(actual + 1, z) / expected];
  return { actual, expected, value: actual / expected, lower, upper };
}
