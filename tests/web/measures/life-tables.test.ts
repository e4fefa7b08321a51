import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { drawPoisson, seededRandom } from '../../../web/common/random.ts';
import type { Table } from '../../../web/data/table.ts';
import { fit } from '../../../web/engine/fit.ts';
import { annuityValue, lifeTable } from '../../../web/life/life-table.ts';
import { entryHazardOf, openRateOf } from '../../../web/life/open-group.ts';
import {
  expectancyContrast,
  expectancyLabel,
  lifeTableOf,
  lifeTablesOf,
  yearsLostToShocks,
} from '../../../web/measures/life-expectancy.ts';
import { expectancyIntervals } from '../../../web/measures/outlook/intervals.ts';
import { pool } from '../support/engine.ts';
import { hmdTable, lacks, realPath, realTable } from '../support/real-data.ts';
import { gompertz, knownResult, range, resultOf, twoShocks } from '../support/results.ts';

const PERIOD = { along: 'year', rates: 'fitted' } as const;
const OBSERVED = { along: 'year', rates: 'observed' } as const;

function expectancies(...args: Parameters<typeof lifeTablesOf>) {
  return new Map(lifeTablesOf(...args).map(({ line, rows }) => [line, rows[0].ex]));
}

function largestGap(ours: Map<number, number>, theirs: Map<number, number>) {
  expect([...ours.keys()]).toEqual([...theirs.keys()]);
  return Math.max(...[...ours].map(([year, value]) => Math.abs(value - Number(theirs.get(year)))));
}

describe.skipIf(lacks('forms/AUS-2019'))('against the HMD’s own life tables', () => {
  function published(name: string) {
    const lines = readFileSync(realPath(name), 'utf8').trim().split('\n').slice(3);
    return lines.map((line) => line.trim().split(/\s+/).map(Number.parseFloat));
  }

  test.each([
    ['fltper', 'female'],
    ['mltper', 'male'],
    ['bltper', 'total'],
  ] as const)('the mx of %s gives back every column', async (stem, sex) => {
    const name = `forms/AUS-2019/${stem}_1x1.txt`;
    const rows = lifeTablesOf(resultOf(await realTable([name], { sex })), OBSERVED).flatMap(
      (table) => table.rows,
    );
    const theirs = published(name);
    expect(rows.length).toBe(96 * 111);
    // The file rounds mx to five decimals, and ax and ex to two.
    const columns = { qx: [3, 2e-5], ax: [4, 0.011], lx: [5, 7], ex: [9, 0.01] } as const;
    for (const [key, [column, tolerance]] of Object.entries(columns)) {
      const gaps = rows.map((row, k) => Math.abs(row[key as 'ex'] - theirs[k][column]));
      expect(Math.max(...gaps), key).toBeLessThan(tolerance);
    }
  });

  test('its rates, pooled into the groups 0, 1-4, 5-9 and so on, give its life expectancy', () => {
    const rows = published('forms/AUS-2019/fltper_1x1.txt');
    const starts = [0, 1, ...range(1, 22).map((k) => 5 * k)];
    for (let first = 0; first < rows.length; first += 111) {
      const intervals = starts.map((age, k) => {
        const width = (starts[k + 1] ?? Infinity) - age;
        const group = rows.slice(first + age, first + Math.min(111, age + width));
        const sum = (of: (row: number[]) => number) => group.reduce((all, row) => all + of(row), 0);
        return {
          age,
          width,
          rate: sum(([, , mx, , , , , Lx]) => mx * Lx) / sum((row) => row[7]) || 1,
        };
      });
      expect(Math.abs(lifeTable(intervals, 'female')[0].ex - rows[first][9])).toBeLessThan(0.04);
    }
  });

  // These gaps are in the data: the HMD smooths rates from age 80, and a group's crude rate is
  // weighted by the real population's ages, which are younger than the life table's.
  test.each([
    ['1x1', 0.03],
    ['5x1', 0.11],
  ])('raw %s deaths and exposures come close to it in every year', async (groups, tolerance) => {
    const files = ['Deaths', 'Exposures'].map((kind) => `forms/AUS-2019/${kind}_${groups}.txt`);
    const ours = expectancies(resultOf(await realTable(files, { sex: 'female' })), OBSERVED);
    const atBirth = published('forms/AUS-2019/fltper_1x1.txt').filter(([, age]) => age === 0);
    const theirs = new Map(atBirth.map((row) => [row[0], row[9]]));
    expect(largestGap(ours, theirs)).toBeLessThan(tolerance);
  });
});

