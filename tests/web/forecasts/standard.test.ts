import { describe, expect, test } from 'vitest';
import { meanVintage, vintageOf } from '../../../scripts/standard/summarise.ts';
import { drawPoisson, seededRandom } from '../../../web/common/random.ts';
import { compare } from '../../../web/compare/compare.ts';
import { populationOf } from '../../../web/data/origin.ts';
import { selectTable } from '../../../web/data/select.ts';
import { unpacked, type Vintage } from '../../../web/data/standard/standard.ts';
import { makeGrid, type Table } from '../../../web/data/table.ts';
import { withNewDefaults } from '../../../web/engine/defaults.ts';
import { fit } from '../../../web/engine/fit.ts';
import { type Result, warningsIn } from '../../../web/engine/result.ts';
import { shareTrend } from '../../../web/engine/shared-trend.ts';
import { standardSentence } from '../../../web/findings/forecast.ts';
import { withFindings } from '../../../web/findings/with-findings.ts';
import { curvesOf } from '../../../web/measures/outlook/curves.ts';
import { fanPlot } from '../../../web/plots/fan.ts';
import { type SimulationOptions, simulate } from '../../../web/simulation/simulate.ts';
import { coreTable, flatten } from '../../../web/workers/grids.ts';
import { pool } from '../support/engine.ts';
import { hmdTable, lacks, realTable } from '../support/real-data.ts';

const LIFE = { measure: 'expectancy', basis: 'period', age: 0 } as const;
const QUICK = { kind: 'pspline', lambda: { age: 1, year: 100 } } as const;

const simulated = (options: Partial<SimulationOptions> = {}) =>
  simulate({ years: [1980, 2019], ...options }).table;

/** The default analysis, but for `wanted`. */
const analysed = (table: Table, wanted = {}) =>
  fit(pool, table, withNewDefaults({ ...table, hasCounts: true }, wanted));

const leaning = (table: Table, forecast = {}) =>
  analysed(table, { model: QUICK, forecast: { to: 2119, ...forecast } });

const codes = (result: Result) => warningsIn(result).map(({ code }) => code);
const at = (result: Result, age: number, year: number, grid = result.fitted) =>
  Number(grid[result.ages.indexOf(age)][result.years.indexOf(year)]);
const fallIn = (result: Result, age: number, year: number) =>
  1 - Math.exp(at(result, age, year) - at(result, age, year - 1));

function withDeaths(table: Table, deathsAt: (deaths: number, i: number, j: number) => number) {
  const deaths = makeGrid(table, (i, j) => deathsAt(Number(table.deaths?.[i][j]), i, j));
  const rates = makeGrid(table, (i, j) => {
    const exposure = table.exposures?.[i][j];
    return exposure ? Number(deaths[i][j]) / exposure : null;
  });
  return { ...table, deaths, rates };
}

function thinned(table: Table, share: number, seed: number) {
  const random = seededRandom(seed);
  const exposures = makeGrid(table, (i, j) => share * Number(table.exposures?.[i][j]));
  return withDeaths({ ...table, exposures }, (deaths) => drawPoisson(random, share * deaths));
}

