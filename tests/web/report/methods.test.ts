import { expect, test } from 'vitest';
import { version } from '../../../package.json';
import { uncutPopulationOf } from '../../../web/data/origin.ts';
import { readTable } from '../../../web/data/read.ts';
import { besideReference } from '../../../web/data/select.ts';
import { fit } from '../../../web/engine/fit.ts';
import { MODELS } from '../../../web/models/registry.ts';
import { bibtexOf, shortCitation } from '../../../web/report/bibtex.ts';
import { methodsOf } from '../../../web/report/methods.ts';
import { simulate } from '../../../web/simulation/simulate.ts';
import { pool } from '../support/engine.ts';

const { table } = simulate({ ages: [60, 79], years: [1990, 2019] });
const lambda = { age: 10, year: 200 };
const paragraphOf = async (spec) => methodsOf(await fit(pool, table, spec)).paragraph;

test('it tells what was done, and nothing that was not', async () => {
  const plain = await paragraphOf({ model: { kind: 'pspline', lambda } });
  expect(plain).toContain(`ages 60–79, 1990–2019) with Lexiscope ${version}.`);
  expect(plain).toMatch(/Camarda 2012.*λ age = 10 and λ year = 200.*stop at age 80/);
  expect(plain).not.toMatch(/forecast|cris|left out|Excess|shock|data are from|undefined/);

  const full = await paragraphOf({
    exclude: { years: [1995, 1996, 2001] },
    model: { kind: 'ridges', lambda, cohorts: false, episodes: [[2005, 2006]] },
    forecast: { to: 2030, method: 'trend', longTermRate: 0.0125, seed: 7 },
    level: 0.8,
  });
  expect(full).toMatch(/left out the years 1995–1996 and 2001.*not peer reviewed/);
  expect(full).toMatch(/include its period ridges\..*2005–2006 was treated as a crisis/);
  expect(full).toMatch(/to 2030.*assumed long-term rate of 1\.25%.*80% intervals.*seed 7/);
  expect(full).not.toContain('leans on a standard');
});

test('a classical model gives its formula and its walk, and other settings are listed', async () => {
  const model = { kind: 'apc', fewestCohortCells: 4 };
  expect(await paragraphOf({ model, forecast: { to: 2025, jumpOff: 'observed' } })).toMatch(
    /a\(x\) \+ k\(t\) \+ g.*Cairns et al\. 2009.*from the observed rates.*Further settings.*: 4/,
  );
});

test('against a reference, the shocks and the trend are told as the reference’s', async () => {
  const nation = uncutPopulationOf({ ...table, population: 'Nation' });
  const spec = { reference: { population: 'Nation' }, model: { kind: 'pspline', lambda } };
  const result = await fit(pool, besideReference(table, nation), {
    ...spec,
    forecast: { to: 2025, method: 'trend' },
  });
  const { paragraph } = methodsOf(result);
  expect(paragraph).toMatch(
    /ratio to a reference \(Nation.*“Ridge model”.*reference’s forecast to 2025/,
  );
  expect(paragraph).not.toMatch(/undefined|include its/);
});

test.each([
  ['England and Wales, Civilian National Population', true],
  ['Hokkaido', false],
])('the HMD is credited for its own files alone: %s', async (name, isCredited) => {
  const rows = [2000, 2001, 2002].flatMap((year) =>
    [60, 61, 62, 63].map((age) => `  ${year}   ${age}   0.01   0.02   0.015`),
  );
  const title = `${name}, Death rates (period 1x1), \tLast modified: 25 Apr 2025;  Methods Protocol: v6 (2017)`;
  const text = [title, '', '  Year   Age   Female   Male   Total', ...rows].join('\n');
  const files = [{ name: 'Mx_1x1.txt', bytes: new TextEncoder().encode(text) }];
  const spec = { select: { sex: 'male' }, model: { kind: 'thin-plate', lambda: { surface: 1 } } };
  const { paragraph } = methodsOf(await fit(pool, await readTable(files, spec), spec), {
    source: 'Mx',
  });
  expect(paragraph).toMatch(
    isCredited ? /from the Human Mortality.*25 Apr 2025/ : /the data: Mx\./,
  );
});

test('every model’s papers become BibTeX, with each author apart', () => {
  const citations = MODELS.flatMap((model) => model.citations);
  for (const one of citations.filter(({ authors }) => /\d/.test(authors))) {
    expect(bibtexOf(one)).toMatch(
      /^@article\{[a-z]+\d{4},\n {2}author = \{(\w+, [A-Z. ]+( and )?)+\},/,
    );
  }
  const kirkby = citations.find((one) => shortCitation(one) === 'Kirkby and Currie 2010');
  expect(bibtexOf(kirkby)).toContain(
    'journal = {Statistical Modelling},\n  year = {2010},\n  volume = {10},\n  number = {2},\n  pages = {177--196},\n  doi = {10.1177/1471082X0801000204}',
  );
});
