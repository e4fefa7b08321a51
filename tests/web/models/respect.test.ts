import { describe, expect, test } from 'vitest';
import { makeGrid, type Table } from '../../../web/data/table.ts';
import { fit } from '../../../web/engine/fit.ts';
import type { Result } from '../../../web/engine/result.ts';
import { simulate } from '../../../web/simulation/simulate.ts';
import { createInlinePool } from '../../../web/workers/node.ts';
import type { Progress } from '../../../web/workers/protocol.ts';
import { pool, wasmFile } from '../support/engine.ts';

const { table } = simulate({
  size: 30_000_000,
  ages: [50, 74],
  years: [1990, 2005],
  periods: [{ line: 1997, size: 0.3 }],
  cohorts: [{ line: 1935, size: 0.2 }],
});
const tuned = { model: { kind: 'respect' } } as const;
const surface = { xx: 0.3, xt: 0.4, tt: 0.5 };
const given = {
  kind: 'respect',
  lambda: { ...surface, period: 4, cohort: 4 },
  theta: { period: 0.05, cohort: 0.05 },
} as const;

const timeless = (result: Result) => ({ ...result, summary: { ...result.summary, seconds: 0 } });

describe('tuning', () => {
  test('gives the same result for any number of workers, and a spec that repeats it', async () => {
    const result = await fit(pool, table, tuned);
    expect(timeless(await fit(createInlinePool(wasmFile, 3), table, tuned))).toEqual(
      timeless(result),
    );
    expect(result.period?.[10][7]).toBeCloseTo(0.3, 1);
    expect(result.cohort?.[15][10]).toBeCloseTo(0.2, 1);
    expect(result.screening?.cohorts?.find(({ line }) => line === 1935)?.selected).toBe(true);
    expect(result.screening?.cohorts?.[0]).toEqual({
      line: 1916,
      meanP: null,
      serialP: null,
      selected: false,
    });
    expect(result.warnings).toEqual(table.notes);

    const again = await fit(pool, table, result.spec);
    expect(again.fitted).toEqual(result.fitted);
    expect(again.summary.tuningError).toBeUndefined();
  });

  test('keeps the parameters that are given', async () => {
    const { parameters, summary } = await fit(pool, table, {
      model: { kind: 'median', lambda: { xt: 0.12345 } },
    });
    expect(parameters.lambda.xt).toBe(0.12345);
    expect(summary.tuningError).toBeGreaterThan(0);
  });

  test('shows a first fit, then a rising fraction and a falling score', async () => {
    const previews: Result[] = [];
    const steps: Progress[] = [];
    const result = await fit(pool, table, tuned, {
      onPreview: (preview) => previews.push(preview),
      onProgress: (progress) => steps.push(progress),
    });
    expect(previews.map(({ parameters }) => parameters.lambda.xx)).toEqual([0.3]);
    const fractions = steps.map(({ fraction }) => fraction ?? Number.NaN);
    expect(fractions).toEqual([...fractions].sort((a, b) => a - b));
    const scores = steps.flatMap(({ best }) => best ?? []);
    expect(scores).toEqual([...scores].sort((a, b) => b - a));
    expect(scores.at(-1)).toBe(result.summary.tuningError);
  });

  test('stops with the best so far', async () => {
    const stop = new AbortController();
    const scores: number[] = [];
    const result = await fit(pool, table, tuned, {
      stop: stop.signal,
      onProgress: ({ best }) => best && scores.push(best) && setImmediate(() => stop.abort()),
    });
    expect(new Set(scores)).toEqual(new Set([result.summary.tuningError]));
    expect(result.summary.converged).toBe(true);
    expect(result.warnings.join()).toContain('best so far');
  });

  test('can be cancelled, and the next fit works', async () => {
    const cancel = new AbortController();
    const onProgress = ({ best }: Progress) => best && setImmediate(() => cancel.abort());
    await expect(
      fit(pool, table, tuned, { signal: cancel.signal, onProgress }),
    ).rejects.toMatchObject({ kind: 'cancelled' });
    expect((await fit(pool, table, { model: given })).summary.converged).toBe(true);
  });
});

