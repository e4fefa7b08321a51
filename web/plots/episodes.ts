// Episodes on maps and curves.
import type { Annotations, Shape } from 'plotly.js';
import type { Result } from '../engine/result.ts';
import type { Episode } from '../models/episodes.ts';
import { type Cell, episodeAt } from '../results/cells.ts';
import { spanLabel } from '../results/labels.ts';
import type { Chart } from './chart.ts';
import type { Window } from './map-marks.ts';
import { type PlotTheme, translucent } from './theme.ts';

/** The share of a map's width that a character of a label takes: on a phone, and three to a row. */
const CHARACTER_WIDTH = { usual: 0.03, narrow: 0.04 };

export type MapWidth = keyof typeof CHARACTER_WIDTH;

/** 1914–18 */
export function shortLabel([from, to]: [number, number]): string {
  return spanLabel(from, to).replace(/^(\d\d)(\d\d–)\1/, '$1$2');
}

/** The stretches of a curve that lie in episodes. `x` is where each of its cells stands. */
export function episodeSpans(result: Result, cells: Cell[], x: number[]): Chart['spans'] {
  const edge = (k: number, side: number): number =>
    (x[k] + (x[k + side] ?? 2 * x[k] - (x[k - side] ?? x[k] - side))) / 2;
  const found = cells.map(({ ageIndex, yearIndex }) => episodeAt(result, ageIndex, yearIndex));
  return result.episodes?.flatMap((episode) => {
    const [first, last] = [found.indexOf(episode), found.lastIndexOf(episode)];
    if (first < 0) return [];
    const isWhole = first === 0 && last === cells.length - 1;
    const label = isWhole ? `In the episode of ${spanLabel(...episode.years)}` : undefined;
    return { from: edge(first, -1), to: edge(last, 1), label };
  });
}

/** The episodes on an axis of calendar years that runs from `first` to `last`. */
export function yearSpans({ episodes }: Result, first: number, last: number): Chart['spans'] {
  return episodes
    ?.filter(({ years }) => years[1] >= first && years[0] <= last)
    .map(({ years }) => ({
      from: Math.max(first, years[0]) - 0.5,
      to: Math.min(last, years[1]) + 0.5,
    }));
}

export interface EpisodeMarks {
  shapes: Partial<Shape>[];
  annotations: Partial<Annotations>[];
  /** The middles of the labels above the map. */
  taken: number[];
}

function diagonalMarks(episodes: Episode[], view: Window, theme: PlotTheme): EpisodeMarks {
  const [[left, right], [low, high]] = [view.x, view.y];
  const line = { color: theme.episode, width: 1.5 };
  const shapes = episodes
    .flatMap(({ years }) => [years[0] + 0.5, years[1] + 1.5])
    .map(
      (year): Partial<Shape> => ({
        type: 'line',
        name: 'episode',
        x0: year - low,
        y0: low,
        x1: year - high,
        y1: high,
        line,
      }),
    );
  const look = { font: { size: 11, color: theme.text }, bgcolor: translucent(theme.paper, 0.8) };
  const annotations = episodes.flatMap(({ years }): Partial<Annotations>[] => {
    const end = years[1] + 1;
    const [from, to] = [Math.max(low, end - right), Math.min(high, end - left)];
    const y = (from + to) / 2;
    return from < to
      ? [{ x: end - y, y, text: shortLabel(years), xanchor: 'left', showarrow: false, ...look }]
      : [];
  });
  return { shapes, annotations, taken: [] };
}

/** A bar and a label above each episode's years; on cohort files, lines along its diagonals. */
export function episodeMarks(
  { episodes = [], layout }: Result,
  view: Window,
  theme: PlotTheme,
  width: MapWidth = 'usual',
): EpisodeMarks {
  if (layout === 'cohort') return diagonalMarks(episodes, view, theme);
  const [left, right] = view.x;
  const bars = episodes.flatMap(({ years }) => {
    const [x0, x1, text] = [
      Math.max(left, years[0]),
      Math.min(right, years[1] + 1),
      shortLabel(years),
    ];
    const half = ((right - left) * CHARACTER_WIDTH[width] * text.length) / 2;
    return x0 < x1 ? { x0, x1, x: (x0 + x1) / 2, text, half } : [];
  });
  const above = { yref: 'paper', ysizemode: 'pixel', yanchor: 1, y0: 1, y1: 6 } as const;
  const look = { fillcolor: theme.episode, line: { color: theme.episode, width: 1 } };
  const marks: EpisodeMarks = {
    shapes: bars.map(({ x0, x1 }) => ({
      type: 'rect',
      name: 'episode',
      x0,
      x1,
      ...above,
      ...look,
    })),
    annotations: [],
    taken: [],
  };
  // A label makes way for the next, but stays over its bar. One that finds no room is left out.
  let free = -Infinity;
  bars.forEach(({ x: middle, x0, x1, text, half }, k) => {
    const next = bars[k + 1];
    const overlap = next ? Math.max(0, middle + half - (next.x - next.half)) : 0;
    const x = Math.max(middle - overlap / 2, Math.min(middle, x1 - half), free + half);
    if (x - half > Math.max(x0, middle - half)) return;
    free = x + half;
    marks.taken.push(x);
    const place = { x, y: 1, yref: 'paper', yanchor: 'bottom', yshift: 5, borderpad: 0 } as const;
    marks.annotations.push({
      ...place,
      text,
      font: { size: 11, color: theme.text },
      showarrow: false,
    });
  });
  return marks;
}
