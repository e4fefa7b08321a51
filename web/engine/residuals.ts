import { type Grid, makeGrid } from '../data/table.ts';
import { modelOf } from '../models/registry.ts';
import type { Result } from './result.ts';
import type { ResidualType } from './spec.ts';

/** McCullagh and Nelder's Poisson residuals, not divided by the dispersion. */
const POISSON_RESIDUALS: Record<ResidualType, (deaths: number, expected: number) => number> = {
  deviance(deaths, expected) {
    const logTerm = deaths > 0 ? deaths * Math.log(deaths / expected) : 0;
    return Math.sign(deaths - expected) * Math.sqrt(Math.max(0, 2 * (logTerm - deaths + expected)));
  },
  pearson: (deaths, expected) => (deaths - expected) / Math.sqrt(expected),
  anscombe: (deaths, expected) =>
    (1.5 * (Math.cbrt(deaths) ** 2 - Math.cbrt(expected) ** 2)) / Math.sqrt(Math.cbrt(expected)),
  working: (deaths, expected) => (deaths - expected) / expected,
};

type Fitted = Pick<
  Result,
  'spec' | 'ages' | 'years' | 'deaths' | 'exposures' | 'observed' | 'fitted'
>;

/** Residuals of every cell with data, excluded ones too. Other models give observed - fitted. */
export function residualsOf(result: Fitted, type: ResidualType = 'deviance'): Grid {
  const { deaths, exposures, observed, fitted } = result;
  const { likelihood } = modelOf(result.spec).gives;
  return makeGrid(result, (i, j) => {
    const logRate = fitted[i][j];
    if (logRate === null) return null;
    if (!likelihood) {
      const seen = observed[i][j];
      return seen === null ? null : seen - logRate;
    }
    const count = deaths?.[i][j] ?? null;
    const exposure = exposures?.[i][j];
    if (count === null || !exposure) return null;
    const residual = POISSON_RESIDUALS[type](count, exposure * Math.exp(logRate));
    return Number.isFinite(residual) ? residual : null;
  });
}
