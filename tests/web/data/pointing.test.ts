import { describe, expect, test } from 'vitest';
import { openFiles } from '../../../web/data/catalogue.ts';
import type { FileChoice } from '../../../web/data/choices.ts';
import { withChoices } from '../../../web/data/doubts.ts';
import { isUndated } from '../../../web/data/table.ts';
import { expectCounts } from './expectations.ts';
import {
  counts,
  DEATHS,
  deathsAt,
  EXPOSURES,
  exposureAt,
  headsAt,
  long,
  wide,
  YEARS,
} from './office-tables.ts';
import { type Files, filesOf, hmdDeaths, hmdExposures, read, refusal } from './support.ts';

const regions = long('Region,Year,Age,Deaths,Exposure', (x, t) => [
  `North,${t},${x},${deathsAt(x, t) - 10},${exposureAt(x, t) - 1000}`,
  `South,${t},${x},10,1000`,
]);

describe('a file that cannot be guessed', () => {
  test.each<[string, string, FileChoice]>([
    [
      'a header, roles, units and a date',
      long(
        '1,2,3\n4,5,6\nkor,év,halál,lélek',
        (x, t) => `${x},${t},${deathsAt(x, t) / 10},${headsAt(x, t + 1) / 1000}`,
        [2017, ...YEARS],
      ),
      {
        headerRow: 3,
        columns: { kor: 'age', év: 'year', halál: 'deaths', 4: 'exposures' },
        deathsIn: 10,
        exposuresIn: 1000,
        populationDate: 'december',
      },
    ],
    [
      'no header',
      long('', (x, t) => `${counts(x, t)},${x},${t}`),
      { headerRow: 0, columns: { 1: 'deaths', 2: 'exposures', 3: 'age', 4: 'year' } },
    ],
    ['the sum of regions', regions, { sum: ['Region'] }],
    [
      'the sum of some regions',
      `${regions}East,2018,60,5,500\n`,
      { where: { region: ['north', 'South'] } },
    ],
    [
      'a sum beside its total',
      regions + long('', (x, t) => `Total,${t},${x},${counts(x, t)}`),
      { sum: ['1'] },
    ],
  ])('is read with %s', async (_case, a, choice) => {
    expectCounts(await read({ a }, { files: { a: choice } }));
  });

  test.each<[FileChoice, RegExp]>([
    [{ where: { Region: ['North', 'Suoth'] } }, /no row has "Suoth".*"North" and "South"/],
    [{ sum: ['Area'] }, /no column "Area"/],
    [{ headerRow: 99 }, /no headings on line 99/],
  ])('%j is refused with what there is', async (choice, message) => {
    expect(
      await refusal({ a: regions }, { files: { a: choice }, select: { population: 'North' } }),
    ).toMatch(message);
  });

  test('rates are not added up', async () => {
    const a = long('Class,Year,Age,mx', (x, t) => [`A,${t},${x},0.01`, `B,${t},${x},0.02`]);
    expect(await refusal({ a }, { files: { a: { sum: ['Class'] } } })).toMatch(
      /Keep one kind of row in/,
    );
  });

  test('shows its first rows, and the labels by which it can be split', async () => {
    const [report] = (await openFiles(filesOf({ a: `Title\n\n${regions}` }))).inspect(
      'North',
    ).files;
    expect(report.preview).toMatchObject({ headerRow: 3, firstDataRow: 4 });
    expect(report.preview?.rows[1]).toEqual({
      line: 3,
      cells: ['Region', 'Year', 'Age', 'Deaths', 'Exposure'],
    });
    expect(report.columns?.[0].labels).toEqual(['North', 'South']);
  });
});

test('a table without years is one period, or that of its partner, or the one it is given', async () => {
  const a = long('Age,Deaths', (x) => `${x},${deathsAt(x, 2018)}`, [0]);
  const b = long('Age,Exposure', (x) => `${x},${exposureAt(x, 2018)}`, [0]);
  expect(isUndated(await read({ a, b }))).toBe(true);
  expect(await read({ a, b: `Experience of 2015-2019\n${b}` })).toMatchObject({
    years: [2015],
    yearWidths: [5],
  });
  expect((await read({ a, b }, { files: { a: { year: 2018 } } })).years).toEqual([2018]);
  expect(await refusal({ a, b: EXPOSURES })).toMatch(/a: it has no years/);
});

describe('a guess is a doubt, whose alternative gives the other reading', () => {
  const matrix = (value: typeof deathsAt) => wide('age,2018,2019,2020', String, value);

  test.each<[string, Files, object?]>([
    [
      '31 December',
      {
        a: long(
          'year,age,deaths,population',
          (x, t) => `${t},${x},${deathsAt(x, t)},${headsAt(x, t + 1)}`,
          [2017, ...YEARS],
        ),
      },
    ],
    ['Mid-year', { a: DEATHS, b: `Population on 1 January\n${matrix(exposureAt)}` }],
    [
      'Column "Registered deaths"',
      {
        a: long(
          'year,age,Deaths,Registered deaths,exposure',
          (x, t) => `${t},${x},99,${counts(x, t)}`,
        ),
      },
    ],
    [
      'Column "Age last"',
      {
        a: long(
          'year,Age nearest,Age last,deaths,exposure',
          (x, t) => `${t},${x + 1},${x},${counts(x, t)}`,
        ),
      },
    ],
    [
      '1 is female',
      {
        a: long('sex,year,age,deaths,exposure', (x, t) => [
          `1,${t},${x},${counts(x, t)}`,
          `2,${t},${x},9,900`,
        ]),
      },
      { sex: 'female' },
    ],
  ])('%s', async (label, files, select) => {
    const { doubts = [] } = await read(files, { select });
    const other = doubts
      .flatMap(({ alternatives }) => alternatives)
      .find((each) => each.label === label);
    const table = await read(files, { select, files: withChoices({}, other?.files ?? {}) });
    expectCounts(table);
    expect(table.doubts).toBeUndefined();
  });

  test('an age beside a duration may be that at entry', async () => {
    const a = long('Year,Age,Duration,Deaths,Exposure', (x, t) => `${t},${x},1,${counts(x, t)}`);
    expect((await read({ a })).doubts?.[0].text).toMatch(/attained ages/);
  });

  test('and what a file states is none', async () => {
    const files = { d: hmdDeaths('Sweden'), e: hmdExposures('Sweden') };
    expect((await read(files, { select: { sex: 'male' } })).doubts).toBeUndefined();
  });
});
