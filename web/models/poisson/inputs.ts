// From a table and a spec to what the core's Poisson functions take.
import { inputError } from '../../common/errors.ts';
import type { Table } from '../../data/table.ts';
import { type CoreAxis, coreTable } from '../../workers/grids.ts';
import type { Fitting } from '../../workers/tasks/index.ts';
import type { PoissonRequest, PsplineOptions, RidgeOptions } from '../../workers/tasks/poisson.ts';
import type { ModelJob } from '../job.ts';
import type { PsplineSpec } from './pspline.ts';
import type { RidgesSpec } from './ridges.ts';
import type { ShocksSpec } from './shocks.ts';

export type PoissonSpec = PsplineSpec | ShocksSpec | RidgesSpec;

const MAX_PREDICTION_CELLS = 2_000_000;
/** The exponents that the named scalings stand for. The core searches for one that is left out. */
const ALPHAS = { none: 0, simple: 1, optimised: undefined };

export function psplineInput({
  table,
  weights,
  model,
}: ModelJob<PsplineSpec | ShocksSpec>): Fitting<PsplineOptions> {
  const scaling = model.kind === 'shocks' ? model.scaling : undefined;
  return {
    table: coreTable(table, weights),
    model: { ...model, scaling: typeof scaling === 'string' ? ALPHAS[scaling] : scaling },
  };
}

export function ridgesInput({
  table,
  weights,
  model,
}: ModelJob<RidgesSpec>): Fitting<RidgeOptions> {
  const { kind: _kind, ...options } = model;
  return { table: coreTable(table, weights), model: options };
}

/** Points `step` apart over the labels that the groups cover; a single label stays single. */
function pointsOver({ starts, widths }: CoreAxis, step = 1): number[] {
  if (starts.length === 1) return [starts[0]];
  const span = starts[starts.length - 1] + widths[widths.length - 1] - 1 - starts[0];
  const count = Math.floor(span / step + 1e-9) + 1;
  return Array.from({ length: count }, (_, k) => Number((starts[0] + k * step).toFixed(6)));
}

export function coreRequest(
  table: Table,
  forecastYears: number[],
  predict?: ModelJob<PoissonSpec>['predict'],
): PoissonRequest {
  const widths = forecastYears.map(() => Math.max(...table.yearWidths));
  const ages = { starts: table.ages, widths: table.ageWidths };
  const years = {
    starts: [...table.years, ...forecastYears],
    widths: [...table.yearWidths, ...widths],
  };
  const predictionAges = predict ? pointsOver(ages, predict.ageStep) : [];
  const predictionYears = predict ? pointsOver(years, predict.yearStep) : [];
  const excess = (predictionAges.length * predictionYears.length) / MAX_PREDICTION_CELLS;
  if (excess > 1) {
    throw inputError(
      `The prediction grid would have ${predictionAges.length} x ${predictionYears.length} points, and the limit is ${MAX_PREDICTION_CELLS}. Make both steps at least ${Math.ceil(10 * Math.sqrt(excess)) / 10} times as large.`,
    );
  }
  return { forecast: { starts: forecastYears, widths }, predictionAges, predictionYears };
}
