import * as z from 'zod';
import { rangeSchema } from '../../data/selection.ts';
import { SEXES } from '../../data/table.ts';

export const GAP_RATES = ['observed', 'fitted'] as const;
/** Infants, children, young adults, the middle-aged, the old and the oldest. */
export const USUAL_GROUPS = [0, 1, 15, 40, 65, 85];

const age = z.int().min(0).max(130);

const sideSchema = z.strictObject({
  population: z.string().optional(),
  sex: z.enum(SEXES).optional(),
  year: z.int().optional(),
});

export const gapSchema = z.strictObject({
  from: sideSchema.optional(),
  to: sideSchema.optional(),
  rates: z.enum(GAP_RATES).optional(),
  /** The age whose life expectancy is compared. */
  age: age.optional(),
  /** The first age of each group. */
  groups: z
    .array(age)
    .min(1)
    .refine((ages) => ages.every((one, k) => k === 0 || one > ages[k - 1]), 'must rise')
    .optional(),
  /** Adds the gap in each of these years, and its change from the first to the last. */
  years: rangeSchema.optional(),
});

export type GapSpec = z.infer<typeof gapSchema>;
export type SideChoice = z.infer<typeof sideSchema>;
export type GapRates = (typeof GAP_RATES)[number];
