import { describe, expect, test } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { catalogueOf } from '../../../web/data/catalogue.ts';
import { type FileChoices, fileChoicesSchema } from '../../../web/data/choices.ts';
import { readingOf } from '../../../web/data/worker/reading.ts';
import { expectCounts, expectRatesAlone } from './expectations.ts';
import {
  AGES,
  counts,
  DEATHS,
  deathsAt,
  EXPOSURES,
  exposureAt,
  headsAt,
  long,
  rateAt,
  riskAt,
  wide,
  YEARS,
} from './office-tables.ts';
import { cell, type Files, filesOf, lines, read, refusal } from './support.ts';

/** The remedies that a message writes out, as a user would copy them into a spec. */
function remediesIn(message = ''): FileChoices[] {
  const written = message.split('in the spec as "files": ')[1]?.replace(/\.$/, '') ?? '';
  expect(written, message).not.toBe('');
  return written.split(' or "files": ').map((json) => fileChoicesSchema.parse(JSON.parse(json)));
}

/** Reads the files with the `which`-th remedy that their refusal offers. */
async function followed(
  files: Files,
  which = 0,
  options: { files?: FileChoices; select?: object } = {},
) {
  const remedy = remediesIn(await refusal(files, options))[which];
  return read(files, { ...options, files: remedy });
}

const column = (heading: string, value: (age: number, year: number) => unknown) =>
  long(`year,age,${heading}`, (x, t) => `${t},${x},${value(x, t)}`);
const halves = (x: number, t: number) => `${deathsAt(x, t) / 2},${exposureAt(x, t) / 2}`;
const bySmoking = (cells: typeof counts) =>
  long('Year,Age,Smoker,Deaths,Exposure', (x, t) => [
    `${t},${x},No,${cells(x, t)}`,
    `${t},${x},Yes,10,500`,
  ]);
const matrixOf = (value: typeof deathsAt) => wide('age,2018,2019,2020', String, value);

