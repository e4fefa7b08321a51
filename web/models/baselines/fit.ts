import { type Warning, warningKind } from '../../common/warning.ts';
import { cellsHave } from '../../common/wording.ts';
import type { Table } from '../../data/table.ts';
import { coreTable, unflatten } from '../../workers/grids.ts';
import type { OutputOf } from '../../workers/tasks/index.ts';
import type { ModelFit, ModelJob } from '../job.ts';
import type { HyndmanUllahSpec, ThinPlateSpec } from './descriptors.ts';

export const zeroCounts = warningKind(
  'zero-counts',
  ({ cells }: { cells: number }) =>
    `${cellsHave(cells)} no deaths. A zero count has no logarithm, so it stands as half a death, which overstates the rate where deaths are rare.`,
);

const zeroRates = warningKind(
  'zero-rates',
  ({ cells }: { cells: number }) =>
    `${cellsHave(cells)} a rate of zero. Without exposures such a cell counts as missing.`,
);

const noDeathsToWeightBy = warningKind(
  'no-deaths-to-weight-by',
  'These files give no deaths to weight the rates by, so every age counts alike.',
);

const yearWeightsIdle = warningKind(
  'year-weights-idle',
  "Hyndman-Ullah smooths each year alone, so a year's weight does not pull it toward its neighbours. Exclude the year to have it filled in from them.",
);

function zeroWarnings(table: Table, cells: number): Warning[] {
  return cells === 0 ? [] : [(table.exposures ? zeroCounts : zeroRates)({ cells })];
}

function describe(
  table: Table,
  fit: OutputOf<'fitThinPlate'>,
): Omit<ModelFit, 'model' | 'parameters'> {
  const { observations, ed, seconds } = fit;
  return {
    smooth: unflatten(fit.smooth),
    observed: unflatten(fit.observed),
    summary: { observations, converged: true, seconds, ed },
    warnings: [...zeroWarnings(table, fit.zeroCounts), ...fit.warnings],
  };
}

export async function fitThinPlate(job: ModelJob<ThinPlateSpec>): Promise<ModelFit> {
  const { kind: _kind, ...model } = job.model;
  const input = { table: coreTable(job.table, job.weights), model };
  const done = await job.pool.run('fitThinPlate', input, job);
  const lambda = { surface: done.lambdas[0] };
  return {
    model: { kind: 'thin-plate', lambda },
    parameters: { lambda: { ...lambda } },
    ...describe(job.table, done),
  };
}

function weightWarnings({ table, weights }: ModelJob<HyndmanUllahSpec>): Warning[] {
  const warnings: Warning[] = [];
  if (!table.deaths) warnings.push(noDeathsToWeightBy());
  if (table.layout === 'period' && weights.some((row) => row.some((w) => w && w < 1))) {
    warnings.push(yearWeightsIdle());
  }
  return warnings;
}

export async function fitHyndmanUllah(job: ModelJob<HyndmanUllahSpec>): Promise<ModelFit> {
  const { years } = job.table;
  const { kind: _kind, lambda, yearLambdas, ...options } = job.model;
  const lambdas = years.map((year) => yearLambdas?.[year] ?? lambda?.age ?? Number.NaN);
  const input = { table: coreTable(job.table, job.weights), model: { ...options, lambdas } };
  const done = await job.pool.run('fitHyndmanUllah', input, job);
  const own = years
    .map((year, j) => [year, done.lambdas[j]])
    .filter(([, value]) => !Number.isNaN(value) && value !== lambda?.age);
  const fit = describe(job.table, done);
  return {
    model: {
      kind: 'hyndman-ullah',
      ...done.model,
      ...(lambda && { lambda }),
      ...(own.length > 0 && { yearLambdas: Object.fromEntries(own) }),
    },
    parameters: { lambda: lambda?.age ? { age: lambda.age } : {} },
    ...fit,
    warnings: [...fit.warnings, ...weightWarnings(job)],
  };
}
