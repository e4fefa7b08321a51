import * as z from 'zod';
import { type Descriptor, PURPOSES } from '../descriptor.ts';
import { episodesOption, heapingOption } from '../episodes.ts';
import { group, option } from '../options.ts';
import { RESPECT_PAPER } from '../respect/descriptors.ts';
import { contrastErrors } from './contrasts.ts';
import { fitPoisson } from './fit.ts';
import { shocks } from './shocks.ts';
import {
  byLine,
  curveBasis,
  edgeOptions,
  SURFACE_GIVES,
  surfaceBases,
  surfaceLambdas,
} from './surface-options.ts';

/** A national table's surface with nothing to estimate: one quick fit, which shows the episodes. */
const SURFACE_ALONE = {
  periods: false,
  cohorts: false,
  lambda: { age: 20, year: 20 },
  dispersion: 1,
  anchorOldest: false,
};

function ridgeSwitch(label: string, line: string): z.ZodOptional<z.ZodBoolean> {
  const help = `Gives each ${line} a curve in age, which shrinks to nothing unless the data call for it.`;
  return option(z.boolean(), { label, help, fallback: true, main: true });
}

const schema = z.strictObject({
  kind: z.literal('ridges'),
  episodes: episodesOption,
  heaping: heapingOption,
  periods: ridgeSwitch('Period ridges', 'year'),
  cohorts: ridgeSwitch('Cohort ridges', 'year of birth'),
  lambda: group(surfaceLambdas),
  dispersion: option(z.number().positive(), {
    label: 'Dispersion',
    help: 'The variance of deaths over their mean: 1 is Poisson, and by default it is estimated.',
    placeholder: 'estimated',
  }),
  precisions: option(z.strictObject({ period: byLine.optional(), cohort: byLine.optional() }), {
    label: 'Hold the ridge variances',
    help: "Keeps each line's variance from the present fit, so that later fits do not estimate it again.",
    held: true,
  }),
  ...edgeOptions,
  basis: group({
    ...surfaceBases,
    period: curveBasis('period ridge', ({ given }) => given('model.periods') !== false),
    cohort: curveBasis('cohort ridge', ({ given }) => given('model.cohorts') !== false),
  }),
});

export const ridges: Descriptor<typeof schema> = {
  schema,
  label: 'Ridge model',
  summary: 'A smooth surface with period and cohort ridges, their errors, and forecasts.',
  inWords:
    'the ridge model, a P-spline surface with curves in age for single years or cohorts, to the log rates by penalised quasi-Poisson likelihood',
  purpose: PURPOSES.separate,
  citations: [shocks.citations[0], RESPECT_PAPER],
  provenance:
    'This model is Lexiscope’s own, and not peer reviewed. It gives RESPECT’s two kinds of ridge the likelihood of the period-shock model.',
  needs: { counts: true, ages: 3, years: 3 },
  gives: { ...SURFACE_GIVES, period: 'ridge', cohort: true, episodes: true },
  fit: fitPoisson,
  firstLook: ({ kind, episodes, heaping, ...settings }) =>
    episodes && Object.keys(settings).length === 0
      ? { kind, episodes, heaping, ...SURFACE_ALONE }
      : undefined,
  assumedDispersion: ({ dispersion }) => dispersion,
  contrastErrors,
};

export type RidgesSpec = z.infer<typeof schema>;
