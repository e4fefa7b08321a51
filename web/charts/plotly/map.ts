// There is no hover text, which would slow every redraw: the page reads the cell under the pointer.
import type { Annotations, Data, LayoutAxis, Shape } from 'plotly.js';
import type { CellMap, MapAxis, MarkedCells } from '../chart.ts';
import { colourScale } from '../colours.ts';
import { BAR, mapLabels, ROOM_ABOVE } from '../map-labels.ts';
import { type Theme, translucent } from '../theme.ts';
import {
  baseAxis,
  baseLayout,
  colourBar,
  joined,
  type PlotlyFigure,
  plainText,
  type Size,
  TYPE_SIZE,
  wholeNumberTicks,
} from './common.ts';

const PATTERNS = {
  dots: { shape: '.', solidity: 0.07, fgopacity: 0.45 },
  rising: { shape: '/', solidity: 0.3, fgopacity: 0.8 },
  falling: { shape: '\\', solidity: 0.3, fgopacity: 0.8 },
};

function markedTrace({ name, pattern, outlines }: MarkedCells, theme: Theme): Data {
  const colours = { fgcolor: theme.text, bgcolor: translucent(theme.gap, 0.5) };
  const look: object = { fillpattern: { ...PATTERNS[pattern], size: 5, ...colours } };
  const trace = { type: 'scatter', mode: 'none', fill: 'toself' } as const;
  return { ...trace, name: plainText(name), ...joined(outlines), ...look };
}

function mapAxis({ title, range }: MapAxis, theme: Theme): Partial<LayoutAxis> {
  return {
    ...baseAxis(title, theme),
    ...wholeNumberTicks(range),
    type: 'linear',
    range: [...range],
    constrain: 'domain',
    showgrid: false,
    zeroline: false,
  };
}

/** A veil over the forecast years, behind a dashed line. */
function forecastShapes({ forecastFrom, x }: CellMap, theme: Theme): Partial<Shape>[] {
  if (forecastFrom === undefined) return [];
  const span = { x0: forecastFrom, yref: 'y domain', y0: 0, y1: 1 } as const;
  const fillcolor = translucent(theme.paper, 0.14);
  const line = { color: theme.text, width: 1, dash: 'dash' } as const;
  return [
    { ...span, type: 'rect', x1: x.range[1], fillcolor, line: { width: 0 } },
    // It stands a pixel clear of the last year of data, which may be a shock.
    { ...span, type: 'line', xsizemode: 'pixel', xanchor: forecastFrom, x0: 1, x1: 1, line },
  ];
}

function lineShapes({ lines, colouring }: CellMap, theme: Theme): Partial<Shape>[] {
  const guide = translucent(colouring.unit === 'rate' ? '#ffffff' : theme.text, 0.5);
  const looks = {
    guide: { color: guide, width: 0.8 },
    episode: { color: theme.episode, width: 1.5 },
  };
  return lines.map(({ look, from: [x0, y0], to: [x1, y1] }) => ({
    ...{ type: 'line', name: look, x0, y0, x1, y1 },
    line: looks[look],
  }));
}

function spanShapes({ spans }: CellMap, { height }: Size, theme: Theme): Partial<Shape>[] {
  const [y0, y1] = [BAR.from, BAR.to].map((rise) => 1 + (rise * TYPE_SIZE) / height);
  return spans.map(({ from: x0, to: x1 }) => ({
    ...{ type: 'rect', name: 'episode', x0, x1, yref: 'y domain', y0, y1 },
    fillcolor: theme.episode,
    line: { color: theme.episode, width: 1 },
  }));
}

function labels(map: CellMap, { width, height }: Size, theme: Theme): Partial<Annotations>[] {
  return mapLabels(map, width, height, TYPE_SIZE).map(({ text, at, target }) => {
    const [x, y] = target ?? at;
    const arrow = { arrowhead: 0, arrowwidth: 1, arrowcolor: theme.muted };
    return {
      ...{ xref: 'x domain', yref: 'y domain', x: x / width, y: 1 - y / height },
      ...{ xanchor: 'center', yanchor: 'middle', borderpad: 0 },
      text: plainText(text),
      font: { size: TYPE_SIZE, color: theme.text },
      bgcolor: translucent(theme.paper, at[1] < 0 ? 0 : 0.8),
      showarrow: !!target,
      ...(target && { ...arrow, ax: at[0] - x, ay: at[1] - y }),
    };
  });
}

export function mapFigure(map: CellMap, theme: Theme, size: Size): PlotlyFigure {
  const { x, y, marked, equalScales } = map;
  const scale = colourScale(map.colouring, theme);
  const [zmin, zmax] = scale.range;
  const heatmap = {
    type: 'heatmap',
    x: x.edges,
    y: y.edges,
    // A rate of zero takes the lowest colour.
    z: map.values.map((row) => row.map((value) => (value === -Infinity ? zmin : value))),
    zmin,
    zmax,
    colorscale: scale.stops,
    colorbar: colourBar(scale),
  } as Data;
  const hasKey = marked.length > 0;
  // Fixed margins spare Plotly a second pass, and keep maps that stand side by side aligned.
  const margin = { l: 44, r: 68, t: ROOM_ABOVE * TYPE_SIZE, b: hasKey ? 62 : 40 };
  const [width, height] = [size.width - margin.l - margin.r, size.height - margin.t - margin.b];
  const shape = (y.range[1] - y.range[0]) / (x.range[1] - x.range[0]);
  const area = equalScales
    ? { width: Math.min(width, height / shape), height: Math.min(height, width * shape) }
    : { width, height };
  return {
    data: [heatmap, ...marked.map((cells) => markedTrace(cells, theme))],
    layout: {
      ...baseLayout(theme),
      plot_bgcolor: theme.gap,
      margin: { ...margin, autoexpand: false } as object,
      xaxis: { ...mapAxis(x, theme), constraintoward: 'right' },
      yaxis: { ...mapAxis(y, theme), ...(equalScales && { scaleanchor: 'x' }) },
      shapes: [
        ...forecastShapes(map, theme),
        ...lineShapes(map, theme),
        ...spanShapes(map, area, theme),
      ],
      annotations: labels(map, area, theme),
      showlegend: hasKey,
      legend: {
        ...{ orientation: 'h', x: 0, y: 0, yref: 'container', yanchor: 'bottom' },
        bgcolor: '#0000',
      },
      hovermode: false,
      dragmode: false,
    },
  };
}
