import { expect, test } from 'vitest';
import { faultsOf } from '../../../scripts/whole-tables/faults.ts';

function fitWith(rateAt95: number, changes = {}) {
  return {
    ages: [50, 95],
    years: [2000],
    deaths: [[1000], [0]],
    exposures: [[100_000], [0]],
    fitted: [[Math.log(0.01)], [Math.log(rateAt95)]],
    smooth: [[Math.log(0.01)], [Math.log(rateAt95)]],
    summary: { observations: 1, converged: true, seconds: 0 },
    ...changes,
  };
}

test('a plausible fit has no faults', () => {
  expect(faultsOf(fitWith(0.3))).toEqual([]);
});

test.each([
  [fitWith(Number.NaN), /no finite rate in 1 cells, such as age 95 in 2000/],
  [fitWith(50), /a rate above/],
  [fitWith(0.001), /old-age rate/],
  [fitWith(0.3, { smooth: [[20], [-1]] }), /ridges cancel in 1 cells/],
  [fitWith(0.3, { se: [[0.1], [null]] }), /standard error/],
  [fitWith(0.3, { deaths: [[2000], [0]] }), /0\.50 times the observed/],
  [fitWith(0.3, { summary: { converged: false } }), /did not converge/],
])('fault %# is found', (fit, fault) => {
  expect(faultsOf(fit)).toEqual([expect.stringMatching(fault)]);
});
