// Changes to a spec that bring others with them.
import { newForecastMethod, newModel } from '../engine/defaults.ts';
import { forecastMethodOf, forecastMethodsOf, refusedKeys } from '../engine/prepare.ts';
import type { ModelKind, ModelSpec, Spec } from '../engine/spec.ts';
import { FORECASTS, type ForecastName } from '../forecasts/list.ts';
import { modelOf } from '../models/registry.ts';

/** The spec with its forecast made by another method, without the options that it cannot take. */
export function withForecastBy(spec: Spec, method: ForecastName): Spec {
  if (!spec.forecast) return spec;
  const kept = Object.entries(spec.forecast).filter(([key]) => key in FORECASTS[method].options);
  const opening = spec.forecast.method === method ? {} : FORECASTS[method].opening;
  return {
    ...spec,
    forecast: { ...opening, ...Object.fromEntries(kept), to: spec.forecast.to, method },
  };
}

/** A model at its defaults, but for the choice of episodes, which is about the data. */
function switchedModel(spec: Spec, kind: ModelKind): ModelSpec {
  const model = newModel(kind);
  if (!('episodes' in model && modelOf(spec).gives.episodes)) return model;
  return { ...model, episodes: (spec.model as typeof model | undefined)?.episodes };
}

/** The spec under another model at its defaults, without the options that it cannot take. */
export function withModel(spec: Spec, kind: ModelKind): Spec {
  const next = { ...spec, model: switchedModel(spec, kind) };
  for (const key of refusedKeys(next)) delete next[key];
  const methods = forecastMethodsOf(next);
  const method =
    methods.find((name) => name === forecastMethodOf(spec)) ??
    newForecastMethod(next) ??
    methods[0];
  return withForecastBy(next, method);
}
