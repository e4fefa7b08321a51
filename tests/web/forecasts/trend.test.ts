import { describe, expect, test } from 'vitest';
import type { Grid } from '../../../web/data/table.ts';
import { fit, fitModel, resultOf } from '../../../web/engine/fit.ts';
import type { Spec } from '../../../web/engine/spec.ts';
import { drawPaths } from '../../../web/forecasts/paths.ts';
import { kindsThat, MODELS } from '../../../web/models/registry.ts';
import { simulate } from '../../../web/simulation/simulate.ts';
import { pool } from '../support/engine.ts';
import { hmdTable, lacks } from '../support/real-data.ts';

const forecast = { to: 2020, method: 'trend' } as const;
const { table } = simulate({ ages: [60, 79], years: [1981, 2005] });
const truth = simulate({ ages: [60, 79], years: [2020, 2020] }).truth.smooth;
const last = (grid?: Grid) => (grid ?? []).map((row) => row.at(-1) ?? NaN);
const worstGap = (a: number[], b: number[]) => Math.max(...a.map((x, i) => Math.abs(x - b[i])));

describe('the trend forecast', () => {
  const kinds = kindsThat(({ gives }) => gives.forecasts.includes('trend'));

  test.each(kinds)('continues %s to near the truth, and leaves its past alone', async (kind) => {
    const spec = { model: { kind }, forecast };
    const past = await fitModel(pool, table, spec);
    const result = await resultOf(pool, table, spec, past);
    expect(result.smooth.map((row) => row.slice(0, 25))).toEqual(past.smooth);
    expect(worstGap(last(result.fitted), last(truth))).toBeLessThan(0.15);
    last(truth).forEach((logRate, i) => {
      expect(last(result.lower)[i]).toBeLessThan(logRate);
      expect(last(result.upper)[i]).toBeGreaterThan(logRate);
    });
    expect(result.trend).toMatchObject({ origin: 2005, convergenceYears: 40 });
    expect(result.spec.forecast).toEqual({
      ...forecast,
      lookBack: 5,
      futureEpisodes: false,
      seed: 1,
    });
  });

  const periods = [2004, 2005].map((line) => ({ line, size: 0.3 }));
  const pandemic = simulate({ ages: [60, 79], years: [1981, 2005], periods }).table;

  test.each(kinds)('starts %s from the trend when the data end in a pandemic', async (kind) => {
    const counts = MODELS.find((model) => model.kind === kind)?.needs.counts;
    const data = counts ? pandemic : { ...pandemic, deaths: undefined, exposures: undefined };
    const spec = { model: { kind }, forecast };
    const past = await fitModel(pool, data, spec);
    const result = await resultOf(pool, data, spec, past);
    expect(result.trend?.origin).toBe(2003);
    expect(result.warnings.join()).toContain('end in an episode (2004-2005)');
    expect(worstGap(last(result.fitted), last(truth))).toBeLessThan(0.15);

    const staying = { ...spec, forecast: { ...forecast, persistence: { share: 1 } } };
    const raised = last((await resultOf(pool, data, staying, past)).fitted);
    expect(raised[10] - last(result.fitted)[10]).toBeCloseTo(0.3, 0.8);
  });

  test("takes a model's own episodes, or their absence, as they are", async () => {
    const withEpisodes = (episodes: 'none' | 'detect') =>
      fit(pool, pandemic, { model: { kind: 'ridges', episodes }, forecast });
    expect(await withEpisodes('detect')).toMatchObject({
      trend: { origin: 2003 },
      forecastWarnings: [],
    });
    expect((await withEpisodes('none')).trend?.origin).toBe(2005);
  });

  test('needs no counts, and gives about the same bands without them', async () => {
    const spec = { model: { kind: 'thin-plate' }, forecast } as const;
    const counted = await fit(pool, table, spec);
    const result = await fit(pool, { ...table, deaths: undefined, exposures: undefined }, spec);
    expect(worstGap(last(result.fitted), last(counted.fitted))).toBeLessThan(0.01);
    expect(worstGap(last(result.se), last(counted.se))).toBeLessThan(0.01);
  });

  test('has paths that scatter as its errors say, however they are split', async () => {
    const result = await fit(pool, table, { forecast });
    const model = JSON.parse(JSON.stringify(result.paths));
    const paths = await drawPaths(pool, model, 0, 1000);
    expect(await drawPaths(pool, model, 600, 3)).toEqual(paths.slice(600, 603));
    expect(await drawPaths(pool, { ...model, seed: 2 }, 0, 1)).not.toEqual(paths.slice(0, 1));

    const scores = (i: number, h: number) =>
      paths.map(
        (path) =>
          (Number(path[i][h]) - Number(result.fitted[i][25 + h])) / Number(result.se?.[i][25 + h]),
      );
    const product = (a: number[], b: number[]) => a.reduce((sum, x, k) => sum + x * b[k], 0) / 1000;
    expect(product(scores(5, 14), scores(5, 14))).toBeCloseTo(1, 0.5);
    expect(product(scores(5, 14), scores(6, 13))).toBeGreaterThan(0.85);
    expect(product(scores(0, 14), scores(19, 14))).toBeGreaterThan(0.3);
    expect(product(scores(0, 14), scores(19, 14))).toBeLessThan(0.75);
  });

  test('takes its assumptions from the spec', async () => {
    const assumed = { ...forecast, longTermRate: 0.04, convergenceYears: 5 };
    const { smooth, trend } = await fit(pool, table, { forecast: assumed });
    expect(Math.exp(Number(smooth[3][39]) - Number(smooth[3][38]))).toBeCloseTo(0.96, 9);
    expect(trend?.convergenceYears).toBe(5);
  });

  test.each<[Spec, RegExp]>([
    [{ forecast: { ...forecast, longTermRate: 1.5 } }, /1\.5% a year is 0\.015/],
    [{ forecast: { to: 2020, lookBack: 5 } }, /by penalty does not take "lookBack"/],
    [
      { forecast, exclude: { regions: [{ ages: [60, 79], years: [1981, 2001] }] } },
      /Too few years/,
    ],
  ])('refuses %j', async (spec, message) => {
    await expect(fit(pool, table, spec)).rejects.toThrow(message);
  });

  test.skipIf(lacks('hmd/ISL'))('keeps the ages of a tiny population in order', async () => {
    const iceland = await hmdTable('ISL', { sex: 'male', ages: [0, 105], years: [1990, 2019] });
    const { smooth } = await fit(pool, iceland, { forecast: { ...forecast, to: 2119 } });
    const old = last(smooth).slice(50);
    expect(old.slice(1).every((logRate, i) => logRate > old[i])).toBe(true);
  });
});

describe('a forecast by penalty', () => {
  const model = { kind: 'pspline', lambda: { age: 100, year: 1 } } as const;

  test('is flagged when a last bad year takes it out of the range of the past', async () => {
    const periods = [{ line: 2005, size: 0.3 }];
    const shocked = simulate({ ages: [60, 79], years: [1981, 2005], periods }).table;
    const { warnings } = await fit(pool, shocked, { model, forecast: { to: 2020 } });
    expect(warnings.join()).toMatch(/leaves the range.*ages [67]0-[67]9 it has a rise of \d+\.\d%/);
  });

  test('is not flagged when it goes on as before', async () => {
    expect((await fit(pool, table, { forecast: { to: 2020 } })).forecastWarnings).toEqual([]);
  });
});
