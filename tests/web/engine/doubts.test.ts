import { describe, expect, test } from 'vitest';
import { populationOf } from '../../../web/data/origin.ts';
import { rangesOf, selectTable } from '../../../web/data/select.ts';
import { makeGrid } from '../../../web/data/table.ts';
import { remediesFor } from '../../../web/editing/remedies.ts';
import { doubtsAbout } from '../../../web/engine/doubts.ts';
import { fit } from '../../../web/engine/fit.ts';
import { prepare } from '../../../web/engine/prepare.ts';
import { findingsIn } from '../../../web/findings/findings.ts';
import { simulate } from '../../../web/simulation/simulate.ts';
import { pool } from '../support/engine.ts';
import { hmdTable, lacks } from '../support/real-data.ts';

const sound = (options = {}) => simulate({ ages: [50, 89], years: [1990, 2019], ...options }).table;
const inYears = (from, to, factor) => (year) => (year >= from && year <= to ? factor : 1);
const same = () => 1;

/** The table with each year's deaths and exposures multiplied. */
function scaled(table, ofDeaths, ofExposures = same) {
  const times = (grid, factor) => makeGrid(table, (i, j) => grid[i][j] * factor(table.years[j]));
  const [deaths, exposures] = [times(table.deaths, ofDeaths), times(table.exposures, ofExposures)];
  const rates = makeGrid(table, (i, j) => deaths[i][j] / exposures[i][j]);
  return { ...table, deaths, exposures, rates };
}

const doubts = (table, spec = {}) => doubtsAbout(pool, prepare(table, spec), {});
const named = async (table, spec?) =>
  (await doubts(table, spec)).map(({ code, values }) => `${code} ${values.from}-${values.to}`);

describe.each([1, 2, 3])('in a simulated table (seed %i)', (seed) => {
  const table = sound({ seed });
  const overTwoYears = (year) => (year < 2010 ? 1 : year === 2010 ? 0.95 : 0.9);

  test.each([
    [['empty-years 2019-2019'], inYears(2019, 2019, 0), same],
    [['empty-years 2003-2004'], inYears(2003, 2004, 0), same],
    [['unfinished-years 2019-2019'], inYears(2019, 2019, 0.75), same],
    [['unfinished-years 2018-2019'], inYears(2018, 2019, 0.75), same],
    [['exposure-break 2016-2016'], same, inYears(2016, 2019, 0.93)],
    [['exposure-break 2019-2019'], same, inYears(2019, 2019, 1.2)],
    [['exposure-break 2010-2011'], same, overTwoYears],
    [
      ['exposure-break 2005-2005', 'unfinished-years 2019-2019'],
      inYears(2019, 2019, 0.5),
      inYears(2005, 2019, 0.9),
    ],
  ])('finds %j', async (found, ofDeaths, ofExposures) => {
    expect(await named(scaled(table, ofDeaths, ofExposures))).toEqual(found);
  });

  test.each([
    ['nothing amiss', same, same],
    ['a pandemic at the end', inYears(2018, 2019, 1.3), same],
    ['the return from a war', inYears(2013, 2018, 2), same],
    ['a change of territory', inYears(2010, 2019, 0.8), inYears(2010, 2019, 0.8)],
    ['half a year, with half its exposure', inYears(2019, 2019, 0.5), inYears(2019, 2019, 0.5)],
  ])('does not doubt %s', async (_name, ofDeaths, ofExposures) => {
    expect(await named(scaled(table, ofDeaths, ofExposures))).toEqual([]);
  });
});

test('a year without deaths is chance in a tiny table', async () => {
  const tiny = scaled(sound(), (year) => (year === 2019 ? 0 : 1));
  const total = tiny.deaths.reduce((sum, row) => sum + row[0], 0);
  const toTwoDeaths = () => 2 / total;
  expect(await named(scaled(tiny, toTwoDeaths, toTwoDeaths))).toEqual([]);
});

test('a doubt is a warning and a finding, and its remedy leaves the year out', async () => {
  const table = scaled(sound(), inYears(2019, 2019, 0.75));
  const result = await fit(pool, table, {});
  expect(result.warnings[0]).toMatch(/^Deaths in 2019 are only 7\d%/);
  expect(findingsIn(result)[0].text).toContain('2019 (probably an unfinished count of deaths)');
  const situation = { spec: {}, table, covered: rangesOf(table).years };
  expect(remediesFor(result.codedWarnings[0], situation)).toEqual([
    { label: 'Leave out 2019', years: [1990, 2018] },
  ]);
  expect(await named(table, { exclude: { years: [2019] } })).toEqual([]);
});

test('an empty year within the table is excluded, and a break offers either side', async () => {
  const table = scaled(sound(), inYears(2000, 2000, 0), inYears(2012, 2019, 0.9));
  const situation = { spec: {}, table, covered: rangesOf(table).years };
  const [[excluded], sides] = (await doubts(table)).map((one) => remediesFor(one, situation));
  expect(await named(table, excluded.spec)).toEqual(['exposure-break 2012-2012']);
  expect(sides.map(({ years }) => years)).toEqual([
    [1990, 2011],
    [2012, 2019],
  ]);
});

test.skipIf(lacks('hmd/ITA', 'hmd/ISL', 'hmd/BEL', 'hmd/USA'))(
  'real wars, pandemics, gaps and small numbers are not doubted, wherever the table ends',
  async () => {
    for (const code of ['ITA', 'ISL', 'BEL', 'USA']) {
      const table = await hmdTable(code, { sex: 'male' });
      const population = populationOf(table);
      const [first, last] = rangesOf(table).years;
      for (const to of [1946, 1950, 1986, 2004, last - 1, last]) {
        const cut = selectTable(population, { sex: 'male', years: [first, to] });
        expect(await named(cut), `${code} to ${to}`).toEqual([]);
      }
    }
  },
);
