import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { openFiles } from '../../../web/data/catalogue.ts';
import { selectTable } from '../../../web/data/select.ts';
import { analyse } from '../../../web/engine/analyse.ts';
import { excessOf, excessOfPopulation } from '../../../web/engine/excess/excess.ts';
import { fit } from '../../../web/engine/fit.ts';
import { shareTrend } from '../../../web/engine/shared-trend.ts';
import { exportResult } from '../../../web/exports/formats.ts';
import { lifeTable } from '../../../web/life/life-table.ts';
import { simulate } from '../../../web/simulation/simulate.ts';
import { pool } from '../support/engine.ts';
import { hmdTable, lacks } from '../support/real-data.ts';
import { range } from '../support/results.ts';

const sum = (values: number[]) => values.reduce((all, value) => all + value, 0);
const YEARS = { after: 2009, to: 2011 };
const pandemic = [2010, 2011].map((line) => ({ line, size: 0.2 }));

const simulated = (more = {}) =>
  (['female', 'male'] as const).map((sex, k) =>
    simulate({ sex, seed: 1 + k, ages: [0, 105], years: [1975, 2014], periods: pandemic, ...more }),
  );

/** Both sexes as a file, in the groups that begin at `ages`. The last is open. */
async function populationOf(sexes, ages = range(0, 105), yearWidth = 1) {
  const rows = sexes.flatMap(({ table }) =>
    table.years.flatMap((year, j) =>
      j % yearWidth
        ? []
        : ages.map((age, i) => {
            const end = ages[i + 1];
            const of = (grid) =>
              sum(grid.slice(age, end).flatMap((row) => row.slice(j, j + yearWidth)));
            const label = end ? [...new Set([age, end - 1])].join('-') : `${age}+`;
            const years = [...new Set([year, year + yearWidth - 1])].join('-');
            return [table.sex, years, label, of(table.deaths), of(table.exposures)].join();
          }),
    ),
  );
  const bytes = new TextEncoder().encode(['Sex,Year,Age,Deaths,Exposure', ...rows].join('\n'));
  return (await openFiles([{ name: 'simulated.csv', bytes }])).load();
}

const sexes = simulated();
const population = await populationOf(sexes);
const count = (excess = {}, more = {}, from = population) =>
  excessOfPopulation(pool, from, { excess: { ...YEARS, ...excess }, ...more });
const deathsIn = (year: number) =>
  sum(sexes.flatMap(({ table }) => table.deaths.map((row) => row[year - 1975])));
const planted = sum(
  sexes.flatMap(({ table, truth }) =>
    table.ages.flatMap((i) =>
      [35, 36].map(
        (j) => table.deaths[i][j] - table.exposures[i][j] * Math.exp(truth.smooth[i][j]),
      ),
    ),
  ),
);

