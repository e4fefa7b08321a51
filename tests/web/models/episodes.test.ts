import { describe, expect, test } from 'vitest';
import { readTable } from '../../../web/data/read.ts';
import { firstColumns } from '../../../web/engine/earlier.ts';
import { populationEpisodes } from '../../../web/engine/episodes.ts';
import { fit, jobOf } from '../../../web/engine/fit.ts';
import { modelOf } from '../../../web/models/registry.ts';
import { simulate } from '../../../web/simulation/simulate.ts';
import { pool } from '../support/engine.ts';
import { largestGap } from '../support/grids.ts';

const FIRST = 1980;
const WAR = [1990, 1991, 1992, 1993];
const war = WAR.map((line) => ({ line, size: 1, peak: { age: 25, spread: 7 } }));
const pandemic = [2008, 2009].map((line) => ({ line, size: 0.18 }));

const population = (periods = [...war, ...pandemic], more = {}) =>
  simulate({ sex: 'male', size: 2e7, ages: [15, 60], years: [FIRST, 2009], periods, ...more });
const yearsOf = (result) => result.episodes.map(({ years }) => years);
const DETECT = { kind: 'ridges', episodes: 'detect' } as const;
const BOTH = [
  [1990, 1993],
  [2008, 2009],
];

describe.each(['ridges', 'shocks'] as const)('%s', (kind) => {
  const { table, truth } = population();
  const fitted = fit(pool, table, { model: { kind, episodes: 'detect' } });

  test('finds a war and a running pandemic, and keeps them out of the surface', async () => {
    const result = await fitted;
    expect(yearsOf(result)).toEqual(BOTH);
    expect(result.episodes.map(({ running }) => running)).toEqual([false, true]);
    expect(largestGap(result.smooth, truth.smooth)).toBeLessThan(0.09);
    expect(result.summary.observations).toBe(46 * 30);
  });

  test("an episode's years have rates whose errors are of the right size", async () => {
    const result = await fitted;
    const scores = WAR.flatMap((year) =>
      table.ages.map((_, i) => {
        const j = year - FIRST;
        return (result.fitted[i][j] - truth.smooth[i][j] - truth.period[i][j]) / result.se[i][j];
      }),
    );
    const spread = Math.hypot(...scores) / Math.sqrt(scores.length);
    expect(spread).toBeGreaterThan(0.6);
    expect(spread).toBeLessThan(1.4);
  });

  test('the filled spec lists the episodes, and repeats the fit', async () => {
    const result = await fitted;
    expect(result.spec.model.episodes).toEqual(BOTH);
    const again = await fit(pool, table, result.spec);
    expect(largestGap(again.fitted, result.fitted)).toBeLessThan(1e-6);
    expect(again.episodes[0].toll.expectedDeaths).toBeCloseTo(
      result.episodes[0].toll.expectedDeaths,
      0,
    );
  });

  test('the toll is the planted one', async () => {
    const { toll } = (await fitted).episodes[0];
    let planted = 0;
    table.ages.forEach((_, i) => {
      for (const j of WAR.map((year) => year - FIRST)) {
        planted += table.deaths[i][j] - table.exposures[i][j] * Math.exp(truth.smooth[i][j]);
      }
    });
    expect(toll.excessDeaths.lower).toBeLessThan(planted);
    expect(toll.excessDeaths.upper).toBeGreaterThan(planted);
    expect(toll.excessDeaths.upper - toll.excessDeaths.lower).toBeLessThan(
      0.2 * toll.expectedDeaths,
    );
    expect(Math.abs(toll.excessDeaths.value / planted - 1)).toBeLessThan(0.15);
    // The relative excess is half its peak at 25 plus or minus 6.9.
    expect(Math.abs(toll.hardestHit.ages[0] - 18.5)).toBeLessThan(1.6);
    expect(Math.abs(toll.hardestHit.ages[1] - 31.5)).toBeLessThan(1.6);
  });

  test('a contrast of one episode cell has the error of that cell', async () => {
    const result = await fitted;
    const cell = [{ ageIndex: 10, yearIndex: 11, weight: 1 }];
    const [error] = await modelOf(result.spec).contrastErrors(jobOf(pool, table, result), [cell]);
    expect(error / result.se[10][11]).toBeCloseTo(1, 1);
  });
});

