import { describe, expect, test } from 'vitest';
import { makeGrid } from '../../../web/data/table.ts';
import { fit } from '../../../web/engine/fit.ts';
import type { Result } from '../../../web/engine/result.ts';
import { exportResult } from '../../../web/exports/formats.ts';
import { curveSentence, forecastSentence, headlineOf } from '../../../web/findings/forecast.ts';
import { verdictOn } from '../../../web/findings/hindsight.ts';
import { drawPaths, type PathModel } from '../../../web/forecasts/paths.ts';
import {
  BASES,
  centralCurve,
  curvesOf,
  MEASURES,
  PROBABILITIES,
} from '../../../web/measures/outlook/curves.ts';
import { outlookOf } from '../../../web/measures/outlook/outlook.ts';
import { paperRivals, rivalsOf } from '../../../web/measures/outlook/rivals.ts';
import { simulate } from '../../../web/simulation/simulate.ts';
import { pool } from '../support/engine.ts';
import { knownResult, range } from '../support/results.ts';

/** A known surface, whose forecast wanders by two random walks. */
function withPaths(options: Parameters<typeof knownResult>[0], to = 2050): Result {
  const result = knownResult({ ...options, spec: { forecast: { to } } });
  const { ages, ageWidths, observedYears } = result;
  const ahead = <Item>(items: Item[]) => items.slice(observedYears);
  const years = ahead(result.years);
  const loadings = ages.map((age) => [0.02, 0.0004 * (age - 70)]);
  const terms = [{ loadings, draws: 'each-step' as const, weights: years.map(() => 1) }];
  const sets = [{ centre: result.fitted.map(ahead), terms }];
  return {
    ...result,
    paths: { ages, ageWidths, years, yearWidths: ahead(result.yearWidths), seed: 3, sets },
  };
}

function quantile(values: number[], probability: number) {
  const sorted = values.toSorted((a, b) => a - b);
  const place = probability * (sorted.length - 1);
  return (
    sorted[Math.floor(place)] + (place % 1) * (sorted[Math.ceil(place)] - sorted[Math.floor(place)])
  );
}

const groups = [0, 1, ...range(1, 18).map((k) => 5 * k)];
const withInfants = (age: number) => Math.log(0.03 / (1 + age) ** 3 + Math.exp(0.09 * age - 10));

describe('the core’s tables along the paths are the plain tables of the drawn paths', () => {
  test.each<[string, Parameters<typeof knownResult>[0], number[]]>([
    ['closed by the curve', { ages: range(60, 95) }, [65, 90]],
    ['stopping short', { ages: range(60, 75) }, [65]],
    [
      'with an open group above',
      { ages: range(70, 84), openGroup: { age: 85, rates: Array(10).fill(0.2) } },
      [70],
    ],
    ['ending in the open group', { ages: range(80, 109), lastAgeIsOpen: true }, [85]],
    ['with rates above one', { ages: range(85, 112), smooth: (age) => 0.1 * (age - 104) }, [100]],
    ['from birth, for males', { ages: range(0, 12), smooth: withInfants, sex: 'male' }, [0]],
    ['for no stated sex', { ages: range(0, 3), smooth: withInfants, sex: undefined }, [0]],
    [
      'in groups',
      {
        ages: groups,
        ageWidths: groups.map((age, k) => (groups[k + 1] ?? 95) - age),
        smooth: withInfants,
      },
      [0, 67],
    ],
    ['in cohort files', { ages: range(70, 90), layout: 'cohort' }, [70]],
  ])('%s', async (_name, options, ages) => {
    const result = withPaths(options);
    const year = result.layout === 'period' ? 2015 : 2115;
    const questions = ages.flatMap((age) =>
      MEASURES.flatMap((measure) =>
        BASES.map((basis) => ({
          measure,
          basis,
          age,
          interest: 0.04,
          year: measure === 'survival' ? year : undefined,
        })),
      ),
    );
    const paths = await drawPaths(pool, result.paths as PathModel, 0, 5);
    const along = paths.map((path) => ({
      ...result,
      fitted: makeGrid(result, (i, j) => path[i][j - result.observedYears] ?? result.fitted[i][j]),
    }));
    const curves = await curvesOf(pool, result, questions, { paths: 5 });
    let [compared, largestGap] = [0, 0];
    curves.forEach(({ points }, q) => {
      const plain = along.map((one) => centralCurve(one, questions[q]).points);
      points.forEach(({ forecast, year: at, lower, quantiles = [] }, k) => {
        // The youngest cohorts are cut off where few survive, which one path may not allow.
        if (!forecast || !plain.every((drawn) => drawn[k]?.year === at)) return;
        const values = plain.map((drawn) => drawn[k].value);
        const gaps = PROBABILITIES.map((p, n) => Math.abs(quantiles[n] - quantile(values, p)));
        largestGap = Math.max(largestGap, ...gaps, Math.abs(Number(lower) - quantiles[0]));
        compared++;
      });
    });
    expect(compared).toBeGreaterThan(100);
    expect(largestGap).toBeLessThan(1e-9);
  });
});

