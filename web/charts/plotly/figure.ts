// The page's drawer: a chart in Plotly's language.
import type { Chart } from '../chart.ts';
import type { Theme } from '../theme.ts';
import type { PlotlyFigure, Size } from './common.ts';
import { curvesFigure } from './curves.ts';
import { mapFigure } from './map.ts';
import { surfaceFigure } from './surface.ts';

export function plotlyFigure(chart: Chart, theme: Theme, size: Size): PlotlyFigure {
  if (chart.kind === 'map') return mapFigure(chart, theme, size);
  if (chart.kind === 'surface') return surfaceFigure(chart, theme, size);
  return curvesFigure(chart, theme, size);
}

/** In pixels: what keeps every name of a ranking legible, and leaves room under a long legend. */
export function leastHeight(chart: Chart): number {
  if (chart.kind === 'map' || chart.kind === 'surface') return 180;
  const { x, sideways, series, legend } = chart;
  const named = legend === false ? [] : series.filter((one) => one.legend !== false);
  return Math.max(sideways ? 80 + 18 * (x.names?.length ?? 0) : 0, 160 + 12 * named.length);
}
