import type { Result } from '../engine/result.ts';
import type { COMPARISON_VERSION, FilledSpec } from './spec.ts';

/** Errors on cells that the fit did not see. A score is absent if no cell allows it. */
export interface Scores {
  /** Mean squared and mean absolute error of the log rate, over the cells with deaths. */
  mse?: number;
  mae?: number;
  /** Mean Poisson deviance, over the cells without deaths too. It needs exposures. */
  deviance?: number;
}

export interface CrossValidation extends Scores {
  byFold: Scores[];
}

export interface ForecastScores extends Scores {
  /** The share of held-out counts inside their prediction intervals. */
  coverage: number;
  /** The median width of those intervals, on the log scale. */
  intervalWidth: number;
}

export interface Backtest extends ForecastScores {
  /** The method that forecast. */
  method: string;
  /** Where it leant on the standard, the scores of the same fits without. */
  alone?: ForecastScores;
  /** By years ahead, over all origins. */
  byHorizon: (ForecastScores & { horizon: number })[];
  /** By the last year that the forecast knew. */
  byOrigin: (ForecastScores & { origin: number })[];
}

/** Of a Poisson model's fit to the whole table. AIC and BIC use the plain, unscaled deviance. */
export interface Criteria {
  ed: number;
  deviance: number;
  aic: number;
  bic: number;
  dispersion: number;
}

export interface MethodReport {
  label: string;
  /** The fit to the whole table. */
  fit?: Result;
  criteria?: Criteria;
  crossValidation?: CrossValidation;
  backtest?: Backtest;
  /** Why a part is absent, as a sentence for the user. */
  failures: { fit?: string; crossValidation?: string; backtest?: string };
  warnings: string[];
}

export interface HeldOutCells {
  cells: number;
  /** How many of them have no deaths, and so no part in the MSE and MAE. */
  zeroCells: number;
}

export interface Comparison {
  version: typeof COMPARISON_VERSION;
  /** With every default filled in. Running it again gives the same scores. */
  spec: FilledSpec;
  /** Names the population, the ages and the years. */
  data: string;
  /** What each test held out. Absent for a test that was not run. */
  crossValidation?: HeldOutCells;
  backtest?: HeldOutCells & { years: [from: number, to: number]; origins: number[] };
  /** In the order of `spec.methods`. */
  methods: MethodReport[];
  warnings: string[];
}