describe('tables', () => {
  test('a zero stands as half a death, or is missing from rates alone', async () => {
    const rates = makeGrid(table, (i, j) => (i === 2 && j < 2 ? 0 : table.rates[i][j]));
    const model = { kind: 'median', lambda: surface } as const;
    const counted = await fit(pool, { ...table, rates }, { model });
    expect(counted.observed[2][0]).toBeCloseTo(Math.log(0.5 / Number(table.exposures[2][0])), 12);
    expect(counted.warnings.join()).toContain('2 cells have no deaths');

    const alone = await fit(
      pool,
      { ...table, rates, deaths: undefined, exposures: undefined },
      { model },
    );
    expect(alone.observed[2][0]).toBeNull();
    expect(alone.summary.observations).toBe(counted.summary.observations - 2);
  });

  test('ridges that the selection cannot hold are dropped with a warning', async () => {
    const model = { ...given, periods: [1997, 1918, 1997], cohorts: [1935, 1917, 1e12] };
    const { spec, warnings } = await fit(pool, table, { model });
    expect(spec.model).toMatchObject({ periods: [1997], cohorts: [1935] });
    expect(warnings.join()).toMatch(/outside the selection: 1918.*fewer than 8 cells.*1917/);
  });

  test('in a cohort table, years are the diagonals', async () => {
    const frame = {
      ...table,
      years: table.years.map((year) => year - 60),
      layout: 'cohort' as const,
    };
    const rates = makeGrid(frame, (i, j) => {
      const [age, born] = [frame.ages[i], frame.years[j]];
      return Math.exp(
        0.1 * age - 10 + (born + age === 2000 ? 0.4 : 0) + (born === 1933 ? -0.2 : 0),
      );
    });
    const result = await fit(pool, { ...frame, rates }, { model: given });
    expect(result.spec.model).toMatchObject({
      periods: expect.arrayContaining([2000]),
      cohorts: expect.arrayContaining([1933]),
    });
    expect(result.period?.[12][8]).toBeCloseTo(0.4, 4);
    expect(result.cohort?.[5][3]).toBeCloseTo(-0.2, 4);
  });

  test('groups of unequal width have period ridges only', async () => {
    const grouped: Table = {
      ...table,
      ages: table.ages.map((_, i) => 5 * i),
      ageWidths: table.ages.map(() => 5),
    };
    const { spec, warnings } = await fit(pool, grouped, { model: given });
    expect(spec.model).toMatchObject({ periods: expect.arrayContaining([1997]), cohorts: [] });
    expect(warnings.join()).toContain('one width');
    await expect(fit(pool, grouped, { model: { ...given, cohorts: 'all' } })).rejects.toThrow(
      'one width',
    );
  });
});

describe('memory', () => {
  test('a table too large is refused with a size that fits', async () => {
    const labels = Array.from({ length: 600 }, (_, index) => index);
    const widths = labels.map(() => 1);
    const frame = { ...table, ages: labels, years: labels, ageWidths: widths, yearWidths: widths };
    const huge = {
      ...frame,
      rates: makeGrid(frame, () => 0.01),
      deaths: undefined,
      exposures: undefined,
    };
    await expect(fit(pool, huge, tuned)).rejects.toThrow(/Select at most \d+ ages by \d+ years/);
  });

  test('does not grow over many fits', async () => {
    const own = createInlinePool(wasmFile);
    const fitMany = async (count: number) => {
      for (let k = 0; k < count; k++) {
        await fit(own, table, { model: { ...given, periods: [1990 + (k % 16)], cohorts: [] } });
      }
      return own.peakMemoryBytes;
    };
    const early = await fitMany(16);
    expect(await fitMany(150)).toBe(early);
  });
});
