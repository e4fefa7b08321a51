// The steps from a table to a result. Each can run again without those before it.
import type { Table } from '../data/table.ts';
import { FORECASTS } from '../forecasts/list.ts';
import type { ModelFit, ModelJob } from '../models/job.ts';
import { modelOf } from '../models/registry.ts';
import type { Pool, RunOptions } from '../workers/pool.ts';
import { assembleResult } from './assemble.ts';
import { prepare } from './prepare.ts';
import { offsetTable } from './reference/offset.ts';
import type { Result } from './result.ts';
import type { ModelSpec, Spec } from './spec.ts';

export interface FitOptions extends RunOptions {
  /** Ends tuning early; the fit finishes with the best parameters so far. */
  stop?: AbortSignal;
  /** Receives a first fit, with default parameters, from models whose tuning takes a while. */
  onPreview?: (result: Result) => void;
}

/** The part of a spec that `fitModel` depends on. */
export function modelPart({ forecast, level, residuals, closing, ...rest }: Spec): Spec {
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

/** The search, and the fit to the data's own years. */
export async function fitModel(
  pool: Pool,
  table: Table,
  spec: Spec,
  { onPreview, ...options }: FitOptions = {},
): Promise<ModelFit> {
  const analysis = { ...prepare(table, spec), forecastYears: [] };
  if (analysis.spec.reference) {
    const { fitAgainstReference } = await import('./reference/fit.ts');
    return fitAgainstReference({ ...analysis, ...options, pool }, (other, itsSpec) =>
      fit(pool, other, itsSpec, options),
    );
  }
  const unforecast = { ...analysis, spec: { ...analysis.spec, forecast: undefined } };
  return modelOf(analysis).fit({
    ...analysis,
    ...options,
    pool,
    onPreview: onPreview && ((preview) => onPreview(assembleResult(unforecast, preview))),
  });
}

/** The forecast, the bands and the residuals of what `fitModel` gave. It repeats no search. */
export async function resultOf(
  pool: Pool,
  table: Table,
  spec: Spec,
  fit: ModelFit,
  { signal, onProgress }: RunOptions = {},
): Promise<Result> {
  const analysis = prepare(table, spec);
  const { forecast } = analysis.spec;
  if (!forecast?.method) return assembleResult(analysis, fit);
  const started = performance.now();
  const job = { ...analysis, pool, signal, onProgress, descriptor: modelOf(analysis), fit };
  const { options, ...longer } = fit.reference
    ? await (await import('./reference/forecast.ts')).followReference(
        { ...job, reference: fit.reference, options: forecast },
        (other, itsSpec, itsFit) => resultOf(pool, other, itsSpec, itsFit, { signal }),
      )
    : await FORECASTS[forecast.method].forecast({ ...job, options: forecast });
  const seconds = fit.summary.seconds + (performance.now() - started) / 1000;
  return assembleResult(
    { ...analysis, spec: { ...analysis.spec, forecast: { ...forecast, ...options } } },
    { ...longer, summary: { ...longer.summary, seconds } },
  );
}

/** Fits the spec's model to a table that has already been selected. */
export async function fit(
  pool: Pool,
  table: Table,
  spec: Spec,
  options?: FitOptions,
): Promise<Result> {
  return resultOf(pool, table, spec, await fitModel(pool, table, spec, options), options);
}
