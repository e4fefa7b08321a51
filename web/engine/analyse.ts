import * as z from 'zod';
import { validate } from '../common/validate.ts';
import type { Population } from '../data/population.ts';
import { besideReference, selectTable } from '../data/select.ts';
import { MODEL_KINDS } from '../models/registry.ts';
import type { Pool } from '../workers/pool.ts';
import { newSpec, type WantedSpec } from './defaults.ts';
import { type FitOptions, fit } from './fit.ts';
import type { Result } from './result.ts';
import { specSchema } from './spec.ts';

/** The keys of the model and of the forecast are checked later, once the defaults are known. */
const wantedSchema = specSchema.extend({
  model: z.looseObject({ kind: z.enum(MODEL_KINDS).optional() }).optional(),
  forecast: z.looseObject({}).optional(),
});

export function parseWantedSpec(input: unknown): WantedSpec {
  return validate(wantedSchema, input, 'spec') as WantedSpec;
}

/** The default analysis of a population, but for what `wanted` says, which may name `reference`. */
export async function analyse(
  pool: Pool,
  population: Population,
  wanted?: WantedSpec,
  options?: FitOptions,
  reference?: Population,
): Promise<Result> {
  const spec = newSpec(population, wanted, reference);
  return fit(pool, besideReference(selectTable(population, spec.select), reference), spec, options);
}
