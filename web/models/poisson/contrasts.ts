import { inputError } from '../../common/errors.ts';
import type { Table } from '../../data/table.ts';
import { MODELS } from '../../engine/models.ts';
import type { Result } from '../../engine/result.ts';
import { cellWeights } from '../../engine/weights.ts';
import type { Pool, RunOptions } from '../../workers/pool.ts';
import { coreRequest, coreTable } from './inputs.ts';
import { psplineOptions, ridgeOptions } from './options.ts';

/** One cell of a result, forecast years included, and its weight in a sum of log rates. */
export interface ContrastTerm {
  ageIndex: number;
  yearIndex: number;
  weight: number;
}

/** The standard error of each weighted sum of `result.fitted`, correlations included. */
export async function contrastErrors(
  pool: Pool,
  table: Table,
  { spec, years, observedYears }: Result,
  contrasts: ContrastTerm[][],
  options?: RunOptions,
): Promise<number[]> {
  const { model } = spec;
  if (model.kind !== 'pspline' && model.kind !== 'shocks' && model.kind !== 'ridges') {
    throw inputError(
      `${MODELS[model.kind].label} has no standard errors. Choose pspline, shocks or ridges.`,
    );
  }
  const request = coreRequest(table, years.slice(observedYears));
  const { ends, cells, weights } = request.contrasts;
  for (const terms of contrasts) {
    for (const { ageIndex, yearIndex, weight } of terms) {
      cells.push(ageIndex + table.ages.length * yearIndex);
      weights.push(weight);
    }
    ends.push(cells.length);
  }
  const input = { table: coreTable(table, cellWeights(table, spec), model.kind), request };
  const { fit } = await (model.kind === 'ridges'
    ? pool.run('fitRidges', { ...input, options: ridgeOptions(model) }, options)
    : pool.run('fitPspline', { ...input, options: psplineOptions(model) }, options));
  return [...fit.contrastErrors];
}
