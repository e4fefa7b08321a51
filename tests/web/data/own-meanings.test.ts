import { describe, expect, test } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { openFiles } from '../../../web/data/catalogue.ts';
import { cell, filesOf, lines, read, refusal } from './support.ts';

const DEATHS = [
  [12, 13],
  [1500, 1600],
];
const EXPOSURES = [
  [1000.5, 1100.5],
  [20000, 21000],
];
const ROWS = ['2000,60,12,1000.5', '2000,61,1500,20000', '2001,60,13,1100.5', '2001,61,1600,21000'];
const EXPOSURE_MATRIX = lines('age,2000,2001', '60,1000.5,1100.5', '61,20000,21000');

const long = (header: string, change = (row: string, _at: number) => row) => ({
  'data.csv': lines(header, ...ROWS.map(change)),
});

describe('what the numbers are', () => {
  const unlabelled = { a: EXPOSURE_MATRIX, b: lines('age,2000,2001', '60,12,13', '61,1500,1600') };

  test('of two unlabelled tables the larger is exposures, with a note, unless the user says otherwise', async () => {
    expect(await read(unlabelled)).toMatchObject({
      deaths: DEATHS,
      notes: [expect.stringMatching(/the larger, a, is taken as exposures/)],
    });
    expect(
      (await read(unlabelled, { files: { a: { role: 'deaths' }, b: { role: 'exposures' } } }))
        .exposures,
    ).toEqual(DEATHS);
  });

  test('two unlabelled tables of one size are not guessed at', async () => {
    expect(
      await refusal({ a: EXPOSURE_MATRIX, b: EXPOSURE_MATRIX.replace('20000', '19000') }),
    ).toMatch(/"role"/);
  });

  test("a life table's dx and ex are not deaths and exposures, in any case", async () => {
    for (const header of ['year,age,mx,lx,dx,ex', 'YEAR,AGE,MX,LX,DX,EX', 'Year,Age,Mx,Lx,Dx,Ex']) {
      const table = await read({
        data: lines(header, '2000,60,0.01,90000,900,21.5', '2000,61,0.02,89100,1782,20.7'),
      });
      expect([table.rates, table.deaths, table.exposures]).toEqual([
        [[0.01], [0.02]],
        undefined,
        undefined,
      ]);
    }
    expect(
      (await read({ data: lines('year,age,mx,ex', '2000,60,0.01,21.5') })).exposures,
    ).toBeUndefined();
    expect(
      (await read({ data: lines('year,age,mx,ex', '2000,60,0.01,2150.5') })).exposures,
    ).toEqual([[2150.5]]);
  });

  test.each([
    ['qx', 1 - Math.exp(-0.02)],
    ['logmx', Math.log(0.02)],
    ['"Deaths per 100,000"', 2000],
    ['Rate per 1000', 20],
    ['rate', '2%'],
  ])('%s becomes a rate', async (heading, value) => {
    expect(
      cell(
        await read({ data: lines(`year,age,${heading}`, `2000,60,${value}`) }),
        'rates',
        60,
        2000,
      ),
    ).toBeCloseTo(0.02, 12);
  });

  test('rates per thousand that do not say so are refused until the user does', async () => {
    const data = lines('year,age,rate', '2000,60,12.5', '2000,61,14');
    expect(await refusal({ data })).toMatch(/ratesPer/);
    expect((await read({ data }, { files: { data: { ratesPer: 1000 } } })).rates).toEqual([
      [0.0125],
      [0.014],
    ]);
  });

  test('columns take the roles that the user gives, by heading or number', async () => {
    const files = long('t1,t2,deaths,exposure', (row) => row.replace(/([^,]+),([^,]+)$/, '$2,$1'));
    const options = {
      files: { 'data.csv': { columns: { deaths: 'exposures', 4: 'deaths' } } },
    } as const;
    expect((await read(files, options)).deaths).toEqual(DEATHS);
    expect(
      await refusal(files, { files: { 'data.csv': { columns: { Tote: 'deaths' } } } }),
    ).toMatch(/no column "Tote"/);
    expect(await refusal(files, { files: { 'date.csv': { role: 'deaths' } } })).toMatch(
      /date.csv.*data.csv/,
    );
  });

  test('an ambiguous mark is refused until it is chosen', async () => {
    const data = lines('year;age;deaths;exposure', '2000;60;1.234;56.789');
    expect(await refusal({ data })).toMatch(/line 2: "1.234" is ambiguous.*decimal/);
    expect((await read({ data }, { files: { data: { decimal: ',' } } })).deaths).toEqual([[1234]]);
    expect((await read({ data }, { files: { data: { decimal: '.' } } })).deaths).toEqual([[1.234]]);
  });
});

