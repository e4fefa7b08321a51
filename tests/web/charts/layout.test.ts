// No label overlaps another or leaves the sheet, by the font's own widths and not the layout's.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { jsPDF } from 'jspdf';
import { expect, test } from 'vitest';
import { colourScale } from '../../../web/charts/colours.ts';
import { withLimits } from '../../../web/charts/limits.ts';
import { drawingOf } from '../../../web/charts/paper/layout.ts';
import { USUAL_LAYOUT } from '../../../web/charts/paper/options.ts';
import { pdfOf } from '../../../web/charts/paper/pdf.ts';
import { channels, THEMES } from '../../../web/charts/theme.ts';
import { fit } from '../../../web/engine/fit.ts';
import { rateLayer, ridgeLayer } from '../../../web/plots/layers.ts';
import { lexisMap } from '../../../web/plots/lexis-map.ts';
import { RESULT_FIGURES } from '../../../web/plots/named.ts';
import { simulate } from '../../../web/simulation/simulate.ts';
import { pool } from '../support/engine.ts';
import { knownResult, twoShocks } from '../support/results.ts';

const FONT = readFileSync('node_modules/@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf');
const ruler = new jsPDF({ unit: 'pt' });
ruler.addFileToVFS('font', FONT.toString('base64'));
ruler.addFont('font', 'font', 'normal');
ruler.setFont('font');

const COLUMN = { ...USUAL_LAYOUT, width: 85 };
const flat = (shapes) => shapes.flatMap((one) => (one.shapes ? flat(one.shapes) : one));

function boxOf({ text, at: [x, y], align, upright, size }) {
  const length = ruler.getStringUnitWidth(text) * size;
  const [before, after, up, down] = [align * length, (1 - align) * length, 0.9 * size, 0.21 * size];
  return upright
    ? { text, left: x - up, right: x + down, top: y - after, bottom: y + before }
    : { text, left: x - before, right: x + after, top: y - up, bottom: y + down };
}

const squashed = (text) => text.replace(/\s/g, '');

/** Gives the texts. */
function expectLegible(chart, layout) {
  const { shapes, width, height } = drawingOf(chart, layout);
  expect(JSON.stringify(shapes, (key, value) => (key === 'png' ? 0 : value))).not.toContain('null');
  const boxes = shapes.filter(({ kind }) => kind === 'text').map(boxOf);
  const faults = boxes.flatMap((a, k) => [
    ...(Math.min(a.left, a.top, width - a.right, height - a.bottom) < -0.01
      ? [`${a.text} is cut`]
      : []),
    ...boxes
      .slice(0, k)
      .filter(
        (b) =>
          Math.min(a.right - b.left, b.right - a.left, a.bottom - b.top, b.bottom - a.top) > 0.01,
      )
      .map((b) => `${a.text} covers ${b.text}`),
  ]);
  expect(faults, chart.title).toEqual([]);
  // Nor may the layout keep clear by leaving out what a reader needs.
  const texts = boxes.map(({ text }) => text);
  const { title, note = '', caption, x, y } = chart;
  for (const needed of [x.title, y.title, ...(layout.caption ? [title, note, caption] : [])])
    expect(squashed(texts.join(''))).toContain(squashed(needed));
  return texts;
}

test.each([
  [
    {
      kind: 'ridges',
      episodes: [
        [2005, 2006],
        [2009, 2009],
        [2019, 2020],
      ],
    },
    'trend',
    27,
  ],
  [{ kind: 'apc' }, 'random-walk', 22],
])(
  'every figure of a %j is legible in one column',
  async (model, method, least) => {
    const { table } = simulate({ ages: [55, 84], years: [1995, 2020] });
    const exclude = { years: [2000] };
    const result = await fit(pool, table, { model, exclude, forecast: { to: 2030, method } });
    const charts = [];
    for (const [, make] of Object.values(RESULT_FIGURES))
      charts.push(await make(result, { pool, paths: 20 }));
    const made = charts.filter(Boolean);
    expect(made.length).toBeGreaterThanOrEqual(least);
    for (const chart of made) {
      const numbers = expectLegible(chart, COLUMN).filter((text) =>
        /^[−+]?[\d.,]+%?$|^10⁻/.test(text),
      );
      expect(numbers.length, chart.title).toBeGreaterThanOrEqual(5);
    }
    for (const chart of made) expectLegible(chart, { ...COLUMN, typeSize: 11, caption: false });
  },
  120_000,
);

