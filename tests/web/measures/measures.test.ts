import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  type Exclusions,
  excludeRegion,
  linesIn,
  regionBetween,
  restoreRegion,
} from '../../../web/editing/exclusions.ts';
import { cellWeights } from '../../../web/engine/weights.ts';
import { improvements } from '../../../web/measures/improvements.ts';
import { logRatios } from '../../../web/measures/ratios.ts';
import { rankedRidges } from '../../../web/measures/ridges.ts';
import { histogram, secondDifferences } from '../../../web/measures/second-differences.ts';
import { cellStatus, cellsAlong, linesThrough } from '../../../web/results/cells.ts';
import { captionOf, placeLabel } from '../../../web/results/labels.ts';
import { EXPOSURE, gompertz, knownResult, range, twoShocks } from '../support/results.ts';

const GROUPS = {
  ages: [0, 1, 5, 10],
  ageWidths: [1, 4, 5, 5],
  years: [2000, 2005, 2010],
  yearWidths: [5, 5, 2],
};

describe('cells', () => {
  test.each(['period', 'cohort'] as const)(
    'lie on the lines through them, in %s groups',
    (layout) => {
      const result = knownResult({ ...GROUPS, layout });
      for (const ageIndex of range(0, 3)) {
        for (const yearIndex of range(0, 2)) {
          const cell = { ageIndex, yearIndex };
          for (const [kind, value] of Object.entries(linesThrough(result, cell))) {
            expect(cellsAlong(result, { kind: kind as 'age', value })).toContainEqual(cell);
          }
        }
      }
    },
  );

  test('are named by age, year and cohort', () => {
    const cell = { ageIndex: 1, yearIndex: 2 };
    expect(placeLabel(knownResult(), cell)).toBe('Age 61, 2002, born 1941');
    expect(placeLabel(knownResult({ layout: 'cohort' }), cell)).toBe('Age 61, 2063, born 2002');
    expect(placeLabel(knownResult(GROUPS), cell)).toBe('Age 1–4, 2010–2011, born 2006–2010');
  });

  test('count as data when nobody died, and as missing when deaths are unknown', () => {
    const result = knownResult({
      deathsAt: (_age, year) => ({ 2000: 0, 2001: null })[year],
      spec: { exclude: { years: [2002] }, forecast: { to: 2010 } },
    });
    const statuses = [0, 1, 2, 3, 10].map((j) => cellStatus(result, 0, j));
    expect(statuses).toEqual(['data', 'missing', 'excluded', 'data', 'forecast']);
    expect(captionOf(result)).toBe(
      'Data: Simulated, females, ages 60–69, 2000–2009. Model: P-spline, forecast to 2010.',
    );
  });
});

describe('ranked ridges', () => {
  test('put the largest first, with its excess deaths, and leave out quiet years', () => {
    const [first, second, ...rest] = rankedRidges(knownResult({ period: twoShocks }), 'period');
    const usual = range(60, 69).reduce(
      (sum, age) => sum + EXPOSURE * Math.exp(gompertz(age, 2004)),
      0,
    );
    expect([first.line, second.line, rest.length]).toEqual([2004, 2007, 0]);
    expect(first.size).toBeCloseTo(Math.LN2, 12);
    expect(first.excessDeaths).toBeCloseTo(usual, 8);
    expect(second.excessShare).toBeCloseTo(-0.1, 12);
  });

  test('measure a cohort on the years of the data alone', () => {
    const cohort = (age: number, year: number) => (year - age === 1945 ? 0.01 * (age - 59) : 0);
    const [ridge, ...rest] = rankedRidges(
      knownResult({ cohort, spec: { forecast: { to: 2020 } } }),
      'cohort',
    );
    expect([ridge.line, ridge.cells.length, rest.length]).toEqual([1945, 5, 0]);
    expect(ridge.peak).toEqual({ ageIndex: 4, yearIndex: 9, effect: 0.05 });
  });
});

