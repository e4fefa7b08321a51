// The value objects of cpp/bindings/poisson.cpp. NaN stands for a number that is not given.
import type { FlatGrid } from '../../workers/grids.ts';

export interface CoreAxis {
  starts: number[];
  widths: number[];
}

export interface CoreTable {
  ages: CoreAxis;
  years: CoreAxis;
  cohortLayout: boolean;
  deaths: FlatGrid;
  exposures: FlatGrid;
  weights: FlatGrid;
}

export interface CoreRequest {
  forecast: CoreAxis;
  predictionAges: number[];
  predictionYears: number[];
  contrasts: { ends: number[]; cells: number[]; weights: number[] };
}

export interface BasisOptions {
  segments: number;
  from: number;
  to: number;
  degree: number;
  order: number;
}

/** Enumerations cross the boundary as indices into these lists. */
export const CHOICES = [undefined, false, true] as const;
export const CRITERIA = ['bic', 'aic', 'reml'] as const;
export const SHOCK_SHAPES = [undefined, 'mean', 'age'] as const;

export interface SurfaceOptions {
  age: BasisOptions;
  year: BasisOptions;
  lambdaAge: number;
  lambdaYear: number;
  infant: number;
  anchorOldest: number;
  ageCohortGrid: boolean;
}

export interface LineValues {
  lines: ArrayLike<number>;
  values: ArrayLike<number>;
}

export interface PsplineOptions {
  surface: SurfaceOptions;
  shocks: {
    shape: number;
    basis: BasisOptions;
    lambda: number;
    alpha: number;
    sizePasses: number;
    sizes: LineValues;
  };
  criterion: number;
  targetEd: number;
  gridSearch: boolean;
  overdispersion: boolean;
  sandwich: boolean;
}

export interface CurveOptions {
  enabled: boolean;
  basis: BasisOptions;
  precisions: LineValues;
}

export interface RidgeOptions {
  surface: SurfaceOptions;
  period: CurveOptions;
  cohort: CurveOptions;
  dispersion: number;
}

export interface Component {
  values: FlatGrid;
  se: FlatGrid;
}

export interface CoreFit {
  smooth: Component;
  period: Component;
  cohort: Component;
  prediction: Component;
  se: FlatGrid;
  contrastErrors: Float64Array;
  basis: FlatGrid;
  coefficients: Float64Array;
  observations: number;
  effectiveDimension: number;
  deviance: number;
  aic: number;
  bic: number;
  dispersion: number;
  converged: boolean;
  warnings: string[];
}

export interface PsplineResults {
  fit: CoreFit;
  options: PsplineOptions;
}

export interface CoreRidgeTests {
  lines: Float64Array;
  effectiveDimensions: Float64Array;
  pValues: Float64Array;
  standsOut: Int32Array;
}

export interface RidgeResults {
  fit: CoreFit;
  options: RidgeOptions;
  periodTests: CoreRidgeTests;
  cohortTests: CoreRidgeTests;
}

export interface CoreProfile {
  lambdas: Float64Array;
  values: FlatGrid;
  effectiveDimensions: FlatGrid;
}
