// Curves, points, bands and bars: callers say what to show, and get the figure and its table.
import type { Annotations, Data, Layout, LayoutAxis, Shape } from 'plotly.js';
import { significant } from '../common/format.ts';
import type { Sheet } from '../sheets/sheet.ts';
import { baseLayout, type Plot, plainText, wholeNumberTicks } from './plot.ts';
import { type Range, rateTicks } from './scales.ts';
import { bandTrace, barSpacing, type Series, seriesTrace } from './series.ts';
import { type PlotTheme, translucent } from './theme.ts';

export type { Series } from './series.ts';

export interface Axis {
  title: string;
  /**
   * `whole` is for ages and years. `rate` and `log` are logarithmic and take plain values: the
   * first has ticks such as 0.002, the second powers of ten. The default is `linear`.
   */
  kind?: 'linear' | 'whole' | 'percent' | 'rate' | 'log';
  /** In plain values, whatever the kind. By default it follows the series. */
  range?: Range;
  /** Keeps zero in view. */
  withZero?: boolean;
  /** Keeps the bands in view however flat that makes the curves, where they are the answer. */
  wholeBands?: boolean;
}

/** Every text is plain: none is read as markup. */
export interface Chart extends Pick<Plot, 'title' | 'note' | 'caption'> {
  x: Axis;
  y: Axis;
  series: Series[];
  /** Shades the chart from this x on. */
  forecastFrom?: number;
  /** Shades these stretches of x as episodes. */
  spans?: { from: number; to: number; label?: string }[];
  /** Upright lines. */
  marks?: { x: number; label?: string }[];
  /** By default there is one when several series have a place in it. */
  legend?: boolean;
}

const HOVER_FORMATS = { linear: ',.5~r', whole: '.2~f', percent: '.1f', rate: '.3~r', log: '.3~g' };

function extent(values: (number | null)[], logarithmic: boolean): Range | undefined {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    const position = logarithmic ? Math.log10(value ?? Number.NaN) : (value ?? Number.NaN);
    if (Number.isFinite(position))
      [low, high] = [Math.min(low, position), Math.max(high, position)];
  }
  return low <= high ? [low, high] : undefined;
}

function isLogarithmic({ kind }: Axis): boolean {
  return kind === 'rate' || kind === 'log';
}

function padded([low, high]: Range, share: number, least = 0): Range {
  const pad = Math.max(least, (high - low) * share) || Math.abs(low) * 0.05 || 1;
  return [low - pad, high + pad];
}

/** In Plotly's units. A band may widen the range only so far, or it would flatten the curves. */
function yRange({ y, series }: Chart): Range {
  const of = (values: (number | null)[]): Range | undefined => extent(values, isLogarithmic(y));
  if (y.range) return isLogarithmic(y) ? (y.range.map(Math.log10) as Range) : y.range;
  const withZero = y.withZero || series.some(({ style }) => style === 'bars');
  const curves = of([withZero ? 0 : null, ...series.flatMap((one) => (one.mayLeave ? [] : one.y))]);
  if (!curves) return [-1, 1];
  const bands =
    of(
      series.flatMap(({ y: values, lower = [], upper = [] }) => [...values, ...lower, ...upper]),
    ) ?? curves;
  const [floor, ceiling] = y.wholeBands ? bands : padded(curves, 1);
  const low = Math.min(curves[0], Math.max(bands[0], floor));
  return padded([low, Math.max(curves[1], Math.min(bands[1], ceiling))], 0.06);
}

function xRange({ x, series }: Chart): Range {
  const range = extent(x.range ?? series.flatMap((one) => one.x), isLogarithmic(x)) ?? [0, 1];
  const bars = series.find(({ style }) => style === 'bars');
  const halfBar = bars ? 0.6 * barSpacing(bars) : 0;
  return x.range ? range : padded(range, 0.015, range[0] === range[1] ? 1 : halfBar);
}

function axisLayout(axis: Axis, range: Range, theme: PlotTheme): Partial<LayoutAxis> {
  const { title, kind = 'linear' } = axis;
  const rates = kind === 'rate' ? rateTicks([range[0] * Math.LN10, range[1] * Math.LN10]) : [];
  return {
    title: { text: plainText(title), standoff: 6, font: { size: 12 } },
    type: isLogarithmic(axis) ? 'log' : 'linear',
    range,
    gridcolor: theme.grid,
    zerolinecolor: theme.rule,
    // Plotly enlarges powers of ten.
    tickfont: { size: kind === 'log' ? 10 : 11 },
    hoverformat: HOVER_FORMATS[kind],
    separatethousands: true,
    exponentformat: kind === 'log' ? 'power' : 'none',
    ...(kind === 'log' && { dtick: Math.ceil(Math.abs(range[1] - range[0]) / 7) }),
    ...(kind === 'whole' && wholeNumberTicks(range[1] - range[0])),
    ...(kind === 'percent' && { ticksuffix: '%' }),
    ...(kind === 'rate' && {
      tickvals: rates,
      ticktext: rates.map((rate) => significant(rate, 6)),
    }),
  };
}

