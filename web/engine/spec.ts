import * as z from 'zod';
import { validate } from '../common/validate.ts';
import { fileChoicesSchema } from '../data/choices.ts';
import { rangeSchema, referenceSchema, selectionSchema } from '../data/selection.ts';
import { hasGroups } from '../data/table.ts';
import { forecastSchema } from '../forecasts/list.ts';
import { LIST } from '../models/list.ts';
import { choice, group, hasAges, option } from '../models/options.ts';
import { excessSchema } from './excess/spec.ts';

export const SPEC_VERSION = 1;
export const RESIDUAL_TYPES = ['deviance', 'pearson', 'anscombe', 'working'] as const;

type Schemas<List> = { [Index in keyof List]: List[Index] extends { schema: infer S } ? S : never };

export const modelSchema = z.discriminatedUnion(
  'kind',
  LIST.map(({ schema }) => schema) as unknown as Schemas<typeof LIST>,
);

function finerStep(axis: string): z.ZodOptional<z.ZodNumber> {
  return option(z.number().min(0.01).max(10), {
    label: `Finer ${axis} step`,
    help: `Also gives the smooth surface at this step between ${axis}s, such as 0.25, for export.`,
    placeholder: 'none',
  });
}

/** Options of the result, for the models that give what they need. */
export const outputOptions = {
  level: option(z.number().min(0.5).max(0.9999), {
    label: 'Band coverage',
    help: 'The coverage of the confidence bands and forecast intervals.',
    fallback: 0.95,
    percent: true,
  }),
  residuals: choice(
    { deviance: 'Deviance', pearson: 'Pearson', anscombe: 'Anscombe', working: 'Working' },
    {
      label: 'Type of residual',
      help: 'How the difference between observed and expected deaths is scaled in maps and exports.',
    },
  ),
  closing: choice(
    { none: 'Stop there', kannisto: 'Close by a curve' },
    {
      label: 'Life tables above the last age',
      help: 'Kannisto’s curve carries the oldest rates on to age 110, which gives whole life expectancies. Without it, they count only the years lived within the selected ages.',
      applies: hasAges,
    },
  ),
  singleAges: option(z.boolean(), {
    label: 'Single ages from groups',
    help: 'Estimates a rate at each age up to 110, keeping the fitted deaths of each group and of the open one. Life tables, annuities and forecasts then use them.',
    fallback: false,
    applies: ({ table }) => !table || hasGroups(table),
  }),
  predict: group({ ageStep: finerStep('age'), yearStep: finerStep('year') }),
};

export const specSchema = z.strictObject({
  version: z
    .literal(SPEC_VERSION, {
      error: `must be ${SPEC_VERSION}; a newer spec needs a newer Lexiscope`,
    })
    .optional(),
  files: fileChoicesSchema.optional(),
  select: selectionSchema.optional(),
  reference: referenceSchema.optional(),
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
  forecast: forecastSchema.optional(),
  excess: excessSchema.optional(),
  ...outputOptions,
});

export type Spec = z.infer<typeof specSchema>;
export type { ModelKind, ModelSpec } from '../models/registry.ts';
export type ResidualType = (typeof RESIDUAL_TYPES)[number];

/** Checks a spec from outside. An error names the key, its value and the rule. */
export function parseSpec(input: unknown): Spec {
  return validate(specSchema, input, 'spec');
}
