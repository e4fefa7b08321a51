import type * as z from 'zod';
import type { ModelFit, ModelJob } from './job.ts';

export interface Citation {
  authors: string;
  title: string;
  place: string;
  href: string;
}

export interface Gives {
  /** What it calls each year's departure from the surface, if it has them. */
  period?: 'shock' | 'ridge';
  cohort?: boolean;
  /** It takes `episodes`, and its result lists them. */
  episodes?: boolean;
  /** Its `periods` and `cohorts` may list the lines that get a ridge. */
  listedRidges?: boolean;
  /** A level, loadings and indices: see terms.ts. */
  terms?: boolean;
  /** A Poisson likelihood, and with it a deviance and several types of residual. */
  likelihood?: boolean;
  /** Standard errors in the data's own years. */
  errors?: boolean;
  /** The surface between the data's ages and years. */
  finerGrid?: boolean;
  /** The names of its forecast methods. The first is the default. */
  forecasts: readonly string[];
}

/** One cell of a result, forecast years included, and its weight in a sum of log rates. */
export interface ContrastTerm {
  ageIndex: number;
  yearIndex: number;
  weight: number;
}

/** The criterion as one lambda runs over its range while the others stay as fitted. */
export interface CriterionProfile {
  parameter: string;
  criterion: 'bic' | 'aic' | 'reml';
  chosen: number;
  lambdas: number[];
  /** Null where the fit fails. REML is given as minus twice its logarithm, up to a constant. */
  values: (number | null)[];
  eds: (number | null)[];
}

export type ModelSchema = z.ZodObject<{ kind: z.ZodLiteral<string> }>;

/** All that the rest of the product may know of a model. */
export interface Descriptor<Schema extends ModelSchema = ModelSchema, Model = z.infer<Schema>> {
  /** Its `kind`, and its options: see options.ts. */
  schema: Schema;
  label: string;
  /** One sentence on what it does. */
  summary: string;
  /** What "We fitted …" goes on with, in a paper's methods. A model with terms needs none. */
  inWords?: string;
  /** The heading that it stands under in the choice of method. */
  purpose: string;
  citations: Citation[];
  /** For a model with no paper of its own: where it comes from. */
  provenance?: string;
  needs: { counts?: boolean; ages?: number; years?: number };
  /** Below this age it fits badly, and says so. */
  firstAge?: number;
  gives: Gives;
  /** Options that new work starts with. Left out of a spec, they keep the paper's meaning. */
  opening?: Partial<Model>;
  /** Settings worth a place of their own in a comparison. Links hold their names. */
  variants?: Record<string, Model>;
  /** The options that hold the best values so far when tuning is stopped, if it can be. */
  tuned?: string[];
  fit(job: ModelJob<Model>): Promise<ModelFit>;
  /** A stand-in that needs no search, to draw while the search runs on new data. */
  firstLook?(asked: Model): Model | undefined;
  /** What to fit again over a forecast's years, where that is not the filled spec. */
  extended?(asked: Model, filled: Model): Model;
  /** The variance of deaths over their mean that its bands assume, if not 1. */
  assumedDispersion?(filled: Model, estimated: number): number | undefined;
  /** One profile for each lambda of a filled spec. */
  criterionProfiles?(job: ModelJob<Model>): Promise<CriterionProfile[]>;
  /** The standard error of each weighted sum of fitted log rates, correlations included. */
  contrastErrors?(job: ModelJob<Model>, contrasts: ContrastTerm[][]): Promise<number[]>;
}

export const PURPOSES = {
  separate: 'Trend, shocks and cohorts',
  smooth: 'Smoothing alone',
  classical: 'Classical forecasts, any ages',
  classicalOld: 'Classical forecasts, old ages',
};