describe('against the forecast', async () => {
  const excess = await count();

  test('the excess is the planted one, at all ages', () => {
    expect(excess.total.deaths).toBeCloseTo(deathsIn(2010) + deathsIn(2011), 6);
    expect(excess.total.value / planted).toBeCloseTo(1, 1);
    expect(excess.total.lower).toBeLessThan(planted);
    expect(excess.total.upper).toBeGreaterThan(planted);
    expect(excess.total.upper - excess.total.lower).toBeLessThan(0.5 * planted);
    expect(excess.baseline.description).toBe('the forecast of death rates by age from 1980–2009');
    expect(excess.total.per100k.value).toBeCloseTo(
      (2e5 * excess.total.value) / excess.total.exposure,
    );
  });

  test('years, ages and sexes add up, and their intervals to no more than their sum', () => {
    for (const parts of [
      excess.byYear,
      excess.byAge,
      excess.bySex.slice(0, 2).map((one) => one.total),
    ]) {
      expect(sum(parts.map(({ value }) => value))).toBeCloseTo(excess.total.value, 6);
      expect(sum(parts.map(({ lower }) => lower))).toBeLessThan(excess.total.lower);
    }
    expect(excess.byYear[1].cumulative).toEqual(excess.total);
  });

  test('no selection, grouping or later year changes a number', async () => {
    const select = { years: [2000, 2009], ages: [40, 90] };
    const other = await count({ ages: 'all', groups: [0, 50], to: 2014 }, { select });
    expect(other.byYear[1].cumulative.value).toBeCloseTo(excess.total.value, 6);
    expect(other.byYear[1].cumulative.lower).toBeCloseTo(excess.total.lower, 6);
    const old = await count({}, { select: { ages: [85, 105] } });
    expect(old.total.upper).toBeCloseTo(excess.byAge.at(-1).upper, 6);
  });

  test('what happens in the counted years does not change what is expected', async () => {
    const quiet = await count({}, {}, await populationOf(simulated({ periods: [] })));
    expect(quiet.total.expected / excess.total.expected).toBeCloseTo(1, 2);
    expect(quiet.total.lower).toBeLessThan(0);
  });

  test('an earlier episode is left out, whatever the model', async () => {
    const later = await count({ after: 2011, to: 2013 });
    expect(later.baseline.years[1]).toBe(2009);
    expect(Math.abs(later.total.share.value)).toBeLessThan(0.03);
    const line = await count({ after: 2011, to: 2013, baseline: 'line' });
    expect(line.notes.join()).toContain('learns from the crisis of 2010–2011');
    const excluded = await count({}, { exclude: { years: [2005, 2010] } });
    expect(excluded.baseline.description).toContain('without 2005');
    expect(excluded.total.deaths).toBe(excess.total.deaths);
  });

  test('life expectancy is that of the one life table', async () => {
    const { byYear } = await count({ ages: [10, 89] }, { select: { sex: 'male' } });
    const { deaths, exposures } = sexes[1].table;
    const rows = range(10, 89).map((age) => ({
      age,
      width: 1,
      rate: deaths[age][35] / exposures[age][35],
    }));
    expect(byYear[0].lifeExpectancy.observed).toBeCloseTo(lifeTable(rows)[0].ex, 9);
    expect(excess.byYear[0].lifeExpectancy.lost).toBeCloseTo(2.1, 0);
  });

  test('grouped ages, grouped years and five years of data give nearly the same', async () => {
    const groups = [0, 1, ...range(1, 18).map((k) => 5 * k)];
    const grouped = await count({}, {}, await populationOf(sexes, groups));
    expect(grouped.total.value / planted).toBeCloseTo(1, 1);
    const coarse = await count({}, {}, await populationOf(sexes, groups, 5));
    expect(coarse.years).toEqual([2010, 2014]);
    expect(Math.abs(coarse.total.value / planted - 1)).toBeLessThan(0.2);
    for (const [first, kind] of [
      [2005, 'forecast'],
      [2007, 'rates'],
    ] as const) {
      const short = await count({}, {}, await populationOf(simulated({ years: [first, 2011] })));
      expect(short.baseline).toMatchObject({ kind, years: [first, 2009] });
      expect(Math.abs(short.total.share.value - excess.total.share.value)).toBeLessThan(0.04);
    }
  });
});

test('the plain baselines are the textbook ones', async () => {
  const past = range(2005, 2009).map(deathsIn);
  const mean = sum(past) / 5;
  const slope = sum(past.map((deaths, k) => (k - 2) * deaths)) / 10;
  const scatter = Math.sqrt(
    sum(past.map((deaths, k) => (deaths - mean - slope * (k - 2)) ** 2)) / 3,
  );
  const { total, baselines } = await count({ baseline: 'line', windows: { mean: 2 } });
  expect(total.expected).toBeCloseTo(2 * mean + 7 * slope, 5);
  const margin = Math.max(3.182446 * scatter, 1.959964 * Math.sqrt(mean));
  expect(total.upper - total.value).toBeCloseTo(margin * Math.sqrt(2 + 4 / 5 + 49 / 10), 2);
  expect(baselines[3].total.expected).toBeCloseTo(past[3] + past[4], 5);
});

test('the trend of rates carries an exact log-linear surface on', async () => {
  const { table } = sexes[0];
  const rate = (i: number, j: number) => Math.exp(-9 + 0.08 * i - 0.02 * j);
  const exposures = table.exposures.map((row) => row.map((people) => 1e3 * people + 1e5));
  const deaths = exposures.map((row, i) => row.map((people, j) => people * rate(i, j)));
  const exact = { ...table, deaths, exposures };
  const { total } = await excessOf(pool, exact, { excess: { ...YEARS, baseline: 'rates' } });
  expect(Math.abs(total.share.value)).toBeLessThan(1e-5);
});