describe('episodes belong to the population', () => {
  const sexes = { male: population().table, female: population(pandemic, { seed: 2 }).table };
  const rows = Object.entries(sexes).flatMap(([sex, { ages, years, deaths, exposures }]) =>
    years.flatMap((year, j) =>
      ages.map((age, i) => [sex, year, age, deaths[i][j], exposures[i][j]]),
    ),
  );
  const bytes = new TextEncoder().encode(`Sex,Year,Age,Deaths,Exposure\n${rows.join('\n')}\n`);
  const selected = (select) => readTable([{ name: 'both.csv', bytes }], { select });
  const oldWomen = { sex: 'female', ages: [50, 60] };

  test.each([
    ['a sex and ages that the war spared', {}, BOTH],
    ['fewer than ten years', { years: [2003, 2009] }, [BOTH[1]]],
    ['years that begin in the war', { years: [1992, 2005] }, [BOTH[0]]],
    ['years that end in the war', { years: [1980, 1991] }, [[1990, 1991]]],
  ])('and hold for %s', async (_name, more, expected) => {
    const result = await fit(pool, await selected({ ...oldWomen, ...more }), { model: DETECT });
    expect(yearsOf(result)).toEqual(expected);
    expect(result.spec.model.episodes).toEqual(expected);
  });

  test('and keep their first year and their toll where the selection begins in one', async () => {
    const fitFrom = async (first: number, model: object = DETECT) =>
      fit(pool, await selected({ ...oldWomen, years: [first, 2009] }), { model });
    const [whole, cut] = [await fitFrom(FIRST), await fitFrom(1992)];
    expect(yearsOf(cut)).toEqual(BOTH);
    expect(cut.episodes[0].toll).toEqual(whole.episodes[0].toll);
    expect(largestGap((await fitFrom(1992, cut.spec.model)).fitted, cut.fitted)).toBeLessThan(0.01);
  });

  test('but leave a selection three years for its trend', async () => {
    const table = await selected({ ...oldWomen, years: [1989, 1994] });
    const result = await fit(pool, table, { model: DETECT });
    expect(result).toMatchObject({ episodes: [], tooShortForEpisodes: true });
  });

  test('as it was known then, and without what is excluded', async () => {
    const table = await selected(oldWomen);
    expect((await populationEpisodes(pool, firstColumns(table, 28))).found).toEqual([BOTH[0]]);
    const { found } = await populationEpisodes(pool, table, { exclude: { years: WAR } });
    expect(found).toEqual([BOTH[1]]);
  });

  test('and a trend forecast starts before them, whatever the model', async () => {
    const spec = { model: { kind: 'pspline' }, forecast: { to: 2015, method: 'trend' } };
    expect((await fit(pool, await selected(oldWomen), spec)).trend.origin).toBe(2007);
  });
});

test('left out, the keys change nothing and stay out', async () => {
  const { table } = population(war, { ages: [20, 35] });
  const plain = await fit(pool, table, { model: { kind: 'ridges' } });
  expect(plain).not.toHaveProperty('episodes');
  expect(plain.spec.model).not.toHaveProperty('episodes');
  expect(plain.spec.model).not.toHaveProperty('heaping');
  const none = await fit(pool, table, { model: { kind: 'ridges', episodes: 'none' } });
  expect(none.fitted).toEqual(plain.fitted);
  expect(none.spec.model.episodes).toBe('none');
});

test('an episode informs the surface no more than excluded years do, forecast included', async () => {
  const { table } = population(war, { ages: [20, 35] });
  const forecast = { to: 2015 };
  const listed = await fit(pool, table, { model: { ...DETECT, episodes: [BOTH[0]] }, forecast });
  const exclude = { years: WAR };
  const excluded = await fit(pool, table, { model: { kind: 'ridges' }, exclude, forecast });
  expect(largestGap(listed.smooth, excluded.smooth)).toBeLessThan(1e-9);
  expect(listed.se[5].at(-1)).toBeCloseTo(excluded.se[5].at(-1), 9);
});

test('excluded cells are filled from the rest of their episode, and not counted', async () => {
  const { table, truth } = population(war, { ages: [15, 40] });
  const result = await fit(pool, table, { model: DETECT, exclude: { cells: [[25, 1991]] } });
  expect(result.period[10][11]).toBeCloseTo(truth.period[10][11], 1);
  const deaths = table.deaths.flatMap((row) => row.slice(10, 14)).reduce((a, b) => a + b);
  expect(result.episodes[0].toll.deaths).toBe(deaths - table.deaths[10][11]);
});

test('a listed episode without data has no toll', async () => {
  const { table } = population([], { ages: [20, 35] });
  const model = { ...DETECT, episodes: [[1995, 1995]] };
  const { episodes } = await fit(pool, table, { model, exclude: { years: [1995] } });
  expect(episodes).toEqual([{ years: [1995, 1995], running: false }]);
});

test('a table that is too short to tell says so', async () => {
  const { table } = population(pandemic, { ages: [40, 60], years: [2003, 2009] });
  const result = await fit(pool, table, { model: DETECT });
  expect(result.episodes).toEqual([]);
  expect(result.tooShortForEpisodes).toBe(true);
  expect(result.warnings).toContainEqual(expect.stringMatching(/too short/));
});

test.each([
  [[[1970, 1975]], /outside the selected years, 1980-2009/],
  [[...BOTH, [1993, 1995]], /1990-1993 and 1993-1995 overlap/],
  [[[1980, 2008]], /at least 3 years/],
  [[[1993, 1990]], /first year, then its last/],
  ['wars', /"none", "detect" or a list/],
])('the episodes %j are refused', async (episodes, message) => {
  const { table } = population([], { ages: [20, 25] });
  await expect(fit(pool, table, { model: { ...DETECT, episodes } })).rejects.toThrow(message);
});

test('heaps on round ages are named, and the fit does not follow them', async () => {
  const { table, truth } = population([], { ages: [30, 85], years: [1921, 1940] });
  const heap = (age) => ({ 0: 1.3, 1: 0.85, 9: 0.85 })[age % 10] ?? 1;
  const deaths = table.deaths.map((row, i) => row.map((count) => count * heap(table.ages[i])));
  const model = { ...DETECT, heaping: 'detect' };
  const result = await fit(pool, { ...table, deaths }, { model });
  expect(result.heaping).toHaveLength(1);
  expect(result.heaping[0].years).toEqual([1921, 1940]);
  expect(result.heaping[0].ages).toEqual(expect.arrayContaining([40, 50, 60, 70, 80]));
  expect(result.heaping[0].excessShare).toBeCloseTo(0.3, 1);
  expect(largestGap(result.fitted, truth.smooth)).toBeLessThan(0.04);
  expect((await fit(pool, table, { model })).heaping).toEqual([]);
});
