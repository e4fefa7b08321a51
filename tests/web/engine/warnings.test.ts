import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fit } from '../../../web/engine/fit.ts';
import { warningsOfForecast } from '../../../web/engine/result.ts';
import { analysisOf } from '../../../web/engine/unflatten.ts';
import { simulate } from '../../../web/simulation/simulate.ts';
import { pool } from '../support/engine.ts';

const root = new URL('../../..', import.meta.url);
const textOf = (path) => readFileSync(new URL(path, root), 'utf8');
const codesIn = (text, pattern) => [...text.matchAll(pattern)].map(([, code]) => code).sort();
const sourcesIn = (folder) =>
  readdirSync(new URL(folder, root), { recursive: true })
    .filter((name) => /\.(cpp|tsx?)$/.test(String(name)))
    .map((name) => textOf(`${folder}/${name}`).replace(/^\/\/.*/gm, ''))
    .join('\n');
const inCore = codesIn(sourcesIn('cpp'), /\.add\(\s*\{"([a-z-]+)"/g);

test('the page knows the codes that the core gives, and no others', () => {
  expect(
    codesIn(textOf('web/workers/core-warnings.ts'), /^ {2}'?([a-z-]+)'?: (?:object|\{)/gm),
  ).toEqual(inCore);
});

test('each code is worded once', () => {
  const codes = [...inCore, ...codesIn(sourcesIn('web'), /warningKind\(\s*'([a-z-]+)'/g)];
  expect(codes.length).toBeGreaterThan(inCore.length);
  expect(codes.filter((code, k) => codes.indexOf(code) !== k)).toEqual([]);
});

test('a result gives each sentence with its code and values, and one stored without them opens', async () => {
  const { table } = simulate({ ages: [60, 79], years: [2007, 2014] });
  const result = await fit(
    pool,
    { ...table, notes: ['Read as deaths.'] },
    {
      model: { kind: 'ridges', episodes: 'detect' },
      forecast: { to: 2030, method: 'trend' },
    },
  );
  expect(result.codedWarnings.map(({ text }) => text)).toEqual(result.warnings);
  expect(result.codedWarnings[0].code).toBe('note');
  expect(warningsOfForecast(result)).toEqual([
    { code: 'short-history', values: { years: 8 }, text: result.forecastWarnings[0] },
  ]);
  const { warnings } = analysisOf({ ...result, codedWarnings: undefined }).fit;
  expect(warnings.map(({ text }) => text)).toEqual(result.warnings.slice(0, -1));
});
