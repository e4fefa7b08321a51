import { describe, expect, test } from 'vitest';
import { expectCounts, expectRatesAlone } from './expectations.ts';
import {
  AGES,
  counts,
  DEATHS,
  deathsAt,
  EXPOSURES,
  exposureAt,
  long,
  rateAt,
  riskAt,
  wide,
  YEARS,
} from './office-tables.ts';
import { cell, type Files, lines, read, refusal } from './support.ts';

function aliveAt(age: number, year: number): number {
  return age === 60 ? 90_000 : aliveAt(age - 1, year) * (1 - riskAt(age - 1, year));
}

describe('life tables give rates alone', () => {
  const dying = (x: number, t: number) => aliveAt(x, t) * riskAt(x, t);
  const lived = (x: number, t: number) => aliveAt(x, t) - dying(x, t) / 2;
  const discounted = (x: number, t: number) => aliveAt(x, t) / 1.03 ** x;
  const annuity = (x: number, t: number): number =>
    x > 63 ? 150_000 : discounted(x, t) + annuity(x + 1, t);
  const own = (x: number, t: number) => [riskAt, aliveAt, dying, lived].map((f) => f(x, t));

  test.each<[string, (x: number, t: number) => unknown[]]>([
    [
      'q(x),l(x),D(x),N(x),M(x)',
      (x, t) => [riskAt(x, t), aliveAt(x, t), discounted(x, t), annuity(x, t), 9000 - x],
    ],
    ['qx,Dx,Nx', (x, t) => [riskAt(x, t), discounted(x, t), annuity(x, t)]],
    ['qx,lx,Mx', (x, t) => [riskAt(x, t), aliveAt(x, t), 0.4 - x / 1000]],
    ['Death probability,Survivors,Deaths,Person-years', own],
    ['Sterbewahrscheinlichkeit,Überlebende,Gestorbene,Personenjahre', own],
    ['Sterftekans,Levenden (tafelbevolking),Overledenen (tafelbevolking),Bevolking', own],
    [
      'Dødssannsynlighet (promille),Overlevende,Døde',
      (x, t) => [1000 * riskAt(x, t), aliveAt(x, t), dying(x, t)],
    ],
  ])('%s', async (headings, values) => {
    expectRatesAlone(
      await read({ a: long(`Year,Age,${headings}`, (x, t) => `${t},${x},${values(x, t)}`) }),
    );
  });

  test('with its functions in rows', async () => {
    const a = long('Year,Age,Element,Value', (x, t) => [
      `${t},${x},Number of survivors at age x (lx),${aliveAt(x, t)}`,
      `${t},${x},Number of deaths between age x and x+1 (dx),${dying(x, t)}`,
      `${t},${x},Death probability (qx),${riskAt(x, t)}`,
      `${t},${x},Margin of error of the death probability,0.001`,
      `${t},${x},Number of life years lived (Lx),${lived(x, t)}`,
    ]);
    expectRatesAlone(await read({ a }));
  });

  test.each(['nDx,nNx', 'Deaths,Population'])(
    'but the real %s beside them are kept',
    async (real) => {
      const a = long(
        `Year,Age,${real},nqx,lx,ndx,nLx`,
        (x, t) => `${t},${x},${counts(x, t)},${own(x, t)}`,
      );
      expectCounts(await read({ a }));
    },
  );
});

describe('one sex among others', () => {
  const female = { select: { sex: 'female' } } as const;
  const pivot = (title: string, value: typeof deathsAt) =>
    lines(
      title,
      ',,,,2018,2019,2020',
      ...AGES.flatMap((x) => [
        `${x},${x} år,1,män,${YEARS.map((t) => 2 * value(x, t))}`,
        `,,2,kvinnor,${YEARS.map((t) => value(x, t))}`,
        `,,3,totalt,${YEARS.map((t) => 3 * value(x, t))}`,
      ]),
    );
  const stacked = (title: string, value: typeof deathsAt) =>
    wide(
      `${title}\n,2018,,2019,,2020,\n,Male,Female,Male,Female,Male,Female`,
      String,
      (x, t) => `${2 * value(x, t)},${value(x, t)}`,
    );

  test.each<[string, Files]>([
    ['labels given once', { a: pivot('Döda', deathsAt), b: pivot('Medelfolkmängd', exposureAt) }],
    ['years over sexes', { a: stacked('Deaths', deathsAt), b: stacked('Exposure', exposureAt) }],
    [
      'headings over the numbers alone',
      {
        a: `Gestorbene\n${long(';;männlich;weiblich', (x, t) => `${t};${x} Jahre;500;${deathsAt(x, t)}`)}`,
        'women.csv': EXPOSURES,
      },
    ],
    [
      'a line of the title',
      {
        a: `Deaths by age and sex\nSex,Females\nUnit,Number\n${wide('AGE,2018,2019,2020', String, deathsAt)}`,
        b: EXPOSURES,
      },
    ],
  ])('is told by %s', async (_form, files) => {
    expectCounts(await read(files, female));
  });

  test('tables side by side must have the same ages', async () => {
    const table = (shift: number) =>
      lines(
        'Males,,,Females,',
        'age,mx,,age,mx',
        ...AGES.map((x) => `${x},0.02,,${x + shift},0.01`),
      );
    expect((await read({ a: table(0) }, female)).rates).toEqual(AGES.map(() => [0.01]));
    expect(await refusal({ a: table(1) }, female)).toMatch(/different ages/);
  });
});

