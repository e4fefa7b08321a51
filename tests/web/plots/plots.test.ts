import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { colourScale, UNITS } from '../../../web/charts/colours.ts';
import { symmetricRange } from '../../../web/charts/ranges.ts';
import { THEMES } from '../../../web/charts/theme.ts';
import { rankedRidges } from '../../../web/measures/ridges.ts';
import { criterionPlot } from '../../../web/plots/diagnostics.ts';
import { fanPlot } from '../../../web/plots/fan.ts';
import { forecastPlot } from '../../../web/plots/forecast.ts';
import { rateLayer, remainderLayer, residualLayer, ridgeLayer } from '../../../web/plots/layers.ts';
import { lexisMap } from '../../../web/plots/lexis-map.ts';
import { ridgeCurves, screeningPlot } from '../../../web/plots/ridges.ts';
import { slicePlot } from '../../../web/plots/slice.ts';
import { surface3d } from '../../../web/plots/surface-3d.ts';
import { onPage } from '../support/charts.ts';
import { gompertz, knownResult, range, twoShocks } from '../support/results.ts';

type Trace = {
  name?: string;
  mode?: string;
  x: number[];
  y: number[];
  z: number[][];
  zmin: number;
  zmax: number;
  text: string[];
};

function traces({ data }) {
  return data as unknown as Trace[];
}

function trace(plot, name: string) {
  const found = traces(plot).find((one) => one.name === name);
  if (!found) throw new Error(`No trace is named ${name}`);
  return found;
}

function mapOf(result = knownResult(), options = {}) {
  return onPage(lexisMap(result, rateLayer(result, 'fitted'), options));
}

describe('a Lexis map', () => {
  test('draws groups at their true widths, and tabulates rates, not logs', () => {
    const plot = mapOf(
      knownResult({
        ages: [0, 1, 5],
        ageWidths: [1, 4, 5],
        years: [2000, 2005],
        yearWidths: [5, 2],
      }),
    );
    expect(traces(plot)[0]).toMatchObject({ x: [2000, 2005, 2007], y: [0, 1, 5, 10] });
    expect(traces(plot)[0].z[1][1]).toBe(gompertz(1, 2005));
    expect(plot.table().columns).toEqual(['Age', '2000-2004', '2005-2006']);
    expect(plot.table().rows[1]).toEqual([
      '1-4',
      Math.exp(gompertz(1, 2000)),
      Math.exp(gompertz(1, 2005)),
    ]);
  });

  test('tells missing, excluded, zero and forecast cells apart', () => {
    const result = knownResult({
      deathsAt: (age, year) => (age === 62 ? { 2000: 0, 2001: null }[year] : undefined),
      spec: { exclude: { years: [2005] }, forecast: { to: 2015 } },
    });
    const plot = onPage(lexisMap(result, rateLayer(result, 'observed')));
    const [{ z, zmin }] = traces(plot);
    expect(z[2].slice(0, 2)).toEqual([zmin, null]);
    expect(plot.table().rows[2].slice(1, 3)).toEqual([0, null]);
    expect(trace(plot, 'No data')).toMatchObject({
      x: [2001, 2002, 2002, 2001, null],
      y: [62, 62, 63, 63, null],
    });
    expect(trace(plot, 'Excluded')).toMatchObject({
      x: [2005, 2006, 2006, 2005, null],
      y: [60, 60, 70, 70, null],
    });
    expect(plot.layout.shapes?.[0]).toMatchObject({ x0: 2010, x1: 2016 });
  });

  test.each([
    ['period', 1],
    ['cohort', -1],
  ] as const)('of %s files draws each guide through the cells that it names', (layout, slope) => {
    const { lines } = mapOf(knownResult({ layout }), { guides: true });
    expect(lines.length).toBeGreaterThan(3);
    for (const { label, from, to } of lines) {
      for (const [x, y] of [from, to])
        expect(x - 0.5 - slope * (y - 0.5)).toBeCloseTo(Number(label), 9);
    }
  });

  test('names the largest shock, on a scale that is centred on zero and holds its peak', () => {
    const result = knownResult({ period: twoShocks });
    const plot = onPage(lexisMap(result, ridgeLayer(result, 'period')));
    expect(plot.layout.annotations).toMatchObject([{ text: '2004', x: expect.closeTo(0.45, 9) }]);
    expect(traces(plot)[0]).toMatchObject({ zmin: -0.8, zmax: 0.8 });
    expect(plot.table().rows[0][5]).toBeCloseTo(100, 10);
  });

  test('scales cohort ridges by their body, and not by their last ages', () => {
    const cohort = (age, year) => (year - age === 1930 ? (age > 97 ? -2 : 0.1) : 0);
    const result = knownResult({ ages: range(60, 99), years: range(1990, 2029), cohort });
    expect(ridgeLayer(result, 'cohort').range).toEqual([-0.1, 0.1]);
  });

  test('keeps its colours for the data when a forecast runs wild', () => {
    const smooth = (age: number, year: number) => gompertz(age, year) + Math.max(0, year - 2009);
    const [{ zmax }] = traces(mapOf(knownResult({ smooth, spec: { forecast: { to: 2040 } } })));
    expect(zmax).toBeLessThan(gompertz(69, 2000) + 1);
  });

  test('becomes a curve for one age or one year', () => {
    expect(trace(mapOf(knownResult({ ages: [65] })), 'Fitted rate').x).toEqual(range(2000, 2009));
    expect(trace(mapOf(knownResult({ years: [2003] })), 'Fitted rate').y[5]).toBe(
      Math.exp(gompertz(65, 2003)),
    );
  });

  test('shows the type of residual that is asked for, and terms that add up', () => {
    const result = knownResult({ period: twoShocks, deathsAt: () => 150 });
    const expected = 10_000 * Math.exp(gompertz(60, 2000));
    expect(residualLayer(result, 'pearson').values[0][0]).toBeCloseTo(
      (150 - expected) / Math.sqrt(expected),
      9,
    );
    const terms = [
      rateLayer(result, 'smooth'),
      ridgeLayer(result, 'period'),
      remainderLayer(result),
    ];
    expect(terms.reduce((sum, { values }) => sum + Number(values[3][4]), 0)).toBeCloseTo(
      Math.log(0.015),
      12,
    );
  });
});

