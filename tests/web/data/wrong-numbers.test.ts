// Tables that invite a wrong reading, each in more than one layout.
import { gzipSync, strToU8 } from 'fflate';
import { describe, expect, test } from 'vitest';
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
import { cell, type Files, lines, read, refusal } from './support.ts';

const doubtsOf = async (files: Files) =>
  ((await read(files)).doubts ?? []).map(({ text }) => text).join();

describe('an open class that does not say where it starts', () => {
  const heads = (last: string[]) =>
    lines('Exposure', 'age,2018,2019', '83,900,910', '84,800,810', ...last);
  const deaths = lines(
    'Deaths',
    'age,2018,2019',
    '83,60,61',
    '84,62,63',
    '85,64,65',
    'Y_OPEN,500,510',
  );

  test('is missing in a year in which it starts earlier', async () => {
    const table = await read({ deaths, heads: heads(['85,:,700', 'Y_OPEN,3700,3000']) });
    expect(table.openGroup).toMatchObject({ age: 86, rates: [null, 510 / 3000] });
  });

  test('starts earlier if it does in every year, and the deaths are added up to it', async () => {
    const table = await read({ deaths, heads: heads(['85,:,:', 'Y_OPEN,3700,3800']) });
    expect(table.openGroup).toMatchObject({ age: 85, rates: [564 / 3700, 575 / 3800] });
  });
});

describe('a total', () => {
  const classes = (...rows: [string, (x: number, t: number) => string][]) => ({
    a: long('year,age,Cover,deaths,exposure', (x, t) =>
      rows.map(([label, of]) => `${t},${x},${label},${of(x, t)}`),
    ),
  });
  const rest = (x: number, t: number) => `${deathsAt(x, t) - 10},${exposureAt(x, t) - 500}`;
  const few = () => '10,500';

  test.each(['T', '[all]', 'Portfolio', '99'])('is %s, where that is the sum', async (label) => {
    expectCounts(await read(classes(['A', rest], [label, counts], ['B', few])));
  });

  test.each(['T', 'Both', 'Total'])('is not %s, where that is a class', async (label) => {
    const files = classes(['F', rest], [label, few]);
    expect(await refusal(files)).toMatch('"Cover"');
    const table = await read(files, { files: { a: { sum: ['Cover'] } } });
    expectCounts(table);
    expect(table.subset).toBe('Cover: all');
  });

  test('is not T beside an F of nearly the same size', async () => {
    const nearly = (x: number, t: number) => `${deathsAt(x, t) + 1},${exposureAt(x, t) + 1}`;
    expect(await refusal(classes(['T', counts], ['F', nearly]))).toMatch('"Cover"');
  });

  test('is doubted beside a single other class', async () => {
    expect(await doubtsOf(classes(['Total', rest], ['Partial', few]))).toMatch('taken to include');
  });

  const bySex = (male: number, female: number, both: number) => ({
    a: long('year,age,sex,deaths,exposure', (x, t) => [
      `${t},${x},${both},${deathsAt(x, t) + 10},${exposureAt(x, t) + 500}`,
      `${t},${x},${male},${counts(x, t)}`,
      `${t},${x},${female},${few()}`,
    ]),
  });

  test.each([0, 3])('is the sex %i beside 1 and 2', async (code) => {
    expectCounts(await read(bySex(1, 2, code), { select: { sex: 'male' } }));
  });

  test('is found among codes such as 1.0, and above a row of sums', async () => {
    const a = `${bySex(1, 2, 0).a.replace(/^(\d+,\d+,\d),/gm, '$1.0,')}Total,,36,99999,9999999\n`;
    expectCounts(await read({ a }, { select: { sex: 'male' } }));
  });

  test('that is coded 1 is not taken for males', async () => {
    expect(await refusal(bySex(2, 3, 1))).toMatch('{"1":"total","2":"male","3":"female"}');
  });
});

describe('blank deaths', () => {
  const pivot = lines(
    'Age,Smoker,Exposure,Deaths',
    '50,No,900,',
    '50,Yes,200,2',
    '51,No,900,3',
    '51,Yes,200,1',
  );
  const matrix = lines('Deaths', 'age,2018,2019', '50,,2', '51,3,-');
  const rows = lines('year,age,deaths', '2019,50,2', '2018,51,3');
  const exposure = lines('Exposure', 'age,2018,2019', '50,900,900', '51,900,900');

  test.each<[string, Files, object, number[][]]>([
    ['in a class that is added up', { a: pivot }, { sum: ['Smoker'] }, [[2], [4]]],
    [
      'in a matrix',
      { a: matrix, exposure },
      {},
      [
        [0, 2],
        [3, 0],
      ],
    ],
    [
      'that have no row',
      { a: rows, exposure },
      {},
      [
        [0, 2],
        [3, 0],
      ],
    ],
  ])('%s are doubted, and one click makes them zero', async (_case, files, a, deaths) => {
    const table = await read(files, { files: { a } });
    expect(table.deaths?.[0][0]).toBeNull();
    const zero = table.doubts?.[0].alternatives[0].files.a;
    const again = await read(files, { files: { a: { ...a, ...zero } } });
    expect([again.deaths, again.doubts]).toEqual([deaths, undefined]);
  });
});