describe('the default', () => {
  test('leans on the standard unless the spec names a method', () => {
    const extent = { ...simulated(), hasCounts: true };
    const standardIn = (wanted) => withNewDefaults(extent, wanted).forecast?.standard;
    expect(standardIn({})).toBe('hmd');
    expect(standardIn({ forecast: { to: 2060, longTermRate: 0.01 } })).toBe('hmd');
    expect(standardIn({ forecast: { method: 'trend' } })).toBeUndefined();
    expect(standardIn({ forecast: { method: 'trend', standard: 'hmd' } })).toBe('hmd');
    expect(standardIn({ forecast: { standard: 'none' } })).toBe('none');
    expect(standardIn({ model: { kind: 'lee-carter' } })).toBeUndefined();
  });

  test('forecasts one cause alone, and says so', async () => {
    const cause = withDeaths(simulated(), (deaths) => deaths / 5);
    const [asked, alone] = [await leaning(cause), await leaning(cause, { standard: 'none' })];
    expect(asked.fitted).toEqual(alone.fitted);
    expect(asked.spec.forecast?.standard).toBe('none');
    expect(codes(asked)).toContain('unlike-nations');
    expect(codes(alone)).not.toContain('unlike-nations');
  });

  test('says when a table cannot carry a forecast alone', async () => {
    const rare = withDeaths(thinned(simulated(), 0.1, 1), (deaths, i) => (i < 30 ? 0 : deaths));
    expect(codes(await leaning(rare))).toContain('cannot-carry-forecast');
  });

  test('forecasts alone from before the standard begins', async () => {
    const result = await leaning(simulated({ years: [1930, 1955] }), { to: 1980 });
    expect(result.trend?.standard).toBeUndefined();
    expect(codes(result)).toContain('before-standard');
  });

  test('says why a short table has no forecast', async () => {
    const result = await analysed(simulated({ years: [2013, 2019] }), { model: QUICK });
    expect((await withFindings(pool, result)).findings.at(-1)).toMatch(/no forecast.*has 7\. Add/);
  });

  test('says what it assumed, and draws the standard in the fan', async () => {
    const result = await leaning(simulated({ progress: { lead: -25, pace: 0.5 } }), { to: 2049 });
    expect(standardSentence(result)).toMatch(/in 2019 .* \d+% above it and falling .* of 1\.7%/);
    const [curve] = await curvesOf(pool, result, [LIFE], { paths: 50 });
    const line = fanPlot({ result, curve }).series.find(({ name }) => name.startsWith('Standard'));
    expect([line?.x[0], line?.x.at(-1)]).toEqual([1980, 2049]);
    expect(line?.y.at(-1)).toBeGreaterThan(Number(curve.points.at(-1)?.value));
  });
});

test('a forecast from 1999 knows nothing of later years, in the standard’s files either', async () => {
  const forecastWith = async (later: number) => {
    const changed = (seed: number) => {
      const table = simulated({ seed, years: [1985, 2004] });
      return populationOf(withDeaths(table, (one, _i, j) => (j > 14 ? later * one : one)));
    };
    const standard: Vintage[] = [];
    for (const year of [1999, 2004]) {
      const members = [1, 2].map((seed) => vintageOf(pool, changed(seed), 'female', year));
      standard.push(unpacked(meanVintage(await Promise.all(members))));
    }
    const table = selectTable(changed(3), { years: [1985, 1999] });
    const { smooth, weights } = await fit(pool, table, { model: QUICK });
    const { grids, standing } = await pool.run('forecastTrend', {
      fit: { table: coreTable(table, weights), smooth: flatten(smooth) },
      years: { starts: [2000, 2001, 2002, 2003, 2004, 2005], widths: [1, 1, 1, 1, 1, 1] },
      options: { standard },
    });
    return { standard, grids, standing };
  };
  const [one, other] = [await forecastWith(1), await forecastWith(0.5)];
  expect(other.standard[1].logRates[60]).toBeLessThan(one.standard[1].logRates[60] - 0.2);
  expect(one.standing?.ratio).toBeCloseTo(1, 1);
  expect([other.grids, other.standing]).toEqual([one.grids, one.standing]);
});

