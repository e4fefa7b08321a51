// Episodes on maps and curves.
import type { CellMap, Span } from '../charts/chart.ts';
import type { Result } from '../engine/result.ts';
import { type Cell, episodeAt } from '../results/cells.ts';
import { spanLabel } from '../results/labels.ts';
import { diagonal, type Window } from './map-marks.ts';

/** 1914–18 */
export function shortLabel([from, to]: [number, number]): string {
  return spanLabel(from, to).replace(/^(\d\d)(\d\d–)\1/, '$1$2');
}

/** The stretches of a curve that lie in episodes. `x` is where each of its cells stands. */
export function episodeSpans(result: Result, cells: Cell[], x: number[]): Span[] | undefined {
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
export function yearSpans({ episodes }: Result, first: number, last: number): Span[] | undefined {
  return episodes
    ?.filter(({ years }) => years[1] >= first && years[0] <= last)
    .map(({ years }) => ({
      from: Math.max(first, years[0]) - 0.5,
      to: Math.min(last, years[1]) + 0.5,
    }));
}

/** A bar above each episode's years; on cohort files, lines along its diagonals. */
export function episodeMarks(
  { episodes = [], layout }: Result,
  view: Window,
): Pick<CellMap, 'spans' | 'lines'> {
  if (layout === 'cohort') {
    const lines = episodes.flatMap(({ years }) => [
      ...diagonal(view, years[0] + 0.5, -1, { look: 'episode' }),
      ...diagonal(view, years[1] + 1.5, -1, { look: 'episode', label: shortLabel(years) }),
    ]);
    return { lines, spans: [] };
  }
  const spans = episodes.flatMap(({ years }) => {
    const [from, to] = [Math.max(view.x[0], years[0]), Math.min(view.x[1], years[1] + 1)];
    return from < to ? { from, to, label: shortLabel(years) } : [];
  });
  return { spans, lines: [] };
}