function guides(chart: Chart, [left, right]: Range, theme: PlotTheme): Partial<Layout> {
  const shapes: Partial<Shape>[] = [];
  const annotations: Partial<Annotations>[] = [];
  const fullHeight = { yref: 'paper', y0: 0, y1: 1, layer: 'below' } as const;
  const label = (x: number, text: string, bgcolor: string): void => {
    const xanchor = x > left + 0.8 * (right - left) ? 'right' : 'left';
    const place = { x, y: 1, yref: 'paper', xanchor, yanchor: 'top', bgcolor } as const;
    annotations.push({ ...place, text: plainText(text), showarrow: false, font: { size: 11 } });
  };
  if (chart.forecastFrom !== undefined) {
    const [x0, fillcolor] = [Math.max(left, chart.forecastFrom), translucent(theme.muted, 0.1)];
    shapes.push({ ...fullHeight, type: 'rect', x0, x1: right, fillcolor, line: { width: 0 } });
    label(x0 > left + 0.8 * (right - left) ? right : x0, 'Forecast', translucent(theme.paper, 0.7));
  }
  for (const { from: x0, to: x1, label: text } of chart.spans ?? []) {
    const fillcolor = translucent(theme.episode, text ? 0.08 : 0.2);
    shapes.push({
      ...fullHeight,
      type: 'rect',
      name: 'episode',
      x0,
      x1,
      fillcolor,
      line: { width: 0 },
    });
    if (text) label(Math.max(left, x0), text, translucent(theme.paper, 0));
  }
  for (const { x, label: text } of chart.marks ?? []) {
    const line = { color: theme.rule, width: 1, dash: 'dot' } as const;
    shapes.push({ ...fullHeight, type: 'line', x0: x, x1: x, line });
    // On a logarithmic axis, Plotly places shapes by value but annotations by logarithm.
    if (text)
      label(isLogarithmic(chart.x) ? Math.log10(x) : x, text, translucent(theme.paper, 0.85));
  }
  return { shapes, annotations };
}

/** One row for each x. Series of one name, such as a curve drawn in two styles, share a column. */
function chartSheet({ x, y, series }: Chart): Sheet {
  const columns = new Map<string, Map<number, number>>();
  for (const one of series) {
    const name = y.kind === 'percent' ? `${one.name} (%)` : one.name;
    const parts = { [name]: one.y, [`${name}, lower`]: one.lower, [`${name}, upper`]: one.upper };
    for (const band of one.inner ?? []) {
      parts[`${name}, lower ${band.name}`] = band.lower;
      parts[`${name}, upper ${band.name}`] = band.upper;
    }
    for (const [heading, values] of Object.entries(parts)) {
      values?.forEach((value, index) => {
        if (value === null) return;
        columns.set(heading, (columns.get(heading) ?? new Map()).set(one.x[index], value));
      });
    }
  }
  const cells = [...columns.values()];
  const xs = [...new Set(cells.flatMap((column) => [...column.keys()]))].sort((a, b) => a - b);
  return {
    columns: [x.title, ...columns.keys()],
    rows: xs.map((at) => [at, ...cells.map((column) => column.get(at) ?? null)]),
  };
}

export function lineChart(chart: Chart, theme: PlotTheme): Plot {
  const { title, note, caption } = chart;
  const [across, up] = [xRange(chart), yRange(chart)];
  const series = chart.series
    .map((one, k) => ({ ...one, colour: one.colour ?? theme.series[k % theme.series.length] }))
    .filter(({ y }) => y.some((value) => value !== null));
  const floor = up[0] + 0.02 * (up[1] - up[0]);
  const axis = {
    floor: isLogarithmic(chart.y) ? 10 ** floor : floor,
    format: HOVER_FORMATS[chart.y.kind ?? 'linear'],
    suffix: chart.y.kind === 'percent' ? '%' : '',
  };
  const data: Data[] = [
    ...series.flatMap((one) => bandTrace(one) ?? []),
    ...series.flatMap((one) =>
      (one.inner ?? []).flatMap(({ lower, upper }) => bandTrace({ ...one, lower, upper }) ?? []),
    ),
    ...series.map((one) => seriesTrace(one, axis)),
  ];
  const layout: Partial<Layout> = {
    ...baseLayout(theme),
    ...guides(chart, across, theme),
    margin: { l: chart.y.kind === 'rate' || Math.abs(up[1]) >= 1000 ? 70 : 58, r: 10, t: 8, b: 40 },
    xaxis: {
      ...axisLayout(chart.x, across, theme),
      showgrid: false,
      zeroline: false,
      linecolor: theme.rule,
      ticks: 'outside',
      ticklen: 4,
      tickcolor: theme.rule,
      tickangle: 0,
      spikecolor: theme.rule,
      spikethickness: -2,
      spikedash: 'solid',
    },
    yaxis: {
      ...axisLayout(chart.y, up, theme),
      ticks: 'outside',
      ticklen: 3,
      tickcolor: theme.paper,
    },
    showlegend: chart.legend ?? series.filter(({ legend }) => legend !== false).length > 1,
    legend: { orientation: 'h', x: 0, y: 1.01, yanchor: 'bottom', font: { color: theme.text } },
    hovermode: 'x unified',
    barmode: 'overlay',
    bargap: 0.15,
  };
  return { title, note, caption, data, layout, table: () => chartSheet(chart) };
}
