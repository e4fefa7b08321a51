import { describe, expect, test } from 'vitest';
import { readTable } from '../../../web/data/read.ts';
import type { Table } from '../../../web/data/table.ts';
import { fit } from '../../../web/engine/fit.ts';
import type { Result } from '../../../web/engine/result.ts';
import { type ExportFormat, exportResult, formatsFor } from '../../../web/exports/formats.ts';
import { filesOf, lines, read } from '../data/support.ts';
import { pool } from '../support/engine.ts';

const SINGLE = Array.from({ length: 12 }, (_, at) => `${60 + at}`);
const GROUPED = ['40-49', '50-59', '60-64', '65-69', '70-79', '80-84'];
const YEARS = Array.from({ length: 14 }, (_, at) => `${2000 + at}`);
const PERIODS = ['2000-2004', '2005-2009', '2010-2014', '2015-2019'];

function csv(header: string, ages: string[], years: string[], cells: (d: number) => string) {
  const rows = years.flatMap((year, j) =>
    ages.map((age, i) => {
      const deaths = Math.round(3 * Math.exp(0.08 * Number.parseInt(age, 10) - 0.02 * j));
      return `${year},${age},${cells(deaths + ((i * j) % 7))}`;
    }),
  );
  return lines(header, ...rows);
}

const counts = (deaths: number) => `${deaths},40000`;
const forecast = { model: { kind: 'pspline' }, forecast: { to: 2016 } } as const;
const CASES = {
  men: [csv('year,age,sex,deaths,exposure', SINGLE, YEARS, (d) => `male,${counts(d)}`), forecast],
  'no sex': [csv('year,age,deaths,exposure', SINGLE, YEARS, counts), forecast],
  groups: [csv('year,age,deaths,exposure', GROUPED, PERIODS, counts), { model: forecast.model }],
  'no years': [
    csv('year,age,deaths,exposure', SINGLE, ['2000'], counts).replace(/^(year|2000),/gm, ''),
    { model: forecast.model },
  ],
  'rates alone': [
    csv('year,age,mx', SINGLE, YEARS, (deaths) => `${deaths / 40000}`),
    { model: { kind: 'median', lambda: { xx: 1, xt: 1, tt: 1 } } },
  ],
} as const;

/** These give back the data, and the others fitted rates. */
const DATA = ['csv', 'xlsx'];
const RATES = ['matrix', 'hmd', 'life-tables', 'cohort-life-tables', 'forecast', 'prediction'];

async function reopened(result: Result, format: ExportFormat) {
  const { name, content } = await exportResult(pool, result, format, { paths: 100 });
  return readTable(filesOf({ [name]: content }));
}

function expectFitted(table: Table, result: Result) {
  const known = table.rates.flatMap((row, i) =>
    row.flatMap((rate, j) => {
      const year = table.years[j] + (table.layout === 'cohort' ? table.ages[i] : 0);
      const fitted = result.fitted[result.ages.indexOf(table.ages[i])][result.years.indexOf(year)];
      return rate === null ? [] : [rate / Math.exp(Number(fitted))];
    }),
  );
  expect(known.length).toBeGreaterThanOrEqual(result.ages.length);
  for (const ratio of known) expect(ratio).toBeCloseTo(1, 5);
}

describe.each(Object.entries(CASES))(
  'the exports of a table with %s open again',
  (_case, [text, spec]) => {
    const ready = read({ 'table.csv': text }).then(async (table) => ({
      table,
      result: await fit(pool, table, spec),
    }));

    test.each(DATA as ExportFormat[])('%s, as the data', async (format) => {
      const { table, result } = await ready;
      const { population, sex, ages, ageWidths, years, yearWidths, deaths, exposures } = table;
      const again = await reopened(result, format);
      expect(again).toMatchObject({ population, ages, ageWidths, years, yearWidths });
      expect([again.sex, again.deaths, again.exposures]).toEqual([sex, deaths, exposures]);
      expect(again.rates[1][0]).toBeCloseTo(Number(table.rates[1][0]), 10);
    });

    test('those of rates, as the fitted rates', async () => {
      const { table, result } = await ready;
      const formats = formatsFor(result).filter((format) => RATES.includes(format));
      for (const format of formats) {
        if (format === 'cohort-life-tables' && table.yearWidths[0] > 1) continue;
        const again = await reopened(result, format);
        expectFitted(again, result);
        expect([again.ages, again.ageWidths], format).toEqual([table.ages, table.ageWidths]);
        if (table.sex) expect(again.sex, format).toBe(table.sex);
        // A life table is labelled by its first year alone.
        if (!format.endsWith('life-tables'))
          expect(again.yearWidths[0], format).toBe(table.yearWidths[0]);
      }
    });
  },
);

test('the ratio to a reference opens again as the data', async () => {
  const [text] = CASES.men;
  const files = { 'a.csv': text.replaceAll('male', 'female'), 'b.csv': text };
  const spec = {
    select: { sex: 'male' },
    reference: { sex: 'female' },
    model: forecast.model,
  } as const;
  const table = await read(files, spec);
  const again = await reopened(await fit(pool, table, spec), 'ratio');
  expect([again.deaths, again.exposures]).toEqual([table.deaths, table.exposures]);
});

test('exports that hold no table of rates are refused, and not misread', async () => {
  const model = { kind: 'lee-carter', episodes: 'detect' } as const;
  const result = await fit(pool, await read({ a: CASES.men[0] }), { ...forecast, model });
  const others = formatsFor(result).filter((format) => ![...DATA, ...RATES].includes(format));
  expect(others).toEqual(expect.arrayContaining(['report', 'outlook', 'terms', 'paths']));
  for (const format of others)
    await expect(reopened(result, format), format).rejects.toMatchObject({ kind: 'input' });
});

test('a class that was kept is named in the file’s name, its rows and the report', async () => {
  const text = csv('year,age,Smoker,deaths,exposure', SINGLE, YEARS, (d) => `Yes,${counts(d)}`);
  const files = { 'a.csv': { where: { Smoker: 'Yes' } } };
  const table = await read({ 'a.csv': `${text}2000,60,No,1,900\n` }, { files });
  const result = await fit(pool, table, { model: forecast.model });
  for (const format of ['csv', 'hmd', 'report'] as const) {
    const { name, content } = await exportResult(pool, result, format);
    expect(name).toMatch(/^your-data-smoker-yes-/);
    expect(content).toContain('Your data (Smoker: Yes)');
  }
});
