// The spec's `excess`.
import * as z from 'zod';
import { rangeSchema } from '../../data/selection.ts';

export const BASELINES = {
  forecast: { label: 'Forecast', window: 30, shortest: 5 },
  line: { label: 'Line through deaths', window: 5, shortest: 3 },
  rates: { label: 'Trend of rates', window: 10, shortest: 3 },
  mean: { label: 'Mean of deaths', window: 5, shortest: 2 },
} as const;

export type BaselineKind = keyof typeof BASELINES;
export const BASELINE_KINDS = Object.keys(BASELINES) as BaselineKind[];
export const LONGEST_WINDOW = 100;

const windowOf = (kind: BaselineKind): z.ZodOptional<z.ZodInt> =>
  z.int().min(BASELINES[kind].shortest).max(LONGEST_WINDOW).optional();

export const excessSchema = z.strictObject({
  /** The last year before those that are counted. */
  after: z.int().optional(),
  to: z.int().optional(),
  baseline: z.enum(BASELINE_KINDS).optional(),
  /** Also of the episodes' tolls. Left out, they are `select.ages`, or all if that is left out too. */
  ages: z
    .union([z.literal('all'), rangeSchema], { error: 'must be "all", or a pair such as [65, 110]' })
    .optional(),
  /** The first age of each group. */
  groups: z.array(z.int().min(0)).optional(),
  /** How many years each baseline looks back. */
  windows: z
    .strictObject({
      forecast: windowOf('forecast'),
      line: windowOf('line'),
      rates: windowOf('rates'),
      mean: windowOf('mean'),
    })
    .optional(),
});

export type ExcessSpec = z.infer<typeof excessSchema>;

/** With `ages` alone it only says which ages the episodes' tolls count. */
export function asksForExcess(excess: ExcessSpec | undefined): boolean {
  if (!excess) return false;
  const { ages, ...others } = excess;
  return !ages || Object.values(others).some((value) => value !== undefined);
}
