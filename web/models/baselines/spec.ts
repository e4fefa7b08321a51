import * as z from 'zod';

export const thinPlateSchema = z.strictObject({
  kind: z.literal('thin-plate'),
  lambda: z.strictObject({ surface: z.number().min(1e-3).max(1e15).optional() }).optional(),
});

export const hyndmanUllahSchema = z.strictObject({
  kind: z.literal('hyndman-ullah'),
  segments: z.int().min(1).max(100).optional(),
  /** Rates do not decrease from this age on. */
  monotoneFrom: z.number().min(0).optional(),
  /** One lambda for every year that `yearLambdas` does not name. */
  lambda: z.strictObject({ age: z.number().min(1e-8).max(1e12).optional() }).optional(),
  /** Each year's own lambda. A result's spec has them, so it needs no search. */
  yearLambdas: z.record(z.string().regex(/^\d+$/), z.number().positive()).optional(),
});

export type ThinPlateSpec = z.infer<typeof thinPlateSchema>;
export type HyndmanUllahSpec = z.infer<typeof hyndmanUllahSchema>;
