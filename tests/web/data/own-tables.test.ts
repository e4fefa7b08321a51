import { describe, expect, test } from 'vitest';
import { type Files, lines, read, refusal } from './support.ts';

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
const matrix = (...rows: string[]) => ({
  'deaths.csv': lines(...rows),
  'exposures.csv': EXPOSURE_MATRIX,
});

describe('the same table', () => {
  test.each<[string, Files]>([
    ['short names', long('YEAR,AGE,DX,EX')],
    ["Epi's names", long('P,A,D,Y')],
    ['German names', long('Jahr,Alter,Gestorbene,Bevölkerung')],
    ['wordy names', long('Calendar year,Age (years),Number of deaths,Person-years at risk')],
    ['unknown names', long('u,v,w,z')],
    ['no header', { 'data.csv': lines(...ROWS) }],
    [
      'a header in a comment',
      { data: lines('# year age deaths exposure', ...ROWS).replaceAll(',', ' ') },
    ],
    ["R's row names", long('year,age,deaths,exposure', (row, at) => `"${at + 1}",${row}`)],
    ["R's column X", long('X,year,age,deaths,exposure', (row, at) => `${at + 1},${row}`)],
    ['trailing separators', long('year,age,deaths,exposure', (row) => `${row},`)],
    [
      'other columns',
      long(
        'year,age,deaths,exposure,expected deaths,rate,note',
        (row) => `${row},7,0.1,"two\nlines, 3 4"`,
      ),
    ],
    [
      'a cohort column',
      long(
        'year,age,deaths,exposure,cohort',
        (row) => `${row},${Number(row.slice(0, 4)) - Number(row.slice(5, 7))}`,
      ),
    ],
    [
      'each line in quotes',
      { data: lines(...['year,age,deaths,exposure', ...ROWS].map((row) => `"${row}"`)) },
    ],
    [
      'a Markdown table',
      {
        data: lines(
          '|year|age|deaths|exposure|',
          '|---|---|---|---|',
          ...ROWS.map((row) => `|${row.replaceAll(',', '|')}|`),
        ),
      },
    ],
    ['a row given twice', { data: lines('year,age,deaths,exposure', ...ROWS, ROWS[0]) }],
    [
      'years in two files',
      {
        a: lines('year,age,deaths,exposure', ...ROWS.slice(0, 2)),
        b: lines('year,age,deaths,exposure', ...ROWS.slice(2)),
      },
    ],
    [
      'years given once',
      long('year,age,deaths,exposure', (row, at) => (at % 2 ? row.slice(4) : row)),
    ],
    [
      'subtotals',
      {
        data: lines(
          'year,age,deaths,exposure',
          ...ROWS,
          '2000,60-61,1512,21000.5',
          '2000,All ages,1512,21000.5',
          '2000,Unknown,3,0',
        ),
      },
    ],
    [
      'a column of quantities',
      {
        data: lines(
          'measure,year,age,value',
          ...ROWS.flatMap((row) => {
            const [year, age, d, e] = row.split(',');
            return [`Deaths,${year},${age},${d}`, `Exposure,${year},${age},${e}`];
          }),
        ),
      },
    ],
    [
      'aligned columns with spaces in labels',
      {
        data: lines(
          'Year   Age        Deaths   Person years',
          ...ROWS.map((row) => row.replace(/,(\d+)/, ',$1 years').replaceAll(',', '   ')),
        ),
      },
    ],
    [
      'a title that mentions age and year',
      {
        data: lines(
          'Deaths by age and year',
          'From 2000 to 2001',
          ...['year age deaths exposure', ...ROWS].map((row) => row.replaceAll(',', ' ')),
        ),
      },
    ],
    [
      'a name spelt in several ways',
      long(
        'year,age,Dx,Ex,region',
        (row, at) => `${row},${['Åland', 'ÅLAND', 'A\u030aland', 'Åland.'][at]}`,
      ),
    ],
    [
      'full-width digits and exponents',
      long('year,age,Dx,Ex', (row) => row.replace('12', '１２').replace('61', '6.1E+01')),
    ],
    [
      'strays beside it',
      { ...long('year,age,Dx,Ex'), 'log.txt': '', 'fit.csv': lines('a,b', '0.5,0.25', '0.75,0.1') },
    ],
    ['a matrix with its labels at the right', matrix('2001,2000,Age', '13,12,60', '1600,1500,61')],
    [
      'a title that says "population" over deaths',
      matrix('The Swedish population', 'Age,2000,2001', '60,12,13', '61,1500,1600'),
    ],
    ['a matrix of years by ages', matrix('Year,60,61', '2000,12,1500', '2001,13,1600')],
    ["a matrix with R's names", matrix('"","X2000","X2001"', '"60",12,13', '"61",1500,1600')],
    ['a short header, padded by a spreadsheet', matrix('2000,2001,', '60,12,13', '61,1500,1600')],
    [
      'a matrix with row numbers and totals',
      matrix(
        'Deaths',
        '',
        ',Age,2000,2001,Total',
        '1,60,12,13,25',
        '2,61,1500,1600,3100',
        '3,Total,1512,1613,3125',
        '1) Provisional for 2001',
      ),
    ],
    [
      'a matrix with a corner of several words',
      matrix('Age \\ Year 2000 2001', '60 12 13', '61 1500 1600'),
    ],
    [
      'a matrix under a line of captions',
      matrix('Age,Year,', ',2000,2001', '60,12,13', '61,1500,1600'),
    ],
    [
      "Eurostat's layout",
      matrix(
        'freq,unit,age,geo\\TIME_PERIOD\t2000 \t2001 ',
        'A,NR,TOTAL,SE\t1512 \t1613 ',
        'A,NR,Y60,SE\t12 \t13 p',
        'A,NR,Y61,SE\t1500 \t1600 p',
      ),
    ],
    [
      'a matrix of both quantities',
      {
        data: lines(
          'age,Dx_2000,Dx_2001,Ex_2000,Ex_2001',
          '60,12,13,1000.5,1100.5',
          '61,1500,1600,20000,21000',
        ),
      },
    ],
  ])('with %s', async (_form, files) => {
    expect(await read(files)).toMatchObject({
      ages: [60, 61],
      years: [2000, 2001],
      deaths: DEATHS,
      exposures: EXPOSURES,
    });
  });
});

