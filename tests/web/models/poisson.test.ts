import { describe, expect, test } from 'vitest';
import { fit, jobOf } from '../../../web/engine/fit.ts';
import { residualsOf } from '../../../web/engine/residuals.ts';
import { contrastErrors } from '../../../web/models/poisson/contrasts.ts';
import { criterionProfiles } from '../../../web/models/poisson/profile.ts';
import { simulate } from '../../../web/simulation/simulate.ts';
import { pool } from '../support/engine.ts';
import { largestGap } from '../support/grids.ts';

const { table } = simulate({
  size: 5e6,
  ages: [60, 84],
  years: [1991, 2015],
  periods: [{ line: 2003, size: 0.2 }],
  cohorts: [{ line: 1931, size: 0.15 }],
});

describe("a result's spec", () => {
  test.each([
    { model: { kind: 'pspline' } },
    { model: { kind: 'pspline', targetEd: 12, overdispersion: true }, forecast: { to: 2025 } },
    { model: { kind: 'pspline', grid: 'age-cohort', criterion: 'reml' }, forecast: { to: 2025 } },
    { model: { kind: 'shocks' }, forecast: { to: 2025 }, exclude: { years: [1995] } },
    { model: { kind: 'shocks', shape: 'mean', scaling: 'simple', overdispersion: true } },
    { model: { kind: 'shocks', search: 'grid', covariance: 'sandwich' } },
    { model: { kind: 'ridges' }, forecast: { to: 2025 }, exclude: { cohorts: [1940] } },
    { model: { kind: 'ridges', cohorts: false } },
  ])('repeats %j with no search', async (spec) => {
    const first = await fit(pool, table, spec);
    const stages = [];
    const again = await fit(pool, table, JSON.parse(JSON.stringify(first.spec)), {
      onProgress: (progress) => stages.push(progress),
    });
    expect(first.summary.converged).toBe(true);
    expect(again.spec).toEqual(first.spec);
    expect(stages).toEqual([]);
    expect(largestGap(again.fitted, first.fitted)).toBeLessThan(1e-6);
    expect(largestGap(again.se, first.se)).toBeLessThan(1e-6);
  });
});

describe('P-splines', () => {
  const model = { kind: 'pspline', lambda: { age: 10, year: 10 } };

  test('a weight of a half counts as half the deaths and exposures', async () => {
    const halved = (grid) =>
      grid.map((row) => row.map((value, j) => (j === 12 ? value / 2 : value)));
    const smaller = { ...table, deaths: halved(table.deaths), exposures: halved(table.exposures) };
    const weighted = await fit(pool, table, { model, weights: { years: { 2003: 0.5 } } });
    expect(largestGap(weighted.fitted, (await fit(pool, smaller, { model })).fitted)).toBeLessThan(
      1e-8,
    );
  });

  test.each(['age-period', 'age-cohort'])(
    'a finer grid passes through the %s fit',
    async (grid) => {
      const { prediction, fitted, se } = await fit(pool, table, {
        model: { ...model, grid, covariance: 'sandwich' },
        forecast: { to: 2020 },
        predict: { ageStep: 0.5, yearStep: 0.25 },
      });
      const atData = (values) =>
        values.filter((_, i) => i % 2 === 0).map((row) => row.filter((_, j) => j % 4 === 0));
      expect([prediction.ages[1], prediction.years.at(-1)]).toEqual([60.5, 2020]);
      expect(largestGap(atData(prediction.smooth), fitted)).toBeLessThan(1e-10);
      expect(largestGap(atData(prediction.se), se)).toBeLessThan(1e-8);
    },
  );

  test('bands follow the level, and a contrast of one cell is its error', async () => {
    const result = await fit(pool, table, { model, level: 0.8, forecast: { to: 2020 } });
    expect((result.upper[3][28] - result.fitted[3][28]) / result.se[3][28]).toBeCloseTo(
      1.2815516,
      6,
    );
    const [error] = await contrastErrors(jobOf(pool, table, result), [
      [{ ageIndex: 3, yearIndex: 28, weight: -2 }],
    ]);
    expect(error).toBeCloseTo(2 * result.se[3][28], 8);
  });

  test('residuals follow their definitions', async () => {
    const result = await fit(pool, table, { model });
    expect(result.residuals.flat().reduce((sum, r) => sum + r * r, 0)).toBeCloseTo(
      result.summary.deviance,
      5,
    );
    const cell = {
      ...result,
      ages: [0],
      years: [0],
      deaths: [[27]],
      exposures: [[8]],
      fitted: [[0]],
    };
    expect(residualsOf(cell, 'pearson')[0][0]).toBeCloseTo(19 / Math.sqrt(8));
    expect(residualsOf(cell, 'anscombe')[0][0]).toBeCloseTo((1.5 * (9 - 4)) / Math.SQRT2);
    expect(residualsOf(cell, 'working')[0][0]).toBeCloseTo(19 / 8);
  });

  test('no point of a profile lies below the chosen one', async () => {
    const result = await fit(pool, table, { model: { kind: 'shocks' } });
    const profiles = await criterionProfiles(jobOf(pool, table, result));
    expect(profiles.map(({ parameter }) => parameter)).toEqual(['age', 'year', 'shock']);
    for (const { values } of profiles) {
      expect(Math.min(...values)).toBeGreaterThan(result.summary.bic - 0.1);
      expect(Math.min(...values)).toBeLessThan(result.summary.bic + 2);
    }
  });

  test('a lambda on its bound is reported', async () => {
    const deaths = table.exposures.map((row, i) => row.map((e) => e * Math.exp(0.1 * i - 5)));
    const { warnings, parameters } = await fit(pool, { ...table, deaths }, {});
    expect(parameters.lambda).toEqual({ age: 1e8, year: 1e8 });
    expect(warnings.join()).toMatch(/Over the ages, .* as smooth as it can be/);
  });

  test.each([
    [{ model: { kind: 'pspline', targetEd: 500 } }, /out of reach.*from 4\.\d+ to 6\d/],
    [{ model: { ...model, targetEd: 9 } }, /Remove either/],
    [{ model: { kind: 'pspline', basis: { age: { range: [65, 90] } } } }, /must cover 60 to 84/],
    [{ model: { kind: 'pspline', infant: true } }, /Select from age 0/],
    [{ exclude: { regions: [{ ages: [0, 99], years: [1993, 2020] }] } }, /at least 3 years/],
    [{ exclude: { regions: [{ ages: [0, 99], years: [1900, 2020] }] } }, /Every cell.*1991-2015/],
    [{ forecast: { to: 2010 } }, /from 2016 to 2215/],
    [{ model: { kind: 'shocks', sizes: { 1991: 1 } } }, /no positive value for 1992/],
    [
      { model: { kind: 'pspline', basis: { age: { segments: 500 }, year: { segments: 500 } } } },
      /MB.*at most/,
    ],
    [{ model: { kind: 'median' }, forecast: { to: 2030, method: 'penalty' } }, /Choose trend/],
    [{ model: { kind: 'shocks', lamda: 1 } }, /"lamda".*allowed.*lambda/],
    [{ model: { kind: 'spline' } }, /"spline".*"pspline"/],
    [{ model: { kind: 'pspline', lambda: { age: -1 } } }, /model\.lambda\.age.*-1.*at least/],
    [{ version: 2 }, /newer Lexiscope/],
  ])('refuses %j', async (spec, message) => {
    await expect(fit(pool, table, spec)).rejects.toMatchObject({
      kind: 'input',
      message: expect.stringMatching(message),
    });
  });
});

