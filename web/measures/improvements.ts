import { type Grid, makeGrid } from '../data/table.ts';
import type { Result } from '../engine/result.ts';
import { midpoints } from '../results/cells.ts';

export interface ImprovementChoice {
  /** From the model's rates, as against the observed ones. */
  smoothed: boolean;
  /** Whether period shocks and cohort ridges stay in. */
  ridges: boolean;
}

/**
 * The yearly fall in each age's rate, in per cent: 100 (1 - m(x, t) / m(x, t - 1)). Between groups
 * of years it is the steady yearly fall from one midpoint to the next. The first year has none.
 */
export function improvements(result: Result, { smoothed, ridges }: ImprovementChoice): Grid {
  const base = smoothed ? result.fitted : result.observed;
  // Part of the trend may stand in a cohort term, as the constraints decide, so that stays in.
  const cohort = result.terms ? undefined : result.cohort;
  const logRate = (i: number, j: number): number | null => {
    const value = base[i][j] ?? null;
    if (value === null || (!smoothed && result.deaths?.[i][j] === 0)) return null;
    return ridges ? value : value - (result.period?.[i][j] ?? 0) - (cohort?.[i][j] ?? 0);
  };
  const times = midpoints(result.years, result.yearWidths);
  return makeGrid(result, (i, j) => {
    const [before, now] = [logRate(i, j - 1), logRate(i, j)];
    if (before === null || now === null) return null;
    return -100 * Math.expm1((now - before) / (times[j] - times[j - 1]));
  });
}
