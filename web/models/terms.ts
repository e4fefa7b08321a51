// log rate(x, t) = level(x) + the sum of loadings(x) times indices(t) + cohort(t - x)

type Errors = (number | null)[];

export interface CohortTerm {
  /** Years of birth. Those of a forecast follow the table's. */
  years: number[];
  effects: number[];
  /** The cells behind each estimate. With none, the effect was filled in or forecast. */
  cells: number[];
  /** ARIMA(1,1,0): the mean change from one cohort to the next, its autocorrelation and its noise. */
  process: { drift: number; persistence: number; noise: number };
}

export interface Terms {
  /** The log rate, in the papers' symbols. */
  formula: string;
  /** By age. */
  level?: number[];
  /** Each by age. */
  loadings: number[][];
  /** Whether the loadings come from the data, and not from a formula. */
  estimatedLoadings: boolean;
  /** What each index measures. */
  names: string[];
  /** Each by year, forecast years included. */
  indices: number[][];
  /** The indices again, but bridged over episodes. */
  trend: number[][];
  /** By year: the cells behind the trend. With none, it was bridged or forecast. */
  cells: number[];
  /** The indices' random walk: their mean yearly change, and its covariance. */
  drift: number[];
  covariance: number[][];
  cohort?: CohortTerm;
  /**
   * Standard deviations, in the terms' own shapes: of the bootstrap where a term was estimated, and
   * of the time series where it was forecast. Otherwise null.
   */
  errors: { level?: Errors; loadings: Errors[]; indices: Errors[]; cohort?: Errors };
}
