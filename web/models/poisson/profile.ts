import type { Table } from '../../data/table.ts';
import type { Result } from '../../engine/result.ts';
import { cellWeights } from '../../engine/weights.ts';
import { type FlatGrid, unflatten } from '../../workers/grids.ts';
import type { Pool, RunOptions } from '../../workers/pool.ts';
import { coreInput } from './inputs.ts';

/** The criterion as one lambda runs over its range while the others stay as fitted. */
export interface CriterionProfile {
  parameter: 'age' | 'year' | 'shock';
  criterion: 'bic' | 'aic' | 'reml';
  chosen: number;
  lambdas: number[];
  /** Null where the fit fails. REML is given as minus twice its logarithm, up to a constant. */
  values: (number | null)[];
  eds: (number | null)[];
}

/** One profile for each lambda of a `pspline` or `shocks` result; none for other models. */
export async function criterionProfiles(
  pool: Pool,
  table: Table,
  { spec, parameters }: Result,
  options?: RunOptions,
): Promise<CriterionProfile[]> {
  const { model } = spec;
  if (model.kind !== 'pspline' && model.kind !== 'shocks') return [];
  const profile = await pool.run<{ lambdas: number[]; values: FlatGrid; eds: FlatGrid }>(
    'profileCriterion',
    coreInput(table, cellWeights(table, spec), model),
    options,
  );
  const [values, eds] = [profile.values, profile.eds].map(unflatten);
  return (['age', 'year', 'shock'] as const)
    .map((parameter, column) => ({
      parameter,
      criterion: model.criterion ?? 'bic',
      chosen: parameters.lambda[parameter],
      lambdas: profile.lambdas,
      values: values.map((row) => row[column]),
      eds: eds.map((row) => row[column]),
    }))
    .filter(({ chosen }) => chosen !== undefined);
}
