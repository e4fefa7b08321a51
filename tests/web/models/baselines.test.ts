import { describe, expect, test } from 'vitest';
import { fit } from '../../../web/engine/fit.ts';
import { simulate } from '../../../web/simulation/simulate.ts';
import { pool } from '../support/engine.ts';
import { hmdTable, lacks, realTable } from '../support/real-data.ts';

const { table, truth } = simulate({ size: 1e6, ages: [30, 90], years: [1990, 2009] });
const small = simulate({ size: 3e4, ages: [30, 60], years: [2000, 2009] }).table;
const rmse = (a, b) =>
  Math.hypot(...a.flat().map((v, k) => v - b.flat()[k])) / a.flat().length ** 0.5;

describe.each(['thin-plate', 'hyndman-ullah'] as const)('%s', (kind) => {
  const model = { kind };

  test('comes closer to the truth than the data, and its spec repeats it', async () => {
    const result = await fit(pool, table, { model });
    expect(rmse(result.fitted, truth.smooth)).toBeLessThan(
      0.6 * rmse(result.observed, truth.smooth),
    );
    const again = await fit(pool, table, JSON.parse(JSON.stringify(result.spec)));
    expect(again.fitted).toEqual(result.fitted);
    expect(again.spec).toEqual(result.spec);
    const fewer = await fit(pool, table, { ...result.spec, exclude: { cohorts: [1940] } });
    expect(fewer.spec.model).toEqual(result.spec.model);
  });

  test('fits excluded cells and years without looking at them', async () => {
    const exclude = { years: [1995], cells: [[50, 2000]] as [number, number][] };
    const spoil = (grid) =>
      grid.map((row, i) => row.map((v, j) => (j === 5 || (i === 20 && j === 10) ? 9 * v : v)));
    const spoilt = { ...table, deaths: spoil(table.deaths), rates: spoil(table.rates) };
    const result = await fit(pool, spoilt, { model, exclude });
    expect(result.fitted).toEqual((await fit(pool, table, { model, exclude })).fitted);
    const year = (grid) => grid.map((row) => row[5]);
    expect(rmse(year(result.fitted), year(truth.smooth))).toBeLessThan(0.1);
  });

  test('takes a zero count as half a death, and as missing without exposures', async () => {
    const zeros = small.deaths.flat().filter((deaths) => deaths === 0).length;
    const [i, j] = [0, small.deaths[0].indexOf(0)];
    const result = await fit(pool, small, { model });
    expect(result.observed[i][j]).toBeCloseTo(Math.log(0.5 / Number(small.exposures[i][j])), 12);
    expect(result.warnings.join()).toContain(`${zeros} cells have no deaths`);
    const alone = await fit(pool, { ...small, deaths: undefined, exposures: undefined }, { model });
    expect(alone.summary.observations).toBe(310 - zeros);
    expect(alone.fitted.flat().every(Number.isFinite)).toBe(true);
  });

  test.skipIf(lacks('hmd/ISL'))('keeps the sparse oldest ages of Iceland plausible', async () => {
    const iceland = await hmdTable('ISL', { sex: 'female', ages: [60, 109], years: [1838, 1920] });
    const { fitted } = await fit(pool, iceland, { model });
    const oldest = fitted.slice(30).flat().map(Math.exp);
    expect(Math.min(...oldest)).toBeGreaterThan(0.02);
    expect(Math.max(...oldest)).toBeLessThanOrEqual(2);
  });

  test.skipIf(lacks('forms/AUS-2019'))('fits groups of ages and years', async () => {
    const files = ['Deaths', 'Exposures'].map((name) => `forms/AUS-2019/${name}_5x5.txt`);
    const grouped = await realTable(files, { sex: 'female', ages: [10, 99] });
    const { fitted, observed } = await fit(pool, grouped, { model });
    expect(rmse(fitted, observed)).toBeLessThan(0.1);
  });
});

test("a year's weight loosens the thin plate's hold on it", async () => {
  const war = simulate({ ages: [20, 40], years: [1935, 1949], periods: [{ line: 1942, size: 1 }] });
  const model = { kind: 'thin-plate', lambda: { surface: 300 } } as const;
  const peak = async (weight) =>
    Number(
      (await fit(pool, war.table, { model, weights: { years: { 1942: weight } } })).fitted[10][7],
    );
  expect(await peak(0.2)).toBeLessThan((await peak(1)) - 0.1);
  expect(await peak(0.2)).toBeGreaterThan((await peak(0)) + 0.05);
});

test('Hyndman-Ullah lets old-age rates fall only when told to', async () => {
  const dip = [{ line: 2000, size: -1.5, peak: { age: 80, spread: 3 } }];
  const data = simulate({ ages: [50, 90], years: [2000, 2000], periods: dip }).table;
  const falls = async (monotoneFrom?: number) => {
    const { fitted } = await fit(pool, data, { model: { kind: 'hyndman-ullah', monotoneFrom } });
    return fitted.flat().some((value, i, all) => i > 15 && Number(value) < Number(all[i - 1]));
  };
  expect([await falls(), await falls(200)]).toEqual([false, true]);
});
