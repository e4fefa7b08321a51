import * as z from 'zod';
import type { ModelFit, ModelJob } from '../models/job.ts';
import { option } from '../models/options.ts';
import type { Model, ModelSpec } from '../models/registry.ts';

/** A model's job once more, now with `forecastYears`, and with the fit to the data's own years. */
export interface ForecastJob<Options> extends ModelJob<ModelSpec> {
  descriptor: Model;
  fit: ModelFit;
  /** The spec's `forecast`. */
  options: Options;
}

/** A way to continue a fit. A model's descriptor names those that suit it. */
export interface ForecastMethod<Shape extends z.ZodRawShape = z.ZodRawShape> {
  label: string;
  /** One sentence on what it does. */
  summary: string;
  /** Its own keys under `forecast`: see models/options.ts. */
  options: Shape;
  /** Those that new work writes into its spec. */
  opening?: z.infer<z.ZodObject<Shape>>;
  /** The fit with every grid run on through the forecast, and the options that it filled in. */
  forecast(
    job: ForecastJob<z.infer<z.ZodObject<Shape>>>,
  ): Promise<ModelFit & { options?: z.infer<z.ZodObject<Shape>> }>;
}

/** For the methods that give sample paths. */
export const seedOption = option(
  z
    .int()
    .min(0)
    .max(2 ** 31 - 1),
  {
    label: 'Seed of the paths',
    help: 'The same seed gives the same sample paths.',
    fallback: 1,
  },
);
