// The steps of an L1 fit. Lines are numbered as in `cpp/solvers/l1/ridges.h`.
import type { CoreTable, FlatGrid } from '../grids.ts';

export interface Penalties {
  lambda: Record<'xx' | 'xt' | 'tt' | 'period' | 'cohort', number>;
  theta: Record<'period' | 'cohort', number>;
}

type GivenPenalties = { [Group in keyof Penalties]?: Partial<Penalties[Group]> };
type Ridges = Record<'periods' | 'cohorts', number[]>;

export interface L1Options extends GivenPenalties {
  periods: number[] | 'all' | 'screen';
  cohorts: number[] | 'all' | 'screen';
  weighted?: boolean;
  anchorOldest?: boolean;
}

export interface L1Problem {
  table: CoreTable;
  model: L1Options;
  ridges: Ridges;
}

/** Which parameters tuning may move, and how far. Only the core reads it. */
export type SearchSpace = object;

export interface TestedLine {
  line: number;
  /** Left out where the line is too short for the test. */
  meanP?: number;
  serialP?: number;
  selected: boolean;
}

export interface Plan {
  logRates: FlatGrid;
  used: number;
  zeroCounts: number;
  canTune: boolean;
  ridges: Ridges;
  space: SearchSpace;
  screened: Record<'periods' | 'cohorts', TestedLine[]>;
}

export interface SearchStep {
  best: Penalties;
  /** Left out until a batch has been scored. */
  error?: number;
  fraction: number;
  /** What to score next, in `trials` fits. Empty when the search is over. */
  candidates: Penalties[];
  folds: { first: number; count: number };
  trials: number;
}

/** A run of a step's trials. */
export interface Trials extends Pick<SearchStep, 'candidates' | 'folds'> {
  first: number;
  count: number;
}

export interface Solution {
  smooth: FlatGrid;
  period: FlatGrid;
  cohort: FlatGrid;
  anchoredCells: number;
  objective: number;
  dualityGap: number;
  converged: boolean;
}