describe.skipIf(lacks('hmd/ISL', 'hmd/BEL'))('on real tables', () => {
  test('a small population has a table almost every year, and a gap in the data has none', async () => {
    const iceland = expectancies(resultOf(await hmdTable('ISL', { sex: 'male' })), OBSERVED);
    // In two years the last rate above zero is too low to close a table.
    const years = range(1838, Math.max(...iceland.keys()));
    expect(years.filter((year) => !iceland.has(year))).toEqual([1845, 1938]);
    const belgium = resultOf(await hmdTable('BEL', { sex: 'male', years: [1912, 1920] }));
    expect([...expectancies(belgium, OBSERVED).keys()]).toEqual([1912, 1913, 1919, 1920]);
  });
});

describe('a life table', () => {
  test('under a constant rate m, gives 1 / m at every age, in groups of any width', () => {
    const widths = [1, 1, 1, Infinity];
    const rows = lifeTable(widths.map((width, k) => ({ age: 5 + k, width, rate: 0.05 })));
    for (const { ex } of rows) expect(ex).toBeCloseTo(20, 10);
    const grouped = lifeTable([
      { age: 50, width: 10, rate: 0.05 },
      { age: 60, width: Infinity, rate: 0.05 },
    ]);
    expect(grouped[0].ex).toBeCloseTo(20, 10);
  });

  test('keeps its identities for any rates, however high', () => {
    const interval = fc.tuple(
      fc.constantFrom(1, 4, 5, 10),
      fc.double({ min: 0, max: 6, noNaN: true }),
    );
    const holds = (given: [number, number][]) => {
      let age = 0;
      const closed = given.map(([width, rate]) => {
        age += width;
        return { age: age - width, width, rate };
      });
      const rows = lifeTable([...closed, { age, width: Infinity, rate: 0.7 }], 'male');
      expect(rows.reduce((sum, { dx }) => sum + dx, 0)).toBeCloseTo(100_000, 5);
      expect(rows.reduce((sum, { Lx }) => sum + Lx, 0)).toBeCloseTo(rows[0].Tx, 4);
      for (const { qx, dx, Lx, rate, ax, width } of rows) {
        expect(qx >= 0 && qx <= 1 && ax > 0 && ax <= width).toBe(true);
        expect(dx).toBeCloseTo(rate * Lx, 5);
      }
    };
    fc.assert(fc.property(fc.array(interval, { maxLength: 20 }), holds), { seed: 1 });
  });
});

describe('an annuity', () => {
  const singles = range(65, 104).map((age) => ({
    age,
    width: 1,
    rate: Math.exp(gompertz(age, 2000)),
  }));
  const open = { age: 105, width: Infinity, rate: 0.6 };

  test('is the discounted sum of the chances of being alive on each birthday', () => {
    const rows = lifeTable([...singles, open]);
    const alive = (k: number) =>
      (rows[Math.min(k, 40)].lx / 100_000) * Math.exp(-0.6 * Math.max(0, k - 40));
    const sum = range(0, 200).reduce((total, k) => total + alive(k) / 1.03 ** k, 0);
    expect(annuityValue(rows, 0.03)).toBeCloseTo(sum, 10);
    expect(annuityValue(rows, 0)).toBeCloseTo(rows[0].ex + 0.5, 2);
  });

  test('is nearly the same from five-year groups', () => {
    const rows = lifeTable([...singles, open]);
    const groups = range(0, 7).map((k) => {
      const sum = (key: 'dx' | 'Lx') =>
        rows.slice(5 * k, 5 * k + 5).reduce((all, row) => all + row[key], 0);
      return { age: 65 + 5 * k, width: 5, rate: sum('dx') / sum('Lx') };
    });
    const gap = annuityValue(lifeTable([...groups, open]), 0.03) - annuityValue(rows, 0.03);
    expect(Math.abs(gap)).toBeLessThan(0.005);
  });
});

