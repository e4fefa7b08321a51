import type { Core } from '../../workers/core.ts';
import type { FlatGrid } from '../../workers/grids.ts';

/** The table as `cpp/solvers/l1/observations.h` takes it. Without exposures, that grid is empty. */
export interface L1Data {
  table: { rates: FlatGrid; exposures: FlatGrid; weights: FlatGrid; cohortLayout: boolean };
  weighted: boolean;
}

/** NaN marks a parameter to tune. */
export type Penalties = Record<
  `lambda.${'xx' | 'xt' | 'tt'}` | `${'lambda' | 'theta'}.${'period' | 'cohort'}`,
  number
>;

/** Lines are numbered as in `cpp/solvers/l1/ridges.h`. */
export type LineChoice = number[] | 'all' | 'screen';
export type Ridges = Record<'periods' | 'cohorts', Int32Array>;

/** NaN stands for a p-value that the line is too short for. */
export interface TestedLine {
  line: number;
  meanP: number;
  serialP: number;
  selected: boolean;
}

/** Which parameters tuning may move, and how far: see `cpp/models/respect/search_space.h`. */
export interface SearchSpace {
  given: Penalties;
  hasPeriods: boolean;
  hasCohorts: boolean;
  hasLargeShock: boolean;
  cohortLayout: boolean;
}

export interface Plan {
  logRates: FlatGrid;
  used: number;
  zeroCounts: number;
  canTune: boolean;
  ridges: Ridges;
  space: SearchSpace;
  screenedPeriods: TestedLine[];
  screenedCohorts: TestedLine[];
}

export interface SearchStep {
  best: Penalties;
  /** NaN until a batch has been scored. */
  error: number;
  fraction: number;
  /** What to score next, in `trials` fits. Empty when the search is over. */
  candidates: Penalties[];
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

interface PlanInput extends L1Data {
  given: Penalties;
  periods: LineChoice;
  cohorts: LineChoice;
}

interface SearchInput {
  space: SearchSpace;
  /** Those of every trial so far, in order. */
  errors: number[];
}

interface ScoreInput extends L1Data {
  ridges: Ridges;
  candidates: Penalties[];
  first: number;
  count: number;
}

interface SolveInput extends L1Data {
  ridges: Ridges;
  penalties: Penalties;
  anchorOldest: boolean;
}

export const medianTasks = {
  planL1: (core: Core, { table, weighted, given, periods, cohorts }: PlanInput): Plan =>
    core.call('planL1', table, weighted, given, periods, cohorts),
  searchL1: (core: Core, { space, errors }: SearchInput): SearchStep =>
    core.call('searchL1', space, errors),
  scoreL1: (
    core: Core,
    { table, weighted, ridges, candidates, first, count }: ScoreInput,
  ): Float64Array => core.call('scoreL1', table, weighted, ridges, candidates, first, count),
  solveL1: (
    core: Core,
    { table, weighted, ridges, penalties, anchorOldest }: SolveInput,
  ): Solution => core.call('solveL1', table, weighted, ridges, penalties, anchorOldest),
};
