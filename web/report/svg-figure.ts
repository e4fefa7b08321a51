// Draws a plot with no browser, which Plotly cannot: the command line writes reports too. It knows
// the part of Plotly's language that `lineChart` and `lexisMap` speak.
import type { Annotations, Shape } from 'plotly.js';
import type { Plot } from '../plots/plot.ts';
import type { PlotTheme } from '../plots/theme.ts';
import { type Markup, markup } from './markup.ts';
import { axesMarkup, type Frame, scaleOf, unescaped } from './svg-axes.ts';
import { colourBarMarkup, type Heatmap, heatmapMarkup } from './svg-heatmap.ts';

interface Stroke {
  color?: string;
  width?: number;
  dash?: string;
}

interface Curve {
  type: 'scatter' | 'bar';
  x: (number | null)[];
  y: (number | null)[];
  name?: string;
  mode?: string;
  showlegend?: boolean;
  line?: Stroke;
  marker?: { color: string; size?: number; symbol?: string };
  fill?: string;
  fillcolor?: string;
  fillpattern?: { shape: string };
}

type Point = [x: number, y: number];

const [WIDTH, HEIGHT] = [680, 270];
const MARGIN = { left: 62, right: 76, top: 26, bottom: 40 };
const NAMED_DASHES: Record<string, string> = { solid: 'none', dash: '6 4', dot: '2 3' };

function stroke({ color = 'none', width = 1, dash = 'solid' }: Stroke = {}): Markup {
  return markup`stroke="${color}" stroke-width="${width}" stroke-dasharray="${NAMED_DASHES[dash] ?? dash}"`;
}

/** The curve's stretches between its gaps. */
function stretches({ x, y }: Curve, frame: Frame): Point[][] {
  const all: Point[][] = [[]];
  x.forEach((across, k) => {
    const point: Point = [frame.x.at(across ?? Number.NaN), frame.y.at(y[k] ?? Number.NaN)];
    if (point.every(Number.isFinite)) all[all.length - 1].push(point);
    else all.push([]);
  });
  return all;
}

function curveMarkup(curve: Curve, lines: Point[][], floor: number): Markup {
  const { marker, fillpattern } = curve;
  if (curve.type === 'bar') {
    const width = (0.8 * (WIDTH - MARGIN.left - MARGIN.right)) / Math.max(curve.x.length, 10);
    const bars = lines.flat().map(([x, y]) => markup`M${x} ${floor}V${y}`);
    return markup`<path d="${bars}" ${stroke({ color: marker?.color, width })}/>`;
  }
  if (curve.mode === 'markers') {
    const dots = lines
      .flat()
      .map(([x, y]) => markup`<circle cx="${x}" cy="${y}" r="${0.4 * (marker?.size ?? 5)}"/>`);
    return marker?.symbol?.endsWith('open')
      ? markup`<g fill="none" stroke="${marker.color}">${dots}</g>`
      : markup`<g fill="${marker?.color}" opacity="0.75">${dots}</g>`;
  }
  const path = lines.map((line) => line.map(([x, y], k) => markup`${k ? 'L' : 'M'}${x} ${y}`));
  const pattern = fillpattern && `url(#${fillpattern.shape === '.' ? 'dots' : 'hatch'})`;
  const fill = curve.fill ? (pattern ?? curve.fillcolor) : 'none';
  return markup`<path d="${path}" fill="${fill}" ${stroke(curve.line)}/>`;
}

function shapeMarkup(shape: Partial<Shape>, { x, y }: Frame): Markup {
  const ends = shape.xsizemode === 'pixel' ? [shape.xanchor, shape.xanchor] : [shape.x0, shape.x1];
  const [x0, x1] = ends.map((end) => x.place(end, shape.xref));
  const [y0, y1] = [shape.y0, shape.y1].map((end) =>
    shape.ysizemode === 'pixel'
      ? y.place(shape.yanchor, shape.yref) - Number(end)
      : y.place(end, shape.yref),
  );
  const outline = shape.type === 'line' ? markup`L${x1} ${y1}` : markup`H${x1}V${y1}H${x0}Z`;
  return markup`<path d="M${x0} ${y0}${outline}" fill="${shape.fillcolor ?? 'none'}" ${stroke(shape.line)}/>`;
}

