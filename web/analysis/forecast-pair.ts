import { FORECAST_PAIR } from '../engine/defaults.ts';
import type { Result } from '../engine/result.ts';
import type { ModelSpec, Spec } from '../engine/spec.ts';
import { modelOf } from '../models/registry.ts';
import { lastObservedYear } from './labels.ts';

/** Where the spec asks for no forecast, the two are compared this many years ahead. */
export const DEFAULT_HORIZON = 20;

/** The choices that a P-spline and a shock model share. Each searches for its own lambdas. */
function counterpart(part: keyof typeof FORECAST_PAIR, asked: ModelSpec | undefined): ModelSpec {
  const kind = FORECAST_PAIR[part];
  if (asked?.kind !== FORECAST_PAIR.plain && asked?.kind !== FORECAST_PAIR.robust) return { kind };
  const { basis, criterion, overdispersion, covariance, infant } = asked;
  return {
    kind,
    basis: { age: basis?.age, year: basis?.year },
    ...{ criterion, overdispersion, covariance, infant },
  };
}

/**
 * The specs of a plain and a robust forecast. The result's own model takes whichever part it can,
 * with the parameters that it found. `asked` is the spec before those were filled in.
 */
export function forecastSpecs(result: Result, asked: Spec): { plain: Spec; robust: Spec } {
  const { model, predict, ...common } = result.spec;
  const forecast = common.forecast ?? { to: lastObservedYear(result) + DEFAULT_HORIZON };
  return {
    plain: {
      ...common,
      forecast,
      model: model.kind === FORECAST_PAIR.plain ? model : counterpart('plain', asked.model),
    },
    robust: {
      ...common,
      forecast,
      model: modelOf({ model }).gives.period ? model : counterpart('robust', asked.model),
    },
  };
}
