import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { openFiles } from '../../../web/data/catalogue.ts';
import type { Population } from '../../../web/data/population.ts';
import { readTable } from '../../../web/data/read.ts';
import { besideReference } from '../../../web/data/select.ts';
import { type Grid, makeGrid, type Table } from '../../../web/data/table.ts';
import { analyse } from '../../../web/engine/analyse.ts';
import { firstColumns } from '../../../web/engine/earlier.ts';
import { fit } from '../../../web/engine/fit.ts';
import { actualOverExpected } from '../../../web/engine/reference/experience.ts';
import type { Result } from '../../../web/engine/result.ts';
import type { Spec } from '../../../web/engine/spec.ts';
import { exportResult } from '../../../web/exports/formats.ts';
import { outlookOf } from '../../../web/measures/outlook/outlook.ts';
import { experienceBands, ratioAt } from '../../../web/measures/reference.ts';
import { csvOf, writeTexts } from '../support/atlas-files.ts';
import { lexiscope, lexiscopeJson } from '../support/command-line.ts';
import { pool } from '../support/engine.ts';
import { errorOf, fadingAdvantage, NATION, schemeOf } from '../support/schemes.ts';
import { scratchFolder } from '../support/scratch.ts';

const reference = { population: 'Nation' };
const SCHEME = schemeOf();
const texts = { 'nation.csv': csvOf(NATION), 'scheme.csv': csvOf(SCHEME.table) };
const files = Object.entries(texts).map(([name, text]) => ({ name, bytes: Buffer.from(text) }));
const scratch = scratchFolder();
let nation: Population;
let national: Result;
let followed: Result;

const against = (table: Table, spec: Spec = {}) =>
  fit(pool, besideReference(table, nation), { reference, ...spec });

function at({ ages, years }: Result, grid: Grid | undefined, age: number, year: number) {
  return grid?.[ages.indexOf(age)][years.indexOf(year)] ?? Number.NaN;
}

beforeAll(async () => {
  nation = (await openFiles(files)).load('Nation');
  national = await analyse(pool, nation);
  followed = await against(SCHEME.table, { forecast: { to: 2050, standard: 'hmd' } });
});

test('with 24,000 deaths, the error is at most 0.6 of that of a fit alone', async () => {
  const errors = { against: 0, pspline: 0, ridges: 0 };
  for (const seed of [1, 2, 3]) {
    const { table, logRates } = schemeOf({ seed });
    errors.against += errorOf(await against(table), logRates);
    for (const kind of ['pspline', 'ridges'] as const)
      errors[kind] += errorOf(await fit(pool, table, { model: { kind } }), logRates);
  }
  expect(errors.against / Math.min(errors.pspline, errors.ridges)).toBeLessThan(0.6);
});

test('the offset is the reference’s default analysis, and the rest is the planted ratio', () => {
  const { logRates, logRatio, actualOverExpected: whole } = followed.reference ?? expect.fail();
  for (const [age, year] of [
    [60, 1996],
    [80, 1999],
    [75, 2020],
  ]) {
    const of = (grid?: Grid) => at(followed, grid, age, year);
    expect(of(logRates)).toBeCloseTo(at(national, national.fitted, age, year), 9);
    expect(of(followed.fitted)).toBeCloseTo(of(logRates) + of(logRatio), 9);
    const { lower, upper } = ratioAt(followed, age - 60, year - 1996);
    expect(Math.exp(fadingAdvantage(age))).toBeGreaterThan(Number(lower));
    expect(Math.exp(fadingAdvantage(age))).toBeLessThan(Number(upper));
    expect(Number(upper) / Number(lower)).toBeLessThan(1.3);
  }
  expect(followed.exposures?.[0].slice(0, 25)).toEqual(SCHEME.table.exposures[0]);
  expect(followed.warnings).toEqual([]);
  expect(whole.actual).toBe(SCHEME.table.deaths.flat().reduce((a, b) => Number(a) + Number(b)));
  const bands = experienceBands(followed);
  for (const axis of ['ages', 'years']) {
    const expected = bands.filter((band) => band.axis === axis).map((band) => band.expected);
    expect(expected.reduce((a, b) => a + b)).toBeCloseTo(whole.expected, 6);
  }
});

test('the interval of actual over expected is the exact Poisson one, nearly', () => {
  const one = (count: number) =>
    actualOverExpected({ deaths: [[count]], exposures: [[1]], weights: [[1]] }, [[0]]);
  expect(one(10).lower).toBeCloseTo(4.795, 1);
  expect(one(10).upper).toBeCloseTo(18.39, 1);
  expect(one(0)).toMatchObject({ lower: 0, upper: expect.closeTo(3.689, 1) });
});

