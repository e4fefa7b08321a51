import { expect, test } from 'vitest';
import { readTable } from '../../../web/data/read.ts';
import { standardOf } from '../../../web/data/standard/standard.ts';
import { remediesFor } from '../../../web/editing/remedies.ts';
import { fit } from '../../../web/engine/fit.ts';
import { withFindings } from '../../../web/findings/with-findings.ts';
import { highestValue, isCredible } from '../../../web/life/credible.ts';
import { annuityValue, lifeTable } from '../../../web/life/life-table.ts';
import { entryHazardOf, openElasticity, openRateOf } from '../../../web/life/open-group.ts';
import { lifeTablesOf, surveyLifeTables } from '../../../web/measures/life-expectancy.ts';
import { withCredibleBounds } from '../../../web/measures/outlook/curves.ts';
import { outlookOf } from '../../../web/measures/outlook/outlook.ts';
import { pool } from '../support/engine.ts';

const { logRates } = standardOf('male').at(-1);

/** Simulated without noise: a stationary nation at the standard's rates, which fall by 2% a year. */
function nation(share = (_age) => 1, { open = 100, width = 1, from = 40, select = {} } = {}) {
  const lines = ['year,age,sex,deaths,exposure'];
  for (let year = 2000; year <= 2019; year++) {
    const groups = new Map();
    for (let [age, alive] = [from, 1e5]; age <= 110; age++) {
      const rate = Math.exp(logRates[age] + (age < 90 ? 0.02 * (2019 - year) : 0));
      const start = age - (age % width);
      const label = age >= open ? `${open}+` : width > 1 ? `${start}-${start + width - 1}` : age;
      const [deaths, exposure] = groups.get(label) ?? [0, 0];
      groups.set(label, [deaths + share(age) * rate * alive, exposure + alive]);
      alive *= Math.exp(-rate);
    }
    for (const [label, counts] of groups) lines.push(`${year},${label},male,${counts}`);
  }
  const bytes = new TextEncoder().encode(`${lines.join('\n')}\n`);
  return readTable([{ name: 'nation.csv', bytes }], { select });
}

const SPEC = { closing: 'kannisto', forecast: { to: 2049, method: 'trend' } } as const;
const codesOf = ({ codedWarnings }) =>
  codedWarnings
    .map(({ code }) => code)
    .filter((code) => code !== 'note' && code !== 'straight' && code !== 'not-smoothed');
const lastExpectancy = (result) =>
  lifeTablesOf(result, { along: 'year', rates: 'fitted' })[19].rows[0].ex;

test('deaths missing from age 95 withhold every life expectancy, and stopping younger mends it', async () => {
  const share = (age) => (age < 95 ? 1 : 0);
  const table = await nation(share);
  const result = await fit(pool, table, SPEC);
  const warning = result.codedWarnings.find(({ code }) => code === 'oldest-deaths-missing');
  expect(warning.values).toEqual({ age: 95, none: true });
  expect(await outlookOf(pool, result)).toMatchObject({ curves: [], warnings: [warning.text] });
  expect((await withFindings(pool, result)).findings.at(-1)).toMatch(/^No life expectancy/);

  const [{ spec }] = remediesFor(warning, { spec: SPEC, table, covered: [2000, 2019] });
  const mended = await fit(pool, await nation(share, { select: spec.select }), spec);
  expect(lastExpectancy(mended)).toBeCloseTo(
    lastExpectancy(await fit(pool, await nation(), SPEC)),
    1,
  );
});

test('an open group without deaths is noticed, though it is not fitted', async () => {
  const table = await nation((age) => (age < 90 ? 1 : 0), { open: 90, width: 5 });
  expect(codesOf(await fit(pool, table, {}))).toContain('oldest-deaths-missing');
});

test.each([
  ['a quarter of all deaths', () => 0.25, 'not-all-deaths', 0],
  ['a rare cause', () => 0.02, 'not-all-deaths', 0],
  ['select lives', (age) => (age < 65 ? 0.3 : 0.7), 'light-lives', 20],
])('%s', async (_name, share, code, tables) => {
  const result = await fit(pool, await nation(share, { open: 85, width: 5 }), {});
  expect(codesOf(result)).toEqual([code]);
  expect(lifeTablesOf(result, { along: 'year', rates: 'fitted' })).toHaveLength(tables);
});

test('the members of an open group age, so grouped ages give cohorts much the life of single ones', async () => {
  const cohortOf = async (options) => {
    const result = await fit(pool, await nation(undefined, options), SPEC);
    const { curves, warnings } = await outlookOf(pool, result, { ages: [40], paths: 200 });
    expect(warnings).toEqual([]);
    return curves
      .find(({ measure, basis }) => measure === 'expectancy' && basis === 'cohort')
      .points.at(-1);
  };
  const [single, grouped] = [await cohortOf({}), await cohortOf({ open: 85, width: 5 })];
  expect(Math.abs(grouped.value - single.value)).toBeLessThan(4);
  expect(grouped.quantiles[4]).toBeCloseTo(grouped.value, 0);
});

test('the open group’s rate, hazard and elasticity agree', () => {
  for (const rate of [0.06, 0.15, 0.9]) {
    const moved = openRateOf(85, entryHazardOf(85, rate) * Math.exp(1e-6));
    expect(openRateOf(85, entryHazardOf(85, rate))).toBeCloseTo(rate, 12);
    expect(Math.log(moved / rate) / 1e-6).toBeCloseTo(openElasticity(85, rate), 5);
  }
});

test('a table whose survivors outlive the longest life is withheld, unless they are too few', async () => {
  const closedAt = (rate, open) =>
    lifeTable([
      { age: 90, width: 10, rate },
      { age: 100, width: Infinity, rate: open },
    ]);
  expect([closedAt(0.2, 0.4), closedAt(0.2, 0.01), closedAt(1, 0.01)].map(isCredible)).toEqual([
    true,
    false,
    true,
  ]);

  const result = await fit(pool, await nation(undefined, { select: { ages: [40, 90] } }), {
    closing: 'kannisto',
  });
  const fitted = result.fitted.map((row) => row.with(0, -7));
  const { tables, withheld } = surveyLifeTables(
    { ...result, fitted },
    { along: 'year', rates: 'fitted' },
  );
  expect([tables[0].line, withheld.code]).toEqual([2001, 'lives-too-long']);
});

test('a bound beyond the longest life goes, with its reason, and the value stays', () => {
  const sure = lifeTable(
    Array.from({ length: 55 }, (_, k) => ({ age: 65 + k, width: 1, rate: 0 })),
  );
  expect(highestValue(65, 0.03)).toBeCloseTo(annuityValue(sure, 0.03), 9);
  const points = [30, 601].map((upper) => ({ value: 25, lower: 20, upper }));
  const curve = withCredibleBounds({ measure: 'expectancy', age: 65, points } as never);
  expect(curve.points).toEqual([points[0], { value: 25 }]);
  expect(curve.withheld.code).toBe('bound-too-long');
});
