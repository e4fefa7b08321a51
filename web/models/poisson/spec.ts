import * as z from 'zod';

const lambda = z.number().min(1e-8).max(1e12).optional();

const knots = {
  segments: z.int().min(1).max(500).optional(),
  range: z
    .tuple([z.number(), z.number()])
    .refine(([from, to]) => from < to, 'must run from the lower value to the higher')
    .optional(),
};

const axisBasis = z
  .strictObject({
    ...knots,
    degree: z.int().min(0).max(7).optional(),
    order: z.int().min(1).max(6).optional(),
  })
  .optional();

const curveBasis = z.strictObject(knots).optional();

/** A positive number for each calendar year or year of birth. */
const byLine = z.record(z.string().regex(/^-?\d+$/), z.number().positive()).optional();

const surfaceOptions = {
  criterion: z.enum(['bic', 'aic', 'reml']).optional(),
  targetEd: z.number().positive().optional(),
  search: z.enum(['continuous', 'grid']).optional(),
  overdispersion: z.boolean().optional(),
  covariance: z.enum(['bayesian', 'sandwich']).optional(),
  infant: z.boolean().optional(),
  anchorOldest: z.boolean().optional(),
  grid: z.enum(['age-period', 'age-cohort']).optional(),
};

export const psplineSchema = z.strictObject({
  kind: z.literal('pspline'),
  basis: z.strictObject({ age: axisBasis, year: axisBasis }).optional(),
  lambda: z.strictObject({ age: lambda, year: lambda }).optional(),
  ...surfaceOptions,
});

export const shocksSchema = z.strictObject({
  kind: z.literal('shocks'),
  basis: z.strictObject({ age: axisBasis, year: axisBasis, shock: curveBasis }).optional(),
  lambda: z.strictObject({ age: lambda, year: lambda, shock: lambda }).optional(),
  ...surfaceOptions,
  shape: z.enum(['age', 'mean']).optional(),
  scaling: z
    .union([z.enum(['none', 'simple', 'optimised']), z.number().min(0).max(4)], {
      error: 'must be "none", "simple", "optimised" or a number from 0 to 4',
    })
    .optional(),
  sizePasses: z.int().min(1).max(10).optional(),
  /** Each year's shock size over the largest. A result's spec has them, so it needs no passes. */
  sizes: byLine,
});

export const ridgesSchema = z.strictObject({
  kind: z.literal('ridges'),
  periods: z.boolean().optional(),
  cohorts: z.boolean().optional(),
  infant: z.boolean().optional(),
  anchorOldest: z.boolean().optional(),
  basis: z
    .strictObject({ age: axisBasis, year: axisBasis, period: curveBasis, cohort: curveBasis })
    .optional(),
  lambda: z.strictObject({ age: lambda, year: lambda }).optional(),
  /** The estimated dispersion and ridge precisions. A result's spec has them all. */
  dispersion: z.number().positive().optional(),
  precisions: z.strictObject({ period: byLine, cohort: byLine }).optional(),
});

export type PsplineSpec = z.infer<typeof psplineSchema>;
export type ShocksSpec = z.infer<typeof shocksSchema>;
export type RidgesSpec = z.infer<typeof ridgesSchema>;
export type PoissonSpec = PsplineSpec | ShocksSpec | RidgesSpec;
export type BasisSpec = NonNullable<z.infer<typeof axisBasis>>;
