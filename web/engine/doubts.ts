// Whether a table's data can be trusted. The rules are in cpp/table/doubts.h and life/credible.ts.

import type { Warning } from '../common/warning.ts';
import { wholeTable } from '../data/select.ts';
import { makeGrid, type Table } from '../data/table.ts';
import { lifeDoubtsAbout } from '../life/credible.ts';
import { coreTable } from '../workers/grids.ts';
import type { Pool, RunOptions } from '../workers/pool.ts';
import type { Plan } from './prepare.ts';

/** The population is judged at all its ages, where a real change is smaller than at a few. */
export async function doubtsAboutYears(
  pool: Pool,
  { table, weights }: Pick<Plan, 'table' | 'weights'>,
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

/** The cells that life tables rest on: those of the fit, and the open group above them. */
function cellsInUse({ table, weights }: Plan): Table {
  const source = table.openGroup ? wholeTable(table, table.sex) : table;
  const rows = source.ages.map((age) => table.ages.indexOf(age));
  const columns = source.years.map((year) => table.years.indexOf(year));
  const rates = makeGrid(source, (i, j) => {
    const row = source.ages[i] === table.openGroup?.age ? table.ages.length - 1 : rows[i];
    return weights[row]?.[columns[j]] ? source.rates[i][j] : null;
  });
  return { ...source, rates };
}

export async function doubtsAbout(pool: Pool, plan: Plan, run: RunOptions): Promise<Warning[]> {
  const ofLife = plan.table.ages.length > 1 ? lifeDoubtsAbout(cellsInUse(plan)) : [];
  return [...(await doubtsAboutYears(pool, plan, run)), ...ofLife];
}