describe('Kannisto’s curve', () => {
  const logistic = (age: number) => 1 / (1 + Math.exp(2.6 - 0.12 * (age - 80)));
  const closed = (last: number, more = {}) =>
    knownResult({
      ages: range(60, last),
      smooth: (age) => Math.log(logistic(age)),
      spec: { closing: 'kannisto' },
      ...more,
    });

  test.each([84, 90, 100, 109])('carries logistic rates on from age %d to 110+', (last) => {
    for (const choice of [PERIOD, OBSERVED, { ...PERIOD, fromAge: last }]) {
      const rows = lifeTableOf(closed(last), choice, 2003)?.rows ?? [];
      expect(rows.at(-1)).toMatchObject({ age: 110, width: Infinity });
      for (const { age, rate } of rows) expect(rate).toBeCloseTo(logistic(age), 10);
    }
  });

  test('is used only where the spec asks for it, and the ages reach 84', () => {
    expect(expectancyLabel(closed(90), PERIOD)).toBe('Period life expectancy at age 60');
    expect(expectancyLabel(closed(90, { spec: {} }), PERIOD)).toMatch(/^Temporary.* 60 to 91$/);
    expect(expectancyLabel(closed(83), PERIOD)).toMatch(/^Temporary.* 60 to 84$/);
  });

  test('never falls with age, and bears rates above one and years without deaths', () => {
    const falling = closed(95, { smooth: (age: number) => -0.01 * age });
    expect(lifeTableOf(falling, PERIOD, 2003)?.rows.at(-1)?.rate).toBeCloseTo(Math.exp(-0.95), 10);
    const high = closed(105, {
      smooth: (age: number) => 0.1 * (age - 103),
      deathsAt: (age: number) => (age > 99 ? 0 : undefined),
    });
    for (const choice of [PERIOD, OBSERVED]) {
      const rows = lifeTableOf(high, choice, 2003)?.rows ?? [];
      expect(rows.length === 51 && rows.every(({ ex }) => ex > 0 && ex < 40)).toBe(true);
    }
  });

  test('enters the weights of an interval', () => {
    const expectancy = (nudged: number) =>
      lifeTablesOf(
        closed(88, {
          smooth: (age: number) => Math.log(logistic(age)) + (age === nudged ? 1e-5 : 0),
        }),
        { ...PERIOD, fromAge: 85 },
      )[0];
    const terms = expectancyContrast(expectancy(0), 'female');
    expect(terms).toHaveLength(10);
    for (const { ageIndex, weight } of terms) {
      expect((expectancy(60 + ageIndex).rows[0].ex - expectancy(0).rows[0].ex) / 1e-5).toBeCloseTo(
        weight,
        3,
      );
    }
  });

  test.skipIf(lacks('forms/AUS-2019')).each([
    [100, 0.001],
    [90, 0.07],
    [84, 0.3],
  ])('closes the HMD’s own tables at age %d within %d years of e65', async (last, tolerance) => {
    for (const [stem, sex] of [
      ['fltper', 'female'],
      ['mltper', 'male'],
    ] as const) {
      const at65 = async (ages: [number, number]) => {
        const table = await realTable([`forms/AUS-2019/${stem}_1x1.txt`], {
          sex,
          ages,
          years: [1970, 2016],
        });
        return expectancies(resultOf(table, { closing: 'kannisto' }), PERIOD);
      };
      const gap = largestGap(await at65([65, last]), await at65([65, 110]));
      expect(gap).toBeLessThan(tolerance);
    }
  });
});

