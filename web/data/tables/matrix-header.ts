// Recognises a row of ages or years over rows that are labelled with the other.
import type { FileChoice } from '../choices.ts';
import { isFigure } from '../text/figures.ts';
import { type Group, isCalendarYear, parseAge, parseYear, yearIn } from '../text/labels.ts';
import { isMissingMark } from '../text/numbers.ts';
import { isPlainPhrase, isTotal, isUnknown, wordsOf } from '../text/vocabulary.ts';
import { findAxisColumn } from './headings.ts';
import {
  CHECKED_ROWS,
  type Header,
  hasRowNames,
  isData,
  mostly,
  type Row,
  regularRows,
} from './leading-rows.ts';

const LONGEST_HEADING = 80;

/** A matrix's heading: "1950", "d1950" or "Deaths 1950" for years, any age label for ages. */
export function parseAcross(axis: 'age' | 'year', heading: string): Group | undefined {
  if (axis === 'age') {
    const [, words, age] = /^(\D{1,40}?)[ _]aged?[ _]?(\d.*)$/i.exec(heading) ?? [];
    return parseAge(age && isPlainPhrase(wordsOf(words)) ? age : heading);
  }
  const isWordy = heading.length <= LONGEST_HEADING && /\p{L}/u.test(heading);
  return parseYear(heading) ?? (isWordy ? yearIn(heading)?.year : undefined);
}

/** One year among other words is more often a title, or the name of a standard table. */
function namesYears(labels: string[]): boolean {
  const inside = labels.flatMap((cell) => (parseYear(cell) ? [] : (yearIn(cell) ?? [])));
  const starts = new Set(inside.map(({ year }) => year.start));
  const rests = new Set(inside.map(({ rest }) => rest.trim()));
  return (
    (starts.size > 1 && rests.size < inside.length) ||
    inside.every(({ rest }) => isPlainPhrase(wordsOf(rest)))
  );
}

/** Labels along an axis go in even steps, which sets them apart from a row of counts. */
function isAxis(groups: Group[]): boolean {
  const sorted = groups.toSorted((a, b) => a.start - b.start);
  const steps = sorted
    .slice(1)
    .map((group, at) => [group.start - sorted[at].start, sorted[at].width])
    .filter(([step]) => step > 0);
  return groups.length === 1 || mostly(steps, ([step, width]) => [width, 4, 5, 10].includes(step));
}

/** One way round that a matrix may lie. */
interface Orientation {
  axis: 'age' | 'year';
  /** The user said so, and years need not look like calendar years. */
  told: boolean;
}

function isSideLabel({ axis, told }: Orientation, cell = ''): boolean {
  if (axis === 'year') return !!parseAge(cell);
  return told ? !!parseYear(cell) : isCalendarYear(cell);
}

/** Where the labels of an axis begin in a row, and how many there are. */
function findLabels(
  { cells }: Row,
  { axis, told }: Orientation,
): { first: number; count: number } | undefined {
  const groupOf = (cell: string): Group | undefined => {
    const group = parseAcross(axis, cell);
    return axis === 'year' && !told && group && group.start < 1000 ? undefined : group;
  };
  const first = cells.findIndex(groupOf);
  if (first < 0 || cells.slice(0, first).some(isFigure)) return undefined;
  const labels = cells.slice(first).filter((cell) => /\d/.test(cell));
  const groups = labels.flatMap((cell) => groupOf(cell) ?? []);
  if (axis === 'year' && !namesYears(labels)) return undefined;
  return groups.length >= 0.8 * labels.length && isAxis(groups)
    ? { first, count: groups.length }
    : undefined;
}

/** The labels end where the rows do; the corner may be missing (R) or fall into several words. */
function alignedHeadings({ cells }: Row, below: Row[], first: number): string[] {
  const surplus = cells.length - below[0].cells.length;
  const fitsAsItIs = below.some((row) => isData(row) && row.cells.length === cells.length);
  if (surplus > 0 && surplus < first && !fitsAsItIs) {
    return [cells.slice(0, surplus + 1).join(' '), ...cells.slice(surplus + 1)];
  }
  return first === 0 || hasRowNames(cells, below) ? ['', ...cells] : cells;
}

/** Under a title such as "Deaths 1950 2000" comes the true header, not a row of data. */
function mayStartData({ cells }: Row, way: Orientation, from: number, side: number): boolean {
  const hasNumbers = cells.slice(from).some((cell) => isFigure(cell) || isMissingMark(cell));
  const isLabelled = isSideLabel(way, cells[side]) || isTotal(cells[side] ?? '');
  return (hasNumbers && isLabelled) || !cells.some(isFigure);
}

function asMatrixHeader(row: Row, below: Row[], way: Orientation): Header | undefined {
  const labels = findLabels(row, way);
  if (!labels || below.length === 0) return undefined;
  const { axis } = way;
  const sideAxis = axis === 'age' ? 'year' : 'age';
  const labelsRows = (at: number): boolean => {
    const all = regularRows(below).flatMap(({ cells }) => cells[at] || []);
    const labels = all.filter((cell) => !isTotal(cell) && !isUnknown(cell));
    // Totals may come first, for one population after another.
    if (labels.length === 0) return all.length > 0 && at === findAxisColumn(row.cells, sideAxis);
    return mostly(labels, (cell) => isSideLabel(way, cell));
  };
  const place = { row: row.index, firstDataRow: row.index + 1 };
  const atRight = labels.first === 0 ? findAxisColumn(row.cells, sideAxis) : undefined;
  if (atRight !== undefined && labelsRows(atRight)) {
    return { ...place, headings: row.cells, across: { axis, from: 0, side: atRight } };
  }
  const headings = alignedHeadings(row, below, labels.first);
  const from = labels.first + headings.length - row.cells.length;
  const sides = [...headings.keys()].slice(0, from).filter(labelsRows);
  const named = findAxisColumn(headings.slice(0, from), sideAxis);
  // Row numbers come before the labels, and R heads them "X".
  const side = sides.find((at) => at === named && !/^x$/i.test(headings[at])) ?? sides.at(-1);
  if (side === undefined || (labels.count === 1 && side !== named)) return undefined;
  return mayStartData(below[0], way, from, side)
    ? { ...place, headings, across: { axis, from, side } }
    : undefined;
}

export function findMatrixHeader(rows: Row[], end: number, choice: FileChoice): Header | undefined {
  const axes = choice.rows
    ? ([choice.rows === 'ages' ? 'year' : 'age'] as const)
    : (['year', 'age'] as const);
  for (const [at, row] of rows.entries()) {
    if (row.index > end) break;
    const below = rows.slice(at + 1, at + 1 + CHECKED_ROWS);
    for (const axis of axes) {
      const header = asMatrixHeader(row, below, { axis, told: choice.rows !== undefined });
      if (header) return header;
    }
  }
  return undefined;
}
