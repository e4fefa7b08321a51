import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { drawNormal, drawPoisson, seededRandom } from '../../../web/common/random.ts';
import { surprise } from '../../../web/compare/backtest.ts';
import { compare } from '../../../web/compare/compare.ts';
import { dealFolds } from '../../../web/compare/cross-validation.ts';
import { methodLabels } from '../../../web/compare/method-labels.ts';
import { heldEpisodesNote } from '../../../web/compare/remarks.ts';
import { dataCells, mean } from '../../../web/compare/scores.ts';
import type { ComparisonSpec } from '../../../web/compare/spec.ts';
import { comparisonSheet, scoreTables } from '../../../web/compare/tables.ts';
import { newModel } from '../../../web/engine/defaults.ts';
import { firstColumns } from '../../../web/engine/earlier.ts';
import { fit } from '../../../web/engine/fit.ts';
import { cellWeights } from '../../../web/engine/weights.ts';
import { simulate } from '../../../web/simulation/simulate.ts';
import { createInlinePool } from '../../../web/workers/node.ts';
import { pool, wasmFile } from '../support/engine.ts';

const options = { size: 2e7, ages: [50, 69], years: [1981, 2000] } as Parameters<
  typeof simulate
>[0];
const { table } = simulate({ ...options, periods: [{ line: 1988, size: 0.2 }] });
const quick: ComparisonSpec = { methods: ['pspline', 'thin-plate'], crossValidation: { folds: 3 } };
const scores = ({ methods }) => methods.map(({ fit: _fit, ...report }) => report);

describe('cross-validation', () => {
  test('folds share out every cell once, evenly', () => {
    const cells = dataCells(table, cellWeights(table, {}));
    const deals = fc.property(fc.integer({ min: 2, max: 100 }), fc.nat(), (count, seed) => {
      const folds = dealFolds(cells, count, seed);
      expect(new Set(folds.flat()).size).toBe(400);
      expect(folds.flat()).toHaveLength(400);
      for (const fold of folds) expect(Math.abs(fold.length - 400 / count)).toBeLessThan(1);
    });
    fc.assert(deals, { seed: 1, numRuns: 20 });
    expect(dealFolds(cells, 5, 1)).not.toEqual(dealFolds(cells, 5, 2));
  });

  test.each(['once', 'each-fold'] as const)(
    'tuned %s, it equals a loop over fit',
    async (tuning) => {
      const exclude = { years: [1990] };
      const folds = dealFolds(dataCells(table, cellWeights(table, { exclude })), 3, 7);
      const whole = await fit(pool, table, { exclude });
      const errors: number[] = [];
      for (const fold of folds) {
        const cells = fold.map((c): [number, number] => [50 + c.ageIndex, 1981 + c.yearIndex]);
        const start = tuning === 'once' ? whole.spec : {};
        const { observed, fitted } = await fit(pool, table, {
          ...start,
          exclude: { ...exclude, cells },
        });
        for (const { ageIndex: i, yearIndex: j } of fold) {
          errors.push(Number(observed[i][j]) - Number(fitted[i][j]));
        }
      }
      const crossValidation = { folds: 3, seed: 7, tuning };
      const comparison = await compare(pool, table, {
        exclude,
        methods: ['pspline'],
        crossValidation,
      });
      const { mse, mae } = comparison.methods[0].crossValidation ?? {};
      expect(comparison.crossValidation).toEqual({ cells: 380, zeroCells: 0 });
      expect(mse).toBeCloseTo(errors.reduce((sum, e) => sum + e * e, 0) / 380, 12);
      expect(mae).toBeCloseTo(errors.reduce((sum, e) => sum + Math.abs(e), 0) / 380, 12);
      expect(scoreTables(comparison)[0].explanation).toMatch(
        tuning === 'once' ? 'tuned once' : 'each fold',
      );
    },
  );

  test('cells without deaths count in the deviance alone', async () => {
    const sparse = simulate({ ...options, size: 2e4 }).table;
    const comparison = await compare(pool, sparse, quick);
    const zeros = sparse.deaths.flat().filter((deaths) => deaths === 0).length;
    expect(comparison.crossValidation?.zeroCells).toBe(zeros);
    expect(scoreTables(comparison)[0].explanation).toContain(`the ${zeros} cells without deaths`);
    expect(comparison.methods[0].crossValidation?.deviance).toBeCloseTo(1.1, 0.5);
  });
});

