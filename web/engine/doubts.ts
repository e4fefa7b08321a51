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

/** They take longer than a small fit, and a dragged lambda fits one table many times. */
const lastJudged = new WeakMap<Table, { checksum: number; doubts: Warning[] }>();

/** Tells other exclusions, and a table that a program has altered since. */
function checksumOf({ table, weights }: Plan): number {
  let [sum, place] = [0, 0];
  for (const grid of [table.deaths, table.exposures, table.rates, weights]) {
    for (const row of grid ?? []) {
      for (const value of row) sum += Math.sqrt(++place * Math.abs(value ?? Math.PI));
    }
  }
  return sum;
}

export async function doubtsAbout(pool: Pool, plan: Plan, run: RunOptions): Promise<Warning[]> {
  const checksum = checksumOf(plan);
  const known = lastJudged.get(plan.table);
  if (known?.checksum === checksum) return known.doubts;
  const ofLife = plan.table.ages.length > 1 ? lifeDoubtsAbout(cellsInUse(plan)) : [];
  const doubts = [...(await doubtsAboutYears(pool, plan, run)), ...ofLife];
  lastJudged.set(plan.table, { checksum, doubts });
  return doubts;
}
