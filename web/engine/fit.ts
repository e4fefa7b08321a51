// The steps from a table to a result. Each can run again without those before it.

import type { Table } from '../data/table.ts';
import { FORECASTS } from '../forecasts/list.ts';
import type { ModelJob } from '../models/job.ts';
import { modelOf } from '../models/registry.ts';
import type { Pool, RunOptions } from '../workers/pool.ts';
import type { Detection } from '../workers/tasks/episodes.ts';
import type { Analysis, Fit } from './analysis.ts';
import { doubtsAbout } from './doubts.ts';
import { fitWithEpisodes, populationEpisodes } from './episodes.ts';
import { excessOf, withExcess } from './excess/excess.ts';
import { asksForExcess } from './excess/spec.ts';
import { withTolls } from './excess/tolls.ts';
import { flatten } from './flatten.ts';
import { type Plan, prepare } from './prepare.ts';
import { offsetTable } from './reference/offset.ts';
import type { Result } from './result.ts';
import { withSingleAges } from './single.ts';
import type { ModelSpec, Spec } from './spec.ts';

export interface FitOptions extends RunOptions {
  /** Ends tuning early; the fit finishes with the best parameters so far. */
  stop?: AbortSignal;
  /** Receives a first fit, with default parameters, from models whose tuning takes a while. */
  onPreview?: (result: Result) => void;
}

/** The part of a spec that `fitModel` depends on. */
export function modelPart({
  forecast,
  level,
  residuals,
  closing,
  singleAges,
  ...rest
}: Spec): Spec {
  return rest;
}

/** The job that made a result, for what else its descriptor can give. It needs no search. */
export function jobOf(
  pool: Pool,
  table: Table,
  { spec, reference }: Result,
  options?: RunOptions,
): ModelJob<ModelSpec> {
  const seen = reference ? offsetTable(table, reference.logRates) : table;
  return { ...prepare(seen, spec), ...options, pool };
}

/** The search, and the fit to the data's own years. Doubts about the data lead its warnings. */
export async function fitModel(
  pool: Pool,
  table: Table,
  spec: Spec,
  options: FitOptions = {},
): Promise<Fit> {
  const plan = { ...prepare(table, spec), forecastYears: [] };
  const doubts = await doubtsAbout(pool, plan, options);
  const fit = await fitPlan(pool, plan, options);
  const episodes = fit.episodes && (await withTolls(pool, table, plan.spec, fit.episodes, options));
  return { ...fit, ...(episodes && { episodes }), warnings: [...doubts, ...fit.warnings] };
}

async function fitPlan(
  pool: Pool,
  plan: Plan,
  { onPreview, ...options }: FitOptions,
): Promise<Fit> {
  if (plan.spec.reference) {
    const { fitAgainstReference } = await import('./reference/fit.ts');
    return fitAgainstReference({ ...plan, ...options, pool }, (other, itsSpec) =>
      fitModel(pool, other, itsSpec, options),
    );
  }
  const unforecast = { table: plan.table, spec: { ...plan.spec, forecast: undefined } };
  return fitWithEpisodes({
    ...plan,
    ...options,
    pool,
    onPreview: onPreview && ((fit) => onPreview(flatten({ ...unforecast, fit }))),
  });
}

/** The analysis with the forecast that its spec asks for, if any. It repeats no search. */
export async function withForecast(
  pool: Pool,
  { table, spec: asked, fit }: Analysis,
  { signal, onProgress }: RunOptions = {},
): Promise<Analysis> {
  const plan = prepare(table, asked);
  const { spec, forecastYears: years } = plan;
  const options = spec.forecast;
  if (!options?.method) return { spec, table, fit };
  const started = performance.now();
  const findEpisodes = (): Promise<Detection> => populationEpisodes(pool, table, spec, { signal });
  const job = {
    ...plan,
    findEpisodes,
    pool,
    signal,
    onProgress,
    descriptor: modelOf(plan),
    fit,
    options,
  };
  const forecast = fit.reference
    ? await (await import('./reference/forecast.ts')).followReference(
        { ...job, reference: fit.reference },
        (source) => withForecast(pool, source, { signal }),
      )
    : await FORECASTS[options.method].forecast(job);
  const seconds = (performance.now() - started) / 1000;
  return { spec, table, fit, forecast: { ...forecast, years, seconds } };
}

/** The result of a fit that is at hand, with the forecast, bands and residuals of `spec`. */
export async function resultOf(
  pool: Pool,
  table: Table,
  spec: Spec,
  fit: Fit,
  run?: RunOptions,
): Promise<Result> {
  const analysis = await withForecast(pool, { spec, table, fit }, run);
  return withSingleAges(pool, table, flatten(analysis), run);
}

/** Fits the spec's model to a table that has already been selected. */
export async function fit(
  pool: Pool,
  table: Table,
  spec: Spec,
  options?: FitOptions,
): Promise<Result> {
  // First, so that years that cannot be counted are refused before a long search.
  const excess = asksForExcess(spec.excess) && (await excessOf(pool, table, spec, options));
  const modelFit = await fitModel(pool, table, spec, options);
  const result = await resultOf(pool, table, spec, modelFit, options);
  return excess ? withExcess(result, excess) : result;
}
