import * as z from 'zod';
import { inputError } from '../common/errors.ts';
import { validate } from '../common/validate.ts';
import { listOf, quoted } from '../common/wording.ts';
import type { Population } from '../data/population.ts';
import { besideReference, selectTable } from '../data/select.ts';
import type { Table } from '../data/table.ts';
import { MODEL_KINDS, modelOf } from '../models/registry.ts';
import type { Pool } from '../workers/pool.ts';
import { FORECAST_MODELS, newSpec, type WantedSpec, withNewDefaults } from './defaults.ts';
import { type FitOptions, fit } from './fit.ts';
import type { Result } from './result.ts';
import { type Spec, specSchema } from './spec.ts';

const USUAL_MODEL = modelOf({ model: { kind: FORECAST_MODELS.usual } });

/** The keys of the model and of the forecast are checked later, once the defaults are known. */
const wantedSchema = specSchema.extend({
  model: z.looseObject({ kind: z.enum(MODEL_KINDS).optional() }).optional(),
  forecast: z.looseObject({}).optional(),
});

export function parseWantedSpec(input: unknown): WantedSpec {
  return validate(wantedSchema, input, 'spec') as WantedSpec;
}

/** Why the table's default model is not the usual one, and what would bring that back. */
function whyNotUsual(table: Table, { reference }: WantedSpec): [cause: string, remedy: string] {
  const choose = `, or choose the model "${FORECAST_MODELS.usual}" (model.kind, or --model)`;
  if (reference) return ['Against a reference', ''];
  if (!table.deaths || !table.exposures)
    return ['With rates alone', ', or add deaths and exposures'];
  if (table.layout === 'cohort') return ['For files by year of birth', choose];
  const [count, unit] =
    table.years.length < table.ages.length
      ? [table.years.length, 'year']
      : [table.ages.length, 'age'];
  const { ages = 1, years = 1 } = USUAL_MODEL.needs;
  const fits = table.ages.length >= ages && table.years.length >= years;
  return [
    `With only ${count} ${unit}${count === 1 ? '' : 's'}`,
    `, or select more ${unit}s${fits ? choose : ''}`,
  ];
}

/** A key that suits the usual model is no misspelling: the table has changed the default. */
function checked(table: Table, wanted: WantedSpec, spec: Spec): Spec {
  const { shape } = modelOf(spec).schema;
  const lacking = Object.keys(wanted.model ?? {}).filter(
    (key) => !(key in shape) && key in USUAL_MODEL.schema.shape,
  );
  if (wanted.model?.kind || lacking.length === 0) return spec;
  const [cause, remedy] = whyNotUsual(table, wanted);
  throw inputError(
    `${cause}, the default model is "${spec.model?.kind}", which does not take ${listOf(lacking.map(quoted), 'or')}. Leave that out${remedy}.`,
  );
}

/** The default analysis of a table, which keeps its ages and years, but for what `wanted` says. */
export async function analyseTable(
  pool: Pool,
  table: Table,
  wanted: WantedSpec,
  options?: FitOptions,
): Promise<Result> {
  const extent = { ...table, hasCounts: Boolean(table.deaths && table.exposures) };
  return fit(pool, table, checked(table, wanted, withNewDefaults(extent, wanted)), options);
}

/** The default analysis of a population, but for what `wanted` says, which may name `reference`. */
export async function analyse(
  pool: Pool,
  population: Population,
  wanted: WantedSpec = {},
  options?: FitOptions,
  reference?: Population,
): Promise<Result> {
  const spec = newSpec(population, wanted, reference);
  const table = besideReference(selectTable(population, spec.select), reference);
  return fit(pool, table, checked(table, wanted, spec), options);
}
