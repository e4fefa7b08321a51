import { execFileSync, spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import readXlsxFile from 'read-excel-file/universal';
import { describe, expect, test } from 'vitest';
import { readTable } from '../../../web/data/read.ts';
import type { Result } from '../../../web/engine/result.ts';
import { commandLine } from '../../../web/exports/command.ts';
import { type ExportFormat, exportResult } from '../../../web/exports/formats.ts';
import { toCsv } from '../../../web/sheets/csv.ts';
import { pool } from '../support/engine.ts';
import { gompertz, knownResult, twoShocks } from '../support/results.ts';

const FORMULA = '=HYPERLINK("x","y")';
const hasR = spawnSync('Rscript', ['--version']).status === 0;
if (!hasR) console.warn('Skipping the test that R reads HMD-format rates: Rscript is absent.');

const result = knownResult({
  period: twoShocks,
  deathsAt: (age, year) => (age === 60 ? { 2000: 0, 2001: null }[year] : undefined),
  spec: { exclude: { years: [2002] }, forecast: { to: 2011 } },
});

async function text(of: Result, format: ExportFormat, rates?: 'observed' | 'smooth') {
  return String((await exportResult(pool, of, format, { rates })).content);
}

async function records(...args: Parameters<typeof text>) {
  const options = { header: true, dynamicTyping: true, skipEmptyLines: true } as const;
  return Papa.parse<Record<string, number | string | null>>(await text(...args), options).data;
}

async function workbook(of: Result) {
  const bytes = (await exportResult(pool, of, 'xlsx')).content as Uint8Array<ArrayBuffer>;
  const sheets = await readXlsxFile(bytes.buffer);
  return { bytes, sheets: Object.fromEntries(sheets.map(({ sheet, data }) => [sheet, data])) };
}

describe('CSV', () => {
  test('has one row for each cell, with its status and its components', async () => {
    const rows = await records(result, 'csv');
    const at = (age: number, year: number) =>
      rows.find((row) => row.age === age && row.year === year);
    const smooth = Math.exp(gompertz(65, 2004));
    expect(rows.length).toBe(10 * 12);
    expect(at(65, 2004)).toMatchObject({
      population: 'Simulated',
      sex: 'female',
      cohort: 1939,
      status: 'data',
      smooth_rate: expect.closeTo(smooth, 12),
      fitted_rate: expect.closeTo(2 * smooth, 12),
      upper_rate: expect.closeTo(2 * smooth * Math.exp(0.1959964), 8),
      log_period_effect: expect.closeTo(Math.LN2, 11),
    });
    expect(at(60, 2000)).toMatchObject({ status: 'data', observed_rate: 0 });
    expect(at(60, 2001)).toMatchObject({ status: 'missing', observed_rate: null, residual: null });
    expect(at(60, 2002)).toMatchObject({ status: 'excluded', weight: 0 });
    expect(at(60, 2011)).toMatchObject({ status: 'forecast', deaths: null });
  });

  test('as a matrix, holds the rates that were asked for', async () => {
    const [fitted, smooth] = [
      await records(result, 'matrix'),
      await records(result, 'matrix', 'smooth'),
    ];
    expect(smooth[5]).toMatchObject({
      Age: 65,
      2004: expect.closeTo(Math.exp(gompertz(65, 2004)), 12),
    });
    expect(Number(fitted[5][2004]) / Number(smooth[5][2004])).toBeCloseTo(2, 9);
  });

  test('of life tables marks forecasts, and names a temporary expectancy', async () => {
    const rows = await records(result, 'life-tables');
    expect(rows[0]).toMatchObject({ year: 2000, rates: 'fitted', age: 60, lx: 100_000 });
    expect(rows.at(-1)).toMatchObject({
      year: 2011,
      rates: 'forecast',
      ex_to_70: expect.closeTo(0.99, 2),
    });
    const cohorts = await records(result, 'cohort-life-tables', 'smooth');
    expect(cohorts.filter(({ age }) => age === 60)).toMatchObject([
      { cohort: 1940, rates: 'smooth' },
      { cohort: 1941, rates: 'forecast' },
      { cohort: 1942 },
    ]);
    await expect(text(knownResult({ years: [2000, 2001] }), 'cohort-life-tables')).rejects.toThrow(
      /No cohort has/,
    );
  });

  test('of the finer grid needs one', async () => {
    const prediction = { ages: [60, 60.5], years: [2000], smooth: [[0], [-4]], se: [[0.1], [0.1]] };
    expect(await records({ ...result, prediction }, 'prediction')).toMatchObject([
      { age: 60, year: 2000, smooth_rate: 1, lower_rate: expect.closeTo(Math.exp(-0.196), 4) },
      { age: 60.5, smooth_rate: expect.closeTo(Math.exp(-4), 12) },
    ]);
    await expect(text(result, 'prediction')).rejects.toThrow(/"predict"/);
  });
});

describe('HMD-format rates', () => {
  test.each([
    ['single ages', {}],
    ['cohorts', { layout: 'cohort' as const, sex: 'male' as const }],
    [
      'groups',
      {
        ages: [0, 1, 5, 10],
        ageWidths: [1, 4, 5, 1],
        lastAgeIsOpen: true,
        years: [2000, 2005],
        yearWidths: [5, 5],
      },
    ],
  ])('of %s read back as the same table', async (_name, options) => {
    const written = knownResult(options);
    const { name, content } = await exportResult(pool, written, 'hmd');
    const files = [{ name, bytes: new TextEncoder().encode(String(content)) }];
    const { select } = written.spec;
    const table = await readTable(files, { select });
    for (const key of [
      'population',
      'sex',
      'layout',
      'ages',
      'ageWidths',
      'years',
      'yearWidths',
      'lastAgeIsOpen',
    ] as const) {
      expect(table[key], key).toEqual(written[key]);
    }
    expect(table.rates).toEqual(
      written.fitted.map((row) => row.map((value) => expect.closeTo(Math.exp(Number(value)), 9))),
    );
  });

  test.each([
    ['Simulated population', 'simulated-females-shocks-fitted-hmd.txt'],
    ['Popayan', 'po-payan-females-shocks-fitted-hmd.txt'],
  ])('of %s have no "pop" in their name, which misleads readHMD', async (population, name) => {
    expect((await exportResult(pool, { ...result, population }, 'hmd')).name).toBe(name);
  });

  test.skipIf(!hasR)('are read by the call that HMDHFDplus and demography make', async () => {
    const script = `d <- read.table(file("stdin"), header = TRUE, skip = 2, na.strings = ".", as.is = TRUE)
      cat(names(d), nrow(d), all(is.na(d$Male)), d$Female[d$Year == 2003 & d$Age == 65])`;
    const input = await text({ ...result, population: 'Côte d\'Or #1\n"two"' }, 'hmd');
    const words = execFileSync('Rscript', ['-e', script], { input, encoding: 'utf8' }).split(' ');
    expect(words.slice(0, 7).join(' ')).toBe('Year Age Female Male Total 120 TRUE');
    expect(Number(words[7])).toBeCloseTo(Math.exp(gompertz(65, 2003)), 7);
  });
});

test('a workbook holds each grid as numbers', async () => {
  const { sheets } = await workbook(result);
  expect(sheets.Summary).toContainEqual(['Effective dimension', 12.34]);
  expect(sheets['Fitted rates'][0][5]).toBe('2004');
  expect(sheets['Fitted rates'][6][5]).toBeCloseTo(2 * Math.exp(gompertz(65, 2004)), 12);
  expect(sheets['Period effects (log)'][6][5]).toBeCloseTo(Math.LN2, 12);
  expect(sheets['Cohort effects (log)']).toBeUndefined();
});

describe('a population whose name is a formula stays text', () => {
  const named = { ...result, population: FORMULA };

  test('in CSV and HMD files, and in their names', async () => {
    expect((await records(named, 'csv'))[0].population).toBe(`'${FORMULA}`);
    expect((await records(named, 'life-tables'))[0].population).toBe(`'${FORMULA}`);
    expect(await text(named, 'hmd')).toMatch(/^'=HYPERLINK/);
    expect((await exportResult(pool, named, 'csv')).name).toBe('hyperlink-x-y-females-shocks.csv');
  });

  test('in a workbook', async () => {
    const { bytes, sheets } = await workbook({ ...named, population: `${FORMULA}<b>&\u0001` });
    expect(sheets['Life tables'][1][0]).toBe(`${FORMULA}<b>&`);
    const parts = Object.values(unzipSync(bytes)).map((part) => strFromU8(part));
    expect(parts.filter((xml) => /<f[ >]/.test(xml))).toEqual([]);
  });

  test('whatever it holds, while negative numbers stay numbers', () => {
    const awkward = fc.string({ unit: fc.constantFrom(...'=+-@\t\r\n ";,a1') });
    const isInert = fc.property(awkward, (name) => {
      const [, [field, number]] = Papa.parse<string[]>(
        toCsv({ columns: ['a', 'b'], rows: [[name, -1.5]] }),
        { delimiter: ',', newline: '\n' },
      ).data;
      expect(field).not.toMatch(/^\s*[=+\-@]/);
      expect([field.replace(/^'/, ''), number]).toEqual([name, '-1.5']);
    });
    fc.assert(isInert, { seed: 1 });
  });
});

test('the command line reaches the program word for word', () => {
  const names = ['Deaths 1x1.txt', "it's $HOME `pwd` *.csv", '-o', '~', 'a\nb'];
  const spec = { select: { population: "Côte d'Or" } };
  const script = `lexiscope() { printf '%s\\0' "$@"; }; ${commandLine(names, spec)}`;
  const words = execFileSync('sh', ['-c', script], { encoding: 'utf8' }).split('\0').slice(0, -1);
  expect(words).toEqual(['fit', ...names.with(2, './-o'), '--spec', JSON.stringify(spec)]);
});
