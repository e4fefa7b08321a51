import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { expectCounts } from './expectations.ts';
import {
  AGES,
  counts,
  DEATHS,
  deathsAt,
  EXPOSURES,
  exposureAt,
  long,
  riskAt,
  wide,
  YEARS,
} from './office-tables.ts';
import { type Files, lines, read, refusal } from './support.ts';

const MALE = { select: { sex: 'male' } } as const;
const matrix = (corner = 'age') => wide(`${corner},2018,2019,2020`, String, deathsAt);

test.each<[string, Files]>([
  [
    'a header without the empty first column',
    {
      a: long(
        'year\tage\tdeaths\texposure',
        (x, t) => `\t${t}\t${x}\t${deathsAt(x, t)}\t${exposureAt(x, t)}`,
      ),
    },
  ],
  [
    'a space before a quote',
    {
      a: long(
        'year; land; age; deaths; exposure',
        (x, t) => `${t}; "A; B"; ${x}; ${deathsAt(x, t)}; ${exposureAt(x, t)}`,
      ),
    },
  ],
  [
    'working under a matrix',
    { deaths: `${matrix()}Year,2018,2019,2020\nSum,1,2,3\nShare,4,5,6\n`, b: EXPOSURES },
  ],
  [
    'working by age under the same header',
    {
      deaths: `${matrix()}\nChecks\n${wide('age,2018,2019,2020', String, () => 0.5)}`,
      b: EXPOSURES,
    },
  ],
  [
    'a header repeated on a new page',
    { deaths: matrix().replace('62,', 'age,2018,2019,2020\n62,'), b: EXPOSURES },
  ],
  [
    'a code that is no age',
    {
      a: long(
        'Age code,Age,year,deaths,exposure',
        (x, t) => `${x === 60 ? '-60' : `${x}y`},${x} years,${t},${counts(x, t)}`,
      ),
    },
  ],
  [
    'a unit under any heading',
    {
      a: DEATHS,
      b: long('year,age,Mult.,exposure', (x, t) => `${t},${x},in 1000,${exposureAt(x, t) / 1000}`),
    },
  ],
  [
    'a unit in an unnamed column',
    {
      a: DEATHS,
      b: long(
        'year,age,exposure,Remark 2',
        (x, t) => `${t},${x},${exposureAt(x, t) / 1000},thousands`,
      ),
    },
  ],
])('%s', async (_case, files) => {
  expectCounts(await read(files));
});

test.each<[string, Files]>([
  [
    'sexes over years, beside a heading for the ages',
    {
      deaths: lines(
        'Age,Males,,,Females,,',
        ',2018,2019,2020,2018,2019,2020',
        ...AGES.map((x) => `${x},${YEARS.map((t) => deathsAt(x, t))},50,50,50`),
      ),
      'male exposures': EXPOSURES,
    },
  ],
  [
    'a block for each sex',
    {
      deaths: wide('Females,2018,2019,2020', String, () => 50) + matrix('Males'),
      'male exposures': EXPOSURES,
    },
  ],
  [
    'a plain column beside those of each sex',
    {
      a: long(
        'year,age,deaths,exposure,deaths_m,exposure_m,deaths_f,exposure_f',
        (x, t) => `${t},${x},300,30000,${counts(x, t)},50,9000`,
      ),
    },
  ],
])('%s', async (_case, files) => {
  expectCounts(await read(files, MALE));
});

test('names in a zip are code page 437, unless they are UTF-8', async () => {
  const zip = zipSync({
    'MXnner.csv': strToU8(DEATHS),
    'Frauen.csv': strToU8(DEATHS.replaceAll(',1', ',')),
    'Männer Bestand.csv': strToU8(EXPOSURES),
  });
  const bytes = zip.map((byte, at) =>
    strFromU8(zip.subarray(at - 1, at + 3), true) === 'MXnn' ? 0x84 : byte,
  );
  expectCounts(await read({ 'a.zip': bytes }, MALE));
  // As the name was stored before.
  expectCounts(
    await read({ 'a.zip': bytes }, { ...MALE, files: { 'M\ufffdnner.csv': { role: 'deaths' } } }),
  );
});

describe('the Society of Actuaries’ export', () => {
  const top = (kind: string) => [
    'Table Name:,Made up',
    'Table Identity:,1',
    `Content Type:,${kind}`,
  ];
  const ultimate = ['Row\\Column,1', ...AGES.map((x) => `${x},${riskAt(x, 2018)}`)];
  const select = [
    'Row\\Column,1,2,3',
    ...AGES.map((x) => `${x},0.001,0.002,0.003`),
    '',
    'Table # ,2',
  ];

  test('gives its ultimate rates', async () => {
    const table = await read({
      a: lines(...top('Insured Lives Mortality'), ...select, ...ultimate),
    });
    expect(table.rates[0][0]).toBeCloseTo(100 / 10_200, 12);
    expect(table.notes.join()).toMatch('not the select ones');
  });

  test('is refused if it is a scale of improvement', async () => {
    expect(await refusal({ a: lines(...top('Projection Scale'), ...ultimate) })).toMatch(
      'other than death',
    );
  });
});

describe('other sheets', () => {
  async function book(sheets: Record<string, string>, hidden?: string) {
    const rowsOf = (text: string) =>
      text
        .trim()
        .split('\n')
        .map((line) => line.split(','));
    const bytes = await writeExcelFile(
      Object.entries(sheets).map(([sheet, text]) => ({ sheet, data: rowsOf(text) })),
    ).toBuffer();
    const parts = unzipSync(bytes);
    const xml = strFromU8(parts['xl/workbook.xml']).replace(
      `name="${hidden}"`,
      '$& state="hidden"',
    );
    return { 'a.xlsx': zipSync({ ...parts, 'xl/workbook.xml': strToU8(xml) }) };
  }
  const data = { Deaths: DEATHS, Exposures: EXPOSURES };

  test('a hidden one is passed over, unless it is chosen', async () => {
    const files = await book(
      { ...data, Old: long('year,age,deaths,exposure', (x, t) => `${t},${x},7,700`) },
      'Old',
    );
    const table = await read(files);
    expectCounts(table);
    expect(table.notes.join()).toMatch('"Old" of a.xlsx is hidden');
    expect((await read(files, { files: { 'a.xlsx': { sheet: 'Old' } } })).deaths?.[0][0]).toBe(7);
  });

  test('a hidden one is read if it is needed', async () => {
    expectCounts(await read(await book(data, 'Exposures')));
  });

  test.each([
    wide('age,2018,2019,2020', String, () => 51),
    wide('age,2018,2019,2020', String, () => 'n/q'),
  ])('one that does not say what it holds is passed over', async (Chart) => {
    const table = await read(await book({ Chart, ...data }));
    expectCounts(table);
    expect(table.notes.join()).toMatch('Chart');
  });

  test('one of data with a bad cell is refused', async () => {
    const files = await book({
      ...data,
      2021: lines('age,deaths,exposure', '60,1O0,9000', '61,100,9000'),
    });
    expect(await refusal(files)).toMatch('"1O0"');
  });
});
