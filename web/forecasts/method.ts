import * as z from 'zod';
import type { Warning } from '../common/warning.ts';
import type { Grid } from '../data/table.ts';
import type { Components } from '../models/components.ts';
import type { ModelFit, ModelJob } from '../models/job.ts';
import { option } from '../models/options.ts';
import type { Model, ModelSpec } from '../models/registry.ts';
import type { Terms } from '../models/terms.ts';
import type { Detection } from '../workers/tasks/episodes.ts';
import type { PathModel } from './paths.ts';

/** A model's job once more, now with `forecastYears`, and with the fit to the data's own years. */
export interface ForecastJob<Options> extends ModelJob<ModelSpec> {
  descriptor: Model;
  fit: ModelFit;
  /** The population's episodes, for a fit that has set none apart. */
  findEpisodes(): Promise<Detection>;
  /** The spec's `forecast`. */
  options: Options;
}

/** What a trend forecast assumed, whether that was given or read from the table. */
export interface TrendSummary {
  /** The last year outside an episode, from which it starts. */
  origin: number;
  longTermRate: number;
  convergenceYears: number;
  /** Where the table stood at the origin, if the forecast leans on the standard. */
  standard?: {
    /** Its deaths, over those at the standard's rates. */
    ratio: number;
    /** The yearly fall in rates that each set out with. */
    ownPace: number;
    standardPace: number;
    /** The standard's, over the result's ages and years. Absent for a fit against a reference. */
    logRates?: Grid;
  };
}

/** What a method computes. Grids cover the forecast's years only. */
export interface Forecast<Options = object> extends Components {
  /** The options that it filled in. */
  options?: Options;
  /** What its sample paths are drawn from, if the method has them. */
  paths?: PathModel;
  trend?: TrendSummary;
  /** The fit's terms, carried on. */
  terms?: Terms;
  /** The fit to the data's years, from a method that moves it. */
  revisedFit?: ModelFit;
  warnings: Warning[];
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
  forecast(
    job: ForecastJob<z.infer<z.ZodObject<Shape>>>,
  ): Promise<Forecast<z.infer<z.ZodObject<Shape>>>>;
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
