import * as z from 'zod';
import { type Descriptor, PURPOSES } from '../descriptor.ts';
import { episodesOption, heapingOption } from '../episodes.ts';
import { choice, group, hasAges, type OptionContext, option } from '../options.ts';
import { contrastErrors } from './contrasts.ts';
import { fitPoisson } from './fit.ts';
import { criterionProfiles } from './profile.ts';
import {
  byLine,
  curveBasis,
  lambda,
  SURFACE_GIVES,
  searchOptions,
  surfaceBases,
  surfaceLambdas,
} from './surface-options.ts';

/** Near the best values for a national population of a few million. */
const TYPICAL_LAMBDAS = { age: 100, year: 1000, shock: 100 };

const isScaled = ({ given }: OptionContext): boolean => given('model.scaling') !== 'none';

const schema = z.strictObject({
  kind: z.literal('shocks'),
  episodes: episodesOption,
  heaping: heapingOption,
  lambda: group({
    ...surfaceLambdas,
    shock: lambda('λ shock', 'more the shocks shrink towards zero'),
  }),
  scaling: option(
    z.union([z.enum(['none', 'simple', 'optimised']), z.number().min(0).max(4)], {
      error: 'must be "none", "simple", "optimised" or a number from 0 to 4',
    }),
    {
      label: 'Shock scaling',
      help: 'Scaling eases the penalty in years of large shocks and tightens it in quiet ones, so that a pandemic stays out of the trend.',
      names: { none: 'None', simple: 'Simple', optimised: 'Optimised' },
      fallback: 'optimised',
      custom: {
        name: 'Set α',
        label: 'α',
        help: "The power of a year's shock size that scales its penalty: 0 is no scaling, and 1 is simple scaling.",
        fallback: 1,
      },
      main: true,
    },
  ),
  shape: choice(
    { age: 'Varies with age', mean: 'Same at all ages' },
    {
      label: 'Shape of a shock',
      help: "Whether a year's shock is a curve over age, or one shift for all ages.",
      applies: hasAges,
    },
  ),
  sizePasses: option(z.int().min(1).max(10), {
    label: 'Passes for shock sizes',
    help: 'How many times the sizes are measured again; by default up to three, while the criterion improves.',
    applies: isScaled,
  }),
  sizes: option(byLine, {
    label: 'Hold the shock sizes',
    help: "Keeps each year's size from the present fit, so that later fits do not measure it again.",
    held: true,
    applies: isScaled,
  }),
  ...searchOptions,
  basis: group({
    ...surfaceBases,
    shock: curveBasis('shock', (at) => hasAges(at) && at.given('model.shape') !== 'mean'),
  }),
});

export const shocks: Descriptor<typeof schema> = {
  schema,
  label: 'Period shocks',
  summary: 'A smooth surface, and a shock for each year that keeps wars and pandemics out of it.',
  inWords:
    'a P-spline surface, with a curve in age for each year’s shock, to the log rates by penalised Poisson likelihood',
  purpose: PURPOSES.separate,
  citations: [
    {
      authors: 'Kirkby, J. G. and Currie, I. D. (2010)',
      title: 'Smooth models of mortality with period shocks',
      place: 'Statistical Modelling 10(2), 177–196',
      href: 'https://doi.org/10.1177/1471082X0801000204',
    },
    {
      authors: 'Longevitas',
      title: 'Robust mortality forecasting for 2D age-period models',
      place: 'Information Matrix blog',
      href: 'https://www.longevitas.co.uk/information-matrix-page/robust-mortality-forecasting-2d-age-period-models',
    },
  ],
  needs: { counts: true },
  gives: { ...SURFACE_GIVES, period: 'shock', episodes: true },
  variants: {
    'mean-shocks': { kind: 'shocks', shape: 'mean', scaling: 'none' },
    'unscaled-shocks': { kind: 'shocks', scaling: 'none' },
  },
  fit: fitPoisson,
  firstLook: ({ kind, episodes, heaping, ...settings }) =>
    Object.keys(settings).length === 0
      ? { kind, episodes, heaping, lambda: TYPICAL_LAMBDAS, scaling: 'simple', sizePasses: 1 }
      : undefined,
  // Where nothing is searched, the core measures the sizes on the fit that includes the forecast.
  extended({ lambda = {}, scaling = 'optimised', sizes, sizePasses }, filled) {
    const isGiven = (name: string): boolean => lambda[name as keyof typeof lambda] !== undefined;
    const searched = scaling === 'optimised' || !Object.keys(filled.lambda ?? {}).every(isGiven);
    return searched ? filled : { ...filled, sizes, sizePasses };
  },
  assumedDispersion: ({ overdispersion }, estimated) => (overdispersion ? estimated : 1),
  criterionProfiles,
  contrastErrors,
};

export type ShocksSpec = z.infer<typeof schema>;