function noteMarkup(note: Partial<Annotations>, { x, y }: Frame, theme: PlotTheme): Markup {
  const [across, up] = [x.place(note.x, note.xref), y.place(note.y, note.yref)];
  const [dx, dy] = note.showarrow ? [Number(note.ax), Number(note.ay)] : [0, 0];
  const side = { left: 'start', right: 'end' }[String(note.xanchor)] ?? 'middle';
  const drop = { top: 11, bottom: -3 }[String(note.yanchor)] ?? 4;
  const [left, top] = [across + dx + (note.xshift ?? 0), up + dy + drop - (note.yshift ?? 0)];
  return markup`<path d="M${across} ${up}l${dx / 2} ${dy / 2}" stroke="${theme.muted}"/>
<text class="tag" x="${left}" y="${top}" text-anchor="${side}">${unescaped(note.text)}</text>`;
}

function keyMarkup(curves: Curve[]): Markup[] {
  const line: Point[] = [
    [0, 6],
    [24, 6],
  ];
  const box: Point[] = [
    [0, 0],
    [24, 0],
    [24, 12],
    [0, 12],
  ];
  return curves
    .filter(({ name, showlegend }) => name && showlegend !== false)
    .map((curve) => {
      const isDot = curve.mode === 'markers' || curve.type === 'bar';
      const sample: Point[] = isDot ? [[12, 6]] : curve.fill ? box : line;
      return markup`<span><svg width="24" height="12">${curveMarkup(curve, [sample], 12)}</svg> ${unescaped(curve.name)}</span>`;
    });
}

/** What the figures' missing and excluded cells are filled with. A document needs it once. */
export function patternsMarkup({ text }: PlotTheme): Markup {
  const tile = markup`width="5" height="5" patternUnits="userSpaceOnUse"`;
  return markup`<svg width="0" height="0" aria-hidden="true" style="position:absolute">
<pattern id="dots" ${tile}><circle cx="2" cy="2" r="0.8" fill="${text}"/></pattern>
<pattern id="hatch" ${tile}><path d="M0 0L5 5" stroke="${text}"/></pattern></svg>`;
}

/** The plot and its key. */
export function plotMarkup({ data, layout, title }: Plot, theme: PlotTheme): Markup {
  const traces = data as (Curve | Heatmap)[];
  const maps = traces.filter((trace) => trace.type === 'heatmap');
  const curves = traces.filter((trace) => trace.type !== 'heatmap');
  const [width, height] = [WIDTH - MARGIN.left - MARGIN.right, HEIGHT - MARGIN.top - MARGIN.bottom];
  const frame = {
    x: scaleOf(layout.xaxis, [MARGIN.left, MARGIN.left + width]),
    y: scaleOf(layout.yaxis, [MARGIN.top + height, MARGIN.top]),
  };
  const shapes = (layout.shapes ?? []).map((shape) => shapeMarkup(shape, frame));
  // The inner picture has the outer one's coordinates, and cuts off what leaves the axes.
  return markup`<svg class="plot" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${title}">
${axesMarkup(frame, theme)}
<svg x="${MARGIN.left}" y="${MARGIN.top}" width="${width}" height="${height}" viewBox="${MARGIN.left} ${MARGIN.top} ${width} ${height}">
${maps.map((map) => heatmapMarkup(map, frame))}
${curves.map((curve) => curveMarkup(curve, stretches(curve, frame), frame.y.at(0)))}</svg>
${shapes}${maps.map((map) => colourBarMarkup(map, frame))}
${(layout.annotations ?? []).map((note) => noteMarkup(note, frame, theme))}</svg>
${layout.showlegend && markup`<p class="key">${keyMarkup(curves)}</p>`}`;
}
