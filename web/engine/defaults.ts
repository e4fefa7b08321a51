import { type Population, sexesOf } from '../data/population.ts';
import { rangesOf } from '../data/select.ts';
import type { Selection } from '../data/selection.ts';
import { FORECASTS, type ForecastName } from '../forecasts/list.ts';
import { modelOf } from '../models/registry.ts';
import { isNewWork, newForecastMethod, newModel, newSpec } from './new-spec.ts';
import { forecastMethodOf, forecastMethodsOf, refusedKeys } from './prepare.ts';
import type { ModelKind, ModelSpec, Spec } from './spec.ts';

type Range = [from: number, to: number];

// What the first release opened with: Kirkby and Currie's ages, and years that take in 1918.
const OPENING_AGES: Range = [10, 90];
const OPENING_FIRST_YEAR = 1900;
/** A default range is narrowed only if this many ages or years are left. */
const SHORTEST_OPENING_SPAN = 30;
/** With fewer ages or years than this, shocks cannot be told from the surface. */
const FEWEST_LINES_FOR_SHOCKS = 10;

function overlap([from, to]: Range, [low, high]: Range): Range | undefined {
  const shared: Range = [Math.max(from, low), Math.min(to, high)];
  return shared[0] <= shared[1] ? shared : undefined;
}

function narrowed(covered: Range, wanted: Range): Range | undefined {
  const shared = overlap(covered, wanted);
  return shared && shared[1] - shared[0] + 1 >= SHORTEST_OPENING_SPAN ? shared : undefined;
}

export function hasCounts({ series }: Population): boolean {
  return series.some(({ deaths, exposures }) => deaths && exposures);
}

function openingModel(population: Population): ModelKind {
  if (!hasCounts(population)) return 'median';
  const lines = Math.min(population.ages.length, population.years.length);
  return population.layout === 'period' && lines >= FEWEST_LINES_FOR_SHOCKS ? 'shocks' : 'pspline';
}

function openingSelection(population: Population): Selection {
  const { ages, years } = rangesOf(population);
  const firstYear = population.layout === 'period' ? OPENING_FIRST_YEAR : years[0];
  return {
    ages: narrowed(ages, OPENING_AGES),
    years: narrowed(years, [firstYear, years[1]]),
  };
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

/** The spec that new work opens with. `wanted` overrides the defaults, and its model is taken whole. */
export function openingSpec(population: Population, wanted: Spec): Spec {
  const spec = newSpec(population, wanted);
  return adaptedSpec({ ...spec, model: wanted.model ?? spec.model }, population);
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
  if (!isNewWork(spec) || spec.forecast?.to !== usual(spec)?.to) return next;
  const moved = usual(next);
  return { ...next, forecast: moved && { ...(spec.forecast ?? moved), to: moved.to } };
}

/** What a link opens with if it names an example and gives no spec: the first release's defaults. */
export function linkedSpec(population: Population, wanted: Spec): Spec {
  const spec = {
    model: { kind: openingModel(population) },
    ...wanted,
    select: { ...openingSelection(population), ...wanted.select },
  };
  return adaptedSpec(spec, population);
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
  if (!isNewWork(spec)) return { kind, ...modelOf({ model: { kind } }).opening } as ModelSpec;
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

/** What `compare` runs unless it is given methods. */
export const COMPARED: ModelKind[] = [
  'pspline',
  'shocks',
  'ridges',
  'median',
  'respect',
  'thin-plate',
  'hyndman-ullah',
];
/** What the page compares at first. The L1 methods take much longer on a large table. */
export const COMPARED_IN_PAGE: ModelKind[] = [
  'pspline',
  'shocks',
  'ridges',
  'thin-plate',
  'hyndman-ullah',
];
/** What new work compares as well. */
export const COMPARED_IN_NEW_WORK = ['lee-carter'];
/** The models of the papers' two forecasts, and of the one that is usual now. */
export const FORECAST_MODELS = { plain: 'pspline', robust: 'shocks', usual: 'ridges' } as const;