describe('the forecast', () => {
  /** Its variance is the reference's and the ratio's, and the ratio is held. */
  function expectToFollow(result: Result, lastYear: number, year: number) {
    const { logRatio, logRatioSe } = result.reference ?? expect.fail();
    const of = (grid?: Grid) => at(result, grid, 70, year);
    const held = at(result, logRatio, 70, lastYear);
    expect(of(result.fitted)).toBeCloseTo(at(national, national.fitted, 70, year) + held, 9);
    expect(of(result.se)).toBeCloseTo(
      Math.hypot(at(national, national.se, 70, year), of(logRatioSe)),
      6,
    );
  }

  test('follows the reference’s, with wider bands', () => {
    expect(followed.spec.forecast?.method).toBe('trend');
    for (const year of [2021, 2050]) expectToFollow(followed, 2020, year);
  });

  test('takes the reference’s later data first', async () => {
    const result = await against(schemeOf({ years: [1996, 2014] }).table, {
      forecast: { to: 2040, standard: 'hmd' },
    });
    const step = (of: Result) => at(of, of.fitted, 70, 2020) - at(of, of.fitted, 70, 2019);
    expect(step(result)).toBeCloseTo(step(national), 9);
    for (const year of [2021, 2040]) expectToFollow(result, 2014, year);
  });

  test('from an earlier origin knows nothing of the reference’s later years', async () => {
    const past = firstColumns(besideReference(SCHEME.table, nation), 15);
    const result = await fit(pool, past, { reference, forecast: { to: 2020 } });
    expect(result.reference?.source.table.years.at(-1)).toBe(2010);
    expect(at(result, result.period, 70, 2020)).toBe(0);
  });

  test('gives cohort annuities with intervals from a saved result', async () => {
    const saved = JSON.parse(JSON.stringify(followed));
    expect(await outlookOf(pool, saved, { paths: 20 })).toEqual(
      await outlookOf(pool, followed, { paths: 20 }),
    );
    const { content } = await exportResult(pool, saved, 'outlook', { paths: 20, ages: [65] });
    expect(content).toMatch(/annuity,cohort.*2050/);
  });
});

test('groups of ages and years take the mean of the reference’s rates', async () => {
  const { table } = schemeOf({ ages: [60, 94], logRatio: () => -0.2, deaths: 5e6 });
  const starts = (labels: number[]) => labels.filter((_, k) => k % 5 === 0);
  const frame = { ages: starts(table.ages), years: starts(table.years) };
  const summed = (grid: Grid) =>
    makeGrid(frame, (i, j) =>
      grid
        .slice(5 * i, 5 * i + 5)
        .flatMap((row) => row.slice(5 * j, 5 * j + 5))
        .reduce((a, b) => Number(a) + Number(b)),
    );
  const [deaths, exposures] = [summed(table.deaths), summed(table.exposures)];
  const grouped = {
    ...{ ...table, ...frame, deaths, exposures },
    ...{ ageWidths: frame.ages.map(() => 5), yearWidths: frame.years.map(() => 5) },
    rates: makeGrid(frame, (i, j) => Number(deaths[i][j]) / Number(exposures[i][j])),
  };
  const result = await against(grouped, { forecast: { to: 2045 } });
  for (const value of result.reference?.logRatio.flat() ?? [0]) expect(value).toBeCloseTo(-0.2, 1);
  const ratio = at(result, result.se, 70, 2041) / at(national, national.se, 72, 2043);
  expect(Math.abs(ratio - 1)).toBeLessThan(0.1);
});

test('the report says what the rates were fitted against, and shows the ratio', async () => {
  const { content } = await exportResult(pool, followed, 'report');
  expect(content).toContain('The fitted rates of Nation, males, with their shocks');
  expect(content).toContain('Ratio by age, in 2020');
});

test('the filled spec repeats the fit', async () => {
  const again = await fit(pool, await readTable(files, followed.spec), followed.spec);
  expect(again.spec.reference).toEqual({ population: 'Nation', sex: 'male' });
  expect(at(again, again.fitted, 70, 2040)).toBeCloseTo(at(followed, followed.fitted, 70, 2040), 5);
});

const shifted = (axis: 'ages' | 'years', by: number) => ({
  ...SCHEME.table,
  [axis]: SCHEME.table[axis].map((label) => label + by),
});

test.each<[Table, Spec, RegExp]>([
  [shifted('ages', 3), {}, /covers ages 50 to 95, and this table has ages 63 to 98/],
  [shifted('years', -20), {}, /covers years 1981 to 2020, and this table has years 1976 to 2000/],
  [SCHEME.table, { reference: { sex: 'female' } }, /no data for the sex "female". Choose male/],
  [NATION, {}, /cannot be its own reference/],
  [SCHEME.table, { model: { kind: 'median' } }, /needs a model of the deaths/],
  [SCHEME.table, { forecast: { to: 2030, method: 'penalty' } }, /Choose trend/],
])('what cannot be fitted against a reference is refused: %#', async (table, spec, message) => {
  await expect(against(table, spec)).rejects.toThrow(message);
});

test('a table that was read without its reference is refused', async () => {
  await expect(fit(pool, SCHEME.table, { reference })).rejects.toThrow(/Give the spec to read/);
});

test('the command line takes a reference, and a scheme whose file gives no name', () => {
  const unnamed = texts['scheme.csv'].replace(/^[^,]*,/gm, '');
  const paths = writeTexts(join(scratch, 'in'), { ...texts, 'scheme.csv': unnamed });
  const result = lexiscopeJson('analyse', ...paths, '--reference', 'Nation');
  expect(result.spec).toMatchObject({ model: { kind: 'pspline' }, forecast: { to: 2050 } });
  expect(result.findings[0]).toMatch(
    /deaths, against .* expected at the rates of Nation, males: 8\d%/,
  );
  const wrong = lexiscope('fit', ...paths, '--reference', 'Atlantis');
  expect([wrong.status, wrong.stderr]).toEqual([2, expect.stringContaining('Choose from')]);
});
