import { inputError } from '../../common/errors.ts';
import type { Table } from '../../data/table.ts';
import type { Result } from '../../engine/result.ts';
import { cellWeights } from '../../engine/weights.ts';
import type { Pool, RunOptions } from '../../workers/pool.ts';
import { coreInput, coreRequest } from './inputs.ts';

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
    throw inputError('This model has no standard errors. Choose pspline, shocks or ridges.');
  }
  const [ends, cells, weights]: number[][] = [[], [], []];
  for (const terms of contrasts) {
    for (const { ageIndex, yearIndex, weight } of terms) {
      cells.push(ageIndex + table.ages.length * yearIndex);
      weights.push(weight);
    }
    ends.push(cells.length);
  }
  const request = {
    ...coreRequest(table, years.slice(observedYears)),
    contrasts: { ends, cells, weights },
  };
  const input = { ...coreInput(table, cellWeights(table, spec), model), request };
  const name = model.kind === 'ridges' ? 'fitRidges' : 'fitPspline';
  return (await pool.run<{ contrastErrors: number[] }>(name, input, options)).contrastErrors;
}
