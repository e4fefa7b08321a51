// Checks a spec against its model and its table, and works out what every step needs from it.
import { inputError } from '../common/errors.ts';
import { listOf } from '../common/wording.ts';
import type { Grid, Table } from '../data/table.ts';
import { FORECASTS, type ForecastName } from '../forecasts/list.ts';
import { DEFAULT_MODEL, kindsThat, type Model, modelOf } from '../models/registry.ts';
import { type ModelSpec, parseSpec, type Spec } from './spec.ts';
import { cellWeights } from './weights.ts';

export const MAX_FORECAST_YEARS = 200;

/** A checked spec, and what follows from it for a table. */
export interface Plan {
  table: Table;
  spec: Spec;
  model: ModelSpec;
  weights: Grid;
  forecastYears: number[];
  predict?: Spec['predict'];
}

type Sized = Pick<Table, 'ages' | 'years' | 'deaths' | 'exposures'>;

/** What a table lacks for a model, and the remedy. */
export function unmetNeed({ needs }: Model, table: Sized): string | undefined {
  if (needs.counts && !(table.deaths && table.exposures)) {
    return 'deaths and exposures, and these files give rates alone. Add the exposures file (Exposures_1x1.txt)';
  }
  const short = (['ages', 'years'] as const).filter(
    (axis) => table[axis].length < (needs[axis] ?? 1),
  );
  if (short.length === 0) return undefined;
  return `at least ${listOf(short.map((axis) => `${needs[axis]} ${axis}`))}. Widen the selection`;
}

/** For the keys that not every model takes: whether this one does, and what it lacks if not. */
const OUTPUT_KEYS = {
  forecast: ['forecast', ({ gives }) => gives.forecasts.length > 0],
  predict: ['surface between the cells', ({ gives }, spec) => gives.finerGrid && !spec.reference],
  level: [
    'standard errors',
    ({ gives }, { forecast }) => gives.errors || (forecast && gives.forecasts.length > 0),
  ],
  residuals: ['likelihood', ({ gives }) => gives.likelihood],
} satisfies Record<string, [string, (model: Model, spec: Spec) => unknown]>;

/** Of those keys, the ones that the spec's model cannot take. */
export function refusedKeys(spec: Spec): (keyof typeof OUTPUT_KEYS)[] {
  const keys = Object.keys(OUTPUT_KEYS) as (keyof typeof OUTPUT_KEYS)[];
  return keys.filter((key) => !OUTPUT_KEYS[key][1](modelOf(spec), spec));
}

function checkAgainstReference(table: Table, spec: Spec): void {
  const { label, gives } = modelOf(spec);
  if (!table.deaths || !table.exposures) {
    throw inputError(
      'A fit against a reference needs deaths and exposures, and these files give rates alone. Add the exposures, or remove the reference.',
    );
  }
  if (!gives.likelihood) {
    throw inputError(
      `${label} smooths rates, and a fit against a reference needs a model of the deaths. Choose ${listOf(
        kindsThat((other) => other.gives.likelihood),
        'or',
      )}, or remove the reference.`,
    );
  }
  if (spec.predict) {
    throw inputError(
      'A fit against a reference has no surface between the cells. Remove "predict", or the reference.',
    );
  }
}

function checkModel(table: Table, spec: Spec): void {
  const model = modelOf(spec);
  const others = (suit: (other: Model) => unknown): string => listOf(kindsThat(suit), 'or');
  if (spec.reference) checkAgainstReference(table, spec);
  const key = refusedKeys(spec).find((name) => spec[name]);
  if (key) {
    const [lack, takes] = OUTPUT_KEYS[key];
    throw inputError(
      `${model.label} has no ${lack}, so "${key}" does not apply. Remove it, or choose ${others((other) => takes(other, spec))}.`,
    );
  }
  const need = unmetNeed(model, table);
  if (!need) return;
  throw inputError(
    `${model.label} needs ${need}, or choose ${others((other) => !unmetNeed(other, table))}.`,
  );
}

/** The methods that the spec may forecast by. Against a reference, it follows the reference's trend. */
export function forecastMethodsOf(spec: Pick<Spec, 'model' | 'reference'>): ForecastName[] {
  return spec.reference ? ['trend'] : (modelOf(spec).gives.forecasts as ForecastName[]);
}

/** The name of the method that the spec forecasts by, or would. */
export function forecastMethodOf(spec: Spec): ForecastName | undefined {
  return spec.forecast?.method ?? forecastMethodsOf(spec)[0];
}

function withForecastMethod(spec: Spec): Spec {
  const method = forecastMethodOf(spec);
  if (!spec.forecast || !method) return spec;
  const methods = forecastMethodsOf(spec);
  if (!methods.includes(method)) {
    const label = spec.reference ? 'A fit against a reference' : modelOf(spec).label;
    throw inputError(`${label} cannot forecast by ${method}. Choose ${listOf(methods, 'or')}.`);
  }
  const { to, method: _asked, ...options } = spec.forecast;
  const [foreign] =
    Object.entries(options).find(
      ([key, value]) => value !== undefined && !(key in FORECASTS[method].options),
    ) ?? [];
  if (foreign) {
    throw inputError(
      `A forecast by ${method} does not take "${foreign}". Remove it, or choose another method.`,
    );
  }
  return { ...spec, forecast: { ...spec.forecast, method } };
}

function forecastYearsOf({ years, yearWidths }: Table, { forecast }: Spec): number[] {
  if (!forecast) return [];
  const first = years[years.length - 1] + yearWidths[yearWidths.length - 1];
  const limit = first - 1 + MAX_FORECAST_YEARS;
  if (forecast.to < first || forecast.to > limit) {
    throw inputError(
      `The data end in ${first - 1}, so a forecast to ${forecast.to} is not possible. Choose a year from ${first} to ${limit}.`,
    );
  }
  const width = Math.max(...yearWidths);
  const count = Math.floor((forecast.to - first) / width) + 1;
  return Array.from({ length: count }, (_, index) => first + index * width);
}

export function prepare(table: Table, input: Spec): Plan {
  const checked = parseSpec(input);
  checkModel(table, checked);
  const spec = withForecastMethod(checked);
  const { model = DEFAULT_MODEL, predict } = spec;
  const forecastYears = forecastYearsOf(table, spec);
  return { table, spec, model, predict, forecastYears, weights: cellWeights(table, spec) };
}
