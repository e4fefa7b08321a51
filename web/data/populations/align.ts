// Brings pieces from different files onto one grid.
import { inputError, type LexiscopeError } from '../../common/errors.ts';
import { offering, remedy } from '../remedies.ts';
import { NO_YEAR } from '../table.ts';
import { endOf } from '../tables/axis.ts';
import type { Piece } from '../tables/piece.ts';
import { type Group, labelOf, OPEN, spanLabelOf } from '../text/labels.ts';
import { isRate } from '../text/vocabulary.ts';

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
  const owners = overlap.map(
    (group) =>
      pieces.find((piece) => piece[axis].some((own) => labelOf(own) === labelOf(group)))?.file ??
      '',
  );
  const [first, second] = overlap.map((group, at) => `${owners[at]} has ${labelOf(group)}`);
  // Sheets for periods that overlap, such as 2017-2019 and 2018-2020.
  const [book, sheet] = owners[1].split(/(?<=\.xls[xm])\//i);
  const areSheets = sheet && axis === 'years' && owners[0].startsWith(book);
  return offering(
    inputError(`The files group their ${axis} differently: ${first}, but ${second}.`),
    areSheets ? [remedy('choose one sheet', book, { sheet })] : [],
    "Give files with the same groups, such as the HMD's two 1x1 files.",
  );
}

/** Every group that any piece has. */
export function unionOf(pieces: Piece[], axis: AxisName): Group[] {
  const groups = merged(pieces.map((piece) => piece[axis]));
  const overlap = overlapIn(groups);
  if (overlap) throw groupingError(pieces, axis, overlap);
  return groups;
}

/** The piece's groups that make up `group` exactly, if any do. */
function partsOf(groups: Group[], group: Group): number[] | undefined {
  const parts = [...groups.keys()].filter(
    (at) => groups[at].start >= group.start && endOf(groups[at]) <= endOf(group),
  );
  const width = parts.reduce((sum, at) => sum + groups[at].width, 0);
  const adjoin = parts.every(
    (at, n) => groups[at].start === (n ? endOf(groups[at - 1]) : group.start),
  );
  return adjoin && width === group.width ? parts : undefined;
}

/** The finest groups that both pieces have or can be added up to. Rates cannot be added up. */
export function commonGroups(a: Piece, b: Piece, axis: AxisName): Group[] {
  if (sameGroups(a[axis], b[axis])) return a[axis];
  const [ofA, ofB] = [a, b].map(
    (piece) => new Set(piece[axis].flatMap((group) => [group.start, endOf(group)])),
  );
  const bounds = [...ofA].filter((bound) => ofB.has(bound));
  const spans = bounds.slice(1).map((end, at) => ({ start: bounds[at], width: end - bounds[at] }));
  const shared = spans.filter((span) => {
    const parts = [a, b].map((piece) => partsOf(piece[axis], span)?.map((at) => piece[axis][at]));
    if (!parts[0] || !parts[1]) return false;
    const [inA, inB] = parts as Group[][];
    if (inA.length === 1 && inB.length === 1) return true;
    // One of the two must have the group: 0-4, 5-9 and 0-2, 3-9 are not made into 0-9.
    const isOwn = inA.length === 1 || inB.length === 1 || span.width === OPEN;
    const addsRates = [a, b].some((piece, at) => isRate(piece.quantity) && parts[at]?.length !== 1);
    return (
      (isOwn || spans.length > 2) && !addsRates && ![...inA, ...inB].some(({ unsure }) => unsure)
    );
  });
  // Only the groups at the ends may be lost, as between releases.
  const isLost = (group: Group): boolean =>
    !shared.some((span) => span.start <= group.start && endOf(group) <= endOf(span));
  const overlap = overlapIn(
    merged(
      [a, b].map((piece) =>
        (shared.length > 0 ? piece[axis].slice(1, -1) : piece[axis]).filter(isLost),
      ),
    ),
  );
  if (overlap) throw groupingError([a, b], axis, overlap);
  if (shared.length > 0) return shared;
  throw inputError(
    `${a.file} covers the ${axis} ${spanLabelOf(a[axis])} and ${b.file} ${spanLabelOf(b[axis])}, so they share none. Give files for the same ${axis}.`,
  );
}

/** Whether some of the piece's groups must be added up to give those of `groups`. */
export function isFiner(piece: Piece, axis: AxisName, groups: Group[]): boolean {
  const own = new Set(piece[axis].map(labelOf));
  return groups.some((group) => !own.has(labelOf(group)));
}

/** The piece's counts, added up to groups that `commonGroups` gave. */
export function addedUpTo(piece: Piece, axes: Axes): Float64Array {
  if (!isFiner(piece, 'ages', axes.ages) && !isFiner(piece, 'years', axes.years))
    return valuesOn(piece, axes);
  const [rows, columns] = (['ages', 'years'] as const).map((axis) =>
    axes[axis].map((group) => partsOf(piece[axis], group) ?? []),
  );
  const sumOf = (ages: number[], years: number[]): number =>
    ages.reduce(
      (sum, i) => years.reduce((part, j) => part + piece.values[i * piece.years.length + j], sum),
      0,
    );
  return Float64Array.from(rows.flatMap((ages) => columns.map((years) => sumOf(ages, years))));
}

/** A table without years is for the one period of the others. */
export function shareYear(pieces: Piece[]): void {
  const periods = merged(pieces.map(({ years }) => years)).filter(({ start }) => start !== NO_YEAR);
  if (periods.length !== 1) return;
  for (const piece of pieces) piece.years = periods;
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