test('where deaths are many, the forecast is the manual’s formula', async () => {
  const table = simulated({ size: 1e11, ages: [40, 90], progress: { lead: -10, pace: 0.7 } });
  const result = await leaning(table);
  const { longTermRate, standard } = result.trend ?? expect.fail();
  const own = await leaning(table, { standard: 'none', longTermRate, convergenceYears: 40 });
  const level = (age: number, year: number) => at(result, age, year, standard?.logRates);
  const gap = (age: number) => at(result, age, 2019) - level(age, 2019);
  for (const age of [45, 65, 88]) {
    const bell = (other: number) => Math.exp(-0.5 * ((other - age) / 15) ** 2);
    const sum = (of: (other: number) => number) => table.ages.reduce((all, x) => all + of(x), 0);
    const distance = sum((other) => bell(other) * gap(other)) / sum(bell);
    for (const h of [1, 20, 60]) {
      const halfWay = (at(own, age, 2019 + h) + level(age, 2019 + h) + gap(age)) / 2;
      const closed =
        (gap(age) - distance) * (1 - Math.exp(-0.03 * h)) + distance * (1 - Math.exp(-0.01 * h));
      expect(at(result, age, 2019 + h)).toBeCloseTo(halfWay - closed, 4);
    }
  }
});

describe('in the long run', () => {
  const slow = simulated({ progress: { lead: -20, pace: 0.2 } });

  test('a rate that the user sets has the last word', async () => {
    const result = await leaning(slow, { longTermRate: 0.005 });
    for (const age of [0, 40, 70]) expect(fallIn(result, age, 2041)).toBeCloseTo(0.005, 6);
  });

  test('neighbours with different pasts do not drift apart', async () => {
    const fast = simulated({ progress: { lead: 0, pace: 1.4 } });
    const gapIn = async (standard: string) => {
      const [one, other] = [await leaning(slow, { standard }), await leaning(fast, { standard })];
      return [2060, 2119].map((year) => at(one, 70, year) - at(other, 70, year));
    };
    const [[early, late], [earlyAlone, lateAlone]] = [await gapIn('hmd'), await gapIn('none')];
    expect(late).toBeLessThan(0.7 * early);
    expect(lateAlone).toBeGreaterThan(earlyAlone);
  });

  test('those who share a trend lean together, or not at all', async () => {
    const [women, men] = [await leaning(slow), await leaning(simulated({ sex: 'male' }))];
    const both = await shareTrend(pool, [women, men], { to: 2119 });
    expect(both.map(({ spec }) => spec.forecast?.standard)).toEqual(['hmd', 'hmd']);
    expect(Math.abs(fallIn(both[0], 70, 2119) - fallIn(both[1], 70, 2119))).toBeLessThan(0.004);

    const cause = await leaning(withDeaths(slow, (deaths) => deaths / 20));
    const mixed = await shareTrend(pool, [women, cause], { to: 2119, standard: 'hmd' });
    expect(mixed.map(({ trend }) => trend?.standard)).toEqual([undefined, undefined]);
  });
});

test('groups of ages and years give about what single ones do', async () => {
  const single = simulated({ ages: [30, 89] });
  const over = (step: number, from: number, count: number) =>
    Array.from({ length: count }, (_, k) => from + step * k);
  const frame = { ages: over(5, 30, 12), years: over(5, 1980, 8) };
  const summed = (grid) =>
    makeGrid(frame, (i, j) =>
      over(1, 0, 25).reduce((sum, k) => sum + grid[5 * i + (k % 5)][5 * j + Math.floor(k / 5)], 0),
    );
  const widths = { ageWidths: over(0, 5, 12), yearWidths: over(0, 5, 8) };
  const counts = { deaths: summed(single.deaths), exposures: summed(single.exposures) };
  const table = withDeaths({ ...single, ...frame, ...widths, ...counts }, (deaths) => deaths);
  const model = { kind: 'pspline' };
  const grouped = await analysed(table, { model, forecast: { to: 2069 } });
  const fine = await analysed(single, { model, forecast: { to: 2069 } });
  expect(grouped.trend?.standard).toBeDefined();
  for (const age of [40, 60, 80])
    expect(Math.abs(at(grouped, age, 2065) - at(fine, age + 2, 2067))).toBeLessThan(0.1);
});