describe('a remedy, followed to the letter, reaches the right numbers', () => {
  test.each<[string, Files, number?]>([
    ['one class of several', { a: bySmoking(counts) }],
    [
      'the sum of the classes',
      { a: bySmoking((x, t) => `${deathsAt(x, t) - 10},${exposureAt(x, t) - 500}`) },
      1,
    ],
    [
      'the sum of causes that share a population',
      {
        a: long('Year,Age,Cause,Deaths,Population', (x, t) => [
          `${t},${x},1,30,${exposureAt(x, t)}`,
          `${t},${x},2,${deathsAt(x, t) - 30},${exposureAt(x, t)}`,
        ]),
      },
      1,
    ],
    [
      'the sum over two columns',
      {
        a: long('Year,Age,Smoker,Plan,Deaths,Exposure', (x, t) => [
          `${t},${x},No,Term,${deathsAt(x, t) - 3},${exposureAt(x, t) - 300}`,
          `${t},${x},Yes,Term,1,100`,
          `${t},${x},No,Life,2,200`,
        ]),
      },
      1,
    ],
    [
      'exposures in thousands',
      { a: DEATHS, b: column('exposure', (x, t) => exposureAt(x, t) / 1000) },
    ],
    ['deaths in thousands', { a: column('deaths', (x, t) => deathsAt(x, t) / 1000), b: EXPOSURES }],
    ['thousands that are none', { a: DEATHS, b: column('exposure (thousands)', exposureAt) }],
    ['swapped files', { deaths: matrixOf(exposureAt), exposures: matrixOf(deathsAt) }],
    ['swapped columns', { a: column('exposure,deaths', counts) }],
    ['rates under the name of deaths', { deaths: matrixOf(rateAt), b: EXPOSURES }],
    [
      'ages under a misleading heading',
      { a: long('Year,Entry age,Deaths,Exposure', (x, t) => `${t},${x},${counts(x, t)}`) },
    ],
    [
      'deaths under a misleading heading',
      { deaths: column('claim amount', deathsAt), b: EXPOSURES },
    ],
    [
      'two columns of deaths',
      {
        a: column(
          'Exposure,Deaths (new),Deaths (old)',
          (x, t) => `${exposureAt(x, t)},${deathsAt(x, t)},1`,
        ),
      },
    ],
    ['two files of deaths', { a: DEATHS, b: EXPOSURES, c: column('deaths', () => 90) }],
    [
      'an unreadable heading',
      {
        deaths: wide('age,2018,2019,2020,2020,2020,2O21', String, (x, t) => deathsAt(x, t), [
          ...YEARS,
          2020,
          2020,
          2021,
        ]),
        b: EXPOSURES,
      },
    ],
    [
      'an ambiguous mark',
      {
        a: DEATHS,
        b: wide('Exposure\nage;2018;2019;2020', String, (x, t) =>
          (exposureAt(x, t) / 1000).toFixed(3),
        ),
      },
    ],
  ])('%s', async (_case, files, which) => {
    expectCounts(await followed(files, which));
  });

  test.each<[string, Files]>([
    ['rates per 1,000', { a: column('rate', (x, t) => 1e3 * rateAt(x, t)) }],
    ['rates per 100,000', { a: column('rate', (x, t) => 1e5 * rateAt(x, t)) }],
    ['probabilities per 100,000', { a: column('qx', (x, t) => 1e5 * riskAt(x, t)) }],
    ['a unit that was applied already', { a: column('rate per 1000', rateAt) }],
  ])('%s', async (_case, files) => {
    expectRatesAlone(await followed(files));
  });

  test('rates of a rare cause', async () => {
    const files = { a: column('deaths', () => 1), b: column('exposure', () => 1e7) };
    expect(cell(await followed(files, 1), 'rates', 60, 2018)).toBe(1e-7);
    expect(cell(await followed({ a: column('rate', () => 1e-7) }, 1), 'rates', 60, 2018)).toBe(
      1e-7,
    );
  });

  test.each<[string, string, RegExp]>([
    [
      'the old outlive the young',
      lines('age,deaths,exposure', '40,500,9000', '50,500,9000', '80,500,90000'),
      /the old die/,
    ],
    [
      'one year is in other units',
      column('deaths,exposure', (x, t) => `${deathsAt(x, t)},${t === 2019 ? 1e7 : 1e4}`),
      /rates of 2019/,
    ],
  ])('deaths and exposures by which %s', async (_case, a, message) => {
    expect(await refusal({ a })).toMatch(message);
    expect((await followed({ a })).deaths).toBeDefined();
  });

  test('unknown codes of the sexes', async () => {
    const a = long('sex,year,age,deaths,exposure', (x, t) => [
      `0,${t},${x},${counts(x, t)}`,
      `1,${t},${x},${halves(x, t)}`,
    ]);
    expectCounts(await followed({ a }, 0, { select: { sex: 'female' } }));
  });

  test('a file of no stated sex', async () => {
    const files = { women: DEATHS, men: DEATHS, b: EXPOSURES };
    expectCounts(await followed(files, 0, { select: { sex: 'female' } }));
  });

  test('a period file beside a cohort file', async () => {
    const table = await followed({ a: DEATHS.replace('year', 'cohort'), b: EXPOSURES });
    expectCounts(table);
    expect(table.layout).toBe('cohort');
  });

  test('an unknown encoding', async () => {
    expectCounts(
      await followed({ a: DEATHS, b: EXPOSURES }, 0, { files: { a: { encoding: 'none' } } }),
    );
  });

  test('two tables of one size', async () => {
    const table = await followed({
      a: wide(
        'age,2018,2019,2020',
        (x) => `${x + 40}`,
        () => 80,
      ),
      b: wide(
        'age,2018,2019,2020',
        (x) => `${x + 40}`,
        () => 100,
      ),
    });
    expect(cell(table, 'rates', 100, 2018)).toBe(0.8);
  });

  test('one 1 January alone', async () => {
    const b = long(
      'year,age,Population on 1 January',
      (x, t) => `${t},${x},${headsAt(x, t)}`,
      [2018],
    );
    expect(cell(await followed({ a: DEATHS, b }), 'exposures', 60, 2018)).toBe(headsAt(60, 2018));
  });

  test('sheets for periods that overlap', async () => {
    const data = (rate: number) => [['age', 'mx'], ...AGES.map((x) => [x, rate])];
    const book = await writeExcelFile([
      { sheet: '2017-2019', data: data(0.02) },
      { sheet: '2018-2020', data: data(0.01) },
    ]).toBuffer();
    expect(await followed({ 'a.xlsx': book })).toMatchObject({
      years: [2018],
      yearWidths: [3],
      rates: AGES.map(() => [0.01]),
    });
  });

  test('a header that is not found', async () => {
    const a = long(
      'Export\nwho,u,what,v,how,w,why,z',
      (x, t) => `me,${t},it,${x},so,${deathsAt(x, t)},as,${exposureAt(x, t)}`,
    )
      .replaceAll('me,', 'my,own,')
      .replace('who', 'by,who');
    expectCounts(await followed({ a }));
  });
});

