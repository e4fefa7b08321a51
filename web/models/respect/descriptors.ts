import * as z from 'zod';
import { type Citation, type Descriptor, PURPOSES } from '../descriptor.ts';
import type { ModelFit, ModelJob } from '../job.ts';
import { type About, group, option } from '../options.ts';

// Each track runs well past the bounds of the automatic tuning.
const SURFACE = { track: { min: 1e-3, max: 100 }, main: true };
const RIDGE = { track: { min: 0.1, max: 100 } };
const THETA = { track: { min: 1e-4, max: 10 } };

function penalty(label: string, effect: string, about: Partial<About>): z.ZodOptional<z.ZodNumber> {
  const help = `The larger this penalty, the ${effect}.`;
  return option(z.number().positive(), { label, help, ...about });
}

const surfaceLambdas = {
  xx: penalty('λ age', 'fewer bends the surface has along age', SURFACE),
  xt: penalty('λ mixed', 'less the age pattern changes over the years', SURFACE),
  tt: penalty('λ year', 'fewer bends the surface has along the years', SURFACE),
};

const lineChoice = z.union([z.array(z.int()), z.enum(['all', 'screen'])]);

function ridgeLines(label: string, lines: string): z.ZodOptional<typeof lineChoice> {
  return option(lineChoice, {
    label,
    help: `Which ${lines} get a ridge: those that pass either screening test, all of them, or a list that starts from the present ones.`,
    names: { screen: 'Screened', all: 'All' },
    fallback: 'screen',
    custom: {
      name: 'My list',
      label: `List of ${lines}`,
      help: `The ${lines} that get a ridge, such as 1918, 1939-1945.`,
      fallback: [],
    },
    main: true,
  });
}

const sharedOptions = {
  weighted: option(z.boolean(), {
    label: 'Weight by deaths',
    help: 'Weights each cell by the square root of its deaths, so that precise rates count for more.',
    fallback: false,
    main: true,
  }),
  anchorOldest: option(z.boolean(), {
    label: 'Anchor the oldest ages',
    help: 'Holds the surface to plausible rates if it strays where almost nobody is alive.',
    fallback: true,
  }),
};

const medianSchema = z.strictObject({
  kind: z.literal('median'),
  lambda: group(surfaceLambdas),
  ...sharedOptions,
});

const respectSchema = z.strictObject({
  kind: z.literal('respect'),
  periods: ridgeLines('Period ridges', 'years'),
  cohorts: ridgeLines('Cohort ridges', 'cohorts'),
  lambda: group({
    ...surfaceLambdas,
    period: penalty('λ period', 'straighter each period ridge is along age', RIDGE),
    cohort: penalty('λ cohort', 'straighter each cohort ridge is along age', RIDGE),
  }),
  theta: group({
    period: penalty('θ period', 'more the period ridges shrink to zero', THETA),
    cohort: penalty('θ cohort', 'more the cohort ridges shrink to zero', THETA),
  }),
  ...sharedOptions,
});

export type MedianSpec = z.infer<typeof medianSchema>;
export type RespectSpec = z.infer<typeof respectSchema>;
export type L1Spec = MedianSpec | RespectSpec;

export const RESPECT_PAPER: Citation = {
  authors: 'Dokumentov, A., Hyndman, R. J. and Tickle, L. (2018)',
  title: 'Bivariate smoothing of mortality surfaces with cohort and period ridges',
  place: 'Stat 7(1), e199',
  href: 'https://doi.org/10.1002/sta4.199',
};

const shared = {
  citations: [RESPECT_PAPER],
  needs: {},
  tuned: ['lambda', 'theta'],
  fit: async (job: ModelJob<L1Spec>): Promise<ModelFit> => (await import('./fit.ts')).fitL1(job),
};

export const median: Descriptor<typeof medianSchema> = {
  ...shared,
  schema: medianSchema,
  label: 'Median smoother',
  summary: 'An L1 surface that ignores outliers and keeps sharp edges. Rates are enough.',
  inWords: 'a smooth surface to the log rates by penalised least absolute deviations',
  purpose: PURPOSES.smooth,
  gives: { forecasts: ['trend'] },
};

export const respect: Descriptor<typeof respectSchema> = {
  ...shared,
  schema: respectSchema,
  label: 'RESPECT',
  summary: 'An L1 surface with period and cohort ridges, tuned by cross-validation.',
  inWords:
    'RESPECT, a smooth surface with ridges, to the log rates by penalised least absolute deviations',
  purpose: PURPOSES.separate,
  gives: { period: 'ridge', cohort: true, listedRidges: true, forecasts: ['trend'] },
  variants: { 'weighted-respect': { kind: 'respect', weighted: true } },
};
