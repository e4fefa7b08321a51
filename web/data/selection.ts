import * as z from 'zod';
import { SEXES } from './table.ts';

/** Both ends are included. */
export const rangeSchema = z
  .tuple([z.int(), z.int()])
  .refine(([from, to]) => from <= to, 'must run from the lower value to the higher');

export const selectionSchema = z.strictObject({
  population: z.string().optional(),
  sex: z.enum(SEXES).optional(),
  ages: rangeSchema.optional(),
  years: rangeSchema.optional(),
});

export type Selection = z.infer<typeof selectionSchema>;

/** Another table in the same files. What it leaves out is as in the selection. */
export const referenceSchema = selectionSchema.pick({ population: true, sex: true });

export type ReferenceChoice = z.infer<typeof referenceSchema>;