describe('the basis of the ages', () => {
  const headed = (age: string) => ({
    a: long(`year,${age},deaths,exposure`, (x, t) => `${t},${x},${counts(x, t)}`),
  });

  test.each([
    ['Age next birthday', 'next birthday'],
    ['Age (nearest birthday)', 'nearest birthday'],
    ['Age ANB', 'nearest or next'],
    ['Age reached during the year', 'false cohort ridges'],
  ])('is doubted under %s', async (heading, doubt) => {
    expect(await doubtsOf(headed(heading))).toMatch(doubt);
  });

  test('is brought to last birthday', async () => {
    const next = await read(headed('age'), { files: { a: { ageBasis: 'next' } } });
    expect(cell(next, 'deaths', 59, 2018)).toBe(deathsAt(60, 2018));
    const nearest = await read(headed('age'), { files: { a: { ageBasis: 'nearest' } } });
    expect(nearest.ages).toEqual([60, 61, 62]);
    expect(cell(nearest, 'deaths', 60, 2018)).toBe(deathsAt(60.5, 2018));
  });

  test('a mean population with half its infants is doubted', async () => {
    const a = lines(
      'year,age,deaths,mean population',
      '2018,0,200,50100',
      '2018,1,20,99000',
      '2018,2,10,98000',
    );
    expect(await doubtsOf({ a })).toMatch('by year of birth');
  });
});

describe('head counts', () => {
  test.each(['Mid-year population', 'Population'])(
    'repeated on both triangles as %s count once',
    async (heading) => {
      const a = long(`year,age,cohort,deaths,${heading}`, (x, t) =>
        [0, 1].map(
          (older) => `${t},${x},${t - x - older},${deathsAt(x, t) / 2},${exposureAt(x, t)}`,
        ),
      );
      expectCounts(await read({ a }));
    },
  );

  const heads = (heading: string, years: number[], shift = 0) =>
    long(`year,age,${heading}`, (x, t) => `${t},${x},${headsAt(x, t + shift)}`, years);

  test.each<[string, Files]>([
    ['that begin earlier too', { a: DEATHS, b: heads('population', [2016, 2017, ...YEARS, 2021]) }],
    ['that nothing labels', { a: DEATHS, b: heads('value', [...YEARS, 2021]) }],
    [
      'that begin a year before the deaths',
      { a: DEATHS, b: heads('population', [2017, ...YEARS], 1) },
    ],
    [
      'beside the deaths',
      {
        a: long(
          'year,age,deaths,population',
          (x, t) => `${t},${x},${t > 2020 ? '' : deathsAt(x, t)},${headsAt(x, t)}`,
          [...YEARS, 2021],
        ),
      },
    ],
  ])('%s are those of the turn of the year', async (_case, files) => {
    expectCounts(await read(files));
  });
});

test.each(['Sum at risk', 'Capital at risk (k)', 'Face exposed'])(
  '%s is no exposure',
  async (heading) => {
    const a = (lives: string) =>
      long(
        `year,age,deaths,${lives},${heading}`,
        (x, t) => `${t},${x},${counts(x, t)},${25 * exposureAt(x, t)}`,
      );
    expectCounts(await read({ a: a('Life years') }));
    const message = await refusal({ a: a('Mittel') });
    expect(message).toMatch('{"Mittel":"exposures"}');
    expect(message).not.toMatch(heading);
  },
);

test.each([
  ['Year,Age,Males,,Females,', 't,x,qx,lx,qx,lx'],
  ['Year,Age,Males,,Females,', 'Year,Age,qx,lx,qx,lx'],
  ['Year,Age,qx,lx,qx,lx', 'Year,Age,Males,Males,Females,Females'],
])('two rows of headings are read together: %s over %s', async (...headings) => {
  const a = long(headings.join('\n'), (x, t) => `${t},${x},${riskAt(x, t)},90000,0.5,80000`);
  expectRatesAlone(
    await read({ a }, { select: { sex: 'male' }, files: { a: { plausible: true } } }),
  );
});

test('two rows of headings are read together where the ages come last', async () => {
  const a = long('Males,,Year,Age\nqx,lx,t,x', (x, t) => `${riskAt(x, t)},90000,${t},${x}`);
  expectRatesAlone(await read({ a }));
});

test.each(['px', 'Survival probability', 'Überlebenswahrscheinlichkeit'])(
  '%s is 1 - q',
  async (heading) => {
    expectRatesAlone(
      await read({ a: long(`year,age,${heading}`, (x, t) => `${t},${x},${1 - riskAt(x, t)}`) }),
    );
  },
);

test.each(['q[x],q[x-1]+1,qx', 'Duration 0,Duration 1,Ultimate'])(
  'the columns %s of a select table are named',
  async (headings) => {
    const a = lines(`Age,${headings}`, ...AGES.map((x) => `${x},0.004,0.006,${rateAt(x, 2018)}`));
    expect(await doubtsOf({ a })).toMatch(/select table, of which only .* is read, and not/);
  },
);

test('a footnote’s letter after a year names no quantity', async () => {
  for (const mark of ['2020 e', '2020 p)', '2020a', '2020 1)'])
    expectCounts(
      await read({ deaths: wide(`age,2018,2019,${mark}`, String, deathsAt), b: EXPOSURES }),
    );
});

test('every member of a gzip is checked', async () => {
  const members = [DEATHS.slice(0, 60), DEATHS.slice(60, 90), DEATHS.slice(90)].map((part) =>
    gzipSync(strToU8(part), { level: 0 }),
  );
  const whole = () => Uint8Array.from(members.flatMap((member) => [...member]));
  expectCounts(await read({ 'a.gz': whole(), b: EXPOSURES }));
  members[1][members[1].length - 10] ^= 1;
  expect(await refusal({ 'a.gz': whole(), b: EXPOSURES })).toMatch('damaged');
});
