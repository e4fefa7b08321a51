import { describe, expect, test } from 'vitest';
import { fit } from '../../../web/engine/fit.ts';
import { pool } from '../support/engine.ts';
import { hmdTable, lacks } from '../support/real-data.ts';

describe.skipIf(lacks('hmd/ITA', 'hmd/FIN'))('on real tables', () => {
  test('the empty corner of the oldest ages stays plausible', async () => {
    const table = await hmdTable('ITA', { sex: 'male' });
    const highestRate = ({ fitted }) => Math.exp(Math.max(...fitted.flat()));
    const anchored = await fit(pool, table, {});
    const free = await fit(pool, table, { model: { kind: 'pspline', anchorOldest: false } });
    expect(anchored.spec.model.anchorOldest).toBe(true);
    expect(highestRate(anchored)).toBeLessThan(2);
    expect(highestRate(free)).toBeGreaterThan(20);
    expect(anchored.fitted[80][50]).toBeCloseTo(free.fitted[80][50], 3);
  });

  test('the search does not stop in the first basin of BIC', async () => {
    const table = await hmdTable('FIN', { sex: 'male', ages: [0, 60], years: [1979, 2003] });
    const { bic } = (await fit(pool, table, {})).summary;
    for (const age of [0.001, 0.01, 0.1, 1, 10]) {
      const { summary } = await fit(pool, table, { model: { kind: 'pspline', lambda: { age } } });
      expect(bic).toBeLessThan(summary.bic + 0.01);
    }
  });
});

test.skipIf(lacks('hmd/NOR'))('scaled shocks are found where unscaled ones vanish', async () => {
  const table = await hmdTable('NOR', { sex: 'male', ages: [50, 100], years: [1980, 2020] });
  const unscaled = await fit(pool, table, { model: { kind: 'shocks', scaling: 'none' } });
  const scaled = await fit(pool, table, { model: { kind: 'shocks' } });
  expect(unscaled.spec.model.lambda.shock).toBeGreaterThan(1e6);
  expect(scaled.summary.bic).toBeLessThan(unscaled.summary.bic - 40);
});

// A few of Spain's early cohorts trade their ridges with the surface for many rounds.
test.skipIf(lacks('hmd/ESP'))('the ridges settle on Spanish females', async () => {
  const table = await hmdTable('ESP', { sex: 'female', ages: [0, 100], years: [1908, 2023] });
  const episodes: [number, number][] = [
    [1918, 1921],
    [1937, 1942],
    [2020, 2022],
  ];
  const model = { kind: 'ridges', episodes, heaping: 'detect' } as const;
  expect((await fit(pool, table, { model })).summary.converged).toBe(true);
});
