// From the options that the core returns to a spec that repeats the fit with no search.
import {
  type BasisOptions,
  CHOICES,
  type LineValues,
  type PsplineOptions,
  type RidgeOptions,
  type SurfaceOptions,
} from './core-types.ts';
import type { BasisSpec, PsplineSpec, RidgesSpec, ShocksSpec } from './spec.ts';

type FilledSurface = Required<Pick<PsplineSpec, 'basis' | 'lambda' | 'infant' | 'anchorOldest'>>;

function knotsSpec({ segments, from, to }: BasisOptions): Pick<BasisSpec, 'segments' | 'range'> {
  return { segments, range: [from, to] };
}

function byLine({ lines, values }: LineValues): Record<string, number> {
  return Object.fromEntries(Array.from(lines, (line, index) => [line, values[index]]));
}

function filledSurface(surface: SurfaceOptions): FilledSurface {
  const filled: FilledSurface = {
    basis: {},
    lambda: {},
    infant: CHOICES[surface.infant] === true,
    anchorOldest: CHOICES[surface.anchorOldest] === true,
  };
  const lambdas = { age: surface.lambdaAge, year: surface.lambdaYear };
  for (const axis of ['age', 'year'] as const) {
    // An axis of one point has neither a basis nor a lambda.
    if (Number.isNaN(lambdas[axis])) continue;
    const { degree, order } = surface[axis];
    filled.basis[axis] = { ...knotsSpec(surface[axis]), degree, order };
    filled.lambda[axis] = lambdas[axis];
  }
  return filled;
}

export function filledPspline(
  model: PsplineSpec | ShocksSpec,
  { surface, shocks }: PsplineOptions,
): PsplineSpec | ShocksSpec {
  const common = {
    ...filledSurface(surface),
    criterion: model.criterion ?? 'bic',
    search: model.search ?? 'continuous',
    overdispersion: model.overdispersion ?? false,
    covariance: model.covariance ?? 'bayesian',
    grid: model.grid ?? 'age-period',
  };
  if (model.kind === 'pspline') return { kind: 'pspline', ...common };
  const { shape = 'age', scaling = 'optimised' } = model;
  const hasBasis = shape === 'age' && 'age' in common.basis;
  return {
    kind: 'shocks',
    ...common,
    basis: { ...common.basis, ...(hasBasis && { shock: knotsSpec(shocks.basis) }) },
    lambda: { ...common.lambda, shock: shocks.lambda },
    shape,
    scaling: scaling === 'optimised' ? shocks.alpha : scaling,
    ...(shocks.sizePasses > 0 && { sizePasses: shocks.sizePasses }),
    ...(shocks.sizes.lines.length > 0 && { sizes: byLine(shocks.sizes) }),
  };
}

export function filledRidges({ surface, period, cohort, dispersion }: RidgeOptions): RidgesSpec {
  const filled = filledSurface(surface);
  return {
    kind: 'ridges',
    periods: period.enabled,
    cohorts: cohort.enabled,
    ...filled,
    basis: {
      ...filled.basis,
      ...(period.enabled && { period: knotsSpec(period.basis) }),
      ...(cohort.enabled && { cohort: knotsSpec(cohort.basis) }),
    },
    dispersion,
    precisions: {
      ...(period.enabled && { period: byLine(period.precisions) }),
      ...(cohort.enabled && { cohort: byLine(cohort.precisions) }),
    },
  };
}
