import { inputError } from '../common/errors.ts';
import type { Table } from '../data/table.ts';
import { fitHyndmanUllah, fitThinPlate } from '../models/baselines/fit.ts';
import { fitPoisson } from '../models/poisson/fit.ts';
import { fitL1 } from '../models/respect/fit.ts';
import type { Pool, RunOptions } from '../workers/pool.ts';
import { type Analysis, assembleResult } from './assemble.ts';
import type { ModelJob } from './model.ts';
import { MODELS } from './models.ts';
import type { ModelFit, Result } from './result.ts';
import { type ModelKind, type ModelSpec, parseSpec, type Spec } from './spec.ts';
import { cellWeights } from './weights.ts';

const MAX_FORECAST_YEARS = 200;

type Fitter<Model extends ModelSpec> = (job: ModelJob<Model>) => Promise<ModelFit>;

const FITTERS: { [Kind in ModelKind]: Fitter<Extract<ModelSpec, { kind: Kind }>> } = {
  pspline: fitPoisson,
  shocks: fitPoisson,
  ridges: fitPoisson,
  median: fitL1,
  respect: fitL1,
  'thin-plate': fitThinPlate,
  'hyndman-ullah': fitHyndmanUllah,
};

export interface FitOptions extends RunOptions {
  /** Ends tuning early; the fit finishes with the best parameters so far. */
  stop?: AbortSignal;
  /** Receives a first fit, with default parameters, from models whose tuning takes a while. */
  onPreview?: (result: Result) => void;
}

function forecastYearsOf({ years, yearWidths }: Table, { forecast }: Spec): number[] {
  if (!forecast) return [];
  const first = years[years.length - 1] + yearWidths[yearWidths.length - 1];
  const limit = first - 1 + MAX_FORECAST_YEARS;
  if (forecast.to < first || forecast.to > limit) {
    throw inputError(
      `The data end in ${first - 1}, so a forecast to ${forecast.to} is not possible. Choose a year from ${first} to ${limit}.`,
    );
  }
  const width = Math.max(...yearWidths);
  const count = Math.floor((forecast.to - first) / width) + 1;
  return Array.from({ length: count }, (_, index) => first + index * width);
}

function refusePoissonOnlyKeys(spec: Spec, kind: ModelKind): void {
  const { label, poisson } = MODELS[kind];
  const key = (['forecast', 'predict', 'level', 'residuals'] as const).find((name) => spec[name]);
  if (poisson || !key) return;
  throw inputError(
    `${label} has no likelihood, so "${key}" does not apply. Remove it, or choose pspline, shocks or ridges.`,
  );
}

/** Checks the spec against the table, and works out what every model needs from it. */
export function prepare(table: Table, input: Spec): Analysis & { model: ModelSpec } {
  const spec = parseSpec(input);
  const model = spec.model ?? { kind: 'pspline' };
  refusePoissonOnlyKeys(spec, model.kind);
  const forecastYears = forecastYearsOf(table, spec);
  return { table, spec, model, weights: cellWeights(table, spec), forecastYears };
}

/** Fits the spec's model to a table that has already been selected. */
export async function fit(
  pool: Pool,
  table: Table,
  spec: Spec,
  { onPreview, ...options }: FitOptions = {},
): Promise<Result> {
  const analysis = prepare(table, spec);
  const modelFit = await (FITTERS[analysis.model.kind] as Fitter<ModelSpec>)({
    ...analysis,
    ...options,
    pool,
    predict: analysis.spec.predict,
    onPreview: onPreview && ((preview) => onPreview(assembleResult(analysis, preview))),
  });
  return assembleResult(analysis, modelFit);
}
