import { describe, expect, test } from 'vitest';
import { expectCounts } from './expectations.ts';
import {
  counts,
  DEATHS,
  deathsAt,
  EXPOSURES,
  exposureAt,
  headsAt,
  long,
  rateAt,
  wide,
  YEARS,
} from './office-tables.ts';
import { type Files, lines, read } from './support.ts';

const TO_2021 = [...YEARS, 2021];
const FROM_2017 = [2017, ...YEARS];
const atEnd = (age: number, year: number) => headsAt(age, year + 1);

describe('the same deaths and exposures', () => {
  const thousands = (x: number, t: number) => exposureAt(x, t) / 1000;
  const withDeaths = (text: string, name = 'b.csv') => ({ 'a.csv': DEATHS, [name]: text });
  const heads = (heading: string) =>
    long(`year,age,${heading}`, (x, t) => `${t},${x},${headsAt(x, t)}`, TO_2021);
  const split = (heading: string, total: string, ...parts: string[]) => ({
    a: long(`Year,Age,${heading},Deaths,Exposure`, (x, t) => [
      ...parts.map((part, at) => `${t},${x},${part},${7 + at},${exposureAt(x, t)}`),
      `${t},${x},${total},${counts(x, t)}`,
    ]),
  });
  const labelled = (header: string, age: (x: number) => string) => ({
    a: long(header, (x, t) => `${t},${age(x)},${counts(x, t)}`),
  });

  test.each<[string, Files, RegExp?]>([
    [
      'thousands in a heading',
      withDeaths(long('year,age,Bevölkerung in Tausend', (x, t) => `${t},${x},${thousands(x, t)}`)),
      /multiplied/,
    ],
    [
      'thousands in a title',
      withDeaths(
        `Population moyenne en milliers\n${wide('Âge,2018,2019,2020', String, thousands)}`,
      ),
      /multiplied/,
    ],
    ['a share in a name, which is no unit', withDeaths(EXPOSURES, 'exposure_one_in_1000.csv')],
    [
      'thousands in a column',
      withDeaths(long('year,age,UNIT,exposure', (x, t) => `${t},${x},THS,${thousands(x, t)}`)),
      /multiplied/,
    ],
    [
      'a power of ten in a column',
      {
        a: long('year,age,measure,UNIT_MULT,value', (x, t) => [
          `${t},${x},Deaths,0,${deathsAt(x, t)}`,
          `${t},${x},Exposure,3,${thousands(x, t)}`,
        ]),
      },
      /multiplied/,
    ],
    [
      "the UN's thousands",
      withDeaths(long('LocID,Time,AgeGrp,PopTotal', (x, t) => `4,${t},${x},${thousands(x, t)}`)),
      /multiplied/,
    ],
    [
      "GBD's numbers, rates and shares, with codes",
      {
        a: long(
          'measure_id,measure_name,age_id,age_name,metric_id,metric_name,year,val,upper',
          (x, t) => [
            `1,Deaths,${x - 50},${x} years,2,Percent,${t},0.2,1`,
            `1,Deaths,${x - 50},${x} years,1,Number,${t},${deathsAt(x, t)},999`,
            `1,Deaths,${x - 50},${x} years,3,Rate,${t},${1e5 * rateAt(x, t)},9999`,
            `2,DALYs,${x - 50},${x} years,1,Number,${t},5000,9999`,
          ],
        ),
      },
      /"Percent" are left out/,
    ],
    ['1 January in a heading', withDeaths(heads('Bevolking op 1 januari')), /means/],
    [
      "1 January by a dataset's code",
      withDeaths(
        long('TIME,AGE,Value', (x, t) => `${t},${x},${headsAt(x, t)}`, TO_2021),
        'demo_pjangroup.csv',
      ),
      /1 January/,
    ],
    [
      '1 January in a title',
      withDeaths(
        `Folketal pr. 1.1.\n${wide('alder;2018;2019;2020;2021', (x) => `${x} år`, headsAt, TO_2021)}`,
      ),
      /1 January/,
    ],
    [
      '31 December in a title',
      withDeaths(
        `Befolkning den 31 december\n${wide('ålder,2017,2018,2019,2020', String, atEnd, FROM_2017)}`,
      ),
      /31 December/,
    ],
    [
      '31 December in the years',
      withDeaths(
        long(
          'Stichtag;Alter;Bevölkerung',
          (x, t) => `31.12.${t};${x}-Jährige;${atEnd(x, t)}`,
          FROM_2017,
        ),
      ),
      /31 December/,
    ],
    [
      "31 December in a matrix's headings",
      withDeaths(
        wide(`Age,${FROM_2017.map((t) => `Population 31 Dec ${t}`)}`, String, atEnd, FROM_2017),
      ),
    ],
    [
      "a date in the ages' heading",
      withDeaths(wide('Age on 31 December,2018,2019,2020', String, exposureAt), 'population.csv'),
      /mid-year/,
    ],
    [
      'a mean for the year to 31 December',
      withDeaths(
        `Mean population: year ended 31 December\n${wide('Age,2018,2019,2020', String, exposureAt)}`,
      ),
    ],
    [
      'a date of publication',
      withDeaths(
        `Population\nLast updated 1 January 2024\n${wide('Age,2018,2019,2020', String, exposureAt)}`,
      ),
      /mid-year/,
    ],
    [
      'Lexis triangles with head counts',
      {
        a: long(
          'Year,Age,Triangle,Population,Deaths',
          (x, t) => [`${t},${x},1,10500,40`, `${t},${x},2,${headsAt(x, t)},${deathsAt(x, t) - 40}`],
          TO_2021,
        ),
      },
      /upper Lexis/,
    ],
    [
      'initial exposures',
      {
        a: long(
          'Year,Age,Deaths,Initial exposure',
          (x, t) => `${t},${x},${deathsAt(x, t)},${exposureAt(x, t) + deathsAt(x, t) / 2}`,
        ),
      },
      /half of the deaths/,
    ],
    [
      'an incomplete year',
      {
        a: long(
          'Year Code,Year,Age,Deaths,Exposure',
          (x, t) =>
            `${t},${t}${{ 2020: ' (provisional)', 2021: ' (partial)' }[t] ?? ''},${x},${counts(x, t)}`,
          TO_2021,
        ),
      },
      /2021 is marked as incomplete/,
    ],
    [
      'an incomplete year in a matrix',
      {
        deaths: wide('Age,2018,2019,2020 (p),2021 Jan-Jun', String, deathsAt, TO_2021),
        b: EXPOSURES,
      },
      /2021 is marked/,
    ],
    [
      "an insurer's other columns",
      {
        a: long(
          'Entry Age,Issue Year,Study Year,Age,Exposed Amount,Lives Exposed,Expected Deaths,Death Claim Amount,Actual Deaths',
          (x, t) =>
            `${x - 5},${t - 5},${t},${x},9e6,${exposureAt(x, t)},90.5,70000,${deathsAt(x, t)}`,
        ),
      },
      /not .*"Expected Deaths"/,
    ],
    [
      'durations, even with equal counts',
      {
        a: long('Year,Age at entry,Duration,Attained age,Deaths,Exposure', (x, t) =>
          [1, 2].map(
            (d) => `${t},${x - d},${d},${x},${deathsAt(x, t) / 2},${exposureAt(x, t) / 2}`,
          ),
        ),
      },
      /added up/,
    ],
    [
      'a total of causes',
      split('Cause', 'All causes (A00-Y89)', 'All other causes', 'All cancers'),
      /only those of the total/,
    ],
    [
      'a total in German',
      split('Nationalität', 'Insgesamt', 'Deutsche', 'Ausländer'),
      /only those of the total/,
    ],
    ['French', labelled('Année,Âge,Décès,Population moyenne', (x) => `${x} ans`)],
    ['Dutch', labelled('Perioden,Leeftijd,Overledenen,Gemiddelde bevolking', (x) => `${x} jaar`)],
    ['Danish', labelled('Tid,Alder,Døde,Middelfolketal', (x) => `${x} år`)],
    [
      'codes beside labels',
      labelled('TIME_PERIOD,AGE,Age,Deaths,Exposure', (x) => `${x - 47},${x} years`),
    ],
    [
      'codes before labels',
      labelled('TIME_PERIOD: Time Period,AGE: Age,Deaths,Exposure', (x) => `A${x}: ${x}`),
    ],
    [
      'years inside headings',
      {
        a: wide('age,d2018,d2019,d2020', String, deathsAt),
        b: wide('age,2018 Exposure,2019 Exposure,2020 Exposure', String, exposureAt),
      },
    ],
    [
      'years over quantities',
      {
        a: wide(
          ',2018,,2019,,2020,\nAge,Deaths,Exposure,Deaths,Exposure,Deaths,Exposure',
          String,
          counts,
        ),
      },
    ],
    [
      'years on lines of their own',
      {
        a: long('Age,Deaths,Exposure', (x, t) => [
          ...(x === 60 ? [`${t},,`] : []),
          `${x},${counts(x, t)}`,
        ]),
      },
    ],
    [
      'a file for each year',
      Object.fromEntries(
        YEARS.map((t) => [
          `scheme ${t}.csv`,
          long('Age,Deaths,Exposure', (x) => `${x},${counts(x, t)}`, [t]),
        ]),
      ),
    ],
    [
      'a total with no label',
      { deaths: `${wide(',2018,2019,2020', String, deathsAt)},,,\n,472,488,504\n`, b: EXPOSURES },
      /no label/,
    ],
    [
      'sums under the total',
      {
        deaths: `${wide('age,2018,2019,2020', String, deathsAt)}Total,1,2,3\n\nYear,2018,2019,2020\n60+,1,2,3\n`,
        b: EXPOSURES,
      },
      /ends at its total/,
    ],
    [
      'dates in the footnotes',
      {
        deaths: `${wide('age,2018,2019,2020', String, deathsAt)}\nUpdated:\n20230222 08:00\n`,
        b: EXPOSURES,
      },
    ],
    [
      'flags after the numbers',
      {
        deaths: wide(
          'age,2018,2019,2020',
          String,
          (x, t) => `${deathsAt(x, t)}${[' bp', ' [note 2]', 'p'][t - 2018]}`,
        ),
        b: EXPOSURES,
      },
    ],
    [
      'a standard population beside them',
      { a: DEATHS, b: EXPOSURES, c: lines('Age,Population', '60,5000', '61,4900') },
      /Not used.*c/,
    ],
  ])('with %s', async (_form, files, note) => {
    const table = await read(files);
    expectCounts(table);
    if (note) expect(table.notes.join('\n')).toMatch(note);
  });
});
