// What a forecast's sample paths are drawn from. cpp/forecast/paths.h has the formula.
import type { FlatGrid } from '../grids.ts';

export interface PathTerm<Values> {
  /** Ages by independent indices. */
  loadings: Values;
  /** A normal draw at each step, with `weights` as its response; or one draw, times `weights`. */
  draws: 'each-step' | 'once';
  weights: number[];
  /** The years of birth that are its steps. Absent if its steps are the forecast's years. */
  cohorts?: number[];
  /** Steps taken before the first, when the forecast starts from an earlier year. */
  lead?: number;
}

export interface PathSet<Values> {
  /** Log rates, ages by forecast years. */
  centre: Values;
  terms: PathTerm<Values>[];
}

export interface PathModel<Values = FlatGrid> {
  ages: number[];
  ageWidths: number[];
  /** The forecast's years only. */
  years: number[];
  yearWidths: number[];
  seed: number;
  /** Path k takes set k modulo their number. There is one, unless parameters are bootstrapped. */
  sets: PathSet<Values>[];
  /** Excess log rates, ages by years since the start. One begins with `episodeChance` a step. */
  episodes?: Values[];
  episodeChance?: number;
}
