import { beforeAll, describe, expect, it } from 'vitest';
import { digestOf } from '../../../web/atlas/digest.ts';
import { readTable } from '../../../web/data/read.ts';
import { analyseTable } from '../../../web/engine/analyse.ts';
import type { WantedSpec } from '../../../web/engine/defaults.ts';
import { type Result, warningsIn } from '../../../web/engine/result.ts';
import { splitAlone } from '../../../web/engine/single.ts';
import { analysisOf } from '../../../web/engine/unflatten.ts';
import { exportResult } from '../../../web/exports/formats.ts';
import { singleAgesSheet } from '../../../web/exports/single.ts';
import { findingsIn } from '../../../web/findings/findings.ts';
import { lifeTable } from '../../../web/life/life-table.ts';
import { gapOf } from '../../../web/measures/gap/gap.ts';
import { fittedSide } from '../../../web/measures/gap/sides.ts';
import { lifeTableOf } from '../../../web/measures/life-expectancy.ts';
import { expectancyIntervals } from '../../../web/measures/outlook/intervals.ts';
import { outlookOf } from '../../../web/measures/outlook/outlook.ts';
import { singleAgesPlot } from '../../../web/plots/single.ts';
import { methodsOf } from '../../../web/report/methods.ts';
import { pool } from '../support/engine.ts';
import { ABRIDGED, csvFile, groupedCsv, trueExposure, trueRate } from '../support/grouped.ts';
import { range } from '../support/results.ts';

const analysed = async (csv: string, wanted: WantedSpec = {}) =>
  analyseTable(pool, await readTable([csvFile(csv)], { select: wanted.select }), wanted);

const rateOf = ({ single }: Result, age: number, j: number) =>
  Math.exp(single?.fitted[single.ages.indexOf(age)][j] ?? Number.NaN);

const worstError = (result: Result, ages: number[], j = 0, truth = trueRate) =>
  Math.max(
    ...ages.map((age) => Math.abs(Math.log(rateOf(result, age, j) / truth(age, result.years[j])))),
  );

const PERIOD = { along: 'year', rates: 'fitted' } as const;

describe('single ages from simulated groups', () => {
  let result: Result;
  let grouped: Result;
  beforeAll(async () => {
    result = await analysed(groupedCsv());
    grouped = await analysed(groupedCsv(), { singleAges: false });
  });

  it('finds the true rates and exposures, and leaves the result on its groups', () => {
    expect(result.single?.ages).toEqual(range(0, 110));
    expect(worstError(result, range(25, 99), 5)).toBeLessThan(0.04);
    for (const age of [2, 43, 84, 92])
      expect(Number(result.single?.exposures?.[age][5]) / trueExposure(age)).toBeCloseTo(1, 1);
    expect(grouped.single).toBeUndefined();
    expect(result.fitted).toEqual(grouped.fitted);
  });

  it('keeps each group’s fitted deaths', () => {
    result.ages.forEach((first, i) => {
      const deaths = range(first, first + result.ageWidths[i] - 1).reduce(
        (sum, age) => sum + rateOf(result, age, 7) * Number(result.single?.exposures?.[age][7]),
        0,
      );
      const fitted = Math.exp(Number(result.fitted[i][7])) * Number(result.exposures?.[i][7]);
      expect(deaths / fitted).toBeCloseTo(1, 10);
    });
  });

  it('fits the open group’s own deaths', async () => {
    const rate = (age: number, year: number) =>
      trueRate(age, year) * (age >= 85 && year === 2005 ? 1.2 : 1);
    const heavy = await analysed(groupedCsv({ rate }));
    expect(rateOf(heavy, 90, 5) / rateOf(result, 90, 5)).toBeGreaterThan(1.15);
    expect(rateOf(heavy, 90, 9) / rateOf(result, 90, 9)).toBeCloseTo(1, 1);
  });

  it('rises with age to 110 in every year, and joins its forecast without a step', () => {
    result.years.forEach((_year, j) => {
      for (const age of range(40, 109))
        expect(rateOf(result, age + 1, j)).toBeGreaterThan(rateOf(result, age, j));
    });
    for (const age of range(0, 110))
      expect(Math.abs(Math.log(rateOf(result, age, 14) / rateOf(result, age, 13)))).toBeLessThan(
        0.05,
      );
  });

  it('makes the life tables of fitted rates, and not those of observed ones', () => {
    const truth = lifeTable(
      range(0, 110).map((age) => ({
        age,
        width: age < 110 ? 1 : Infinity,
        rate: trueRate(age, 2005),
      })),
      'male',
    );
    const rows = lifeTableOf(result, PERIOD, 2005)?.rows ?? [];
    expect(rows).toHaveLength(111);
    for (const age of [0, 67, 90]) expect(rows[age].ex).toBeCloseTo(truth[age].ex, 1);
    const observed = { ...PERIOD, rates: 'observed' } as const;
    expect(lifeTableOf(result, observed, 2005)?.rows.map(({ age }) => age)).toEqual(ABRIDGED);
    expect(lifeTableOf(result, { ...observed, fromAge: 67 }, 2005)).toBeNull();
    const gap = gapOf([fittedSide(result), fittedSide(result)], { years: [2005, 2010] });
    expect(gap.from.lifeExpectancy).toBeCloseTo(rows[0].ex, 6);
  });

  it('gives intervals as wide as those of the groups, and values at any age', async () => {
    for (const [source, year] of [
      ['model', 2005],
      ['paths', 2025],
    ] as const) {
      const widthOf = async (one: Result) => {
        const [lower, upper] =
          (await expectancyIntervals(pool, one, PERIOD, source)).get(year) ?? [];
        return Number(upper) - Number(lower);
      };
      expect(Math.abs(Math.log((await widthOf(result)) / (await widthOf(grouped))))).toBeLessThan(
        0.25,
      );
    }
    const { curves } = await outlookOf(pool, result, { ages: [67, 92], paths: 200 });
    const annuity = curves.find((one) => one.measure === 'annuity' && one.basis === 'cohort');
    const { age, year, lower, value, upper } = annuity?.points.at(-1) ?? {};
    expect([age, year]).toEqual([67, 2027]);
    expect(value).toBeGreaterThan(Number(lower));
    expect(value).toBeLessThan(Number(upper));
  });

  it('exports deaths that add up to the observed ones, and says that they are estimates', async () => {
    const { columns, rows } = singleAgesSheet(result);
    const deaths = rows.slice(0, 111).map((row) => Number(row[columns.indexOf('split_deaths')]));
    expect(deaths.slice(1, 5).reduce((a, b) => a + b)).toBeCloseTo(
      Number(result.deaths?.[1][0]),
      6,
    );
    expect(deaths[110]).toBeGreaterThan(0);
    for (const format of ['single-ages', 'life-tables', 'forecast'] as const) {
      const { content } = await exportResult(pool, result, format);
      await expect(readTable([csvFile(String(content))])).rejects.toThrow('were estimated');
    }
    const { content } = await exportResult(pool, result, 'paths', { paths: 1 });
    expect(String(content).split('\n')[0]).toMatch(/,estimated_age_110$/);
    expect(findingsIn(result).at(-1)?.text).toContain('estimated from the groups');
    expect(methodsOf(result).paragraph).toContain('single ages up to 110 were estimated');
  });

  it('reports on an age within a group', async () => {
    const { content } = await exportResult(pool, result, 'report', { ages: [67], paths: 20 });
    expect(content).toContain('Life expectancy at age 67');
  });

  it('gives the atlas the same life expectancy', () => {
    const { lifeExpectancy } = digestOf('simulated', analysisOf(result), result.single);
    expect(lifeExpectancy?.years).toBe(lifeTableOf(result, PERIOD, 2013)?.rows[0].ex);
  });

  it('draws the open group among the steps', () => {
    const [steps, curve] = singleAgesPlot(result, 13)?.series ?? [];
    expect(steps.widths).toEqual([...result.ageWidths, 26]);
    expect(curve.upper?.[95]).toBeGreaterThan(Number(curve.y[95]));
  });
});

