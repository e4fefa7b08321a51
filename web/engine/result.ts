import type { Grid, TableFrame } from '../data/table.ts';
import type { Forecast } from '../forecasts/method.ts';
import type { Fit } from './analysis.ts';
import type { ModelSpec, Spec } from './spec.ts';

export const RESULT_VERSION = 1;

/** The outcome of an analysis. Every grid covers all of `years`, forecast years included. */
export interface Result
  extends TableFrame,
    Omit<Fit, 'model' | 'carried'>,
    Pick<Forecast, 'paths' | 'trend'> {
  version: typeof RESULT_VERSION;
  /** Running this spec again gives the same fit, with no search. */
  spec: Spec & { model: ModelSpec };
  /** How many of `years` come from the data. The rest are forecast. */
  observedYears: number;
  deaths?: Grid;
  exposures?: Grid;
  observed: Grid;
  /** From the spec alone: 0 in excluded cells, otherwise the year's weight; null in forecasts. */
  weights: Grid;
  fitted: Grid;
  /** The band around `fitted` at `spec.level`, where the model has standard errors. */
  lower?: Grid;
  upper?: Grid;
  /** Of the type in `spec.residuals` for Poisson models; otherwise observed minus fitted. */
  residuals: Grid;
  /** Of `warnings`, those that speak of the forecast. */
  forecastWarnings?: string[];
}
