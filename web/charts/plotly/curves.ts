import type { Annotations, Data, Layout, LayoutAxis, Shape } from 'plotly.js';
import type { Curves, Range } from '../chart.ts';
import {
  BAND_OPACITY,
  BAR_SHARE,
  FLOOR_SHARE,
  type PlacedCurves,
  type PlacedSeries,
  POINT_OPACITY,
  placeCurves,
  SYMBOLS_ON_A_LINE,
} from '../curves.ts';
import { type Theme, translucent } from '../theme.ts';
import { isLogarithmic, scaleOf, ticksOn } from '../ticks.ts';
import {
  baseAxis,
  baseLayout,
  givenTicks,
  joined,
  type PlotlyFigure,
  plainText,
  type Size,
  TYPE_SIZE,
  wholeNumberTicks,
} from './common.ts';

const HOVER_FORMATS = { linear: ',.5~r', whole: '.2~f', percent: '.1f', rate: '.3~r', log: '.3~g' };
const POINT_SHAPES: Record<string, string> = { hollow: 'circle-open', floor: 'triangle-down' };
/** In pixels: the room that a name takes along an axis, once Plotly has turned it. */
const NAME_ROOM = 20;

function look(series: PlacedSeries): object {
  const { style = '', colour: color, stroke, symbol, size, widths, rounded } = series;
  if (style === 'bars') {
    const width = widths?.map((room) => BAR_SHARE * room);
    return { type: 'bar', width, marker: { color, line: { width: 0 } } };
  }
  if (!stroke) {
    const opacity = style === 'hollow' ? 1 : POINT_OPACITY;
    return {
      mode: series.written ? 'markers+text' : 'markers',
      marker: { color, size, opacity, symbol: POINT_SHAPES[style] },
      ...(series.written && { textposition: 'top center', textfont: { size: TYPE_SIZE } }),
    };
  }
  const dash = stroke.dash.map((length) => `${length}px`).join() || 'solid';
  const shape = symbol && `${symbol.shape}${symbol.open ? '-open' : ''}`;
  return {
    mode: symbol ? 'lines+markers' : 'lines',
    line: { color, width: stroke.width, dash, ...(rounded && { shape: 'spline' }) },
    marker: { color, ...(symbol && { symbol: shape, size: 8, maxdisplayed: SYMBOLS_ON_A_LINE }) },
  };
}

function whiskers(
  { y, lower = [], upper = [], colour, bases }: PlacedSeries,
  theme: Theme,
): object {
  const reach = (ends: typeof y): typeof y =>
    y.map((value, k) => (value === null || ends[k] === null ? null : Math.abs(ends[k] - value)));
  const line = { color: bases ? theme.text : colour, thickness: 1.2, width: 0 };
  return { type: 'data', array: reach(upper), arrayminus: reach(lower), ...line };
}

function seriesTrace(series: PlacedSeries, chart: Curves, floor: number, theme: Theme): object {
  const { name, x, y, lower, upper, style, labels, stroke } = series;
  const suffix = chart.y.kind === 'percent' ? '%' : '';
  const bound = (k: number): string =>
    `%{customdata[${k}]:${HOVER_FORMATS[chart.y.kind ?? 'linear']}}${suffix}`;
  const bounded = lower && upper && y.every((value, k) => value === null || lower[k] !== null);
  const value = style === 'floor' ? '0' : chart.sideways ? '%{x}' : '%{y}';
  const reading = `${labels ? '%{hovertext}: ' : ''}${value}${bounded ? ` (${bound(0)} to ${bound(1)})` : ''}`;
  return {
    type: 'scatter',
    name: plainText(name),
    legendgroup: name,
    showlegend: series.legend !== false,
    x,
    y: style === 'floor' ? y.map((one) => (one === null ? null : floor)) : y,
    ...look(series),
    ...(chart.sideways && { orientation: 'h' }),
    ...(labels && { hovertext: labels.map(plainText) }),
    ...(labels && series.written && { text: labels.map(plainText) }),
    ...((bounded || labels || style === 'floor') && { hovertemplate: reading }),
    ...(bounded && { customdata: x.map((_x, k) => [lower[k], upper[k]]) }),
    ...(lower &&
      upper &&
      series.bands.length === 0 &&
      !stroke && { error_y: whiskers(series, theme) }),
  };
}

function bandTraces({ name, bands, colour }: PlacedSeries): object[] {
  return bands.map((outlines) => ({
    type: 'scatter',
    ...joined(outlines),
    mode: 'none',
    fill: 'toself',
    fillcolor: translucent(colour, BAND_OPACITY),
    legendgroup: name,
    showlegend: false,
    hoverinfo: 'skip',
  }));
}

