// Layouts in which a label, a heading or a row is not what it first seems.
import { expect, test } from 'vitest';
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
import { type Files, lines, read, refusal } from './support.ts';

const exposureMatrix = wide('Age,2018,2019,2020', String, exposureAt);

test.each<[string, Files]>([
  [
    "Eurostat's SDMX, with its dataset and a time in each row",
    {
      a: long(
        'DATAFLOW,LAST UPDATE,unit,age,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG',
        (x, t) =>
          `ESTAT:DEMO_PJAN(1.0),01/03/24 11:00:00,NR:Number,Y${x}:${x} years,BE:Belgium,${t},${headsAt(x, t)},p`,
        [...YEARS, 2021],
      ),
      b: DEATHS,
    },
  ],
  [
    'rows that name their own columns',
    {
      a: long(
        'Statistik;Zeit_Label;Zeit;Merkmal_Label;Auspraegung_Label;Gestorbene',
        (x, t) => `Sterbefälle insg.;Jahr;${t};Altersjahre;${x}-Jährige;${deathsAt(x, t)}`,
      ),
      b: EXPOSURES,
    },
  ],
  [
    'the date of a download in the title',
    { a: DEATHS, b: `Population\n[from Nomis on 1 January 2024]\n${exposureMatrix}` },
  ],
  [
    'other columns with years',
    {
      a: DEATHS,
      b: wide('age,pop_2018,pop_2019,pop_2020,births_2019', String, exposureAt, [...YEARS, 2030]),
    },
  ],
  [
    'ages inside headings',
    {
      a: lines(
        `Year,${AGES.map((x) => `deaths_age_${x}`)}`,
        ...YEARS.map((t) => `${t},${AGES.map((x) => deathsAt(x, t))}`),
      ),
      b: EXPOSURES,
    },
  ],
  [
    'counts at both ends of each year',
    {
      a: long(
        'Year,Age,Population at start of year,Deaths,Population at end of year',
        (x, t) => `${t},${x},${headsAt(x, t)},${deathsAt(x, t)},${headsAt(x, t + 1)}`,
      ),
    },
  ],
  [
    'rows of amounts',
    {
      a: long('Year,Age,Basis,Deaths,Exposure', (x, t) => [
        `${t},${x},Amounts,90000,9000000`,
        `${t},${x},Lives,${counts(x, t)}`,
      ]),
    },
  ],
  [
    'columns in money',
    {
      a: long(
        'Year,Age,Deaths (£),Exposure (£),Deaths (lives),Exposure (lives)',
        (x, t) => `${t},${x},90000,9000000,${counts(x, t)}`,
      ),
    },
  ],
  [
    'rates written with a stroke',
    {
      a: long('year,age,"Deaths/100,000"', (x, t) => `${t},${x},${1e5 * rateAt(x, t)}`),
      b: EXPOSURES,
    },
  ],
  [
    'financial years',
    { a: long('year,age,deaths,exposure', (x, t) => `${t}/${t - 1999},${x},${counts(x, t)}`) },
  ],
  [
    'a total with no label after each year',
    {
      a: long('year,age,deaths', (x, t) => [
        `${t},${x},${deathsAt(x, t)}`,
        ...(x === 63 ? [`${t},,${472 + 16 * (t - 2018)}`] : []),
      ]),
      b: EXPOSURES,
    },
  ],
  [
    'totals that leave their column blank',
    {
      a: long('Notes,Year,Age,Race,Deaths,Exposure', (x, t) => [
        `,${t},${x},Asian,5,500`,
        `,${t},${x},Other,7,700`,
        `Total,${t},${x},,${counts(x, t)}`,
      ]),
    },
  ],
  [
    'urban and rural parts of a country',
    {
      a: long('Country or Area,Area,Year,Age,Deaths,Exposure', (x, t) => [
        `Peru,Urban,${t},${x},5,500`,
        `Peru,Total,${t},${x},${counts(x, t)}`,
      ]),
    },
  ],
])('%s', async (_form, files) => {
  expectCounts(await read(files));
});

test('a damaged row under a total does not end the table', async () => {
  const a = DEATHS.replace('2019,60', '2018,Total,472\n\n2019,6O');
  expect(await refusal({ a, b: EXPOSURES })).toMatch(/"6O" is no age/);
});

test('a row with no age that is no total is refused', async () => {
  const a = DEATHS.replace('2019,62', '2019,');
  expect(await refusal({ a, b: EXPOSURES })).toMatch(/line 8: the age is blank/);
});

test('a life table with a block of columns for each year gives rates alone', async () => {
  const headings = YEARS.flatMap((t) => ['qx', 'lx', 'dx', 'ex'].map((name) => `${name} ${t}`));
  expectRatesAlone(
    await read({ a: wide(`age,${headings}`, String, (x, t) => `${riskAt(x, t)},90000,900,21.5`) }),
  );
});

test('probabilities under a sex are not taken for rates', async () => {
  const a = lines(
    'Exact age,Male,,Female,',
    ',Death probability,Number of lives,Death probability,Number of lives',
    ...AGES.map((x) => `${x},0.02,80000,${riskAt(x, 2018)},90000`),
  );
  const { rates } = await read({ a }, { select: { sex: 'female' } });
  expect(rates).toEqual(AGES.map((x) => [expect.closeTo(rateAt(x, 2018), 12)]));
});

test('a life table without rates is refused', async () => {
  const a = long('year,age,lx,dx,Lx', (x, t) => `${t},${x},90000,900,89550`);
  expect(await refusal({ a })).toMatch(/life table without rates/);
});
