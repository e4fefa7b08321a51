// The options that the three Poisson surfaces share.
import * as z from 'zod';
import { type About, choice, hasAges, hasYears, option } from '../options.ts';

export function lambda(label: string, effect: string, applies?: About['applies']): Lambda {
  const help = `The larger this penalty, the ${effect}.`;
  const replaces = applies && ['model.targetEd'];
  // The range of the core's own search.
  const track = { min: 1e-4, max: 1e8, step: 0.1 };
  return option(z.number().min(1e-8).max(1e12), {
    label,
    help,
    applies,
    replaces,
    track,
    main: true,
  });
}
type Lambda = z.ZodOptional<z.ZodNumber>;

export const surfaceLambdas = {
  age: lambda('λ age', 'smoother the surface from one age to the next', hasAges),
  year: lambda('λ year', 'smoother the surface from one year to the next', hasYears),
};

const knots = z.strictObject({
  segments: option(z.int().min(1).max(500), {
    label: 'Segments',
    help: 'More segments between knots allow finer detail; the penalty still decides how much is used.',
  }),
  range: option(
    z
      .tuple([z.number(), z.number()])
      .refine(([from, to]) => from < to, 'must run from the lower value to the higher'),
    {
      label: 'Knot range',
      help: "The interval that the segments divide; by default, the data's range widened by 1% at each end.",
    },
  ),
});

const axisBasis = knots.extend({
  degree: option(z.int().min(0).max(7), {
    label: 'Degree',
    help: 'The degree of each polynomial piece: 1 is linear and 3 is cubic.',
  }),
  order: option(z.int().min(1).max(6), {
    label: 'Order',
    help: 'The order of the penalised differences: heavy smoothing and forecasts tend to a constant (1), a line (2) or a parabola (3).',
  }),
});

const help = 'The B-splines that the curve is built from.';

export const surfaceBases = {
  age: option(axisBasis, { label: 'B-splines over age', help, applies: hasAges }),
  year: option(axisBasis, { label: 'B-splines over years', help, applies: hasYears }),
};

export function curveBasis(of: string, applies: About['applies']): z.ZodOptional<typeof knots> {
  return option(knots, { label: `B-splines of a ${of}`, help, applies });
}

/** A positive number for each calendar year or year of birth. */
export const byLine = z.record(z.string().regex(/^-?\d+$/), z.number().positive());

/** What the youngest and the oldest ages need. */
export const edgeOptions = {
  infant: option(z.boolean(), {
    label: 'Separate infant mortality',
    help: 'Frees age 0 from the penalty over ages, so that its high rate does not bend the childhood ages.',
    fallback: true,
    applies: (context) => context.table?.ages[0] === 0 && hasAges(context),
  }),
  anchorOldest: option(z.boolean(), {
    label: 'Anchor the oldest ages',
    help: "Pulls cells from age 90 with almost nobody alive towards their age's average rate.",
    names: { undefined: 'If needed', true: 'On', false: 'Off' },
    applies: ({ table }) => (table?.ages.at(-1) ?? 0) >= 90,
  }),
};

export const searchOptions = {
  criterion: choice(
    { bic: 'BIC', aic: 'AIC', reml: 'REML' },
    {
      label: 'Criterion',
      help: 'What the search for λ minimises; BIC gives the smoothest surface of the three as a rule.',
    },
  ),
  search: choice(
    { continuous: 'Continuous', grid: 'Half-decades' },
    {
      label: 'Search',
      help: 'Whether λ may take any value, or only half powers of ten as in MortalitySmooth.',
    },
  ),
  targetEd: option(z.number().positive(), {
    label: 'Target dimension',
    help: 'Chooses one λ for both axes so that the fit has this effective dimension, in place of the criterion.',
    placeholder: 'none',
    replaces: ['model.lambda.age', 'model.lambda.year'],
  }),
  covariance: choice(
    { bayesian: 'Bayesian', sandwich: 'Sandwich' },
    {
      label: 'Standard errors',
      help: 'Bayesian errors allow for the bias of smoothing; sandwich errors show sampling noise alone, and are narrower.',
    },
  ),
  grid: choice(
    { 'age-period': 'Age and year', 'age-cohort': 'Age and cohort' },
    {
      label: 'Smooth along',
      help: 'Whether the second axis of the surface is the calendar year or the year of birth.',
      applies: (context) => hasAges(context) && hasYears(context),
    },
  ),
  overdispersion: option(z.boolean(), {
    label: 'Overdispersion',
    help: 'Allows for deaths that vary more than Poisson counts do, which smooths more and widens the bands.',
    fallback: false,
  }),
  ...edgeOptions,
};

export const SURFACE_GIVES = {
  likelihood: true,
  errors: true,
  finerGrid: true,
  forecasts: ['penalty', 'trend'],
};