describe('the back-test', () => {
  test.each([
    [3, 0.3],
    [30, 0.01],
    [5000, 0.1],
    [5000, 0.001],
  ])('intervals are honest for means near %d and forecast error %d', (typical, se) => {
    const random = seededRandom(3);
    const covered = Array.from({ length: 8000 }, () => {
      const expected = typical * (0.5 + random());
      const deaths = drawPoisson(random, expected * Math.exp(se * drawNormal(random)));
      return surprise(deaths, expected, se, 1) <= 1.96;
    });
    expect(Math.abs(covered.filter(Boolean).length / 8000 - 0.95)).toBeLessThan(0.015);
  });

  test('sees nothing of the held-out years', async () => {
    const spec: ComparisonSpec = {
      methods: ['pspline'],
      tests: ['backtest'],
      backtest: { years: 2 },
    };
    const shocks = [1999, 2000].map((line) => ({ line, size: 0.5 }));
    const calm = await compare(pool, simulate(options).table, spec);
    const shaken = await compare(pool, simulate({ ...options, periods: shocks }).table, spec);
    expect(calm.backtest).toEqual({
      cells: 40,
      zeroCells: 0,
      years: [1999, 2000],
      origins: [1998],
    });
    expect(calm.methods[0].backtest?.coverage).toBeGreaterThan(0.85);
    expect(shaken.methods[0].backtest?.coverage).toBe(0);
    expect(shaken.methods[0].backtest?.mae).toBeCloseTo(0.5, 1);
    expect(shaken.methods[0].backtest?.intervalWidth).toBe(calm.methods[0].backtest?.intervalWidth);
  });

  test('from several origins is the single back-tests of the shorter tables, pooled', async () => {
    const methods = [
      { kind: 'pspline', lambda: { age: 100, year: 100 } },
      'thin-plate',
    ] as ComparisonSpec['methods'];
    const backtest = { years: 3, method: 'trend' } as const;
    const several = await compare(pool, table, {
      methods,
      tests: ['backtest'],
      backtest: { ...backtest, origins: 6 },
    });
    expect(several.backtest).toMatchObject({
      cells: 180,
      years: [1992, 2000],
      origins: [1991, 1994, 1997],
    });
    expect(several.warnings.join()).toContain("room for 3 of the back-test's 6 origins");
    const single = await compare(pool, firstColumns(table, 17), {
      methods,
      tests: ['backtest'],
      backtest,
    });
    several.methods.forEach(({ backtest: scores, failures }, k) => {
      expect(failures).toEqual({});
      const { byOrigin = [], byHorizon = [], mae, coverage } = scores ?? {};
      expect(byOrigin[1]).toEqual(single.methods[k].backtest?.byOrigin[0]);
      expect(byHorizon.map(({ horizon }) => horizon)).toEqual([1, 2, 3]);
      expect(mean(byHorizon.map((one) => Number(one.mae)))).toBeCloseTo(Number(mae), 12);
      expect(mean(byOrigin.map((one) => one.coverage))).toBeCloseTo(Number(coverage), 12);
    });
  });

  test('says that it scored an episode, unless those years are excluded', async () => {
    const shaken = simulate({ ...options, periods: [{ line: 1999, size: 0.5 }] }).table;
    const methods = [
      {
        kind: 'shocks',
        lambda: { age: 100, year: 100, shock: 100 },
        scaling: 'none',
        episodes: [[1999, 1999]],
      },
    ];
    const noteWith = async (exclude?: object) =>
      heldEpisodesNote(
        await compare(pool, shaken, { methods, tests: ['backtest'], exclude } as ComparisonSpec),
      );
    expect(await noteWith()).toContain('foresee 1999');
    expect(await noteWith({ years: [1999] })).toBe('');
  });

  test('starts a random walk where it is told to, and leaves the other methods alone', async () => {
    const errors = async (jumpOff?: 'observed') => {
      const spec: ComparisonSpec = {
        methods: ['lee-carter', 'pspline'],
        tests: ['backtest'],
        backtest: { jumpOff },
      };
      return (await compare(pool, table, spec)).methods.map(({ backtest }) =>
        Number(backtest?.mae),
      );
    };
    const [fitted, observed] = [await errors(), await errors('observed')];
    expect(Math.abs(observed[0] - fitted[0])).toBeGreaterThan(1e-4);
    expect(observed[1] - fitted[1]).toBe(0);
  });

  test('forecasts by the penalty, from one origin, unless it is told otherwise', async () => {
    const { backtest, methods } = await compare(pool, table, { ...quick, tests: ['backtest'] });
    expect([backtest?.origins, methods[0].backtest?.method]).toEqual([[1995], 'penalty']);
    expect(methods[1].failures.backtest).toContain('by the trend');
  });

  test('says how many years it could hold out, and lets the rest run', async () => {
    const { warnings, methods } = await compare(pool, table, { ...quick, backtest: { years: 19 } });
    expect(warnings.join()).toContain('Hold out at most 17');
    expect(methods[0].crossValidation).toBeDefined();
  });
});

