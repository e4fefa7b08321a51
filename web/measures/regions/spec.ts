import * as z from 'zod';
import { validate } from '../../common/validate.ts';
import { selectionSchema } from '../../data/selection.ts';
import { specSchema } from '../../engine/spec.ts';
import { STANDARD_NAMES } from './standard-populations.ts';

const regionsSchema = specSchema.pick({ version: true, files: true, level: true }).extend({
  /** The years are pooled. By default, the last alone. */
  select: selectionSchema.pick({ sex: true, years: true }).optional(),
  regions: z
    .strictObject({
      /** The population that the regions lean on. By default the files' total, or else the sum. */
      whole: z.string().optional(),
      standard: z.enum(STANDARD_NAMES).optional(),
    })
    .optional(),
  forecast: z.strictObject({ to: z.int() }).optional(),
});

export type RegionsSpec = z.infer<typeof regionsSchema>;

export function parseRegionsSpec(input: unknown): RegionsSpec {
  return validate(regionsSchema, input, 'spec');
}