test('past swings widen the bands and the paths alike', async () => {
  const calm = simulated({ years: [1965, 2019], ages: [30, 80] });
  const swinging = withDeaths(calm, (deaths, _i, j) => deaths * Math.exp(0.2 * Math.sin(j / 2.5)));
  const swingOf = async (table: Table) => {
    const { paths } = await analysed(table, { model: { kind: 'pspline' } });
    const common = paths?.sets[0].terms.find(({ loadings }) => loadings[0].length === 1);
    return Number(common?.loadings[30][0]);
  };
  expect(await swingOf(calm)).toBe(0);
  expect(await swingOf(swinging)).toBeGreaterThan(0.15);
});

test('Compare scores a trend with the standard and alone', async () => {
  const scored = async (standard: 'none' | 'hmd') => {
    const backtest = { method: 'trend', standard } as const;
    const spec = { methods: [QUICK], tests: ['backtest' as const], backtest };
    return (await compare(pool, simulated({ ages: [40, 80] }), spec)).methods[0].backtest;
  };
  const [both, alone] = [await scored('hmd'), await scored('none')];
  expect(both?.alone?.mae).toBe(alone?.mae);
  expect(both?.mae).not.toBe(alone?.mae);
  expect(alone?.alone).toBeUndefined();
});

describe('fifty years on, the default forecast is possible', () => {
  async function check(tables: Table[], label: string) {
    const lives: number[][] = [];
    for (const table of tables) {
      const result = await analysed(table, { forecast: { to: Number(table.years.at(-1)) + 50 } });
      expect(result.trend?.standard, label).toBeDefined();
      const last = result.fitted.map((row) => Number(row.at(-1)));
      const adults = last.filter((_rate, i) => result.ages[i] >= 30);
      expect(
        adults.slice(1).filter((rate, k) => !(rate > adults[k])),
        label,
      ).toEqual([]);
      expect(Math.max(...(result.se ?? []).map((row) => Number(row.at(-1)))), label).toBeLessThan(
        1.2,
      );

      const age = result.ages[0];
      const [{ points }] = await curvesOf(pool, result, [{ ...LIFE, age }], { paths: 200 });
      const now = points.findLast(({ forecast }) => !forecast);
      const { value, lower, upper } = points[points.length - 1];
      expect(age + Number(lower), label).toBeGreaterThan(65);
      expect(age + Number(upper), label).toBeLessThan(103);
      lives.push([Number(now?.value), value]);
    }
    const [women, men] = lives;
    if (women[0] > men[0]) expect(women[1], label).toBeGreaterThan(men[1]);
  }

  const SEXES = ['female', 'male'] as const;
  const CUTS: [share: number, ages: [number, number], first: number][] = [
    [0.0005, [0, 100], 1995],
    [0.002, [0, 95], 2010],
    [0.005, [20, 90], 1990],
    [0.001, [55, 100], 2005],
  ];

  test.each(CUTS)(
    'for %f of a simulated nation, at ages %j from %i',
    async (share, ages, first) => {
      for (const seed of [1, 2]) {
        const whole = (sex) => simulated({ sex, ages, years: [first, 2019] });
        await check(
          SEXES.map((sex, k) => thinned(whole(sex), share, 2 * seed + k)),
          `seed ${seed}`,
        );
      }
    },
  );

  test.skipIf(lacks('hmd/ISL', 'hmd-more/LTU'))(
    'for Iceland thinned, and for Lithuania',
    async () => {
      const select = (sex) => ({ sex, ages: [0, 100], years: [1985, 2019] }) as const;
      const iceland = await Promise.all(SEXES.map((sex) => hmdTable('ISL', select(sex))));
      await check(
        iceland.map((table, k) => thinned(table, 0.05, k)),
        'Iceland',
      );
      const files = ['Deaths', 'Exposures'].map((kind) => `hmd-more/LTU/${kind}_1x1.txt`);
      await check(
        await Promise.all(SEXES.map((sex) => realTable(files, select(sex)))),
        'Lithuania',
      );
    },
  );
});
