// What a model's `fit` takes, and what it gives.
import type { Warning } from '../common/warning.ts';
import type { Grid, Table } from '../data/table.ts';
import type { Pool } from '../workers/pool.ts';
import type { Progress } from '../workers/protocol.ts';
import type { Estimates } from '../workers/tasks/classical.ts';
import type { Components } from './components.ts';
import type { EpisodeFindings } from './episodes.ts';
import type { ModelSpec } from './registry.ts';
import type { Terms } from './terms.ts';

/** Everything that a model needs for one fit. */
export interface ModelJob<Model> {
  pool: Pool;
  table: Table;
  /** 0 in excluded cells, otherwise the year's weight. Missing cells are not marked here. */
  weights: Grid;
  model: Model;
  /** The labels of later years over which the surface runs on; empty for none. */
  forecastYears: number[];
  predict?: { ageStep?: number; yearStep?: number };
  /** Cancels the fit. */
  signal?: AbortSignal;
  /** Ends tuning early; the fit finishes with the best parameters so far. */
  stop?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Present when the caller wants a first fit before tuning ends. */
  onPreview?(fit: ModelFit): void;
}

export interface Summary {
  /** Cells that took part in the fit. */
  observations: number;
  converged: boolean;
  /** Search and fit, without reading or start-up. */
  seconds: number;
  /** Effective dimension. */
  ed?: number;
  deviance?: number;
  aic?: number;
  bic?: number;
  dispersion?: number;
  /** L1 models: the minimised objective, and the relative duality gap that proves it. */
  objective?: number;
  dualityGap?: number;
  /** Tuned L1 models: the cross-validated mean absolute error of the chosen parameters. */
  tuningError?: number;
}

/** The smoothing parameters used. */
export interface Parameters {
  lambda: Record<string, number>;
  theta?: Record<string, number>;
  /** The exponent of the shock scaling. */
  alpha?: number;
}

/** RESPECT's two tests on one year or cohort. A p-value is null where the line is too short. */
export interface ScreenedLine {
  line: number;
  meanP: number | null;
  serialP: number | null;
  selected: boolean;
}

/** The ridge model's test of whether one year or cohort stands out from noise. */
export interface RidgeTest {
  line: number;
  ed: number;
  pValue: number;
  standsOut: boolean;
}

/** What a model computes. Grids are on the log scale, over the data's years and the job's others. */
export interface ModelFit extends Components, EpisodeFindings {
  /** The model's spec with every default and searched value filled in. */
  model: ModelSpec;
  /** Given by models that stand in a value for a zero count; otherwise the log of the rates. */
  observed?: Grid;
  /** `shocks`: lambda.shock over each year's own lambda, 1 for the largest shock. */
  inverseScaling?: { years: number[]; factors: number[] };
  screening?: { periods?: ScreenedLine[]; cohorts?: ScreenedLine[] };
  ridgeTests?: { periods?: RidgeTest[]; cohorts?: RidgeTest[] };
  /** One-dimensional P-splines: each B-spline along the axis, and its coefficient. */
  splines?: { basis: number[][]; coefficients: number[] };
  /** The smooth surface on the grid that `spec.predict` asks for. */
  prediction?: { ages: number[]; years: number[]; smooth: Grid; se: Grid };
  terms?: Terms;
  /** What only its forecast needs, in the core's own form. A result does not have it. */
  carried?: Estimates;
  parameters: Parameters;
  summary: Summary;
  warnings: Warning[];
}
