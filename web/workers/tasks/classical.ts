// The fields are explained in `cpp/models/classical` and `cpp/forecast/random_walk.h`.
import type { Warning } from '../../common/warning.ts';
import type { CoreAxis, CoreTable, FlatGrid } from '../grids.ts';
import type { CoreFindings, ScreeningOptions } from './episodes.ts';
import type { PathModel } from './paths.ts';

export interface ClassicalOptions extends Pick<ScreeningOptions, 'episodes'> {
  kind: string;
  fewestCohortCells?: number;
  cohortTrend?: 'auto' | 'free' | 'zero';
  bootstrap?: number;
  seed?: number;
}

export interface CoreTerms {
  level: number[];
  loadings: FlatGrid;
  indices: FlatGrid;
  trend: FlatGrid;
  cohort: number[];
  walk: { origin: number; changes: number; span: number; drift: number[]; covariance: FlatGrid };
  cohortProcess: Record<'origin' | 'drift' | 'driftError' | 'persistence' | 'noise', number>;
}

export interface Estimates {
  terms: CoreTerms;
  /** The bootstrap's fits. */
  replicates: CoreTerms[];
}

export interface ClassicalFit extends Estimates {
  model: Required<Omit<ClassicalOptions, 'episodes'>>;
  birthYears: number[];
  cohortCells: number[];
  yearCells: number[];
  values: { smooth: FlatGrid; period?: FlatGrid; cohort?: FlatGrid; se: FlatGrid };
  summary: { observations: number; ed: number; deviance: number; converged: boolean };
  findings: CoreFindings;
  warnings: Warning[];
}

export interface WalkInput extends Estimates {
  table: CoreTable;
  years: CoreAxis;
  jumpOff?: 'fitted' | 'observed';
  seed?: number;
}

/** Grids cover the forecast's years only. */
export interface WalkForecast {
  smooth: FlatGrid;
  cohort?: FlatGrid;
  se: FlatGrid;
  indices: FlatGrid;
  indexErrors: FlatGrid;
  birthYears: number[];
  cohortEffects: number[];
  cohortErrors: number[];
  agesNotObserved: number;
  paths: PathModel;
}
