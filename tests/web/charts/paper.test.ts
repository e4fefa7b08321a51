import { crc32, inflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { placeCurves } from '../../../web/charts/curves.ts';
import { drawingOf } from '../../../web/charts/paper/layout.ts';
import { svgOf } from '../../../web/charts/paper/svg.ts';
import { THEMES } from '../../../web/charts/theme.ts';
import { ticksOn } from '../../../web/charts/ticks.ts';
import { residualLayer, ridgeLayer } from '../../../web/plots/layers.ts';
import { lexisMap } from '../../../web/plots/lexis-map.ts';
import { onPage } from '../support/charts.ts';
import { knownResult, range } from '../support/results.ts';

const theme = THEMES.light;
const COLUMN = { width: 85, typeSize: 8, dpi: 300, caption: true, grey: false };
const flat = (shapes) => shapes.flatMap((one) => (one.shapes ? flat(one.shapes) : one));
const shapesOf = (chart) => flat(drawingOf(chart, COLUMN).shapes);
const curves = (rest) => ({ title: '', caption: '', x: { title: '' }, y: { title: '' }, ...rest });
const textIn = (shapes, wanted) => shapes.find(({ text }) => text === wanted);
/** The height of a text's middle. */
const levelOf = ({ at, size }) => at[1] - 0.345 * size;

function pixelsOf({ png: bytes }) {
  const png = Buffer.from(bytes);
  const data = png.subarray(41, 41 + png.readUInt32BE(33));
  expect(png.readUInt32BE(41 + data.length)).toBe(crc32(png.subarray(37, 41 + data.length)));
  const [width, height, rows] = [png.readUInt32BE(16), png.readUInt32BE(20), inflateSync(data)];
  const stride = 3 * width + 1;
  const at = (x, y) =>
    rows[y * stride] ? at(x, y - 1) : [...rows.subarray(y * stride + 1 + 3 * x).subarray(0, 3)];
  return { width, at: (x, y) => at(Math.floor(x * width), Math.floor(y * height)) };
}

test('a map has years across and ages up, with a shock where it happened, at 300 dpi', () => {
  const result = knownResult({ period: (age, year) => (year === 2002 && age === 69 ? 0.5 : 0) });
  const picture = shapesOf(lexisMap(result, ridgeLayer(result, 'period'))).find(({ png }) => png);
  const { width, at } = pixelsOf(picture);
  expect((72 * width) / (picture.box.right - picture.box.left)).toBeGreaterThanOrEqual(300);
  expect(at(0.25, 0.05)).toEqual([0x67, 0x00, 0x1f]);
  expect(at(0.25, 0.95)).toEqual([0xf7, 0xf7, 0xf7]);
  expect(at(0.35, 0.05)).toEqual([0xf7, 0xf7, 0xf7]);
});

test('an episode’s bar lies above its years, and its label above that', () => {
  const result = { ...knownResult(), episodes: [{ years: [2003, 2005], running: false }] };
  const shapes = shapesOf(lexisMap(result, residualLayer(result)));
  const { box } = shapes.find(({ png }) => png);
  const [[left, top], , [right, foot]] = shapes.find(({ fill }) => fill === theme.episode).lines[0];
  const shares = [left, right].map((x) => (x - box.left) / (box.right - box.left));
  expect(shares).toEqual([expect.closeTo(0.3, 9), expect.closeTo(0.6, 9)]);
  expect(foot).toBeLessThan(box.top);
  expect(textIn(shapes, '2003–05').at[1]).toBeLessThan(top);
});

test('on a logarithmic axis, a point stands level with its tick', () => {
  const series = [{ name: 'A', x: [1, 2, 3], y: [0.001, 0.01, 0.1], style: 'points' }];
  const shapes = shapesOf(curves({ y: { title: '', kind: 'rate' }, series }));
  const heights = shapes.find(({ centres }) => centres).centres.map(([, y]) => y);
  expect(heights[1]).toBeCloseTo(levelOf(textIn(shapes, '0.01')), 9);
  expect(heights[0] - heights[1]).toBeCloseTo(heights[1] - heights[2], 9);
  expect(heights[0]).toBeGreaterThan(heights[2]);
});

test('ticks are distinct, within their range, and no more than were asked for', () => {
  const kinds = fc.constantFrom('linear', 'whole', 'percent', 'rate', 'log');
  const power = (min, max) => fc.double({ min, max, noNaN: true }).map((x) => 10 ** x);
  const holds = (kind, low, stretch, most) => {
    const high = low * (1 + stretch);
    const ticks = ticksOn({ kind, range: [low, high] }, most);
    expect(ticks.length).toBeLessThanOrEqual(most);
    expect(new Set(ticks.map(({ label }) => label)).size).toBe(ticks.length);
    for (const { value } of ticks) expect(value > low * 0.999 && value < high * 1.001).toBe(true);
    if (most >= 6 && kind !== 'whole') expect(ticks.length).toBeGreaterThan(1);
  };
  const most = fc.integer({ min: 1, max: 10 });
  fc.assert(fc.property(kinds, power(-6, 3), power(-3, 7), most, holds), {
    seed: 1,
    numRuns: 1000,
  });
});

test('stacked bars pile up above zero and down below it, and the axis holds both piles', () => {
  const bars = [2, -1, 3, -4].map((y) => ({ name: `${y}`, x: [0], y: [y], style: 'bars' }));
  const { series, y } = placeCurves(curves({ series: bars, stacked: true }), theme);
  expect(series.map(({ bases }) => bases[0])).toEqual([0, 0, 2, -1]);
  expect([y.range[0] < -5, y.range[1] > 5]).toEqual([true, true]);
});

test('a line with widths goes in steps, and tabulates each value once', () => {
  const series = [{ name: 'A', x: [0.5, 3], y: [1, 2], widths: [1, 4] }];
  const { data, table } = onPage(curves({ series }));
  expect(data[0]).toMatchObject({ x: [0, 0.5, 1, 1, 3, 5], y: [1, 1, 1, 2, 2, 2] });
  expect(table().rows).toHaveLength(2);
});

test('a ranking runs down the page, with each interval in its row', () => {
  const ends = { lower: [7, 1], upper: [10, 4] };
  const series = [{ name: 'A', x: [0, 1], y: [9, 2], ...ends, style: 'points' }];
  const chart = curves({ x: { title: '', names: ['First', 'Last'] }, series, sideways: true });
  const shapes = shapesOf(chart);
  const [first, last] = shapes.find(({ stroke }) => stroke === theme.series[0]).lines;
  expect(first[0][1]).toBeCloseTo(levelOf(textIn(shapes, 'First')), 9);
  expect(first[0][1]).toBeLessThan(last[0][1]);
  expect(last[1][0]).toBeCloseTo(textIn(shapes, '4').at[0], 9);
  const { data, table } = onPage(chart);
  expect(data[0]).toMatchObject({ x: [9, 2], error_x: { array: [1, 2], arrayminus: [2, 1] } });
  expect(table().rows[1]).toEqual(['Last', 2, 1, 4]);
});

test('forty lines all differ on the page, and eleven on paper without their colours', () => {
  const lines = (count) => range(1, count).map((k) => ({ name: `${k}`, x: [0, 1], y: [k, k] }));
  const kinds = (looks) => new Set(looks.map((look) => JSON.stringify(look))).size;
  expect(kinds(onPage(curves({ series: lines(40) })).data.map(({ marker }) => marker))).toBe(40);
  const { series } = placeCurves(curves({ series: lines(11) }), theme, true);
  expect(kinds(series.map(({ stroke, symbol }) => [stroke, symbol]))).toBe(11);
});

test('users’ text stays text in an SVG', () => {
  const name = '<a href="x">&';
  const chart = curves({ title: name, series: [{ name, x: [0, 1], y: [0, 1] }], legend: true });
  const { text } = svgOf(drawingOf(chart, COLUMN));
  expect(text).not.toContain('<a');
  expect(text.split('&#60;a href=&#34;x&#34;&#62;&#38;')).toHaveLength(4);
});
