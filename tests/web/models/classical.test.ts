import { describe, expect, test } from 'vitest';
import { fit, fitModel, resultOf } from '../../../web/engine/fit.ts';
import { exportResult } from '../../../web/exports/formats.ts';
import { drawPaths } from '../../../web/forecasts/paths.ts';
import { kindsThat } from '../../../web/models/registry.ts';
import { cohortTermPlot, indexPlot } from '../../../web/plots/terms.ts';
import { simulate } from '../../../web/simulation/simulate.ts';
import { onPage } from '../support/charts.ts';
import { pool } from '../support/engine.ts';
import { hmdTable, lacks } from '../support/real-data.ts';

const KINDS = kindsThat(({ gives }) => gives.terms);
const SHAPE = { ages: [60, 79], years: [1991, 2020] } as const;
const simulated = (options = {}) => simulate({ ...SHAPE, ...options } as never).table;
const table = simulated();
const forecast = { to: 2030 };
const run = (model, more = {}, on = table) => fit(pool, on, { model, forecast, ...more });
const largestGap = (left, right) =>
  Math.max(...left.flatMap((row, i) => row.map((value, j) => Math.abs(value - right[i][j]))));

describe.each(KINDS)('%s', (kind) => {
  const pandemic = simulated({ periods: [{ line: 2010, size: 0.3 }] });
  const model = { kind, episodes: 'detect' };
  const exclude = { years: [2000], cohorts: [1959, 1960] };

  test('its terms give its rates, through a gap, an episode and the forecast', async () => {
    const { terms, ages, years, fitted, episodes } = await run(model, { exclude }, pandemic);
    const rebuilt = ages.map((age, i) =>
      years.map(
        (year, j) =>
          (terms.level?.[i] ?? 0) +
          terms.loadings.reduce((sum, loading, k) => sum + loading[i] * terms.indices[k][j], 0) +
          (terms.cohort?.effects[terms.cohort.years.indexOf(year - age)] ?? 0),
      ),
    );
    expect(largestGap(rebuilt, fitted)).toBeLessThan(1e-9);
    expect(episodes.map((episode) => episode.years)).toEqual([[2010, 2010]]);
    expect(years.filter((_year, j) => j < 30 && !terms.cells[j])).toEqual([2000, 2010]);
  });

  test("the result's spec gives the same result", async () => {
    const first = await run(model, { exclude }, pandemic);
    const again = await fit(pool, pandemic, JSON.parse(JSON.stringify(first.spec)));
    expect(largestGap(again.fitted, first.fitted)).toBeLessThan(1e-6);
    expect(again.spec).toEqual(first.spec);
    expect(first).not.toHaveProperty('carried');
  });
});

test('the sample paths have the centre and the spread of the forecast', async () => {
  const { paths, fitted, se } = await run({ kind: 'm7', fewestCohortCells: 4 });
  const ends = (await drawPaths(pool, paths, 0, 1500)).map((path) => Number(path[0].at(-1)));
  const misses = ends.map((end) => (end - fitted[0].at(-1)) / se[0].at(-1));
  expect(Math.abs(misses.reduce((sum, miss) => sum + miss) / 1500)).toBeLessThan(0.08);
  expect(misses.reduce((sum, miss) => sum + miss ** 2, 0) / 1500).toBeCloseTo(1, 0.7);
});

test('a bootstrap reports progress, follows its seed, and serves any horizon', async () => {
  const small = simulated({ size: 1e5 });
  const spec = { model: { kind: 'lee-carter', bootstrap: 40 }, forecast } as const;
  const stages: string[] = [];
  const fitted = await fitModel(pool, small, spec, { onProgress: (p) => stages.push(p.stage) });
  const result = await resultOf(pool, small, spec, fitted);
  const plain = await run({ kind: 'lee-carter' }, {}, small);
  expect(stages).toContain('Bootstrap');
  expect(result.fitted).toEqual(plain.fitted);
  expect(result.paths?.sets).toHaveLength(40);
  expect(Math.min(...(result.terms?.errors.loadings[0] ?? []).map(Number))).toBeGreaterThan(0);
  expect((await run(spec.model, {}, small)).se).toEqual(result.se);
  expect((await run({ ...spec.model, seed: 2 }, {}, small)).se).not.toEqual(result.se);
});

