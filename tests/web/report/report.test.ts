import { expect, test } from 'vitest';
import { fit } from '../../../web/engine/fit.ts';
import { analysisOf } from '../../../web/engine/unflatten.ts';
import { exportResult } from '../../../web/exports/formats.ts';
import { outlookOf } from '../../../web/measures/outlook/outlook.ts';
import { simulate } from '../../../web/simulation/simulate.ts';
import { pool } from '../support/engine.ts';
import { knownResult } from '../support/results.ts';

const reportOn = async (result, source?) =>
  (await exportResult(pool, result, 'report', { source })).content as string;

test('a report has its parts, loads nothing, and holds the spec that made it', async () => {
  const result = knownResult({ period: (_age, year) => (year === 2004 ? 0.5 : 0) });
  const report = await reportOn(result, 'deaths.csv');
  const headings = [...report.matchAll(/<h2>(.*?)</g)].map(([, text]) => text);
  expect(headings).toEqual(['Findings', 'Figures', 'Method', 'References', 'Spec']);
  expect(report).toMatch(/Data: deaths\.csv.*Kirkby/s);
  expect(report).not.toMatch(/<script|<link|src=|xlink:href="(?!data:)|NaN|undefined/);
  const spec = /<pre>(.*)<\/pre>/.exec(report)[1].replaceAll('&#34;', '"');
  expect(JSON.parse(spec)).toEqual(result.spec);
});

const titlesIn = (report) => [...report.matchAll(/Figure \d+\. (.*?)\.</g)].map(([, one]) => one);

test('a table of one age gets curves', async () => {
  const report = await reportOn(knownResult({ ages: [60] }));
  expect(titlesIn(report)).toHaveLength(2);
  expect(report).not.toMatch(/<image|NaN/);
});

test('a table of one year gets its graduation, and an annuity at the interest asked for', async () => {
  const { table } = analysisOf(
    knownResult({ years: [2000], deathsAt: (age) => age * 3 + (age % 4) }),
  );
  const result = await fit(pool, table, { model: { kind: 'pspline' } });
  const { content } = await exportResult(pool, result, 'report', { interest: 0.05 });
  expect(titlesIn(content)).toContain('Actual over expected deaths');
  expect(content).toMatch(
    /the curve expects.*annuity value.*at 5% interest: [\d.]+ \(95%.*Chi-squared/s,
  );
  expect(content).not.toMatch(/<image|NaN|too few years/);
});

test('a forecast gets its annuity values, at the age and the interest asked for', async () => {
  const { table } = simulate({ ages: [60, 95], years: [1990, 2020] });
  const result = await fit(pool, table, { forecast: { to: 2040, method: 'trend' } });
  const request = { ages: [70], interest: 0.05, paths: 50 };
  const { content } = await exportResult(pool, result, 'report', request);
  const { curves } = await outlookOf(pool, result, request);
  const annuity = curves.find(({ measure, basis }) => measure === 'annuity' && basis === 'cohort');
  expect(content).toMatch(/<h3>Life expectancy at age 70.*Annuity at 5% \(cohort\)/);
  expect(content).toContain(`<td>${annuity.points.at(-1).value.toFixed(2)} (`);
});

test('a Lee–Carter report draws every term', async () => {
  const result = await fit(pool, analysisOf(knownResult()).table, {
    model: { kind: 'lee-carter' },
  });
  expect(titlesIn(await reportOn(result)).join()).toMatch(/a\(x\).*b\(x\).*k\(t\)/);
});

test('names from files stay text', async () => {
  const name = '<img src=x onerror=alert(1)>"&';
  const report = await reportOn(knownResult({ population: name, notes: [name] }), name);
  expect(report).not.toContain('<img');
  expect(report).toContain('<h1>&#60;img src=x onerror=alert(1)&#62;&#34;&#38;');
});
