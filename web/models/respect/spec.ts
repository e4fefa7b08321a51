import * as z from 'zod';

const weight = z.number().positive().optional();
const surfaceLambdas = { xx: weight, xt: weight, tt: weight };
const lines = z.union([z.array(z.int()), z.enum(['all', 'screen'])]).optional();

export const medianSchema = z.strictObject({
  kind: z.literal('median'),
  lambda: z.strictObject(surfaceLambdas).optional(),
  weighted: z.boolean().optional(),
  anchorOldest: z.boolean().optional(),
});

export const respectSchema = z.strictObject({
  kind: z.literal('respect'),
  lambda: z.strictObject({ ...surfaceLambdas, period: weight, cohort: weight }).optional(),
  theta: z.strictObject({ period: weight, cohort: weight }).optional(),
  periods: lines,
  cohorts: lines,
  weighted: z.boolean().optional(),
  anchorOldest: z.boolean().optional(),
});

export type MedianSpec = z.infer<typeof medianSchema>;
export type RespectSpec = z.infer<typeof respectSchema>;
export type L1Spec = MedianSpec | RespectSpec;