test('every tick of a colour bar lies on it, and reads as the value at its place', () => {
  const unit = fc.constantFrom('rate', 'effect', 'ratio', 'improvement', 'number' as const);
  const isTrue = fc.property(unit, fc.double({ min: 0, max: 9, noNaN: true }), (kind, size) => {
    const span =
      kind === 'rate' ? ([-3 - size, -3] as [number, number]) : symmetricRange([[size / 2]], 1);
    const { range: shown, ticks } = colourScale({ unit: kind, range: span }, THEMES.light);
    expect(ticks.length).toBeGreaterThan(1);
    ticks.forEach(({ value, label }) => {
      expect(value >= shown[0] - 1e-9 && value <= shown[1] + 1e-9).toBe(true);
      const read = Number(label.replace('−', '-').replace(/[×%, ]/g, ''));
      expect(Math.abs(read - UNITS[kind].shown(value))).toBeLessThanOrEqual(1e-6 * Math.abs(read));
    });
  });
  fc.assert(isTrue, { seed: 1, numRuns: 500 });
});

describe('a slice', () => {
  const result = knownResult({
    deathsAt: (_age, year) => (year === 2006 ? 0 : undefined),
    spec: { exclude: { years: [2007] }, forecast: { to: 2020 } },
  });

  test('runs along a cohort into the forecast, with its band', () => {
    const plot = onPage(slicePlot(result, { kind: 'cohort', value: 1945 }));
    const { columns, rows } = plot.table();
    const [rate, spread] = [Math.exp(gompertz(69, 2014)), Math.exp(0.1959964)];
    expect(columns).toEqual([
      'Age',
      'Observed',
      'Excluded',
      'No deaths',
      'Fitted',
      'Fitted, lower',
      'Fitted, upper',
    ]);
    expect(rows[9]).toEqual([
      69,
      null,
      null,
      null,
      rate,
      expect.closeTo(rate / spread, 8),
      expect.closeTo(rate * spread, 8),
    ]);
    expect(rows[1].slice(1, 4)).toEqual([null, null, 0]);
    expect(rows[2][2]).toBeCloseTo(Math.exp(gompertz(62, 2007)), 12);
    expect(plot.layout.shapes?.[0]).toMatchObject({ x0: 64.5 });
  });

  test('shows the finer grid along the same line', () => {
    const halves = (first: number) => range(0, 18).map((k) => first + k / 2);
    const [ages, years] = [halves(60), halves(2000)];
    const smooth = ages.map((age) => years.map((year) => gompertz(age, year)));
    const fine = { ...result, prediction: { ages, years, smooth, se: smooth } };
    const along = (kind: 'age' | 'year' | 'cohort', value: number) =>
      Math.log(trace(onPage(slicePlot(fine, { kind, value })), 'Finer grid').y[1]);
    expect(along('age', 63)).toBeCloseTo(gompertz(63, 2000.5), 12);
    expect(along('year', 2003)).toBeCloseTo(gompertz(60.5, 2003), 12);
    expect(along('cohort', 1943)).toBeCloseTo(gompertz(60.5, 2003.5), 12);
  });
});

