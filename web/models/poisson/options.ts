// From a model's spec to the core's options.
import {
  type BasisOptions,
  CHOICES,
  CRITERIA,
  type CurveOptions,
  type LineValues,
  type PsplineOptions,
  type RidgeOptions,
  SHOCK_SHAPES,
  type SurfaceOptions,
} from './core-types.ts';
import type { BasisSpec, PoissonSpec, PsplineSpec, RidgesSpec, ShocksSpec } from './spec.ts';

const UNSET = Number.NaN;
const ALPHAS = { none: 0, simple: 1, optimised: UNSET };

function basisOptions({
  segments = 0,
  range,
  degree = 3,
  order = 2,
}: BasisSpec = {}): BasisOptions {
  return { segments, from: range?.[0] ?? UNSET, to: range?.[1] ?? UNSET, degree, order };
}

function lineValues(byLine: Record<string, number> = {}): LineValues {
  return { lines: Object.keys(byLine).map(Number), values: Object.values(byLine) };
}

function surfaceOptions(model: PoissonSpec): SurfaceOptions {
  return {
    age: basisOptions(model.basis?.age),
    year: basisOptions(model.basis?.year),
    lambdaAge: model.lambda?.age ?? UNSET,
    lambdaYear: model.lambda?.year ?? UNSET,
    infant: CHOICES.indexOf(model.infant),
    anchorOldest: CHOICES.indexOf(model.anchorOldest),
    ageCohortGrid: model.kind !== 'ridges' && model.grid === 'age-cohort',
  };
}

export function psplineOptions(model: PsplineSpec | ShocksSpec): PsplineOptions {
  const shocks = model.kind === 'shocks' ? model : undefined;
  const scaling = shocks?.scaling ?? 'optimised';
  return {
    surface: surfaceOptions(model),
    shocks: {
      shape: SHOCK_SHAPES.indexOf(shocks && (shocks.shape ?? 'age')),
      basis: basisOptions(shocks?.basis?.shock),
      lambda: shocks?.lambda?.shock ?? UNSET,
      alpha: typeof scaling === 'number' ? scaling : ALPHAS[scaling],
      sizePasses: shocks?.sizePasses ?? 0,
      sizes: lineValues(shocks?.sizes),
    },
    criterion: CRITERIA.indexOf(model.criterion ?? 'bic'),
    targetEd: model.targetEd ?? UNSET,
    gridSearch: model.search === 'grid',
    overdispersion: model.overdispersion ?? false,
    sandwich: model.covariance === 'sandwich',
  };
}

export function ridgeOptions(model: RidgesSpec): RidgeOptions {
  const curves = (kind: 'period' | 'cohort', enabled = true): CurveOptions => ({
    enabled,
    basis: basisOptions(model.basis?.[kind]),
    precisions: lineValues(model.precisions?.[kind]),
  });
  return {
    surface: surfaceOptions(model),
    period: curves('period', model.periods),
    cohort: curves('cohort', model.cohorts),
    dispersion: model.dispersion ?? UNSET,
  };
}
