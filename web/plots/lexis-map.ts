import type { Data, LayoutAxis } from 'plotly.js';
import type { Grid } from '../data/table.ts';
import type { Result } from '../engine/result.ts';
import { isCurve, midpoints } from '../results/cells.ts';
import { captionOf, columnTitle } from '../results/labels.ts';
import { matrixSheet, type Sheet } from '../sheets/sheet.ts';
import { type Axis, lineChart } from './chart.ts';
import { episodeMarks, episodeSpans, type MapWidth } from './episodes.ts';
import type { Layer } from './layers.ts';
import {
  diagonalGuides,
  edges,
  forecastMarks,
  ridgeNames,
  statusTraces,
  type Window,
} from './map-marks.ts';
import { baseLayout, type Plot, wholeNumberTicks } from './plot.ts';
import { colourBar, colourScale, type Range, UNITS, type Unit } from './scales.ts';
import type { PlotTheme } from './theme.ts';

export interface MapOptions {
  /** A year is as long as an age is high, so that cohorts run at 45 degrees. */
  equalScales?: boolean;
  /** Draws the diagonals. */
  guides?: boolean;
  /** By default the whole table. */
  window?: Window;
  width?: MapWidth;
}

const AXIS_KINDS: Record<Unit, Axis['kind']> = {
  rate: 'rate',
  ratio: 'rate',
  effect: 'percent',
  improvement: 'percent',
  number: 'linear',
};

/** A layer's values as people read them: rates, per cent or multiples. */
export function shownValues({ values, unit }: Layer): Grid {
  return values.map((row) =>
    row.map((value) => (value === null ? null : UNITS[unit].shown(value))),
  );
}

export function layerSheet(result: Result, layer: Layer): Sheet {
  const { columns, rows } = matrixSheet(result, shownValues(layer));
  const suffix = AXIS_KINDS[layer.unit] === 'percent' ? ' (values in %)' : '';
  return { columns: columns.with(0, `${columns[0]}${suffix}`), rows };
}

function layerCurve(result: Result, layer: Layer, theme: PlotTheme): Plot {
  const overAges = result.years.length === 1;
  const x = overAges
    ? midpoints(result.ages, result.ageWidths)
    : midpoints(result.years, result.yearWidths);
  const forecast = overAges ? undefined : result.years[result.observedYears];
  const cells = x.map((_x, k) => ({ ageIndex: overAges ? k : 0, yearIndex: overAges ? 0 : k }));
  const style = AXIS_KINDS[layer.unit] === 'rate' ? 'line' : 'bars';
  return lineChart(
    {
      title: layer.title,
      caption: layer.caption ?? captionOf(result),
      x: { title: overAges ? 'Age' : columnTitle(result), kind: 'whole' },
      y: { title: layer.label, kind: AXIS_KINDS[layer.unit] },
      series: [{ name: layer.label, x, y: shownValues(layer).flat(), style }],
      forecastFrom: forecast && forecast - 0.5,
      spans: episodeSpans(result, cells, x),
    },
    theme,
  );
}

function mapAxis(title: string, range: Range, theme: PlotTheme): Partial<LayoutAxis> {
  return {
    title: { text: title, standoff: 6, font: { size: 12 } },
    type: 'linear',
    range: [...range],
    constrain: 'domain',
    ...wholeNumberTicks(range[1] - range[0]),
    showgrid: false,
    zeroline: false,
    ticks: 'outside',
    ticklen: 4,
    tickangle: 0,
    tickcolor: theme.rule,
    tickfont: { size: 11 },
  };
}

/**
 * A layer as a Lexis map: year across and age up, groups at their true widths. A result of one
 * age or one year gives a curve instead. There is no hover text, which would slow every redraw:
 * the page reads the cell under the pointer from the result.
 */
export function lexisMap(
  result: Result,
  layer: Layer,
  theme: PlotTheme,
  { equalScales, guides, window, width }: MapOptions = {},
): Plot {
  if (isCurve(result)) return layerCurve(result, layer, theme);
  const [x, y] = [edges(result.years, result.yearWidths), edges(result.ages, result.ageWidths)];
  const view = window ?? { x: [x[0], x[x.length - 1]], y: [y[0], y[y.length - 1]] };
  const scale = colourScale(layer, theme);
  const [zmin, zmax] = scale.range;
  const heatmap = {
    type: 'heatmap',
    x,
    y,
    // A rate of zero takes the lowest colour.
    z: layer.values.map((row) => row.map((value) => (value === -Infinity ? zmin : value))),
    zmin,
    zmax,
    colorscale: scale.stops,
    colorbar: colourBar(scale),
  } as Data;
  const statuses = statusTraces(result, theme);
  const guideColour = layer.unit === 'rate' ? '#ffffff' : theme.text;
  const forecast = forecastMarks(result, view, theme);
  const episodes = episodeMarks(result, view, theme, width);
  const hasKey = statuses.length > 0;
  return {
    title: layer.title,
    note: layer.note,
    caption: layer.caption ?? captionOf(result),
    data: [heatmap, ...statuses, ...(guides ? diagonalGuides(result, view, guideColour) : [])],
    layout: {
      ...baseLayout(theme),
      plot_bgcolor: theme.gap,
      // Fixed margins spare Plotly a second pass, and keep maps that stand side by side aligned.
      margin: { l: 44, r: 68, t: 22, b: hasKey ? 62 : 40, autoexpand: false } as object,
      xaxis: { ...mapAxis(columnTitle(result), view.x, theme), constraintoward: 'right' },
      yaxis: { ...mapAxis('Age', view.y, theme), ...(equalScales && { scaleanchor: 'x' }) },
      shapes: [...forecast.shapes, ...episodes.shapes],
      annotations: [
        ...forecast.annotations,
        ...episodes.annotations,
        ...ridgeNames(result, layer, view, theme, episodes.taken),
      ],
      showlegend: hasKey,
      legend: {
        orientation: 'h',
        x: 0,
        y: 0,
        yref: 'container',
        yanchor: 'bottom',
        bgcolor: '#0000',
      },
      hovermode: false,
      dragmode: false,
    },
    table: () => layerSheet(result, layer),
  };
}
