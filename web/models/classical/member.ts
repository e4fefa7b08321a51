// What the models of the family share: their options, and the making of a descriptor.
import * as z from 'zod';
import { type Citation, type Descriptor, PURPOSES } from '../descriptor.ts';
import { episodesOption } from '../episodes.ts';
import type { ModelFit } from '../job.ts';
import { choice, option } from '../options.ts';

export const commonOptions = {
  episodes: episodesOption,
  bootstrap: option(z.int().min(0).max(1000), {
    label: 'Bootstrap fits',
    help: 'Refits the model to this many tables of redrawn deaths, such as 500, so that the bands allow for the errors of its terms.',
    placeholder: 'none',
    main: true,
  }),
  seed: option(
    z
      .int()
      .min(0)
      .max(2 ** 31 - 1),
    {
      label: 'Seed of the bootstrap',
      help: 'The same seed draws the same deaths.',
      fallback: 1,
      applies: ({ given }) => Boolean(given('model.bootstrap')),
    },
  ),
};

export const cohortOptions = {
  ...commonOptions,
  fewestCohortCells: option(z.int().min(1).max(100), {
    label: 'Fewest cells for a cohort',
    help: 'Cohorts with fewer cells, in the corners of the table, are left out and filled in.',
    fallback: 1,
  }),
};

export const allOptions = {
  ...cohortOptions,
  cohortTrend: choice(
    { auto: 'Automatic', free: 'Free', zero: 'None' },
    {
      label: 'Trend of the cohort term',
      help: 'The data can hardly tell it from a trend in the index. Automatic leaves it free unless the fit then runs away.',
    },
  ),
};

export type ClassicalSpec = { kind: string } & z.infer<z.ZodObject<typeof allOptions>>;

export interface Member {
  label: string;
  summary: string;
  /** Its log rate, in the papers' symbols. */
  formula: string;
  /** What each index measures. */
  indices: string[];
  estimatedLoadings?: boolean;
  /** For a model whose loadings follow the nearly straight line of log rates in later life. */
  firstAge?: number;
  citation: Citation;
}

type Schema<Kind extends string, Shape extends z.ZodRawShape> = z.ZodObject<
  { kind: z.ZodLiteral<Kind> } & Shape,
  z.core.$strict
>;

/**
 * StMoMo's examples clip three cohorts at each end, which on a full table is the same. A free cohort
 * trend that does settle is still often steep enough to spoil a forecast.
 */
const OPENING = { fewestCohortCells: 4, cohortTrend: 'zero' };

/** Kept, since even a repeated import takes a good part of a fit's time. */
let fitter: typeof import('./fit.ts') | undefined;

export function classical<Kind extends string, Shape extends z.ZodRawShape>(
  kind: Kind,
  options: Shape,
  member: Member,
): Descriptor<Schema<Kind, Shape>> {
  const cohort = 'fewestCohortCells' in options;
  return {
    schema: z.strictObject({ kind: z.literal(kind), ...options }) as Schema<Kind, Shape>,
    label: member.label,
    summary: member.summary,
    purpose: member.firstAge ? PURPOSES.classicalOld : PURPOSES.classical,
    citations: [member.citation],
    needs: { counts: true, ages: member.indices.length + (cohort ? 2 : 1), years: 3 },
    firstAge: member.firstAge,
    gives: {
      cohort,
      episodes: true,
      terms: true,
      likelihood: true,
      errors: true,
      // Not `trend`, which needs a surface that is smooth in time.
      forecasts: ['random-walk'],
    },
    opening: Object.fromEntries(Object.entries(OPENING).filter(([key]) => key in options)) as never,
    async fit(job): Promise<ModelFit> {
      fitter ??= await import('./fit.ts');
      return fitter.fitClassical(job as never, member);
    },
  };
}
