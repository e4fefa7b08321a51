// What the steps of `cpp/bindings/respect.cpp` give. Lines are numbered as in `lines.ts`.
import type { FlatGrid } from '../../workers/grids.ts';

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
  ridges: Record<'periods' | 'cohorts', number[]>;
  /** Which parameters tuning may move, and how far. Only the core reads it. */
  space: object;
  screened: Record<'periods' | 'cohorts', TestedLine[]>;
}

export interface SearchStep {
  best: {
    lambda: Record<'xx' | 'xt' | 'tt' | 'period' | 'cohort', number>;
    theta: Record<'period' | 'cohort', number>;
  };
  /** Left out until a batch has been scored. */
  error?: number;
  fraction: number;
  /** What to score next, in `trials` fits. Empty when the search is over. */
  candidates: object[];
  folds: object;
  trials: number;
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