test('long names, many series and any magnitude stay legible at any size', () => {
  const word = fc.string({ unit: fc.constantFrom(...'WMmiłéЖæ–1 '), minLength: 1, maxLength: 40 });
  const chart = fc.record({
    words: fc.array(word, { minLength: 5, maxLength: 16 }),
    size: fc.integer({ min: -5, max: 8 }).map((power) => 10 ** power),
    kind: fc.constantFrom('linear', 'percent', 'rate'),
    shape: fc.constantFrom('lines', 'classes', 'ranking'),
  });
  const layout = fc.record({
    width: fc.integer({ min: 85, max: 190 }),
    typeSize: fc.integer({ min: 6, max: 11 }),
  });
  const holds = ({ words: [title, across, up, ...names], size, kind, shape }, chosen) => {
    const x = names.map((_name, k) => k);
    const series = names.map((name, n) => ({ name, x, y: x.map((k) => size * (1 + k + n)) }));
    const made = {
      ...{ title, caption: title, series, sideways: shape === 'ranking' },
      x: { title: across, ...(shape !== 'lines' && { names }) },
      y: { title: up, kind },
      marks: [{ x: 1, label: title }],
    };
    const written = squashed(expectLegible(made, { ...USUAL_LAYOUT, ...chosen }).join(''));
    for (const name of names.map(squashed))
      expect(written.split(name).length - 1).toBeGreaterThanOrEqual(
        name && shape === 'ranking' ? 2 : 1,
      );
  };
  fc.assert(fc.property(chart, layout, holds), { seed: 1, numRuns: 150 });
}, 60_000);

test('a size that leaves no room is refused, with one that would do', () => {
  const map = lexisMap(knownResult(), rateLayer(knownResult(), 'fitted'));
  expect(() => drawingOf(map, { ...COLUMN, typeSize: 16 })).toThrow(
    /smaller type, or at least 113 mm/,
  );
  expectLegible(map, { ...COLUMN, width: 113, typeSize: 16 });
});

test('held limits give two populations the same colours, and are not rounded', () => {
  const scales = [0, 1].map((shift) => {
    const result = knownResult({ smooth: (age) => shift - 10 + age / 10 });
    const map = withLimits(lexisMap(result, rateLayer(result, 'fitted')), [0.002, 0.3]);
    return colourScale(map.colouring, THEMES.light);
  });
  expect(scales[0]).toEqual(scales[1]);
  expect(scales[0].range).toEqual([0.002, 0.3].map(Math.log));
  const shocked = knownResult({ period: twoShocks });
  const shocks = lexisMap(shocked, ridgeLayer(shocked, 'period'));
  expect(withLimits(shocks, [100]).colouring.range).toEqual([-Math.LN2, Math.LN2]);
  expect(() => withLimits(shocks, [1, 2])).toThrow(/one limit, the largest rise in per cent/);
});

test('a grey figure has no colour', () => {
  const series = [0, 'higher', { along: 0.5 }].map((colour) => ({
    name: 'A',
    x: [0, 1],
    y: [0, 1],
    colour,
  }));
  const axis = { title: '' };
  const chart = { title: '', caption: '', x: axis, y: axis, series, spans: [{ from: 0, to: 0.5 }] };
  const colours = flat(drawingOf(chart, { ...COLUMN, grey: true }).shapes).flatMap(
    ({ fill, stroke, colour }) => [fill, stroke, colour].filter(Boolean),
  );
  expect(new Set(colours.map((one) => new Set(channels(one)).size))).toEqual(new Set([1]));
});

test('a PDF refuses a letter that its font lacks, and does not drop it', () => {
  const result = knownResult({ population: '日本' });
  const map = lexisMap(result, rateLayer(result, 'fitted'));
  expect(() => pdfOf(drawingOf(map, COLUMN), FONT)).toThrow(/no letter “日”.*SVG/);
  expect(pdfOf(drawingOf(map, { ...COLUMN, caption: false }), FONT).length).toBeGreaterThan(10_000);
});