test("the WHO's numbered columns are ages, and a wider group is not taken for a narrower", async () => {
  const numbered = (word: string) => Array.from({ length: 26 }, (_, at) => `${word}${at + 1}`);
  const row = (base: number, filled = 25) =>
    Array.from({ length: 26 }, (_, at) => (at < filled ? base + at : ''));
  const table = await read({
    a: lines(
      `Country,Admin1,Year,Cause,Sex,Frmat,${numbered('Deaths')},IM_Deaths1`,
      `4010,,2018,C34,2,00,${row(0)},1`,
      `4010,,2018,AAA,2,00,${row(100)},1`,
      `4010,,2019,AAA,2,01,${row(100, 23)},1`,
    ),
    b: lines(
      `Country,Admin1,Year,Sex,Frmat,${numbered('Pop')},Lb`,
      ...[2018, 2019].map((t) => `4010,,${t},2,00,${row(9000)},5`),
    ),
  });
  expect(table.ages.slice(0, 7)).toEqual([0, 1, 2, 3, 4, 5, 10]);
  expect([0, 80, 85].map((age) => cell(table, 'deaths', age, 2019))).toEqual([101, 121, null]);
  expect([cell(table, 'deaths', 85, 2018), table.openGroup?.age]).toEqual([122, 95]);
});

test.each([
  ['unter 1 Jahr', '1 bis unter 5 Jahre', '5 bis unter 10 Jahre', '10 Jahre und älter'],
  ["Moins d'un an", '1 à 4 ans', 'de 5 à 9 ans', '10 ans ou plus'],
  ['0 jaar', '1 tot 5 jaar', '5 tot 10 jaar', '10 jaar of ouder'],
  ['0 år', '1-4 år', '5 til 9 år', '10 år eller eldre'],
  ['Infant', 'Age at time of death, 1 to 4 years', 'From 5 to 9 years', 'Open-ended age class'],
  ['0-1', '1-5', '5-10', '10+'],
])('%s, %s, %s and %s are four groups', async (...ages) => {
  const a = lines('year;age;mx', ...ages.map((age) => `2000;${age};0.01`));
  expect(await read({ a })).toMatchObject({
    ages: [0, 1, 5],
    ageWidths: [1, 4, 5],
    openGroup: { age: 10 },
  });
});

test('periods that share their end years do not overlap', async () => {
  const a = lines('time,age,mx', '1950-1955,60,0.02', '1955-1960,60,0.01');
  expect(await read({ a })).toMatchObject({ years: [1950, 1955], yearWidths: [5, 5] });
});

test.each(['Suppressed', 'Not Applicable', ':', '..', '[c]', '<5', '#REF!'])(
  '%s is missing, and the note says where',
  async (mark) => {
    const a = DEATHS.replace('2018,61,112', `2018,61,${mark}`);
    const table = await read({ a, b: EXPOSURES });
    expect(cell(table, 'deaths', 61, 2018)).toBeNull();
    expect(table.notes.join()).toContain(`"${mark}" on line 3, column 3`);
  },
);

test('a population is listed by its name, and chosen by that or its code', async () => {
  const a = long('code,region_name,year,age,deaths', (x, t) => [
    `N1,North,${t},${x},${deathsAt(x, t)}`,
    `S1,South,${t},${x},50`,
  ]);
  const b = long('geo,year,age,exposure', (x, t) => [
    `S1,${t},${x},5000`,
    `N1,${t},${x},${exposureAt(x, t)}`,
  ]);
  expect(await refusal({ a, b })).toMatch(/North \(N1\) and South \(S1\)/);
  for (const population of ['North', 'N1'])
    expectCounts(await read({ a, b }, { select: { population } }));
});

describe('different groups of ages', () => {
  const grouped = (heading: string, ...values: number[]) =>
    lines(
      `year,age,${heading}`,
      ...['60-61', '62-63'].map((age, at) => `2018,${age},${values[at]}`),
    );

  test('are brought to the common ones, whichever file is the finer', async () => {
    const both = {
      ages: [60, 62],
      ageWidths: [2, 2],
      deaths: [[212], [260]],
      exposures: [[20_200], [19_400]],
    };
    for (const files of [
      { a: grouped('deaths', 212, 260), b: EXPOSURES },
      { a: DEATHS, b: grouped('exposure', 20_200, 19_400) },
    ]) {
      const table = await read(files);
      expect(table).toMatchObject(both);
      expect(table.notes.join()).toMatch(/added up to the groups that both have/);
    }
  });

  test('but rates are never added up', async () => {
    const a = long('year,age,mx', (x, t) => `${t},${x},${rateAt(x, t)}`);
    expect(await refusal({ a, b: grouped('exposure', 20_200, 19_400) })).toMatch(/differently/);
  });
});

test.each<[string, Files, RegExp]>([
  [
    'the age at issue alone',
    { a: long('Year,Issue Age,Deaths,Exposure', (x, t) => `${t},${x},${counts(x, t)}`) },
    /no column of ages/,
  ],
  [
    'expected deaths alone',
    { a: long('Year,Age,Expected deaths,Exposure', (x, t) => `${t},${x},${counts(x, t)}`) },
    /gives only exposures/,
  ],
  [
    'an amount as the exposure',
    { a: long('Year,Age,Deaths,Amount exposed', (x, t) => `${t},${x},${counts(x, t)}`) },
    /gives only deaths/,
  ],
  [
    "R's data, packed with xz",
    { 'a.rds': new Uint8Array([0xfd, 0x37, 0x7a, 0x58, 0x5a, 0]) },
    /write\.csv/,
  ],
])('%s is refused', async (_case, files, message) => {
  expect(await refusal(files)).toMatch(message);
});
