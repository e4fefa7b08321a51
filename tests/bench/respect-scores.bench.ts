// What RESPECT's one short cut costs: tuning scores approximate fits, and here exact ones check it.
import { makeGrid, type Table } from '../../web/data/table.ts';
import { fit } from '../../web/engine/fit.ts';
import type { ModelSpec } from '../../web/engine/spec.ts';
import type { Pool } from '../../web/workers/pool.ts';
import { lacks, NO_DATA } from '../web/support/real-data.ts';
import { frenchFemales } from './support/french-females.ts';
import { withPool } from './support/measure.ts';
import { report, skip } from './support/report.ts';

const FOLDS = [0, 1, 2, 3, 4];
const SELECTIONS: [ages: [number, number], years: [number, number]][] = [
  [
    [0, 60],
    [1950, 1970],
  ],
  [
    [0, 60],
    [1935, 1955],
  ],
  [
    [0, 100],
    [1900, 2006],
  ],
];

/** The mean absolute error on tuning's own folds, from exact fits. */
async function exactError(pool: Pool, table: Table, model: ModelSpec) {
  const foldOf = makeGrid(table, (i, j) => (i + 2 * j) % FOLDS.length);
  const errorsOf = async (fold: number) => {
    const rates = makeGrid(table, (i, j) => (foldOf[i][j] === fold ? null : table.rates[i][j]));
    const { fitted } = await fit(pool, { ...table, rates }, { model });
    return makeGrid(table, (i, j) =>
      foldOf[i][j] === fold
        ? Math.abs(Math.log(Number(table.rates[i][j])) - Number(fitted[i][j]))
        : 0,
    );
  };
  const errors = (await Promise.all(FOLDS.map(errorsOf))).flat(2);
  return errors.reduce((sum: number, error) => sum + Number(error), 0) / foldOf.flat().length;
}

export default async function () {
  if (lacks('papers')) return skip('RESPECT scores', NO_DATA);
  await withPool(2, async (pool) => {
    for (const [ages, years] of SELECTIONS) {
      const table = await frenchFemales(ages, years);
      const { spec, summary } = await fit(pool, table, { model: { kind: 'respect' } });
      const exact = await exactError(pool, table, spec.model);
      const difference = 100 * Math.abs(Number(summary.tuningError) / exact - 1);
      report(`Ages ${ages.join('-')}, ${years.join('-')}: exact error x 100`, 100 * exact, '');
      report("  tuning's own score differs by", difference, '%', { atMost: 1 });
    }
  });
}
