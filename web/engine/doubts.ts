// Asks the core whether a table's data can be trusted. The rules are in cpp/table/doubts.h.
import type { Warning } from '../common/warning.ts';
import { wholeTable } from '../data/select.ts';
import { makeGrid } from '../data/table.ts';
import { coreTable } from '../workers/grids.ts';
import type { Pool, RunOptions } from '../workers/pool.ts';
import type { Plan } from './prepare.ts';

/** The population is judged at all its ages, where a real change is smaller than at a few. */
export async function doubtsAbout(
  pool: Pool,
  { table, weights }: Plan,
  { signal }: RunOptions,
): Promise<Warning[]> {
  if (table.layout !== 'period' || !table.deaths || !table.exposures) return [];
  const whole = wholeTable(table, table.sex);
  const input = {
    table: coreTable(
      whole,
      makeGrid(whole, () => 1),
    ),
    fitted: table.years.filter((_year, j) => weights.some((row) => row[j])),
  };
  return (await pool.run('doubtData', input, { signal })).warnings;
}
