// What is drawn over a Lexis map's colours. On the map, the cell (age, year) spans one unit up and
// to the right of those labels, as in a Lexis diagram.
import type { MapLine, MapName, MarkedCells, Point, Range } from '../charts/chart.ts';
import { stretches } from '../charts/curves.ts';
import { ticksOn } from '../charts/ticks.ts';
import type { Result } from '../engine/result.ts';
import { cellStatus, isColumn } from '../results/cells.ts';
import type { Layer } from './layers.ts';

const MOST_GUIDES = 14;

/** The part of the plane that a map shows. */
export interface Window {
  x: Range;
  y: Range;
}

export function edges(starts: number[], widths: number[]): number[] {
  return [...starts, starts[starts.length - 1] + widths[widths.length - 1]];
}

/** The outlines of some cells, as runs up each column. */
export function outlinesOf(
  result: Pick<Result, 'ages' | 'ageWidths' | 'years' | 'yearWidths'>,
  holds: (i: number, j: number) => boolean,
): Point[][] {
  const [xs, ys] = [edges(result.years, result.yearWidths), edges(result.ages, result.ageWidths)];
  return result.years.flatMap((_year, j) =>
    stretches(result.ages.length, (i) => holds(i, j)).map((run): Point[] => {
      const [low, high] = [ys[run[0]], ys[run[0] + run.length]];
      return [
        [xs[j], low],
        [xs[j + 1], low],
        [xs[j + 1], high],
        [xs[j], high],
      ];
    }),
  );
}

/** Dots over missing cells, and hatching over excluded ones and those that the layer marks. */
export function markedCells(result: Result, { marked }: Layer): MarkedCells[] {
  const having = (status: string): Point[][] =>
    outlinesOf(result, (i, j) => j < result.observedYears && cellStatus(result, i, j) === status);
  // Across the diagonals, or an excluded one could slip between two strokes.
  const [across, along] =
    result.layout === 'period'
      ? (['falling', 'rising'] as const)
      : (['rising', 'falling'] as const);
  const all: MarkedCells[] = [
    { name: 'No data', pattern: 'dots', outlines: having('missing') },
    { name: 'Excluded', pattern: across, outlines: having('excluded') },
  ];
  if (marked)
    all.push({ name: marked.name, pattern: along, outlines: outlinesOf(result, marked.holds) });
  return all.filter(({ outlines }) => outlines.length > 0);
}

/** What is in view of the line x = foot + slope y, if any of it is. */
export function diagonal(
  view: Window,
  foot: number,
  slope: 1 | -1,
  look: Pick<MapLine, 'look' | 'label'>,
): MapLine[] {
  const crossings = view.x.map((x) => slope * (x - foot)).sort((a, b) => a - b);
  const [low, high] = [Math.max(view.y[0], crossings[0]), Math.min(view.y[1], crossings[1])];
  if (low >= high) return [];
  return [{ ...look, from: [foot + slope * low, low], to: [foot + slope * high, high] }];
}

/** Diagonals at round years of birth; on cohort files, at round calendar years. */
export function diagonalGuides(result: Result, view: Window): MapLine[] {
  const slope = result.layout === 'period' ? 1 : -1;
  const corners = view.x.flatMap((x) => view.y.map((y) => x - slope * y));
  const range: Range = [Math.min(...corners), Math.max(...corners)];
  return ticksOn({ kind: 'whole', range }, MOST_GUIDES).flatMap(({ value, label }) =>
    // It runs through the middles of the cells that bear its label.
    diagonal(view, value + (1 - slope) / 2, slope, { look: 'guide', label }),
  );
}

/** The largest ridges that are in view: columns from above the map, diagonals at their middles. */
export function ridgeNames(result: Result, { named }: Layer, view: Window): MapName[] {
  if (!named) return [];
  const upright = isColumn(result, named.kind === 'period' ? 'year' : 'cohort');
  const side = upright ? 'above' : result.layout === 'period' ? 'lower right' : 'upper right';
  const [xs, ys] = [edges(result.years, result.yearWidths), edges(result.ages, result.ageWidths)];
  const inside = (value: number, [low, high]: Range): boolean => value > low && value < high;
  return named.ridges.flatMap(({ label, cells, episode }): MapName[] => {
    const visible = cells
      .map(({ ageIndex: i, yearIndex: j }): Point => [(xs[j] + xs[j + 1]) / 2, ys[i] + 0.5])
      .filter(([x, y]) => inside(x, view.x) && inside(y, view.y));
    return episode || visible.length === 0
      ? []
      : [{ text: label, at: visible[visible.length >> 1], side }];
  });
}
