import { crc32, inflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { fit } from '../../../web/engine/fit.ts';
import { analysisOf } from '../../../web/engine/unflatten.ts';
import { exportResult } from '../../../web/exports/formats.ts';
import { outlookOf } from '../../../web/measures/outlook/outlook.ts';
import { lineChart } from '../../../web/plots/chart.ts';
import { residualLayer, ridgeLayer } from '../../../web/plots/layers.ts';
import { lexisMap } from '../../../web/plots/lexis-map.ts';
import { PLOT_THEMES } from '../../../web/plots/theme.ts';
import { plotMarkup } from '../../../web/report/svg-figure.ts';
import { simulate } from '../../../web/simulation/simulate.ts';
import { pool } from '../support/engine.ts';
import { knownResult } from '../support/results.ts';

const theme = PLOT_THEMES.light;
const reportOn = async (result, source?) =>
  (await exportResult(pool, result, 'report', { source })).content as string;

function firstPicture(svg: string) {
  const png = Buffer.from(/base64,([^"]+)/.exec(svg)[1], 'base64');
  const data = png.subarray(41, 41 + png.readUInt32BE(33));
  expect(png.readUInt32BE(41 + data.length)).toBe(crc32(png.subarray(37, 41 + data.length)));
  const [width, height, rows] = [png.readUInt32BE(16), png.readUInt32BE(20), inflateSync(data)];
  const at = (x, y) => [...rows.subarray(y * (4 * width + 1) + 1 + 4 * x).subarray(0, 3)];
  return { width, height, at };
}

test('a map has years across and ages up, with a shock where it happened', () => {
  const result = knownResult({ period: (age, year) => (year === 2002 && age === 69 ? 0.5 : 0) });
  const { width, height, at } = firstPicture(
    plotMarkup(lexisMap(result, ridgeLayer(result, 'period'), theme), theme).text,
  );
  expect([width, height]).toEqual([40, 40]);
  expect(at(9, 1)).toEqual([0x67, 0x00, 0x1f]);
  expect(at(9, 38)).toEqual([0xf7, 0xf7, 0xf7]);
  expect(at(13, 1)).toEqual([0xf7, 0xf7, 0xf7]);
});

test('an episode’s bar lies just above the map, clear of its label', () => {
  const result = { ...knownResult(), episodes: [{ years: [2003, 2005], running: false }] };
  const { text } = plotMarkup(lexisMap(result, residualLayer(result), theme), theme);
  const bar = new RegExp(`M[\\d.]+ ([\\d.-]+)H[\\d.]+V([\\d.-]+)H[^>]*fill="${theme.episode}"`);
  const [foot, top] = bar.exec(text).slice(1).map(Number);
  expect(foot - top).toBe(5);
  expect(Number(/y="([\d.]+)"[^>]*>2003–05/.exec(text)[1])).toBeLessThan(top);
});

test('on a logarithmic axis, a point stands level with its tick', () => {
  const series = [{ name: 'A', x: [1, 2, 3], y: [0.001, 0.01, 0.1], style: 'points' }];
  const chart = {
    title: '',
    caption: '',
    x: { title: '' },
    y: { title: '', kind: 'rate' },
    series,
  };
  const { text } = plotMarkup(lineChart(chart, theme), theme);
  const heights = [...text.matchAll(/cy="([\d.]+)"/g)].map(([, y]) => Number(y));
  const tick = /M[\d.]+ ([\d.]+)H[^>]*><text[^>]*>0\.01</.exec(text)[1];
  expect(heights[1]).toBe(Number(tick));
  expect(heights[0] - heights[1]).toBeCloseTo(heights[1] - heights[2], 1);
  expect(heights[0]).toBeGreaterThan(heights[2]);
});

test('a report has its parts, loads nothing, and holds the spec that made it', async () => {
  const result = knownResult({ period: (_age, year) => (year === 2004 ? 0.5 : 0) });
  const report = await reportOn(result, 'deaths.csv');
  const headings = [...report.matchAll(/<h2>(.*?)</g)].map(([, text]) => text);
  expect(headings).toEqual(['Findings', 'Figures', 'Method', 'References', 'Spec']);
  expect(report).toMatch(/Data: deaths\.csv.*Kirkby/s);
  expect(report).not.toMatch(/<script|<link|src=|<image href="(?!data:)|NaN|undefined/);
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