describe('improvements', () => {
  const steady = 100 * (1 - Math.exp(-0.02));

  test.each([true, false])('show a shock only when ridges stay in (smoothed: %s)', (smoothed) => {
    const result = knownResult({ period: twoShocks });
    const [without] = improvements(result, { smoothed, ridges: false });
    const [withRidges] = improvements(result, { smoothed, ridges: true });
    expect(without[0]).toBeNull();
    expect(without[4]).toBeCloseTo(steady, 9);
    expect(withRidges[4]).toBeCloseTo(100 * (1 - 2 * Math.exp(-0.02)), 9);
  });

  test('are yearly between groups of years, and absent beside a zero count', () => {
    const grouped = knownResult({ years: [2000, 2005], yearWidths: [5, 5] });
    expect(improvements(grouped, { smoothed: true, ridges: true })[0][1]).toBeCloseTo(steady, 9);
    const sparse = knownResult({ deathsAt: (_age, year) => (year === 2002 ? 0 : undefined) });
    expect(improvements(sparse, { smoothed: false, ridges: true })[0].slice(2, 4)).toEqual([
      null,
      null,
    ]);
  });
});

test('second differences are those of the surface, and skip its holes', () => {
  const grid = range(0, 3).map((x) =>
    range(0, 3).map((t): number | null => x * x + 3 * x * t + 5 * t * t),
  );
  grid[0][0] = null;
  expect(secondDifferences(grid, 'xx')).toEqual(Array(7).fill(2));
  expect(secondDifferences(grid, 'xt')).toEqual(Array(8).fill(3));
  expect(secondDifferences(grid, 'tt')).toEqual(Array(7).fill(10));
});

test('a histogram accounts for every value', () => {
  const bins = histogram([...range(1, 99).map(Math.sin), 50]);
  if (!bins) throw new Error('No histogram');
  const area =
    bins.densities.reduce((sum, density) => sum + density) * (bins.centres[1] - bins.centres[0]);
  expect(bins.beyond).toBe(1);
  expect(area).toBeCloseTo(0.99, 10);
  expect(histogram([])).toBeNull();
});

describe('a ratio', () => {
  test('pairs cells by their labels', () => {
    const half = knownResult({
      ages: range(65, 80),
      years: range(1990, 2001),
      smooth: (x, t) => gompertz(x, t) - Math.LN2,
    });
    const ratios = logRatios(knownResult(), half, 'fitted');
    expect(ratios.flat().filter((value) => value !== null)).toEqual(
      Array(10).fill(expect.closeTo(Math.LN2, 10)),
    );
    expect(ratios[5][1]).not.toBeNull();
  });

  test('is refused between tables that are grouped differently', () => {
    const grouped = knownResult({ years: [2000, 2005], yearWidths: [5, 5] });
    expect(() => logRatios(knownResult(), grouped, 'fitted')).toThrow(/no cell in common/);
  });
});

describe('exclusions from a map', () => {
  test('leave out exactly the cells that were excluded and not since restored', () => {
    const frame = knownResult();
    // The last age is never touched, since excluding every cell is refused.
    const cell = fc.record({ ageIndex: fc.nat(8), yearIndex: fc.nat(9) });
    const edits = fc.array(fc.tuple(fc.boolean(), cell, cell), { maxLength: 8 });
    const agrees = fc.property(edits, (steps) => {
      let exclude: Exclusions = {};
      const expected = frame.ages.map(() => frame.years.map(() => 1));
      for (const [out, a, b] of steps) {
        const region = regionBetween(frame, a, b);
        exclude = (out ? excludeRegion : restoreRegion)(exclude, region);
        for (const age of range(...region.ages)) {
          for (const year of range(...region.years)) expected[age - 60][year - 2000] = out ? 0 : 1;
        }
      }
      expect(cellWeights(frame, { exclude })).toEqual(expected);
    });
    fc.assert(agrees, { seed: 1 });
  });

  test.each(['years', 'cohorts'] as const)('reach the chosen group through its %s', (key) => {
    const frame = knownResult(GROUPS);
    const lines = linesIn(frame, { ageIndex: 2, yearIndex: 1 }, key);
    expect(cellWeights(frame, { exclude: { [key]: lines } })[2]).toEqual([1, 0, 1]);
  });
});
