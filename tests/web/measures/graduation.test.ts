import { expect, test } from 'vitest';
import { NO_YEAR } from '../../../web/data/table.ts';
import { longSheet } from '../../../web/exports/sheets.ts';
import { graduationSentences } from '../../../web/findings/graduation.ts';
import { graduationOf } from '../../../web/measures/graduation.ts';
import {
  chiSquaredTail,
  normalTail,
  runsTail,
  signsTail,
} from '../../../web/measures/tail-probabilities.ts';
import { dataLabel } from '../../../web/results/labels.ts';
import { knownResult, range } from '../support/results.ts';

/** Ages from 60 that expect 100 deaths each, and deviate by so many standard deviations. */
function deviating(deviations: number[], spec = {}) {
  const result = knownResult({
    ages: range(60, 59 + deviations.length),
    years: [NO_YEAR],
    smooth: () => Math.log(0.01),
    deathsAt: (age) => 100 + 10 * deviations[age - 60],
    spec,
  });
  return { ...result, summary: { ...result.summary, ed: 3 } };
}

test("tail probabilities agree with R's pchisq, pnorm and binom.test", () => {
  const pairs = [
    [chiSquaredTail(52.1, 35.4), 0.03481564819358],
    [chiSquaredTail(3, 7), 0.8850022316432],
    [chiSquaredTail(140, 100), 0.005140502458506],
    [normalTail(1.3), 0.09680048458561],
    [normalTail(-0.4), 0.6554217416103],
    [signsTail(14, 26), 0.08069046775199],
  ];
  for (const [ours, theirs] of pairs) expect(ours).toBeCloseTo(theirs, 10);
});

test('the runs test counts the orders of the signs', () => {
  const orders = range(0, 511)
    .map((bits) => bits.toString(2).padStart(9, '0'))
    .filter((order) => order.replaceAll('0', '').length === 4);
  for (const runs of range(2, 9)) {
    const asFew = orders.filter((order) => (order.match(/0+|1+/g)?.length ?? 0) <= runs);
    expect(runsTail(runs, 4, 5)).toBeCloseTo(asFew.length / orders.length, 10);
  }
});

test('the tests are those of the standardised deviations', () => {
  const graduation = graduationOf(deviating([2, 1, 1, 2, -1, -2, -1, -2, 1, -1]));
  // The correlations are those of R's acf().
  const statistics = [22, 5, 4, 3 / 11, 5 / 22, 0].map((value) => expect.closeTo(value, 9));
  expect(graduation?.tests.map(({ statistic }) => statistic)).toEqual(statistics);
  expect(graduation?.tests[0]).toMatchObject({
    text: '22.0 on 7.0 degrees of freedom',
    passes: false,
  });
  expect(graduation && graduationSentences(graduation)[1]).toMatch(/fails 1 of 6.*chi-squared/);
});

test('a curve of the wrong shape fails on runs and correlation, though its deviations are small', () => {
  const { tests = [] } =
    graduationOf(deviating(range(0, 29).map((k) => Math.sin(k / 4.7 + 0.1)))) ?? {};
  expect(tests.map(({ passes }) => passes)).toEqual([true, true, false, false, false, false]);
});

test('ages are grouped until they expect five deaths, and excluded ones are left out', () => {
  const result = knownResult({
    ages: range(60, 67),
    years: [NO_YEAR],
    smooth: () => Math.log(2e-4),
    spec: { exclude: { cells: [[60, NO_YEAR]] } },
  });
  expect(graduationOf(result)).toMatchObject({
    groups: [{ ages: [61, 63] }, { ages: [64, 67], expected: expect.closeTo(8, 9) }],
    tests: [],
  });
});

test('a table without years is given none, and one of several years is no graduation', () => {
  const result = deviating([1, -1]);
  expect(dataLabel(result)).toBe('Simulated, females, ages 60–61');
  expect(longSheet(result).columns.join()).not.toMatch(/year|,cohort/);
  expect(graduationOf(knownResult())).toBeUndefined();
});
