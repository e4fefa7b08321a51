// Changes to a spec that bring others with them.
import { type Population, sexesOf } from '../data/population.ts';
import { rangesOf } from '../data/select.ts';
import { hasCounts, newForecastMethod, newModel, newSpec } from '../engine/defaults.ts';
import { forecastMethodOf, forecastMethodsOf, refusedKeys } from '../engine/prepare.ts';
import type { ModelKind, ModelSpec, Spec } from '../engine/spec.ts';
import { FORECASTS, type ForecastName } from '../forecasts/list.ts';
import { modelOf } from '../models/registry.ts';

type Range = [from: number, to: number];

function overlap([from, to]: Range, [low, high]: Range): Range | undefined {
  const shared: Range = [Math.max(from, low), Math.min(to, high)];
  return shared[0] <= shared[1] ? shared : undefined;
}

/** Keeps as much of a spec as another population allows, and chooses a sex if it must. */
export function adaptedSpec(spec: Spec, population: Population): Spec {
  const covered = rangesOf(population);
  const sexes = sexesOf(population);
  const { sex, ages, years } = spec.select ?? {};
  const select = {
    ...spec.select,
    sex: sex && (sexes.includes(sex) || sexes.length === 0) ? sex : sexes[0],
    ages: ages && overlap(ages, covered.ages),
    years: years && overlap(years, covered.years),
  };
  if (!modelOf(spec).needs.counts || hasCounts(population)) return { ...spec, select };
  return { ...withModel(spec, 'median'), select };
}

/** The spec over other years. A forecast to the usual horizon moves with the end of the data. */
export function withYears(spec: Spec, population: Population, years: Range | undefined): Spec {
  const next = { ...spec, select: { ...spec.select, years } };
  const usual = ({ select }: Spec): Spec['forecast'] =>
    newSpec(population, {
      model: { kind: modelOf(spec).kind },
      reference: spec.reference,
      select: { ...select, years: select?.years ?? rangesOf(population).years },
    }).forecast;
  if (spec.forecast?.to !== usual(spec)?.to) return next;
  const moved = usual(next);
  return { ...next, forecast: moved && { ...(spec.forecast ?? moved), to: moved.to } };
}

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

/** The spec against another reference, or none. To take one on or off brings the usual model. */
export function withReference(
  spec: Spec,
  population: Population,
  reference: Spec['reference'],
): Spec {
  const next = { ...spec, reference };
  if (Boolean(reference) === Boolean(spec.reference)) return next;
  const usual = newSpec(population, { select: spec.select, reference });
  const switched = withModel(next, modelOf(usual).kind);
  // Alone, the table may be too short for a forecast.
  return { ...switched, forecast: reference ? switched.forecast : usual.forecast };
}