function axisLayout(axis: PlacedCurves['x'], mostNames: number, theme: Theme): Partial<LayoutAxis> {
  const { title, kind = 'linear', range, names } = axis;
  return {
    ...baseAxis(title, theme),
    type: isLogarithmic(axis) ? 'log' : 'linear',
    range: isLogarithmic(axis) ? range.map(Math.log10) : [...range],
    gridcolor: theme.grid,
    zerolinecolor: theme.rule,
    hoverformat: HOVER_FORMATS[kind],
    separatethousands: true,
    exponentformat: 'none',
    // Even ticks are left to Plotly, which finds new ones after a zoom.
    ...(isLogarithmic(axis) && givenTicks(ticksOn(axis))),
    ...(names && { ...givenTicks(ticksOn(axis, mostNames)), automargin: true, tickangle: 'auto' }),
    ...(kind === 'whole' && wholeNumberTicks(range)),
    ...(kind === 'percent' && { ticksuffix: '%' }),
  };
}

function guides(
  chart: Curves,
  [left, right]: Range,
  theme: Theme,
): { shapes: object[]; annotations: object[] } {
  const shapes: Partial<Shape>[] = [];
  const annotations: Partial<Annotations>[] = [];
  const fullHeight = { yref: 'paper', y0: 0, y1: 1, layer: 'below' } as const;
  const shade = (name: string, x0: number, x1: number, fillcolor: string): void => {
    shapes.push({ ...fullHeight, type: 'rect', name, x0, x1, fillcolor, line: { width: 0 } });
  };
  const isLate = (x: number): boolean =>
    scaleOf({ ...chart.x, range: [left, right] }, [0, 1])(x) > 0.8;
  const label = (x: number, text: string, opacity: number): void => {
    annotations.push({
      // On a logarithmic axis, Plotly places shapes by value but annotations by logarithm.
      x: isLogarithmic(chart.x) ? Math.log10(x) : x,
      y: 1,
      yref: 'paper',
      ...(!chart.sideways && { xanchor: isLate(x) ? 'right' : 'left', yanchor: 'top' }),
      text: plainText(text),
      bgcolor: translucent(theme.paper, opacity),
      showarrow: false,
      font: { size: TYPE_SIZE },
    });
  };
  if (chart.forecastFrom !== undefined) {
    const from = Math.max(left, chart.forecastFrom);
    shade('forecast', from, right, translucent(theme.muted, 0.1));
    label(isLate(from) ? right : from, 'Forecast', 0.7);
  }
  for (const { from, to, label: text } of chart.spans ?? []) {
    shade('episode', from, to, translucent(theme.episode, text ? 0.08 : 0.2));
    if (text) label(Math.max(left, from), text, 0);
  }
  for (const { x, label: text } of chart.marks ?? []) {
    const line = { color: theme.rule, width: 1, dash: 'dot' } as const;
    shapes.push({ ...fullHeight, type: 'line', x0: x, x1: x, line });
    if (text) label(x, text, 0.85);
  }
  return { shapes, annotations };
}

/** With x and y exchanged in its keys. */
function transposed(item: object): object {
  const other = (key: string): string =>
    key.replace(/^[xy]|(?<=^error_)[xy]/, (axis) => (axis === 'x' ? 'y' : 'x'));
  return Object.fromEntries(Object.entries(item).map(([key, value]) => [other(key), value]));
}

export function curvesFigure(chart: Curves, theme: Theme, { width }: Size): PlotlyFigure {
  const { x, y, series, hasLegend } = placeCurves(chart, theme);
  const { sideways } = chart;
  const turned = (item: object): object => (sideways ? transposed(item) : item);
  const floor = scaleOf(y, [0, 1]).invert(FLOOR_SHARE);
  const data = [
    ...series.flatMap(bandTraces),
    ...series.map((one) => seriesTrace(one, chart, floor, theme)),
  ];
  const { shapes, annotations } = guides(chart, x.range, theme);
  const xaxis: Partial<LayoutAxis> = {
    ...axisLayout(
      sideways ? { ...x, range: [x.range[1], x.range[0]] } : x,
      sideways ? (x.names?.length ?? 0) : width / NAME_ROOM,
      theme,
    ),
    showgrid: false,
    zeroline: false,
    linecolor: theme.rule,
    spikecolor: theme.rule,
    spikethickness: -2,
    spikedash: 'solid',
  };
  const yaxis = { ...axisLayout(y, 0, theme), ticklen: 3, tickcolor: theme.paper };
  const isWide = y.kind === 'rate' || Math.abs(y.range[1]) >= 1000;
  const layout = {
    ...baseLayout(theme),
    ...turned({ xaxis, yaxis }),
    shapes: shapes.map(turned),
    annotations: annotations.map(turned),
    margin: { l: isWide ? 70 : 58, r: 10, t: 8, b: 40 },
    showlegend: hasLegend,
    legend: {
      ...{ orientation: 'h', x: 0, y: 1.01, yanchor: 'bottom', traceorder: 'normal' },
      font: { color: theme.text },
    },
    hovermode: chart.readsNearest ? 'closest' : sideways ? 'y unified' : 'x unified',
    barmode: chart.stacked ? 'relative' : 'overlay',
  };
  return { data: data.map(turned) as Data[], layout: layout as Partial<Layout> };
}
