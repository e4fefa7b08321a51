import type { Grid, Table } from '../data/table.ts';
import type { Pool } from '../workers/pool.ts';
import type { Progress } from '../workers/protocol.ts';
import type { ModelFit } from './result.ts';
import type { ModelSpec, Spec } from './spec.ts';

/** Everything that a model needs for one fit. */
export interface ModelJob<Model extends ModelSpec> {
  pool: Pool;
  table: Table;
  /** 0 in excluded cells, otherwise the year's weight. Missing cells are not marked here. */
  weights: Grid;
  model: Model;
  /** The labels of the years to forecast; empty for none. */
  forecastYears: number[];
  predict?: Spec['predict'];
  /** Cancels the fit. */
  signal?: AbortSignal;
  /** Ends tuning early; the fit finishes with the best parameters so far. */
  stop?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Present when the caller wants a first fit before tuning ends. */
  onPreview?: (fit: ModelFit) => void;
}