describe('ages and years', () => {
  const withAges = (...ages: string[]) => ({
    data: lines('year;age;mx', ...ages.map((age) => `2000;${age};0.01`)),
  });

  test.each([
    [['<1', '1 to 4 years', '5 to 9 years', '10+ years']],
    [['Under 1 year', '1–4', '5 - 9', '10 and over']],
    [['Y_LT1', 'Y1-4', 'Y5-9', 'Y_OPEN']],
    [['[0,1)', '[1,5)', '[5,10)', '[10,Inf)']],
    [['00', '="1-4"', "'5-9", '>9']],
    [['0', '1', '5', '10+']],
  ])('%j are the same groups', async (ages) => {
    expect(await read(withAges(...ages))).toMatchObject({
      ages: [0, 1, 5],
      ageWidths: [1, 4, 5],
      openGroup: { age: 10 },
    });
  });

  test('gaps become missing cells, with a note', async () => {
    const table = await read({
      data: lines('year,age,mx', '2000,60,0.01', '2002,60,0.03', '2002,61,0.04'),
    });
    expect(table.rates).toEqual([
      [0.01, null, 0.03],
      [null, null, 0.04],
    ]);
    expect(table.notes.join()).toMatch(/no row for 1 of.*no rows for the years 2001/);
  });

  test('the user can say that the last age is open, and that years are of birth', async () => {
    const table = await read(withAges('0', '1', '2'), {
      files: { data: { lastAgeIsOpen: true, layout: 'cohort' } },
    });
    expect(table).toMatchObject({ ages: [0, 1], openGroup: { age: 2 }, layout: 'cohort' });
  });
});

test('a code page gets a note where it matters, and can be chosen', async () => {
  const data = Buffer.from(lines('region,year,age,mx', 'Plze\xf2,2000,1\x964,0.01'), 'latin1');
  expect(await read({ data })).toMatchObject({
    ageWidths: [4],
    notes: [expect.stringMatching(/Windows-1252/)],
  });
  expect((await read({ data }, { files: { data: { encoding: 'windows-1250' } } })).population).toBe(
    'Plzeň',
  );
});

describe('workbooks', () => {
  const sheetOf = (sheet: string, grid: number[][]) => ({
    sheet,
    data: [['Age', 2000, 2001], ...grid.map((row, at) => [60 + at, ...row])],
  });
  const notes = { sheet: 'Notes', data: [['Made for a test'], ['in 2024']] };

  test('sheets are tables, named as they are', async () => {
    const book = await writeExcelFile([
      notes,
      sheetOf('Exposures', EXPOSURES),
      sheetOf('Deaths', DEATHS),
    ]).toBuffer();
    expect(await read({ 'book.xlsx': book })).toMatchObject({
      deaths: DEATHS,
      exposures: EXPOSURES,
    });
  });

  test('one of several sheets can be chosen', async () => {
    const book = await writeExcelFile([
      sheetOf('A', [[0.1, 0.2]]),
      sheetOf('B', [[0.3, 0.4]]),
    ]).toBuffer();
    expect(await refusal({ 'book.xlsx': book })).toMatch(
      /book.xlsx\/B, line 2: it conflicts with book.xlsx\/A/,
    );
    expect(
      (await read({ 'book.xlsx': book }, { files: { 'book.xlsx': { sheet: 'B' } } })).rates,
    ).toEqual([[0.3, 0.4]]);
  });

  test('text pasted into the first column is split', async () => {
    const book = await writeExcelFile(['year,age,Dx,Ex', ...ROWS].map((row) => [row])).toBuffer();
    expect((await read({ 'book.xlsx': book })).deaths).toEqual(DEATHS);
  });
});

test('each file is reported as it was understood, even when reading fails', async () => {
  const data = lines(
    'id,year,age,deaths',
    'a,2000,0,0',
    'b,2000,1+,.',
    'c,2001,0,4',
    'd,2001,1+,0',
  );
  const { files, error } = (await openFiles(filesOf({ data }))).inspect();
  expect(error?.message).toMatch(/Add the exposures/);
  expect(files[0].columns?.map(({ role }) => role)).toEqual(['ignore', 'year', 'age', 'deaths']);
  expect(files[0].contents).toMatchObject({
    quantities: ['deaths'],
    ages: '0–1+',
    years: '2000–2001',
    cells: 4,
    missing: 1,
    zeros: 2,
  });
});