describe('the outlook of a trend forecast', async () => {
  const { table } = simulate({ ages: [50, 95], years: [1981, 2010] });
  const model = { kind: 'pspline', lambda: { age: 100, year: 1000 } } as const;
  const forecastTo = (to: number, more = {}) =>
    fit(pool, table, { model, forecast: { to, method: 'trend', ...more } });
  const result = await forecastTo(2030);
  const rowsOf = async (...args: [Result, 'forecast' | 'outlook' | 'paths', object?]) => {
    const [heading, ...lines] = String((await exportResult(pool, ...args)).content)
      .trim()
      .split('\n');
    return lines.map((line) =>
      Object.fromEntries(line.split(',').map((value, k) => [heading.split(',')[k], value])),
    );
  };

  test('follows cohorts beyond the forecast’s end, as a longer forecast would', async () => {
    const { curves } = await outlookOf(pool, result, { ages: [65], paths: 50 });
    const [period, cohort] = curves;
    const [direct] = await curvesOf(pool, await forecastTo(2070), [{ ...cohort, year: 2030 }], {
      paths: 50,
    });
    expect(cohort.points.at(-1)?.year).toBe(2030);
    expect(cohort.points.at(-1)?.lower).toBeCloseTo(Number(direct.points.at(-1)?.lower), 9);
    expect(cohort.points.at(-1)?.value).toBeGreaterThan(Number(period.points.at(-1)?.value) + 0.5);
    expect(curveSentence(result, cohort)).toMatch(
      /^Cohort life expectancy at age 65: [\d.]+ \(.*\) for those aged 65 in 2010, and .* in 2030\.$/,
    );
  });

  test('is told in a sentence, with or without its intervals', async () => {
    expect(forecastSentence(result)).toMatch(
      /^Life expectancy at 50 is forecast to rise from [\d.]+ years in 2010 to [\d.]+ in 2030; at 65, from [\d.]+ to [\d.]+\.$/,
    );
    expect(forecastSentence(result, await headlineOf(pool, result))).toMatch(
      /\(95% interval [\d.]+ to [\d.]+\) in 2030/,
    );
    expect(forecastSentence(await fit(pool, table, { model }))).toBeUndefined();
  });

  test('refuses what it cannot give, and says what it can', async () => {
    await expect(outlookOf(pool, result, { ages: [20] })).rejects.toThrow(/ages from 50 to 95/);
    await expect(outlookOf(pool, result, { interest: 3 })).rejects.toThrow(/3% is 0.03/);
    await expect(outlookOf(pool, result, { year: 2031 })).rejects.toThrow(/1981 to 2030/);
    await expect(rowsOf(knownResult(), 'forecast')).rejects.toThrow(/no forecast/);
    await expect(rowsOf(await forecastTo(2020, { method: 'penalty' }), 'paths')).rejects.toThrow(
      /no sample paths/,
    );
  });

  test('exports quantiles that its exported paths bear out', async () => {
    const short = await forecastTo(2013);
    const paths = await rowsOf(short, 'paths');
    const drawn = paths.filter(({ year }) => year === '2013').map((row) => Number(row.age_70));
    expect(drawn).toHaveLength(1000);
    const cellOf = async (one: Result) =>
      (await rowsOf(one, 'forecast')).find(({ year, age }) => year === '2013' && age === '70') ??
      {};
    const cell = await cellOf(short);
    expect(Number(cell['q0.975'])).toBeCloseTo(Math.exp(Number(short.upper?.[20].at(-1))), 10);
    expect(drawn.filter((rate) => rate < Number(cell['q0.9'])).length / 1000).toBeCloseTo(0.9, 1);
    // With two sets of parameters the log rates are not known to be normal, so the paths are drawn.
    const { sets, ...rest } = short.paths as PathModel;
    const sampled = await cellOf({ ...short, paths: { ...rest, sets: [...sets, ...sets] } });
    expect(Number(sampled['q0.9']) / quantile(drawn, 0.9)).toBeCloseTo(1, 4);
  });

  test('exports annuities that fall as interest rises', async () => {
    const valueAt = async (interest: number) => {
      const rows = await rowsOf(result, 'outlook', { ages: [65], interest, paths: 20 });
      const row =
        rows.findLast(({ measure, basis }) => measure === 'annuity' && basis === 'cohort') ?? {};
      expect(row).toMatchObject({
        from_age: '65',
        year: '2030',
        rates: 'forecast',
        interest: String(interest),
      });
      expect(Number(row.lower)).toBeLessThan(Number(row.value));
      return Number(row.value);
    };
    expect(await valueAt(0.05)).toBeLessThan(0.8 * (await valueAt(0.01)));
  });

  test('by the penalty has the model’s own interval for life expectancy', async () => {
    const [{ points }] = await headlineOf(pool, await forecastTo(2030, { method: 'penalty' }));
    const { value, lower = 0, upper = 0 } = points[points.length - 1];
    expect(upper - value).toBeGreaterThan(0.1);
    expect(upper - value).toBeCloseTo(value - lower, 9);
  });
});

