import { describe, expect, test } from 'vitest';
import { normalMultiplier } from '../../../web/common/normal.ts';
import { openFiles } from '../../../web/data/catalogue.ts';
import { lifeTable } from '../../../web/life/life-table.ts';
import { abridged, periodsAround } from '../../../web/measures/regions/groups.ts';
import { loadRegions, SUM } from '../../../web/measures/regions/load.ts';
import { regionsOf } from '../../../web/measures/regions/regions.ts';
import type { RegionsSpec } from '../../../web/measures/regions/spec.ts';
import { sharesOf } from '../../../web/measures/regions/standard-populations.ts';
import { regionsSheet } from '../../../web/sheets/regions.ts';
import { ABRIDGED_AGES, simulateRegions } from '../../../web/simulation/regions.ts';
import { pool } from '../support/engine.ts';

const simulated = (changes = {}) =>
  simulateRegions({
    seed: 21,
    count: 12,
    sizes: [4000, 400_000],
    years: [2010, 2019],
    ages: ABRIDGED_AGES,
    ...changes,
  });

async function regionsIn(text: string, spec: RegionsSpec = {}, run = {}) {
  const files = await openFiles([{ name: 'regions.csv', bytes: new TextEncoder().encode(text) }]);
  return regionsOf(pool, await loadRegions(files, spec.regions?.whole, run), spec, run);
}

/** Rows are region, sex, year, age, deaths and exposure. */
function edited(text: string, change: (row: string[]) => (string | number)[][]) {
  const [heading, ...lines] = text.trim().split('\n');
  return [heading, ...lines.flatMap((line) => change(line.split(',')))].join('\n');
}

function given<Value>(value: Value | undefined) {
  if (value === undefined) throw new Error('A figure is missing.');
  return value;
}

const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
const { text, truth } = simulated();

function countsIn(region: string, from: number) {
  const rows = text.split('\n').map((line) => line.split(','));
  const own = rows.filter((row) => row[0].startsWith(region) && Number(row[2]) >= from);
  return [4, 5].map((column) =>
    ABRIDGED_AGES.map((age) =>
      sum(own.filter((row) => Number.parseInt(row[3], 10) === age).map((row) => +row[column])),
    ),
  );
}

describe('direct estimates', () => {
  const pooled = regionsIn(text, { select: { years: [2017, 2019] } });
  const [deaths, exposures] = countsIn('Simulated 004', 2017);
  const rates = deaths.map((died, i) => died / exposures[i]);

  test('are Chiang’s life table and variance, with the open group’s', async () => {
    const rows = lifeTable(
      ABRIDGED_AGES.map((age, i) => ({
        age,
        width: (ABRIDGED_AGES[i + 1] ?? Infinity) - age,
        rate: rates[i],
      })),
      'male',
    );
    const { figures } = (await pooled).regions[3];
    for (const [measure, first] of [['e0', 0] as const, ['e65', 14] as const]) {
      const terms = rows.map(({ lx, qx, ax, width, rate }, i) => {
        if (i < first || deaths[i] === 0) return 0;
        if (width === Infinity) return lx ** 2 / (deaths[i] * rate ** 2);
        return ((lx * (width - ax + rows[i + 1].ex) * qx) ** 2 * (1 - qx)) / deaths[i];
      });
      const reach = (normalMultiplier(0.95) * Math.sqrt(sum(terms))) / rows[first].lx;
      expect(figures[measure]?.direct?.value).toBeCloseTo(rows[first].ex, 8);
      expect(figures[measure]?.direct?.upper).toBeCloseTo(rows[first].ex + reach, 8);
    }
  });

  test('standardise indirectly by the whole, and directly by the European standard', async () => {
    const [allDeaths, allExposures] = countsIn('Simulated', 2017);
    const expected = sum(exposures.map((one, i) => (one * allDeaths[i]) / allExposures[i]));
    const people = [10, 40, 55, 55, 55, 60, 60, 65, 70, 70, 70, 70, 65, 60, 55, 50, 40, 25, 15, 10];
    const { figures } = (await pooled).regions[3];
    expect(figures.ratio?.direct?.value).toBeCloseTo(sum(deaths) / expected, 8);
    expect(figures.rate?.direct?.value).toBeCloseTo(
      100 * sum(rates.map((m, i) => m * people[i])),
      6,
    );
    expect(sum(sharesOf('who', [40, 65, 85]))).toBeCloseTo(1, 12);
  });

  test('give ten deaths the exact Poisson limits of 4.80 and 18.39, nearly', async () => {
    const ten = edited(text, (row) => [
      row[0].endsWith('001') && row[2] === '2019'
        ? row.with(4, ['80-84', '85-89'].includes(row[3]) ? '5' : '0')
        : row,
    ]);
    const [{ figures, expected }] = (await regionsIn(ten)).regions;
    expect(Number(figures.ratio?.direct?.lower) * expected).toBeCloseTo(4.8, 1);
    expect(Number(figures.ratio?.direct?.upper) * expected).toBeCloseTo(18.39, 1);
    // With no deaths in the open group there is no direct life table, but there is an estimate.
    expect(figures.e0?.direct).toBeUndefined();
    expect(Math.abs(Number(figures.e0?.value) - truth[0].expectancy(0, [2019, 2019]))).toBeLessThan(
      3,
    );
  });
});

