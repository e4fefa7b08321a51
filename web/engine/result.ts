import { note, type Warning } from '../common/warning.ts';
import type { Grid, TableFrame } from '../data/table.ts';
import type { Forecast } from '../forecasts/method.ts';
import type { Fit } from './analysis.ts';
import type { Excess } from './excess/types.ts';
import type { ModelSpec, Spec } from './spec.ts';

export const RESULT_VERSION = 1;

/** Estimates at each age from the table's first to 110, which is open. Grids run over `years`. */
export interface SingleAges {
  ages: number[];
  /** Log rates that keep each group's fitted deaths. */
  fitted: Grid;
  /** The model's errors, and what the groups leave open. */
  se?: Grid;
  /** Each group's exposure, shared among its ages. The data's years only. */
  exposures?: Grid;
  /** Single ages by groups: how their log rates move with those of the groups. */
  response: number[][];
  /** What shaped the rates within the groups. */
  standard: 'hmd' | 'none';
}

/** The outcome of an analysis. Every grid covers all of `years`, forecast years included. */
export interface Result
  extends TableFrame,
    Omit<Fit, 'model' | 'carried' | 'warnings'>,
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
  /** Where the spec asks for excess deaths. They do not depend on the model. */
  excess?: Excess;
  /** Where the spec asks for single ages. The other grids stay on the table's groups. */
  single?: SingleAges;
  /** Only in the view that `inSingleAges` gives: the `response` of its ages to the groups. */
  splitBy?: SingleAges['response'];
  /** Sentences for the user. */
  warnings: string[];
  /** The last of `warnings`, which speak of the forecast. */
  forecastWarnings?: string[];
  /** `warnings` with their codes and values. Read it through `warningsIn`. */
  codedWarnings?: Warning[];
}

/** In a result that was stored before warnings had codes, each is a plain note. */
export function warningsIn({ codedWarnings, warnings }: Result): Warning[] {
  return codedWarnings ?? warnings.map((text) => note({ text }));
}

export function warningsOfFit(result: Result): Warning[] {
  return warningsIn(result).slice(
    0,
    result.warnings.length - (result.forecastWarnings?.length ?? 0),
  );
}

export function warningsOfForecast(result: Result): Warning[] {
  return warningsIn(result).slice(warningsOfFit(result).length);
}
