// Episodes on maps and curves.
import type { Annotations, Shape } from 'plotly.js';
import { type Cell, episodeAt } from '../analysis/cells.ts';
import { spanLabel } from '../analysis/labels.ts';
import type { Result } from '../engine/result.ts';
import type { Chart } from './chart.ts';
import type { Window } from './map-marks.ts';
import { type PlotTheme, translucent } from './theme.ts';

/** The share of a map's width that a character of a label takes. */
const CHARACTER_WIDTH = 0.017;

/** 1914–18 */
function shortLabel([from, to]: [number, number]): string {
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

export interface EpisodeMarks {
  shapes: Partial<Shape>[];
  annotations: Partial<Annotations>[];
  /** The middles of the labels above the map. */
  taken: number[];
}

/** A bar and a label above each episode's years; on cohort files, a frame round its diagonals. */
export function episodeMarks(result: Result, view: Window, theme: PlotTheme): EpisodeMarks {
  const marks: EpisodeMarks = { shapes: [], annotations: [], taken: [] };
  const [left, right] = view.x;
  const [low, high] = view.y;
  const font = { size: 11, color: theme.text };
  let free = -Infinity;
  for (const { years } of result.episodes ?? []) {
    const [from, to, text] = [years[0], years[1] + 1, shortLabel(years)];
    if (result.layout === 'cohort') {
      for (const year of [from, to]) {
        const ends = { x0: year + 0.5 - low, y0: low, x1: year + 0.5 - high, y1: high };
        const line = { color: theme.episode, width: 1.5 };
        marks.shapes.push({ type: 'line', name: 'episode', ...ends, line });
      }
      const y = (Math.max(low, to - right) + Math.min(high, to - left)) / 2;
      const bgcolor = translucent(theme.paper, 0.8);
      if (to - y < left || to - y > right) continue;
      marks.annotations.push({
        x: to - y,
        y,
        text,
        font,
        bgcolor,
        showarrow: false,
        xanchor: 'left',
      });
      continue;
    }
    const [x0, x1] = [Math.max(left, from), Math.min(right, to)];
    if (x0 >= x1) continue;
    const above = { yref: 'paper', ysizemode: 'pixel', yanchor: 1, y0: 1, y1: 6 } as const;
    const line = { color: theme.episode, width: 1 };
    marks.shapes.push({
      type: 'rect',
      name: 'episode',
      x0,
      x1,
      ...above,
      line,
      fillcolor: theme.episode,
    });
    const [x, half] = [(x0 + x1) / 2, ((right - left) * CHARACTER_WIDTH * text.length) / 2];
    if (x - half < free) continue;
    free = x + half;
    marks.taken.push(x);
    const place = { x, y: 1, yref: 'paper', yanchor: 'bottom', yshift: 5, borderpad: 0 } as const;
    marks.annotations.push({ ...place, text, font, showarrow: false });
  }
  return marks;
}
