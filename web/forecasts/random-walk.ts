import type * as z from 'zod';
import { choice } from '../models/options.ts';
import { type ForecastMethod, seedOption } from './method.ts';

const options = {
  jumpOff: choice(
    { fitted: 'Fitted rates', observed: 'Observed rates' },
    {
      label: 'Start from',
      help: 'The observed rates of the last ordinary year leave no jump where the model fits badly, but carry that year’s noise into every later one.',
      main: true,
    },
  ),
  seed: seedOption,
};

export type RandomWalkOptions = z.infer<z.ZodObject<typeof options>>;

export const randomWalk: ForecastMethod<typeof options> = {
  label: 'Random walk',
  summary: 'Random walk carries each index on at its mean yearly change, as the textbooks do.',
  options,
  // On a long table the fit can miss the last year by more than the forecast moves in decades.
  opening: { jumpOff: 'observed' },
  forecast: async (job) => (await import('./random-walk-forecast.ts')).walkOn(job),
};