test('an episode hit the ages that the data show, not those with the largest loadings', async () => {
  const periods = [{ line: 2010, size: 0.6, peak: { age: 80, spread: 3 } }];
  const hit = simulated({ ages: [0, 90], periods });
  const { episodes } = await run({ kind: 'lee-carter', episodes: [[2010, 2010]] }, {}, hit);
  const [from, to] = episodes[0].toll.hardestHit.ages;
  expect(from).toBeGreaterThan(72);
  expect(to).toBeLessThan(88);
});

test('only a model for old ages objects to young ones', async () => {
  const young = simulated({ ages: [20, 50] });
  expect((await run({ kind: 'cbd' }, {}, young)).warnings.join()).toContain('for old ages');
  expect((await run({ kind: 'lee-carter' }, {}, young)).warnings).toEqual([]);
  expect((await run({ kind: 'cbd' })).warnings).toEqual([]);
});

test('plots and the export tell estimates from what is filled in, an episode or forecast', async () => {
  const model = { kind: 'apc', fewestCohortCells: 4, episodes: [[2010, 2010]] };
  const result = await run(model, { exclude: { years: [2000] } });
  const { terms } = result;
  const { columns, rows } = onPage(indexPlot(result, terms, 0)).table();
  const yearsIn = (name) =>
    rows.filter((row) => row[columns.indexOf(name)] !== null).map(([x]) => x);
  expect(yearsIn('In an episode')).toEqual([2010]);
  expect(yearsIn('Filled in')).toEqual([1999, 2000, 2001, 2009, 2010, 2011]);
  expect(yearsIn('Forecast, upper')).toEqual(result.years.slice(30));
  const cohorts = onPage(cohortTermPlot(result, terms.cohort, terms.errors.cohort));
  expect(cohorts.layout.shapes?.[0].x0).toBe(1957.5);

  const csv = String((await exportResult(pool, result, 'terms')).content);
  for (const line of [
    'index,1,2000,.*filled',
    'index,1,2010,.*episode',
    'cohort,,1958,.*forecast',
  ]) {
    expect(csv).toMatch(new RegExp(line));
  }
  const smooth = await fit(pool, table, { model: { kind: 'pspline' } });
  await expect(exportResult(pool, smooth, 'terms')).rejects.toThrow(/no levels/);
});

describe.skipIf(lacks('hmd/ISL', 'hmd/FRATNP'))('on real tables', () => {
  test("every model converges on Iceland's men, and Lee-Carter on all their ages", async () => {
    const old = await hmdTable('ISL', { sex: 'male', ages: [55, 89], years: [1900, 2020] });
    const all = await hmdTable('ISL', { sex: 'male' });
    const results = await Promise.all([
      fit(pool, all, { model: { kind: 'lee-carter' } }),
      ...KINDS.map((kind) => run({ kind }, {}, old)),
    ]);
    for (const { summary, fitted } of results) {
      expect(summary.converged).toBe(true);
      expect(fitted.flat().every(Number.isFinite)).toBe(true);
    }
    expect(results[0].warnings.join()).toContain('nobody would survive');
  });

  test('a forecast that starts far from the last rates says so, unless it starts from them', async () => {
    const long = await hmdTable('FRATNP', { sex: 'male', ages: [0, 90], years: [1900, 2019] });
    const warned = async (jumpOff) =>
      (await run({ kind: 'lee-carter' }, { forecast: { ...forecast, jumpOff } }, long)).warnings;
    expect((await warned('fitted')).join()).toMatch(/In 2019, at ages .* starts from that error/);
    expect(await warned('observed')).toEqual([]);
  });

  test('a runaway fit and a runaway forecast both say so', async () => {
    const select = { sex: 'female', ages: [60, 95] } as const;
    const recent = await hmdTable('FRATNP', { ...select, years: [1970, 2019] } as never);
    const held = await run({ kind: 'renshaw-haberman', fewestCohortCells: 4 }, {}, recent);
    expect(held.warnings.join()).toContain('Hunt and Villegas');
    expect(held.spec.model).toMatchObject({ cohortTrend: 'zero' });
    const long = await hmdTable('FRATNP', { ...select, years: [1900, 2019] } as never);
    expect((await run({ kind: 'm7' }, {}, long)).warnings.join()).toContain('leaves the range');
  });
});