describe('sexes', () => {
  const male = { select: { sex: 'male' } } as const;

  test.each<[string, Files]>([
    [
      'a column',
      { data: lines('gender,year,age,deaths,exposure', 'F,2000,60,1,100', 'M,2000,60,2,300') },
    ],
    [
      'headings',
      {
        data: lines(
          'year,age,deaths_f,deaths_m,Female exposure,MaleExposure',
          '2000,60,1,2,100,300',
        ),
      },
    ],
    [
      'two rows of headings',
      { data: lines(',,Deaths,,Exposure,', 'Year,Age,Women,Men,Women,Men', '2000,60,1,2,100,300') },
    ],
    [
      'a second row of headings',
      { data: lines('Year,Age,Deaths,,Exposure,', ',,Women,Men,Women,Men', '2000,60,1,2,100,300') },
    ],
    [
      'sections',
      {
        data: lines(
          'year,age,deaths,exposure',
          'Females',
          '2000,60,1,100',
          'Males',
          '2000,60,2,300',
        ),
      },
    ],
    [
      'file names',
      {
        'women.csv': lines('year,age,Dx,Ex', '2000,60,1,100'),
        'men.csv': lines('year,age,Dx,Ex', '2000,60,2,300'),
      },
    ],
  ])('are told by %s, and add up to a total', async (_form, files) => {
    expect(await read(files, male)).toMatchObject({ deaths: [[2]], exposures: [[300]] });
    expect(await read(files, { select: { sex: 'total' } })).toMatchObject({
      deaths: [[3]],
      exposures: [[400]],
    });
  });

  test('codes 1 and 2 get a note and can be corrected; others must be explained', async () => {
    const data = lines('sex,year,age,deaths,exposure', '1,2000,60,1,100', '2,2000,60,2,300');
    expect(await read({ data }, male)).toMatchObject({
      deaths: [[1]],
      notes: [expect.stringMatching(/1 for males/)],
    });
    expect(
      (await read({ data }, { ...male, files: { data: { sexCodes: { 1: 'female', 2: 'male' } } } }))
        .deaths,
    ).toEqual([[2]]);
    expect(await refusal({ data: data.replace('\n2,', '\n0,') }, male)).toMatch(/line 3.*sexCodes/);
  });
});
