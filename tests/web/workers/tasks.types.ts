// `npm run typecheck` fails if any of these mistakes compiles.
import type { CoreTable } from '../../../web/workers/grids.ts';
import type { Pool } from '../../../web/workers/pool.ts';

export async function mistakes(
  pool: Pool,
  table: CoreTable,
  lambda: { surface: number; age?: number },
) {
  const { lambdas } = await pool.run('fitThinPlate', { table, model: { lambda: { surface: 1 } } });
  const input = { table, model: { lambdas, segment: 3 } };
  // @ts-expect-error: a misspelt task
  pool.run('fitThinplate', { table, model: {} });
  // @ts-expect-error: a missing field
  pool.run('fitThinPlate', { model: {} });
  // @ts-expect-error: a misspelt optional field, in a variable
  pool.run('fitHyndmanUllah', input);
  // @ts-expect-error: a field of another model, spread in
  pool.run('fitThinPlate', { table, model: { lambda: { ...lambda } } });
  // @ts-expect-error: a misspelt output
  return (await pool.run('fitThinPlate', { table, model: {} })).smoth;
}