describe('leaning on the whole', () => {
  test('holds the truth about as often as it says, and beats direct estimates', async () => {
    const many = simulated({ count: 90 });
    const { regions, warnings } = await regionsIn(many.text);
    const trials = regions.map(({ figures: { e0 } }, k) => ({
      ...given(e0),
      known: many.truth[k].expectancy(0, [2019, 2019]),
    }));
    const held = trials.filter(({ lower, upper, known }) => lower < known && known < upper);
    const small = trials.slice(0, 30).filter(({ direct }) => direct);
    const error = sum(small.map(({ value, known }) => (value - known) ** 2));
    const directError = sum(small.map(({ direct, known }) => (given(direct).value - known) ** 2));
    expect(warnings).toEqual([]);
    expect(held.length / 90).toBeGreaterThan(0.88);
    expect(Math.sqrt(error / directError)).toBeLessThan(0.5);
    // An interval that is merely wide would also hold.
    const width = Math.sqrt(sum(small.map(({ lower, upper }) => ((upper - lower) / 3.92) ** 2)));
    expect(width / Math.sqrt(error)).toBeLessThan(1.6);
  });

  test('leaves huge regions their own figures, and finds no difference among equal ones', async () => {
    const huge = await regionsIn(simulated({ sizes: [5e7, 1e8] }).text);
    for (const { figures } of huge.regions) {
      expect(Math.abs(given(figures.e0).value - given(figures.e0?.direct).value)).toBeLessThan(
        0.03,
      );
    }
    const equal = await regionsIn(simulated({ spread: 0, count: 40 }).text);
    const differing = equal.regions.filter(({ figures }) => figures.e0?.verdict !== 'unclear');
    expect(differing.length).toBeLessThan(3);
  });

  test('ranks a region with three times the deaths last, as different', async () => {
    const heavy = edited(text, (row) => [
      row[0].endsWith('006') ? row.with(4, String(3 * Number(row[4]))) : row,
    ]);
    const { figures } = (await regionsIn(heavy)).regions[5];
    expect(figures.e0).toMatchObject({ rank: 12, verdict: 'lower' });
    expect(figures.rate).toMatchObject({ rank: 12, verdict: 'higher' });
    expect(figures.ratio?.value).toBeGreaterThan(2.4);
  });

  test('takes a total for the whole, and never for a region', async () => {
    const withTotal = edited(text, (row) => [
      row,
      ...(row[0].endsWith('012') ? [row.with(0, 'Total')] : []),
    ]);
    const all = await regionsIn(withTotal);
    expect([all.whole.name, all.regions.length]).toEqual(['Total', 12]);
    expect(all.regions[11].figures.ratio?.direct?.value).toBeCloseTo(1, 10);
    const summed = await regionsIn(withTotal, { regions: { whole: SUM } });
    expect(summed.whole).toEqual((await regionsIn(text)).whole);
  });

  test('forecasts the smallest region beside the whole, with a believable band', async () => {
    const all = await regionsIn(text, { forecast: { to: 2029 } });
    const [own, whole] = [all.regions[0], all.whole].map(({ forecast }) =>
      given(forecast?.at(-1)?.e0),
    );
    const gapNow = given(all.regions[0].figures.e0).value - given(all.whole.figures.e0).value;
    expect(Math.abs(own.value - whole.value - gapNow)).toBeLessThan(0.3);
    expect(own.upper - own.lower).toBeGreaterThan(whole.upper - whole.lower);
    expect(own.upper - own.lower).toBeLessThan(8);
    expect(regionsSheet(all).rows).toHaveLength(13 * 11);
  });
});

describe('awkward files', () => {
  test('a region without the year is left out, and named', async () => {
    const short = edited(text, (row) => (row[0].endsWith('003') && row[2] === '2019' ? [] : [row]));
    const all = await regionsIn(short);
    expect(all.regions).toHaveLength(11);
    expect(all.warnings.join()).toContain('Left out: "Simulated 003"');
  });

  test('one cause of death gets ratios and rates, but no life expectancy', async () => {
    const cause = edited(text, (row) => [row.with(4, String(Math.round(Number(row[4]) / 8)))]);
    const all = await regionsIn(cause);
    expect(all.measures).toEqual(['ratio', 'rate']);
    expect(all.codedWarnings.map(({ code }) => code)).toContain('not-all-deaths');
  });

  test('years beyond the files, and tables without the oldest ages, are refused', async () => {
    await expect(regionsIn(text, { select: { years: [2019, 2021] } })).rejects.toThrow(
      /cover 2010/,
    );
    const young = edited(text, (row) => (Number.parseInt(row[3], 10) < 75 ? [row] : []));
    await expect(regionsIn(young)).rejects.toThrow(/end at age 74/);
  });

  test('the work can be cancelled', async () => {
    const run = { signal: AbortSignal.abort() };
    await expect(regionsIn(text, {}, run)).rejects.toMatchObject({ kind: 'cancelled' });
  });

  test('single ages are abridged, and periods have the length that is asked for', () => {
    const singles = [...Array.from({ length: 111 }, (_, age) => age), Infinity];
    expect(abridged(singles)).toEqual([...ABRIDGED_AGES, Infinity]);
    const years = Array.from({ length: 21 }, (_, k) => 2000 + k);
    expect(periodsAround(years, 16, 18)).toEqual([
      2000, 2001, 2004, 2007, 2010, 2013, 2016, 2019, 2020,
    ]);
    expect(periodsAround(years, 19, 19)).toEqual(years.slice(10));
  });
});