describe('a remedy in words works too', () => {
  const withRow = (row: string) => ({ a: DEATHS.replace('2018,61,112', row), b: EXPOSURES });

  test.each(['-112', 'many'])('writing "." for %s', async (text) => {
    expect(await refusal(withRow(`2018,61,${text}`))).toMatch('write "." for a missing value');
    expect(cell(await read(withRow('2018,61,.')), 'deaths', 61, 2018)).toBeNull();
  });

  test('deleting the row', async () => {
    expect(await refusal(withRow('2018,sixty,112'))).toMatch('delete the row');
    expect(cell(await read(withRow('')), 'deaths', 62, 2018)).toBe(deathsAt(62, 2018));
  });

  test('quotes round a number that holds the separator', async () => {
    expect(await refusal(withRow('2018,61,1,120'))).toMatch('put quotes round');
    expect(cell(await read(withRow('2018,61,"1,120"')), 'deaths', 61, 2018)).toBe(1120);
  });

  test('adding the partner, as exposures or as rates', async () => {
    expect(await refusal({ a: DEATHS })).toMatch(/Add the exposures.*or the death rates/);
    for (const b of [EXPOSURES, column('mx', rateAt)]) expectCounts(await read({ a: DEATHS, b }));
  });

  test("the table as R's write.csv() gives it", async () => {
    let row = 0;
    expectCounts(
      await read({
        a: long(
          '"","Year","Age","Deaths","Exposures"',
          (x, t) => `"${++row}",${t},${x},${counts(x, t)}`,
        ),
      }),
    );
  });
});

describe('a remedy is tried before it is offered', () => {
  const unnamed = (x: number, t: number) => `${t},${x},${x - 58},${counts(x, t)}`;

  test('of several columns, the one that reads the file', async () => {
    const a = long('Year,Entry age,Duration,Deaths,Exposure', unnamed).replace(
      'Entry age,Duration',
      'Issue age,Entry age',
    );
    for (const files of remediesIn(await refusal({ a }))) await read({ a }, { files });
  });

  test('none, where it would end in another refusal', async () => {
    const message = await refusal({ a: column('claim amount', deathsAt) });
    expect(message).toMatch('no column of deaths');
    expect(message).not.toMatch('"columns"');
  });

  test('all that two files need, at once', async () => {
    const inThousands = (title: string, value: typeof deathsAt) =>
      wide(`${title}\nage;2018;2019;2020`, String, (x, t) => (value(x, t) / 100).toFixed(3));
    const table = await followed({
      a: inThousands('Deaths', deathsAt),
      b: inThousands('Exposure', exposureAt),
    });
    expect(cell(table, 'rates', 60, 2018)).toBeCloseTo(rateAt(60, 2018), 12);
  });

  test('the page is told the same, without the spec', async () => {
    const { error } = await readingOf(catalogueOf(filesOf({ a: bySmoking(counts) })), {});
    expect(error?.message).toMatch(/Keep one kind of row; or add .* details\.$/);
  });
});