describe('a comparison', () => {
  test('is the same for any pool, and again from its own spec', async () => {
    const first = await compare(pool, table, quick);
    const again = await compare(createInlinePool(wasmFile, 3), table, first.spec);
    expect(scores(again)).toEqual(scores(first));
    expect(again.spec).toEqual(first.spec);
    expect(comparisonSheet(first).rows.map((row) => row[1])).toEqual(['P-spline', 'Thin plate']);
  });

  test('puts all Poisson models on one scale, where a shock earns its keep', async () => {
    const { methods } = await compare(pool, table, {
      methods: ['pspline', { kind: 'pspline', overdispersion: true }, 'shocks'],
      tests: [],
    });
    const [plain, loose, shocks] = methods.map(({ criteria }) => Number(criteria?.bic));
    expect(plain).toBeCloseTo(Number(methods[0].fit?.summary.bic), 6);
    expect(loose).toBeGreaterThan(plain);
    expect(shocks).toBeLessThan(plain);
  });

  test('reports a method that cannot take the table, and fails only if none can', async () => {
    const rates = { ...table, deaths: undefined, exposures: undefined };
    const { methods } = await compare(pool, rates, quick);
    expect(methods[0].failures.fit).toContain('needs deaths and exposures');
    expect(methods[1].crossValidation?.mae).toBeGreaterThan(0);
    await expect(compare(pool, rates, { methods: ['ridges'] })).rejects.toMatchObject({
      kind: 'input',
      message: expect.stringContaining('None of the methods'),
    });
  });

  test('reports progress that only rises, and stops when cancelled', async () => {
    const controller = new AbortController();
    const fractions: number[] = [];
    const running = compare(pool, table, quick, {
      signal: controller.signal,
      onProgress({ stage, fraction = 0 }) {
        fractions.push(fraction);
        if (stage.includes('fold 2')) controller.abort();
      },
    });
    await expect(running).rejects.toMatchObject({ kind: 'cancelled' });
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBeCloseTo(4 / 9);
  });

  test.each([
    [{ version: 2 }, /newer Lexiscope/],
    [{ methods: ['loess'] }, /methods\.0\.kind .* must be one of "pspline"/],
    [{ crossValidation: { fold: 5 } }, /Unknown key "fold".*folds, seed, tuning/],
    [{ model: { kind: 'ridges' } }, /Unknown key "model".*methods/],
  ])('refuses the spec %j', async (spec, message) => {
    await expect(compare(pool, table, spec as ComparisonSpec)).rejects.toThrow(message);
  });

  test('tells variants of one model apart', () => {
    const respect = { kind: 'respect' } as const;
    expect(methodLabels([respect, { ...respect, weighted: true }, respect])).toEqual([
      'RESPECT 1',
      'RESPECT (weighted)',
      'RESPECT 2',
    ]);
  });
});

test('labels name the options of new work only where that tells two methods apart', () => {
  expect(methodLabels([newModel('ridges'), newModel('shocks'), { kind: 'shocks' }])).toEqual([
    'Ridge model',
    'Period shocks (with episodes)',
    'Period shocks',
  ]);
});
