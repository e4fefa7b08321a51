import * as z from 'zod';
import { type Descriptor, PURPOSES } from '../descriptor.ts';
import { group, option } from '../options.ts';
import { RESPECT_PAPER } from '../respect/descriptors.ts';

const thinPlateSchema = z.strictObject({
  kind: z.literal('thin-plate'),
  lambda: group({
    surface: option(z.number().min(1e-3).max(1e15), {
      label: 'λ',
      help: 'The larger this penalty, the closer the surface comes to a plane.',
      track: { min: 0.1, max: 1e10, step: 0.1 },
      main: true,
    }),
  }),
});

const hyndmanUllahSchema = z.strictObject({
  kind: z.literal('hyndman-ullah'),
  lambda: group({
    age: option(z.number().min(1e-8).max(1e12), {
      label: 'λ age',
      help: 'One penalty for the curves of all years; left automatic, each year gets its own.',
      track: { min: 1e-4, max: 1e8, step: 0.1 },
      replaces: ['model.yearLambdas'],
      main: true,
    }),
  }),
  yearLambdas: option(z.record(z.string().regex(/^\d+$/), z.number().positive()), {
    label: "Hold each year's λ",
    help: "Keeps each year's own λ from the present fit, so that later fits do not search again.",
    held: true,
  }),
  monotoneFrom: option(z.number().min(0), {
    label: 'Rising from age',
    help: 'From this age on the rate may not fall with age; 200 lifts the constraint.',
    fallback: 65,
  }),
  segments: option(z.int().min(1).max(100), {
    label: 'Segments',
    help: "The number of segments between the knots of each year's curve.",
  }),
});

export type ThinPlateSpec = z.infer<typeof thinPlateSchema>;
export type HyndmanUllahSpec = z.infer<typeof hyndmanUllahSchema>;

const shared = {
  purpose: PURPOSES.smooth,
  citations: [RESPECT_PAPER],
  gives: { forecasts: ['trend'] },
};

export const thinPlate: Descriptor<typeof thinPlateSchema> = {
  ...shared,
  schema: thinPlateSchema,
  label: 'Thin plate',
  summary: 'A thin-plate spline through the log rates, for comparison.',
  inWords: 'a thin-plate spline to the log rates by penalised least squares',
  needs: {},
  fit: async (job) => (await import('./fit.ts')).fitThinPlate(job),
};

export const hyndmanUllah: Descriptor<typeof hyndmanUllahSchema> = {
  ...shared,
  schema: hyndmanUllahSchema,
  label: 'Hyndman-Ullah',
  summary: 'Each year smoothed over age on its own, for comparison.',
  inWords:
    'a spline over age to each year’s log rates by penalised least squares, in the manner of Hyndman and Ullah',
  needs: { ages: 3 },
  fit: async (job) => (await import('./fit.ts')).fitHyndmanUllah(job),
};