describe('shocks', () => {
  test('a lone shock in the last year does not bend the surface', async () => {
    const last = simulate({
      size: 2e7,
      ages: [60, 90],
      years: [1986, 2020],
      periods: [{ line: 2020, size: 0.14 }],
    });
    const { period } = await fit(pool, last.table, { model: { kind: 'shocks' } });
    expect(period[15].at(-1)).toBeCloseTo(0.14, 1);
  });

  test('a forecast leaves the lambdas alone and has no shocks', async () => {
    const model = { kind: 'shocks' };
    const ahead = await fit(pool, table, { model, forecast: { to: 2030 } });
    expect(ahead.parameters).toEqual((await fit(pool, table, { model })).parameters);
    expect(ahead.period[5].slice(25)).toEqual(Array(15).fill(0));
    expect(ahead.inverseScaling.years[ahead.inverseScaling.factors.indexOf(1)]).toBe(2003);
  });
});

describe('the ridge model', () => {
  test('marks the planted lines, and carries the cohort into a wider forecast', async () => {
    const result = await fit(pool, table, { model: { kind: 'ridges' }, forecast: { to: 2020 } });
    const strongest = (tests) => tests.toSorted((a, b) => a.pValue - b.pValue)[0];
    expect(strongest(result.ridgeTests.periods)).toMatchObject({ line: 2003, standsOut: true });
    expect(strongest(result.ridgeTests.cohorts)).toMatchObject({ line: 1931, standsOut: true });
    expect(result.ridgeTests.cohorts.filter((line) => line.standsOut).length).toBeLessThan(3);
    expect(result.period[10][27]).toBe(0);
    expect(result.se[10][27]).toBeGreaterThan(1.2 * result.componentSe.smooth[10][27]);

    const young = simulate({
      size: 5e6,
      ages: [60, 84],
      years: [1991, 2015],
      cohorts: [{ line: 1938, size: 0.15 }],
    });
    const ahead = await fit(pool, young.table, {
      model: { kind: 'ridges' },
      forecast: { to: 2020 },
    });
    expect(ahead.cohort[80 - 60][2018 - 1991]).toBeGreaterThan(0.1);
  });
});
