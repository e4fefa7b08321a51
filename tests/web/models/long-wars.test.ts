import { expect, test } from 'vitest';
import { fit } from '../../../web/engine/fit.ts';
import { simulate } from '../../../web/simulation/simulate.ts';
import { pool } from '../support/engine.ts';
import { largestGap } from '../support/grids.ts';
import { hmdTable, lacks } from '../support/real-data.ts';

const SHOCKS = { model: { kind: 'shocks' } } as const;
const RESTRAINED = expect.stringMatching(/cancel each other/);

const population = (size, periods) =>
  simulate({ sex: 'male', size, ages: [10, 70], years: [1925, 1960], periods });

test('a long war in a huge simulated population does not make surface and shocks cancel', async () => {
  const peak = { age: 23, spread: 4 };
  const war = [1940, 1941, 1942, 1943, 1944].map((line) => ({ line, size: 2.5, peak }));
  const { table, truth } = population(1e8, war);
  const free = await fit(pool, table, { model: { kind: 'shocks', lambda: { shock: 1e-4 } } });
  expect(largestGap(free.smooth, truth.smooth)).toBeGreaterThan(5);
  expect(free.warnings).not.toContainEqual(RESTRAINED);

  const result = await fit(pool, table, SHOCKS);
  expect(largestGap(result.smooth, truth.smooth)).toBeLessThan(1);
  expect(result.warnings).toContainEqual(RESTRAINED);
  const again = await fit(pool, table, result.spec);
  expect(largestGap(again.smooth, result.smooth)).toBeLessThan(1e-6);
});

test('a deep dip that the data really have is kept', async () => {
  const { table, truth } = population(1e7, [{ line: 1945, size: -2 }]);
  const result = await fit(pool, table, SHOCKS);
  expect(result.period[50][20]).toBeCloseTo(truth.period[50][20], 0);
  expect(result.warnings).not.toContainEqual(RESTRAINED);
});

test.skipIf(lacks('hmd/FRATNP'))("French males' First World War lies in the shocks", async () => {
  const table = await hmdTable('FRATNP', { sex: 'male', ages: [10, 90], years: [1900, 2015] });
  const { smooth, period } = await fit(pool, table, SHOCKS);
  const age25 = 15;
  expect(Math.abs(smooth[age25][15] - smooth[age25][5])).toBeLessThan(0.3);
  expect(Math.exp(period[age25][15])).toBeGreaterThan(8);
});
