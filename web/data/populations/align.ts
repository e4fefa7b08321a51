// Brings pieces from different files onto one grid.
import { inputError, type LexiscopeError } from '../../common/errors.ts';
import { endOf } from '../tables/axis.ts';
import type { Piece } from '../tables/piece.ts';
import { type Group, labelOf, OPEN, spanLabelOf } from '../text/labels.ts';

export type AxisName = 'ages' | 'years';
export type Axes = Pick<Piece, AxisName>;

function overlapIn(sorted: Group[]): [Group, Group] | undefined {
  const at = sorted.findIndex(
    (group, index) => index > 0 && endOf(sorted[index - 1]) > group.start,
  );
  return at < 0 ? undefined : [sorted[at - 1], sorted[at]];
}

function merged(lists: Group[][]): Group[] {
  const byLabel = new Map(lists.flat().map((group) => [labelOf(group), group]));
  return [...byLabel.values()].sort((a, b) => a.start - b.start);
}

function groupingError(pieces: Piece[], axis: AxisName, overlap: Group[]): LexiscopeError {
  const [first, second] = overlap.map((group) => {
    const owner = pieces.find((piece) =>
      piece[axis].some((own) => labelOf(own) === labelOf(group)),
    );
    return `${owner?.file} has ${labelOf(group)}`;
  });
  return inputError(
    `The files group their ${axis} differently: ${first}, but ${second}. Give files with the same groups, such as the HMD's two 1x1 files.`,
  );
}

/** Every group that any piece has. */
export function unionOf(pieces: Piece[], axis: AxisName): Group[] {
  const groups = merged(pieces.map((piece) => piece[axis]));
  const overlap = overlapIn(groups);
  if (overlap) throw groupingError(pieces, axis, overlap);
  return groups;
}

/** The groups that both pieces have. Only those at the ends may differ, as between releases. */
export function intersectionOf(a: Piece, b: Piece, axis: AxisName): Group[] {
  const ofB = new Set(b[axis].map(labelOf));
  const shared = a[axis].filter((group) => ofB.has(labelOf(group)));
  const overlap = overlapIn(
    merged([a, b].map((piece) => (shared.length > 0 ? piece[axis].slice(1, -1) : piece[axis]))),
  );
  if (overlap) throw groupingError([a, b], axis, overlap);
  if (shared.length > 0) return shared;
  throw inputError(
    `${a.file} covers the ${axis} ${spanLabelOf(a[axis])} and ${b.file} ${spanLabelOf(b[axis])}, so they share none. Give files for the same ${axis}.`,
  );
}

/** Where one file marks its last age as open and another ends on the same age, both are open. */
export function shareOpenAge(pieces: Piece[]): void {
  const openAges = pieces.flatMap(({ ages }) => ages.filter(({ width }) => width === OPEN));
  for (const piece of pieces) {
    const open = openAges.find(({ start }) => start === piece.ages[piece.ages.length - 1].start);
    if (open) piece.ages = [...piece.ages.slice(0, -1), open];
  }
}

/** Fills each gap with groups as wide as the one before it, or else with one group. */
export function withoutGaps(groups: Group[]): Group[] {
  return groups.flatMap((group, at) => {
    const gap = at + 1 < groups.length ? groups[at + 1].start - endOf(group) : 0;
    if (gap === 0) return [group];
    const width = gap % group.width === 0 ? group.width : gap;
    return [
      group,
      ...Array.from({ length: gap / width }, (_, step) => ({
        start: endOf(group) + step * width,
        width,
      })),
    ];
  });
}

/** For each cell of the new axes, its place in the piece's arrays, or -1 where the piece lacks it. */
export function placesIn(piece: Axes, axes: Axes): Int32Array {
  const [rows, columns] = (['ages', 'years'] as const).map((axis) => {
    const places = new Map(piece[axis].map((group, place) => [labelOf(group), place]));
    return axes[axis].map((group) => places.get(labelOf(group)) ?? -1);
  });
  const places = new Int32Array(rows.length * columns.length).fill(-1);
  for (const [i, row] of rows.entries()) {
    for (let j = 0; row >= 0 && j < columns.length; j++) {
      if (columns[j] >= 0) places[i * columns.length + j] = row * piece.years.length + columns[j];
    }
  }
  return places;
}

function sameGroups(a: Group[], b: Group[]): boolean {
  return (
    a.length === b.length &&
    a.every(({ start, width }, at) => start === b[at].start && width === b[at].width)
  );
}

/** The piece's own array, if it lies on those axes already. */
export function valuesOn(piece: Piece, axes: Axes): Float64Array {
  if (sameGroups(piece.ages, axes.ages) && sameGroups(piece.years, axes.years)) return piece.values;
  const places = placesIn(piece, axes);
  const values = new Float64Array(places.length);
  for (let at = 0; at < places.length; at++)
    values[at] = places[at] < 0 ? Number.NaN : piece.values[places[at]];
  return values;
}
