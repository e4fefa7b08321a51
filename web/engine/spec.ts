import * as z from 'zod';
import { validate } from '../common/validate.ts';
import { fileChoicesSchema } from '../data/choices.ts';
import { rangeSchema, selectionSchema } from '../data/selection.ts';
import { hyndmanUllahSchema, thinPlateSchema } from '../models/baselines/spec.ts';
import { psplineSchema, ridgesSchema, shocksSchema } from '../models/poisson/spec.ts';
import { medianSchema, respectSchema } from '../models/respect/spec.ts';

export const SPEC_VERSION = 1;
export const RESIDUAL_TYPES = ['deviance', 'pearson', 'anscombe', 'working'] as const;

export const modelSchema = z.discriminatedUnion('kind', [
  psplineSchema,
  shocksSchema,
  ridgesSchema,
  medianSchema,
  respectSchema,
  thinPlateSchema,
  hyndmanUllahSchema,
]);

const step = z.number().min(0.01).max(10).optional();

export const specSchema = z.strictObject({
  version: z
    .literal(SPEC_VERSION, {
      error: `must be ${SPEC_VERSION}; a newer spec needs a newer Lexiscope`,
    })
    .optional(),
  files: fileChoicesSchema.optional(),
  select: selectionSchema.optional(),
  exclude: z
    .strictObject({
      years: z.array(z.int()).optional(),
      cohorts: z.array(z.int()).optional(),
      /** Pairs of labels: [age, year]. */
      cells: z.array(z.tuple([z.int(), z.int()])).optional(),
      regions: z.array(z.strictObject({ ages: rangeSchema, years: rangeSchema })).optional(),
    })
    .optional(),
  weights: z
    .strictObject({
      years: z.record(z.string().regex(/^\d+$/), z.number().min(0).max(1)).optional(),
    })
    .optional(),
  model: modelSchema.optional(),
  forecast: z.strictObject({ to: z.int() }).optional(),
  /** The smooth surface on a finer grid than the data's. */
  predict: z.strictObject({ ageStep: step, yearStep: step }).optional(),
  /** The coverage of the result's `lower` and `upper` bands. */
  level: z.number().min(0.5).max(0.9999).optional(),
  residuals: z.enum(RESIDUAL_TYPES).optional(),
});

export type Spec = z.infer<typeof specSchema>;
export type ModelSpec = z.infer<typeof modelSchema>;
export type ModelKind = ModelSpec['kind'];
export type ResidualType = (typeof RESIDUAL_TYPES)[number];

/** Checks a spec from outside. An error names the key, its value and the rule. */
export function parseSpec(input: unknown): Spec {
  return validate(specSchema, input, 'spec');
}