describe('other tables', () => {
  it.each([
    ['uneven groups', { firsts: [0, 5, 15, 25, 45, 55, 60, 65, 75] }, 0.15],
    ['one year', { years: [2004] }, 0.08],
    ['grouped years', { years: [1995, 2000, 2005], yearWidth: 5 }, 0.1],
    ['single ages to 85+', { firsts: range(0, 85) }, 0.06],
    ['rates alone', { columns: ['Rate'] }, 0.1],
  ])('splits %s', async (_name, options, tolerance) => {
    expect(worstError(await analysed(groupedCsv(options)), range(30, 99))).toBeLessThan(tolerance);
  });

  it('is no default for single ages to 100+, nor where the spec names a model', async () => {
    const years = [2003, 2004, 2005];
    expect((await analysed(groupedCsv({ years, firsts: range(0, 100) }))).single).toBeUndefined();
    const named = await analysed(groupedCsv({ years }), { model: { kind: 'pspline' } });
    expect(named.single).toBeUndefined();
  });

  it('keeps the life tables of a selection of ages temporary', async () => {
    const result = await analysed(groupedCsv(), { select: { ages: [20, 64] } });
    expect(lifeTableOf(result, PERIOD, 2005)?.rows.map(({ age }) => age)).toEqual(range(20, 64));
    const { curves } = await outlookOf(pool, result, { paths: 50 });
    expect(curves[0].points.at(-1)?.upper).toBeLessThan(45);
  });

  it('smooths one cause without the standard, and says so', async () => {
    const rate = (age: number) => 1e-4 * Math.exp(0.05 * age);
    const result = await analysed(groupedCsv({ rate }));
    expect(warningsIn(result).filter(splitAlone.is)).toHaveLength(1);
    expect(worstError(result, range(5, 95), 0, rate)).toBeLessThan(0.08);
  });
});

it('the life expectancy lost to excess deaths takes single ages, as the tolls do', async () => {
  const rate = (age: number, year: number) => trueRate(age, year) * (year === 2013 ? 1.25 : 1);
  const truth = (factor: number) =>
    lifeTable(
      range(0, 110).map((age) => ({
        age,
        width: age < 110 ? 1 : Infinity,
        rate: factor * trueRate(age, 2013),
      })),
      'male',
    )[0].ex;
  const errorWith = async (singleAges: boolean) => {
    const { excess, episodes } = await analysed(groupedCsv({ rate }), {
      model: { episodes: [[2013, 2013]] },
      excess: { after: 2012, to: 2013 },
      singleAges,
    });
    const { lost } = excess.byYear[0].lifeExpectancy;
    expect(episodes[0].toll.lifeExpectancyLost.worst).toBeCloseTo(lost, 6);
    return Math.abs(lost - (truth(1) - truth(1.25)));
  };
  expect(await errorWith(true)).toBeLessThan((await errorWith(false)) / 3);
});
