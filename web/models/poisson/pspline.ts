import * as z from 'zod';
import { type Descriptor, PURPOSES } from '../descriptor.ts';
import { group } from '../options.ts';
import { contrastErrors } from './contrasts.ts';
import { fitPoisson } from './fit.ts';
import { criterionProfiles } from './profile.ts';
import { SURFACE_GIVES, searchOptions, surfaceBases, surfaceLambdas } from './surface-options.ts';

const schema = z.strictObject({
  kind: z.literal('pspline'),
  lambda: group(surfaceLambdas),
  ...searchOptions,
  basis: group(surfaceBases),
});

export const pspline: Descriptor<typeof schema> = {
  schema,
  label: 'P-spline',
  summary: 'One smooth surface through the deaths, with standard errors and forecasts.',
  inWords: 'P-splines to the log rates by penalised Poisson likelihood',
  purpose: PURPOSES.smooth,
  citations: [
    {
      authors: 'Camarda, C. G. (2012)',
      title: 'MortalitySmooth: an R package for smoothing Poisson counts with P-splines',
      place: 'Journal of Statistical Software 50(1)',
      href: 'https://doi.org/10.18637/jss.v050.i01',
    },
  ],
  needs: { counts: true },
  gives: SURFACE_GIVES,
  fit: fitPoisson,
  assumedDispersion: ({ overdispersion }, estimated) => (overdispersion ? estimated : 1),
  criterionProfiles,
  contrastErrors,
};

export type PsplineSpec = z.infer<typeof schema>;