describe('life expectancy', () => {
  const openGroup = {
    age: 70,
    rates: range(2000, 2009).map((year) => 4 * Math.exp(gompertz(69, year))),
  };

  test('is temporary, and says so, where the selection stops short', () => {
    const result = knownResult({ smooth: () => -30 });
    expect(lifeTableOf(result, PERIOD, 2003)?.rows[0].ex).toBeCloseTo(10, 8);
    expect(expectancyLabel(result, { along: 'year', fromAge: 65 })).toBe(
      'Temporary period life expectancy, age 65 to 70',
    );
    expect(expectancyLabel(knownResult({ openGroup }), { along: 'cohort' })).toBe(
      'Cohort life expectancy at age 60',
    );
  });

  test('is closed by the open group, which follows the last age in a forecast, by less', () => {
    const result = knownResult({ openGroup, spec: { forecast: { to: 2020 } } });
    const [seen, last, ahead] = [2005, 2009, 2020].map((year) => lifeTableOf(result, PERIOD, year));
    expect(seen.rows.at(-1).ex).toBeCloseTo(1 / (4 * Math.exp(gompertz(69, 2005))), 9);
    expect([seen.usesForecast, ahead.usesForecast]).toEqual([false, true]);
    const fall = Math.exp(gompertz(69, 2020) - gompertz(69, 2009));
    const followed = openRateOf(70, fall * entryHazardOf(70, last.rows.at(-1).rate));
    expect(ahead.rows.at(-1).rate).toBeCloseTo(followed, 9);
    expect(followed / last.rows.at(-1).rate).toBeGreaterThan(fall);
  });

  test.each([
    ['is excluded', { exclude: { years: [2009] } }],
    ['has weight zero', { weights: { years: { 2009: 0 } } }],
    ['has a low weight', { weights: { years: { 2009: 0.2 } } }],
    ['is in an episode', undefined],
  ])('takes nothing into a forecast from the open group of a year that %s', (_how, setAside) => {
    const forecastWith = (factor: number) => {
      const rates = openGroup.rates.with(-1, factor * openGroup.rates[9]);
      const spec = { ...setAside, forecast: { to: 2020 } };
      const result = knownResult({ openGroup: { age: 70, rates }, spec });
      if (!setAside) result.episodes = [{ years: [2009, 2009], running: true }];
      return [
        lifeTableOf(result, PERIOD, 2020)?.rows[0].ex,
        lifeTableOf(result, { along: 'cohort', rates: 'fitted' }, 1945)?.rows[0].ex,
      ];
    };
    expect(forecastWith(1).every(Number.isFinite)).toBe(true);
    expect(forecastWith(3)).toEqual(forecastWith(1));
  });

  test('follows the diagonal for a cohort, and only whole cohorts have one', () => {
    const tables = lifeTablesOf(knownResult({ years: range(2000, 2011) }), {
      along: 'cohort',
      rates: 'fitted',
    });
    expect(tables.map(({ line }) => line)).toEqual([1940, 1941, 1942]);
    for (const { age, rate } of tables[1].rows)
      expect(Math.log(rate)).toBeCloseTo(gompertz(age, 1941 + age), 10);
  });

  test('is the same from cohort files as from period files', () => {
    const byCohort = knownResult({
      layout: 'cohort',
      years: range(1931, 1949),
      smooth: (age, born) => gompertz(age, born + age),
    });
    expect(
      largestGap(expectancies(byCohort, PERIOD), expectancies(knownResult(), PERIOD)),
    ).toBeLessThan(1e-12);
  });

  test('loses to a shock what the shock-free rates would add', () => {
    const shocked = knownResult({ period: twoShocks });
    const [calm, seen] = [expectancies(knownResult(), PERIOD), expectancies(shocked, OBSERVED)];
    const lost = yearsLostToShocks(shocked);
    for (const [year, years] of lost)
      expect(years).toBeCloseTo(Number(calm.get(year)) - Number(seen.get(year)), 10);
    expect([2003, 2004, 2007].map((year) => Math.sign(Number(lost.get(year))))).toEqual([0, 1, -1]);
  });
});

describe('the interval of a life expectancy', () => {
  test('has weights that predict the effect of a change in any rate', () => {
    const ages = range(0, 9);
    const base = {
      ages,
      openGroup: { age: 10, rates: Array(10).fill(0.2) },
      spec: { forecast: { to: 2012 } },
    };
    const smooth = (age: number) => -2.8 - 0.1 * age;
    const tableWith = (nudged: number) =>
      lifeTablesOf(
        knownResult({
          ...base,
          smooth: (age, year) => smooth(age) + (age === nudged && year === 2012 ? 1e-5 : 0),
        }),
        PERIOD,
      )[12];
    const table = tableWith(-1);
    const terms = expectancyContrast(table, 'female');
    expect(terms.map(({ ageIndex }) => ageIndex)).toEqual(ages);
    for (const { ageIndex, weight } of terms) {
      expect((tableWith(ageIndex).rows[0].ex - table.rows[0].ex) / 1e-5).toBeCloseTo(weight, 4);
    }
  });

  test('covers the truth about 95 times in 100, on simulated deaths', async () => {
    const truth = knownResult({ ages: range(60, 84) });
    const target = lifeTablesOf(truth, PERIOD)[5].rows[0].ex;
    const random = seededRandom(7);
    // The penalty leaves a Gompertz plane alone, so the fit is unbiased and coverage is nominal.
    const spec = { model: { kind: 'pspline', lambda: { age: 1e6, year: 1e6 } } } as const;
    let covered = 0;
    for (let run = 0; run < 300; run++) {
      const deaths = (truth.deaths ?? []).map((row) =>
        row.map((mean) => drawPoisson(random, Number(mean))),
      );
      const { population, layout, ages, ageWidths, years, yearWidths, lastAgeIsOpen, exposures } =
        truth;
      const frame = { population, layout, ages, ageWidths, years, yearWidths, lastAgeIsOpen };
      const rates = deaths.map((row) => row.map((count) => count / 10_000));
      const table: Table = { ...frame, deaths, exposures, rates, notes: [] };
      const result = await fit(pool, table, spec);
      const [lower, upper] = (await expectancyIntervals(pool, result, PERIOD, 'model')).get(
        2005,
      ) ?? [0, 0];
      if (lower < target && target < upper) covered++;
    }
    expect(covered / 300).toBeGreaterThan(0.92);
    expect(covered / 300).toBeLessThan(0.98);
  });
});