test('in quiet simulated regions of any size, the intervals hold zero', async () => {
  const held: boolean[] = [];
  const sizes = fc.constantFrom(300, 5000, 1e5);
  const check = async (seed: number, size: number) => {
    const { table } = simulate({ seed, size, ages: [0, 95], years: [1995, 2011] });
    const { total, byAge, baselines } = await excessOf(pool, table, { excess: YEARS });
    for (const one of [...byAge, ...baselines.map((baseline) => baseline.total)]) {
      expect(one.expected).toBeGreaterThanOrEqual(0);
      expect(one.lower <= one.value && one.value <= one.upper).toBe(true);
    }
    held.push(total.lower <= 0 && total.upper >= 0);
  };
  await fc.assert(fc.asyncProperty(fc.nat(), sizes, check), { seed: 1, numRuns: 60 });
  expect(held.filter(Boolean).length).toBeGreaterThanOrEqual(54);
});

test('a tiny region’s baseline does not follow the chance of its last year', async () => {
  const { table } = simulate({ size: 3000, ages: [0, 95], years: [1980, 2011] });
  const deaths = table.deaths.map((row) => row.with(29, 0.7 * row[29]));
  const expectedIn = async (one) => (await excessOf(pool, one, { excess: YEARS })).total.expected;
  expect((await expectedIn({ ...table, deaths })) / (await expectedIn(table))).toBeGreaterThan(
    0.93,
  );
});

test('an unfinished year is doubted', async () => {
  const { table } = sexes[0];
  const deaths = table.deaths.map((row) => row.with(-1, 0.5 * row.at(-1)));
  const { notes } = await excessOf(pool, { ...table, deaths }, { excess: { after: 2012 } });
  expect(notes[0]).toContain('2014');
});

test('an episode at the very start of a table has a toll, against the years after it', async () => {
  const { table } = simulate({ ages: [50, 90], years: [2010, 2024], periods: pandemic });
  const { episodes } = await fit(pool, table, {
    model: { kind: 'lee-carter', episodes: [[2010, 2011]] },
  });
  const { excessShare, counted } = episodes[0].toll;
  expect(excessShare.value).toBeCloseTo(Math.expm1(0.2), 1);
  expect(counted.baseline.description).toBe('death rates by age on their trend of 2012–2021');
});

test.each([
  [{ to: 2030 }, /cover 1975 to 2014/],
  [{ after: 2012, to: 2011 }, /leaves no year/],
  [{ after: 1976 }, /need 3 years with data before 1977/],
])('%j is refused with its cause', async (excess, cause) => {
  await expect(count(excess)).rejects.toThrow(cause);
});

test('groups that the files lack, and rates alone, are refused', async () => {
  const grouped = await populationOf(sexes, [0, 15, 65, 85]);
  await expect(count({ groups: [0, 50] }, {}, grouped)).rejects.toThrow(
    /begin at 0, 15, 65 and 85/,
  );
  const { deaths, exposures, ...ratesAlone } = sexes[0].table;
  await expect(excessOf(pool, ratesAlone, {})).rejects.toThrow(/rates alone/);
});

test('an analysis counts all ages unless some were chosen, repeats, and exports', async () => {
  const wanted = { model: { kind: 'pspline', lambda: { age: 10, year: 100 } }, excess: YEARS };
  const result = await analyse(pool, population, wanted);
  expect([result.ages.at(-1), result.excess.ages]).toEqual([100, [0, 105]]);
  const again = await fit(pool, selectTable(population, result.spec.select), result.spec);
  expect(again.excess).toEqual(result.excess);
  const chosen = await analyse(pool, population, { ...wanted, select: { ages: [60, 100] } });
  expect(chosen.excess.ages).toEqual([60, 100]);
  const [shared] = await shareTrend(pool, [result, again], { to: 2020 });
  expect(shared.excess).toEqual(result.excess);

  const { content } = await exportResult(pool, chosen, 'excess');
  expect(content).toMatch(/,male,year and age,2011,2011,85,100,/);
  const report = await exportResult(pool, chosen, 'report');
  expect(report.content).toContain('Observed and expected deaths');
  expect(report.content).toContain(`against ${chosen.excess.baseline.description}`);
});

test.skipIf(lacks('hmd/USA'))('American women lie among the plain baselines', async () => {
  const table = await hmdTable('USA', { sex: 'female', years: [2010, 2023] });
  const { total } = await excessOf(pool, table, { excess: { after: 2019, to: 2022 } });
  expect(total.value).toBeGreaterThan(560_000);
  expect(total.value).toBeLessThan(660_000);
});
