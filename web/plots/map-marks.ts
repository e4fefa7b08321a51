// What is drawn over a Lexis map's colours. On the map, the cell (age, year) spans one unit up and
// to the right of those labels, as in a Lexis diagram.
import type { Annotations, Data, Layout } from 'plotly.js';
import type { Result } from '../engine/result.ts';
import { type CellStatus, cellStatus, isColumn } from '../results/cells.ts';
import type { Layer } from './layers.ts';
import type { Range } from './scales.ts';
import { type PlotTheme, translucent } from './theme.ts';

/** The part of the plane that a map shows. */
export interface Window {
  x: Range;
  y: Range;
}

export function edges(starts: number[], widths: number[]): number[] {
  return [...starts, starts[starts.length - 1] + widths[widths.length - 1]];
}

/** One trace that covers every cell of a status, as runs up each column. */
function cover(result: Result, status: CellStatus, look: object): Data[] {
  const [xs, ys] = [edges(result.years, result.yearWidths), edges(result.ages, result.ageWidths)];
  const x: (number | null)[] = [];
  const y: (number | null)[] = [];
  for (let j = 0; j < result.observedYears; j++) {
    let start = 0;
    for (let end = 0; end < ys.length; end++) {
      if (end < result.ages.length && cellStatus(result, end, j) === status) continue;
      if (end > start) {
        x.push(xs[j], xs[j + 1], xs[j + 1], xs[j], null);
        y.push(ys[start], ys[start], ys[end], ys[end], null);
      }
      start = end + 1;
    }
  }
  return x.length === 0 ? [] : [{ type: 'scatter', mode: 'none', fill: 'toself', x, y, ...look }];
}

/** Dots over missing cells and hatching over excluded ones. The fit shows through both. */
export function statusTraces(result: Result, theme: PlotTheme): Data[] {
  // Across the diagonals, or an excluded one could slip between two strokes.
  const hatch = result.layout === 'period' ? '\\' : '/';
  const pattern = (shape: string, solidity: number, fgopacity: number): object => ({
    shape,
    solidity,
    size: 5,
    fgcolor: theme.text,
    fgopacity,
    bgcolor: translucent(theme.gap, 0.5),
  });
  return [
    ...cover(result, 'missing', { name: 'No data', fillpattern: pattern('.', 0.07, 0.45) }),
    ...cover(result, 'excluded', { name: 'Excluded', fillpattern: pattern(hatch, 0.3, 0.8) }),
  ];
}

function tag(x: number, y: number, text: string, theme: PlotTheme): Partial<Annotations> {
  const font = { size: 11, color: theme.text };
  return {
    x,
    y,
    text,
    font,
    showarrow: false,
    bgcolor: translucent(theme.paper, 0.8),
    borderpad: 1,
  };
}

/** A veil over the forecast years, behind a dashed line. */
export function forecastMarks(
  result: Result,
  view: Window,
  theme: PlotTheme,
): Required<Pick<Partial<Layout>, 'shapes' | 'annotations'>> {
  const start = result.years[result.observedYears];
  if (start === undefined || start >= view.x[1]) return { shapes: [], annotations: [] };
  const span = { x0: start, yref: 'paper', y0: 0, y1: 1 } as const;
  const fillcolor = translucent(theme.paper, 0.14);
  return {
    shapes: [
      { ...span, type: 'rect', x1: view.x[1], fillcolor, line: { width: 0 } },
      // It stands a pixel clear of the last year of data, which may be a shock.
      {
        ...span,
        type: 'line',
        xsizemode: 'pixel',
        xanchor: start,
        x0: 1,
        x1: 1,
        line: { color: theme.text, width: 1, dash: 'dash' },
      },
    ],
    annotations: [
      {
        ...tag(view.x[1], view.y[0], 'Forecast', theme),
        xanchor: 'right',
        yanchor: 'bottom',
        xshift: -3,
        yshift: 3,
      },
    ],
  };
}

/** Diagonals at round years of birth; on cohort files, at round calendar years. */
export function diagonalGuides(result: Result, view: Window, colour: string): Data[] {
  const slope = result.layout === 'period' ? 1 : -1;
  const corners = view.x.flatMap((x) => view.y.map((y) => x - slope * y));
  const [first, last] = [Math.min(...corners), Math.max(...corners)];
  const step = [2, 5, 10, 20, 25, 50].find((size) => (last - first) / size <= 11) ?? 100;
  const lines: { x: (number | null)[]; y: (number | null)[] } = { x: [], y: [] };
  const labels: { x: number[]; y: number[]; text: string[] } = { x: [], y: [], text: [] };
  const height = view.y[1] - view.y[0];
  for (let line = Math.ceil(first / step) * step; line < last; line += step) {
    // It runs through the middles of the cells that bear its label.
    const foot = line + (1 - slope) / 2;
    const crossings = view.x.map((x) => slope * (x - foot)).sort((a, b) => a - b);
    const [from, to] = [Math.max(view.y[0], crossings[0]), Math.min(view.y[1], crossings[1])];
    if (from >= to) continue;
    lines.x.push(foot + slope * from, foot + slope * to, null);
    lines.y.push(from, to, null);
    if (to - from < 0.15 * Math.min(height, view.x[1] - view.x[0])) continue;
    labels.x.push(foot + (slope * (from + to)) / 2);
    labels.y.push((from + to) / 2);
    labels.text.push(String(line));
  }
  const line = { color: translucent(colour, 0.5), width: 0.8 };
  const textfont = { color: colour, size: 10, shadow: 'auto' };
  return [
    { type: 'scatter', mode: 'lines', ...lines, line, showlegend: false },
    { type: 'scatter', mode: 'text', ...labels, textfont, showlegend: false },
  ];
}

/**
 * Names the largest ridges: columns above the map, clear of the labels at `taken`, and diagonals
 * beside their middles.
 */
export function ridgeNames(
  result: Result,
  { named }: Layer,
  view: Window,
  theme: PlotTheme,
  taken: number[],
): Partial<Annotations>[] {
  if (!named) return [];
  const upright = isColumn(result, named.kind === 'period' ? 'year' : 'cohort');
  const [xs, ys] = [edges(result.years, result.yearWidths), edges(result.ages, result.ageWidths)];
  const inside = (value: number, [low, high]: Range): boolean => value > low && value < high;
  const placed: { line: number; x: number; y: number; label: string }[] = [];
  for (const { line, label, cells, episode } of named.ridges) {
    const room = (view.x[1] - view.x[0]) * (upright ? 0.028 * label.length : 0.2);
    if (episode || (upright && taken.some((x) => Math.abs(x - line) < 1.2 * room))) continue;
    const visible = cells
      .map(({ ageIndex: i, yearIndex: j }) => ({ x: (xs[j] + xs[j + 1]) / 2, y: ys[i] + 0.5 }))
      .filter(({ x, y }) => inside(x, view.x) && inside(y, view.y));
    if (visible.length === 0 || placed.some((other) => Math.abs(other.line - line) < room))
      continue;
    placed.push({ line, label, ...visible[visible.length >> 1] });
  }
  return placed.slice(0, Math.max(0, 4 - (upright ? taken.length : 0))).map(({ x, y, label }) => ({
    ...tag(x, upright ? view.y[1] : y, label, theme),
    showarrow: true,
    arrowhead: 0,
    arrowwidth: 1,
    arrowcolor: theme.muted,
    ...(upright ? { ax: 0, ay: -13 } : { ax: 22, ay: result.layout === 'period' ? 16 : -16 }),
  }));
}