test('the sentence names a group of years whole, and tells one age by its rate', () => {
  const spec = { forecast: { to: 2019 } };
  const grouped = knownResult({ years: [2000, 2005], yearWidths: [5, 5], spec });
  expect(forecastSentence(grouped)).toMatch(
    /between ages 60 and 70 .* in 2005–2009 to .* in 2015–2019;/,
  );
  expect(forecastSentence(knownResult({ ages: [70], spec }))).toBe(
    'Deaths per 1,000 are forecast to go from 20.7 in 2009 to 16.9 (95% interval 13.9 to 20.6) in 2019.',
  );
});

test('hindsight counts the years in which the band held', () => {
  const curve = (points: object[]) =>
    ({ measure: 'expectancy', basis: 'period', age: 0, label: '', points }) as never;
  const said = range(2000, 2004).map((year) => ({
    year,
    age: 0,
    value: 80,
    lower: 79,
    upper: 81,
    forecast: year > 2000,
  }));
  const seen = [70, 80.5, 78, 81.26].map((value, k) => ({ year: 2000 + k, age: 0, value }));
  expect(verdictOn(curve(said), curve(seen), 2000, '95%')).toBe(
    'With the data up to 2000, the forecast for 2003 would have been 80.0 (79.0 to 81.0). It came out at 81.3. The 95% band held in 1 of 3 years.',
  );
  const cohorts = { ...(curve(said) as object), basis: 'cohort' } as never;
  expect(verdictOn(cohorts, curve(seen), 2000, '95%')).toMatch(/those born in 2003 .* at 81.3.$/);
});

test('the papers’ two forecasts share exclusions and penalty order, but not lambdas', () => {
  const model = { kind: 'shocks', basis: { year: { order: 1 } }, lambda: { age: 5 } } as const;
  const asked = { model, exclude: { years: [2003] }, forecast: { to: 2029 } };
  const result = knownResult({ spec: asked });
  const rivals = rivalsOf(result, asked);
  const [plain, ...others] = rivals.filter(({ id }) => paperRivals(asked).includes(id));
  expect(others).toEqual([]);
  expect(plain.spec).toMatchObject({
    exclude: asked.exclude,
    forecast: { to: 2029, method: 'penalty' },
  });
  expect(plain.spec.model).toEqual({ kind: 'pspline', basis: { year: { order: 1 } } });
  expect(rivals[0]).toMatchObject({ label: 'Period shocks (trend)', spec: { model } });
});
