// The Poisson surfaces: P-splines, shocks and ridges. Options are named as in a spec.
import type { Warning } from '../../common/warning.ts';
import type { CoreAxis, FlatGrid } from '../grids.ts';
import type { CoreFindings, ScreeningOptions } from './episodes.ts';

interface Knots {
  segments?: number;
  range?: [from: number, to: number];
}

/** A number for each calendar year or year of birth. */
type ByLine = Record<string, number>;

interface SurfaceOptions extends ScreeningOptions {
  infant?: boolean;
  anchorOldest?: boolean;
}

type SurfaceBases = Partial<Record<'age' | 'year', Knots & { degree?: number; order?: number }>>;

export interface PsplineOptions extends SurfaceOptions {
  kind: 'pspline' | 'shocks';
  basis?: SurfaceBases & { shock?: Knots };
  lambda?: { age?: number; year?: number; shock?: number };
  criterion?: 'bic' | 'aic' | 'reml';
  targetEd?: number;
  search?: 'continuous' | 'grid';
  overdispersion?: boolean;
  covariance?: 'bayesian' | 'sandwich';
  grid?: 'age-period' | 'age-cohort';
  shape?: 'mean' | 'age';
  /** The exponent alpha. */
  scaling?: number;
  sizePasses?: number;
  sizes?: ByLine;
}

export interface RidgeOptions extends SurfaceOptions {
  periods?: boolean;
  cohorts?: boolean;
  basis?: SurfaceBases & { period?: Knots; cohort?: Knots };
  lambda?: { age?: number; year?: number };
  dispersion?: number;
  precisions?: { period?: ByLine; cohort?: ByLine };
}

export interface PoissonRequest {
  forecast: CoreAxis;
  predictionAges: number[];
  predictionYears: number[];
  contrasts?: Record<'ends' | 'cells' | 'weights', number[]>;
}

type Components = { smooth: FlatGrid; period?: FlatGrid; cohort?: FlatGrid };

export interface PoissonFit<Options> {
  /** Every default and searched value is filled in. */
  model: Options;
  values: Components & { se: FlatGrid };
  componentSe: Components;
  prediction?: { smooth: FlatGrid; se: FlatGrid };
  contrastErrors: number[];
  basis?: FlatGrid;
  coefficients: number[];
  findings: CoreFindings;
  summary: { converged: boolean } & Record<
    'observations' | 'ed' | 'deviance' | 'aic' | 'bic' | 'dispersion',
    number
  >;
  warnings: Warning[];
}

export type RidgeTests = Record<'lines' | 'eds' | 'pValues' | 'standsOut', number[]>;
