import { expect, test } from 'vitest';
import { makeGrid } from '../../../web/data/table.ts';
import { simulate } from '../../../web/simulation/simulate.ts';
import { coreTable } from '../../../web/workers/grids.ts';
import { pool } from '../support/engine.ts';

const simulated = simulate({ ages: [60, 79], years: [2001, 2015] }).table;
const table = coreTable(
  simulated,
  makeGrid(simulated, () => 1),
);
const lambda = { age: 10, year: 10 };

test.each([
  ['extra', { table, model: { lambda }, extra: 1 }],
  ['model.lamda', { table, model: { lamda: lambda } }],
  ['model.basis.age.segment', { table, model: { lambda, basis: { age: { segment: 4 } } } }],
  [
    'table.ages.width',
    { table: { ...table, ages: { ...table.ages, width: [1] } }, model: { lambda } },
  ],
])('the core refuses the unknown field %s by name', async (name, input) => {
  await expect(pool.run('fitPspline', input)).rejects.toThrow(`unknown field "${name}"`);
});

test('an unknown field is found in each item of a list', async () => {
  const fit = { table, smooth: { ...table.rates, values: table.rates.values.map(Math.log) } };
  await expect(
    pool.run('sharedTrend', { fits: [fit, { ...fit, cohorts: fit.smooth }] }),
  ).rejects.toThrow('"fits.1.cohorts"');
});

test('a setting of a part that is switched off is accepted, and has no effect', async () => {
  const model = { lambda, periods: false, cohorts: false };
  const unused = { basis: { period: { segments: 3 } }, precisions: { cohort: { 1930: 2 } } };
  const plain = await pool.run('fitRidges', { table, model });
  const fit = await pool.run('fitRidges', { table, model: { ...model, ...unused } });
  expect(fit.values).toEqual(plain.values);
});