test('the robust forecast leaves out its shocks, and stays legible beside a wild plain one', () => {
  const spec = { forecast: { to: 2040 } };
  const robust = knownResult({ period: twoShocks, spec });
  const plain = knownResult({ smooth: (x, t) => gompertz(x, t) + Math.max(0, t - 2009), spec });
  const plot = onPage(forecastPlot({ main: robust, rivals: [plain], actual: robust }, 65));
  expect(trace(plot, 'Period shocks (penalty)').y[4]).toBeCloseTo(Math.exp(gompertz(65, 2004)), 12);
  expect(10 ** plot.layout.yaxis?.range?.[1]).toBeLessThan(1);
  expect(plot.caption).toContain('Period shocks, forecast to 2040; P-spline');
});

test('shock curves read as per cent', () => {
  const result = knownResult({ period: twoShocks });
  const plot = onPage(ridgeCurves(result, 'period', rankedRidges(result, 'period')));
  expect(plot.table().columns).toEqual(['Age', '2004 (%)', '2007 (%)']);
  expect(plot.table().rows[0]).toEqual([60, expect.closeTo(100, 9), expect.closeTo(-10, 9)]);
});

test('a vanishing p-value is drawn at the end of the axis, and tabulated as it is', () => {
  const periods = [{ line: 2004, meanP: 1e-30, serialP: null, selected: true }];
  const plot = onPage(screeningPlot({ ...knownResult(), screening: { periods } }, 'period'));
  expect(trace(plot, 'Mean of residuals').y).toEqual([1e-10]);
  expect(plot.table().rows).toEqual([[2004, 1e-30, 0.05]]);
});

test('the chosen lambda is marked on the criterion’s curve', () => {
  const profile = { lambdas: [1, 100, 1e4], values: [30, 10, 50], eds: [9, 5, 2], chosen: 10 };
  const plot = onPage(
    criterionPlot(knownResult(), { ...profile, parameter: 'age', criterion: 'bic' }),
  );
  expect(trace(plot, 'In use')).toMatchObject({ x: [10], y: [expect.closeTo(20, 9)] });
  expect(plot.layout.annotations).toMatchObject([{ x: 1, text: 'λ = 10' }]);
});

test('a 3D surface has logged heights under ticks in rates, since Plotly’s ignores a log axis', () => {
  const result = knownResult();
  const plot = onPage(surface3d(result, rateLayer(result, 'fitted')));
  const { tickvals = [], ticktext = [], type } = plot.layout.scene?.zaxis ?? {};
  expect([type, traces(plot)[0].z[2][3]]).toEqual([undefined, gompertz(62, 2003)]);
  expect(Math.exp(tickvals[0])).toBeCloseTo(Number(ticktext[0]), 12);
  expect(traces(plot)[0].text[2][3]).toBe('Age 62, 2003, born 1941<br>Fitted rate 0.0113');
});

test('users’ text is never Plotly markup', () => {
  const name = '<a href="x">b</a> &amp; $\\pi$ %{x}';
  const axis = { title: name };
  const chart = {
    title: name,
    note: name,
    caption: name,
    x: axis,
    y: axis,
    marks: [{ x: 1, label: name }],
  };
  const series = [{ name, x: [0], y: [1], style: 'points', labels: [name], written: true }];
  const { layout, data } = onPage({ ...chart, x: { ...axis, names: [name] }, series });
  const { annotations, xaxis, yaxis } = layout;
  const texts = [annotations[0].text, xaxis.title.text, xaxis.ticktext[0], yaxis.title.text];
  texts.push(data[0].name, data[0].text[0], data[0].hovertext[0]);
  for (const text of texts) {
    expect(text).not.toMatch(/[<>$]|%\{|&(?!#)/);
    expect(text?.replace(/&#(\d+);/g, (_all, code) => String.fromCharCode(code))).toContain(name);
  }
});

test('a fan shows the whole of a band that is far wider than its curve', () => {
  const points = [2010, 2011].map((year, k) => ({
    year,
    age: 60,
    value: 15 + k / 10,
    lower: 12,
    upper: 18,
    forecast: true,
  }));
  const curve = { measure: 'annuity', basis: 'period', age: 60, label: 'Annuity', points };
  const [low, high] = onPage(
    fanPlot({ result: knownResult({ spec: { forecast: { to: 2011 } } }), curve }),
  ).layout.yaxis.range;
  expect([low < 12, high > 18]).toEqual([true, true]);
});
