import { join } from 'node:path';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { lexiscope, lexiscopeJson } from '../support/command-line.ts';
import { scratchFolder } from '../support/scratch.ts';
import { SHOCK_YEAR, writeSimulatedHmd } from '../support/simulated-files.ts';

const folder = scratchFolder();
const { files } = writeSimulatedHmd(join(folder, 'north'), 'North', 1);
writeSimulatedHmd(join(folder, 'south'), 'South', 2);
const YEARS = `${SHOCK_YEAR}:${SHOCK_YEAR + 1}`;

test('the summary gives the answer with its baseline, and the flags reach the count', () => {
  const flags = ['--baseline', 'line', '--windows', 'line=7', '--groups', '0,50', '--sex', 'male'];
  const { stdout } = lexiscope('excess', ...files, '--years', YEARS, ...flags);
  expect(stdout.replaceAll('\n', ' ')).toMatch(
    /In 1990–1991 there were .* North, males, ages 0–90, against a straight line through the deaths of 1983–1989/,
  );
  const alone = lexiscopeJson('excess', ...files, '--years', YEARS, ...flags);
  const { excess } = lexiscopeJson('fit', ...files, '--excess', YEARS, ...flags);
  expect(alone).toEqual({ ...excess, findings: expect.any(Array) });
  expect(excess.byAge.map(({ ages }) => ages.join())).toEqual(['0,49', '50,90']);
});

test('one CSV holds each sex of each population', () => {
  const { stdout } = lexiscope('excess', folder, '--all', '--years', YEARS, '--format', 'csv');
  const totals = Papa.parse(stdout, { header: true }).data.filter(({ by }) => by === 'total');
  expect(totals.map(({ population, sex }) => `${population} ${sex}`)).toEqual(
    ['North', 'South'].flatMap((name) =>
      ['female', 'male', 'total'].map((sex) => `${name} ${sex}`),
    ),
  );
});

test('years that the files lack are bad input', () => {
  const { status, stderr } = lexiscope('excess', ...files, '--years', '2020:2021');
  expect([status, stderr]).toEqual([2, expect.stringContaining('cover 1975 to 2004')]);
});
