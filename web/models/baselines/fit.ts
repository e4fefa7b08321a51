import { type Grid, makeGrid, type Table } from '../../data/table.ts';
import type { ModelJob } from '../../engine/model.ts';
import type { ModelFit } from '../../engine/result.ts';
import { type FlatGrid, flatten, unflatten } from '../../workers/grids.ts';
import { capped, heldUp, OLD_AGE } from './oldest-ages.ts';
import type { HyndmanUllahSpec, ThinPlateSpec } from './spec.ts';

interface BaselineFit {
  smooth: FlatGrid;
  lambdas: number[];
  observations: number;
  ed: number;
  warnings: string[];
  seconds: number;
}

const DEATHS_FOR_ZERO = 0.5;

interface Observed {
  logRates: Grid;
  warnings: string[];
}

function observedOf(table: Table, weights: Grid): Observed {
  let zeros = 0;
  const logRates = makeGrid(table, (i, j) => {
    const rate = table.rates[i][j];
    if (rate !== 0) return rate === null ? null : Math.log(rate);
    if (weights[i][j]) zeros++;
    const exposure = table.exposures?.[i][j];
    return exposure ? Math.log(DEATHS_FOR_ZERO / exposure) : null;
  });
  if (zeros === 0) return { logRates, warnings: [] };
  const cells = zeros === 1 ? '1 cell has' : `${zeros} cells have`;
  const warning = table.exposures
    ? `${cells} no deaths. A zero count has no logarithm, so it stands as half a death.`
    : `${cells} a rate of zero. Without exposures such a cell counts as missing.`;
  return { logRates, warnings: [warning] };
}

function coreLogRates(table: Table, { logRates }: Observed, weights: Grid): object {
  const middles = (starts: number[], widths: number[]): number[] =>
    starts.map((start, k) => start + (widths[k] - 1) / 2);
  return {
    ages: middles(table.ages, table.ageWidths),
    years: middles(table.years, table.yearWidths),
    values: flatten(logRates),
    weights: flatten(weights),
  };
}

function describe(
  fit: BaselineFit,
  { logRates, warnings }: Observed,
  smooth: Grid,
): Omit<ModelFit, 'model' | 'parameters'> {
  const { observations, ed, seconds } = fit;
  const surface = capped(smooth);
  return {
    smooth: surface.smooth,
    observed: logRates,
    summary: { observations, converged: true, seconds, ed },
    warnings: [...warnings, ...fit.warnings, ...surface.warnings],
  };
}

export async function fitThinPlate(job: ModelJob<ThinPlateSpec>): Promise<ModelFit> {
  const observed = observedOf(job.table, job.weights);
  const table = coreLogRates(job.table, observed, job.weights);
  const done = await job.pool.run<BaselineFit>('fitThinPlate', { table, model: job.model }, job);
  const smooth = heldUp(job.table.ages, observed.logRates, unflatten(done.smooth));
  const lambda = { surface: done.lambdas[0] };
  return {
    model: { kind: 'thin-plate', lambda },
    parameters: { lambda: { ...lambda } },
    ...describe(done, observed, smooth),
  };
}

/** The variance of a log rate is about one over its deaths. */
function deathWeights({ table, weights }: ModelJob<HyndmanUllahSpec>): Grid {
  const { deaths } = table;
  if (!deaths) return weights;
  return makeGrid(table, (i, j) => (weights[i][j] ?? 0) * (deaths[i][j] || DEATHS_FOR_ZERO));
}

function weightWarnings({ table, weights }: ModelJob<HyndmanUllahSpec>): string[] {
  const warnings: string[] = [];
  if (!table.deaths) {
    warnings.push('These files give no deaths to weight the rates by, so every age counts alike.');
  }
  if (table.layout === 'period' && weights.some((row) => row.some((w) => w && w < 1))) {
    warnings.push(
      "Hyndman-Ullah smooths each year alone, so a year's weight does not pull it toward its neighbours. Exclude the year to have it filled in from them.",
    );
  }
  return warnings;
}

export async function fitHyndmanUllah(job: ModelJob<HyndmanUllahSpec>): Promise<ModelFit> {
  const { years } = job.table;
  const { segments = 0, monotoneFrom = OLD_AGE, lambda, yearLambdas } = job.model;
  const observed = observedOf(job.table, job.weights);
  const table = coreLogRates(job.table, observed, deathWeights(job));
  const lambdas = years.map((year) => yearLambdas?.[year] ?? lambda?.age ?? Number.NaN);
  const model = { segments, monotoneFrom, lambdas };
  const done = await job.pool.run<BaselineFit & { segments: number }>(
    'fitHyndmanUllah',
    { table, model },
    job,
  );
  const own = years
    .map((year, j) => [year, done.lambdas[j]])
    .filter(([, value]) => !Number.isNaN(value) && value !== lambda?.age);
  const fit = describe(done, observed, unflatten(done.smooth));
  return {
    model: {
      kind: 'hyndman-ullah',
      segments: done.segments,
      monotoneFrom,
      ...(lambda && { lambda }),
      ...(own.length > 0 && { yearLambdas: Object.fromEntries(own) }),
    },
    parameters: { lambda: lambda?.age ? { age: lambda.age } : {} },
    ...fit,
    warnings: [...fit.warnings, ...weightWarnings(job)],
  };
}
