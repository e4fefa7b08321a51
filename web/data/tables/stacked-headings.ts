// Headings in several rows: "Deaths" over "Male" and "Female", or years over sexes.
import type { Sheet } from '../files/sheet.ts';
import { isFigure } from '../text/figures.ts';
import { dateIn, parseSex, quantityIn, unitIn, wordsOf } from '../text/vocabulary.ts';
import { findAxisColumn } from './headings.ts';
import type { Header } from './leading-rows.ts';

const MOST_EXTRA_ROWS = 3;

/** Merged cells are saved as their text and then blanks. */
function spread(cells: string[]): string[] {
  let last = '';
  return cells.map((cell) => {
    last = cell || last;
    return last;
  });
}

function isQualifier(cell: string): boolean {
  const words = wordsOf(cell);
  const { per, times } = unitIn(cell);
  return (
    words.length < 7 && !!(parseSex(cell) ?? quantityIn(words) ?? dateIn(cell) ?? per ?? times)
  );
}

/** Whether a cell names the ages or years again, or over a column that the header leaves blank. */
function namesAxis(cell: string, heading: string): boolean {
  return (['age', 'year'] as const).some((role) => {
    const names = (text: string): boolean => findAxisColumn([text], role) === 0;
    return names(cell) && (heading === '' || names(heading));
  });
}

/** What a row adds to each column's heading, if it is a row of headings at all. */
function qualifiersIn(sheet: Sheet, header: Header, row: number): string[] | undefined {
  const cells = row >= 0 && row < sheet.rowCount ? sheet.cells(row) : [];
  if (cells.length !== header.headings.length || cells.some(isFigure)) return undefined;
  if (cells.join() === header.headings.join()) return undefined;
  const isBelow = row > header.row;
  const from = isBelow ? (header.across?.from ?? 0) : 0;
  const own = cells.map((cell, at) =>
    at < from || namesAxis(cell, header.headings[at]) ? '' : cell,
  );
  const labels = own.filter(Boolean);
  // A title that falls apart at its commas leaves no gaps between the parts.
  const namesAxes = own.some((cell, at) => at >= from && cell !== cells[at]);
  const isPlaced = own[0] === '' || (isBelow ? namesAxes : own[1] === '');
  // Above the header may stand a title's words; below it, only more headings.
  const qualifies = isBelow || namesAxes ? labels.some(isQualifier) : labels.every(isQualifier);
  return isPlaced && labels.length > 1 && qualifies ? own : undefined;
}

/** Over or under a matrix's years may come the headings of its labels: "GEO (Labels)", "AGE (Labels)". */
function withCorner(header: Header, cells: string[]): string[] {
  const corner = cells.slice(0, header.across?.from ?? 0);
  const isCorner = !cells.some(isFigure) && findAxisColumn(corner, 'age') !== undefined;
  return isCorner ? header.headings.map((heading, at) => corner[at] ?? heading) : header.headings;
}

export function withStackedHeadings(header: Header, sheet: Sheet): Header {
  const stacked = { ...header };
  const layers: string[][] = [];
  while (layers.length < MOST_EXTRA_ROWS) {
    const above = qualifiersIn(sheet, header, stacked.row - 1);
    if (!above) break;
    layers.unshift(spread(above));
    stacked.headings = withCorner(stacked, sheet.cells(stacked.row - 1));
    stacked.row -= 1;
  }
  for (let row = header.firstDataRow; row < sheet.rowCount; row++) {
    stacked.headings = withCorner(stacked, sheet.cells(row));
    const below = row < header.firstDataRow + MOST_EXTRA_ROWS && qualifiersIn(sheet, header, row);
    if (!below) break;
    const { headings } = stacked;
    stacked.headings = spread(headings).map((heading, at) => (below[at] ? heading : headings[at]));
    // Only a row that has another below it holds merged cells.
    layers.push(qualifiersIn(sheet, header, row + 1) ? spread(below) : below);
    stacked.firstDataRow = row + 1;
  }
  if (layers.length === 0) return stacked;
  const qualifiers = header.headings.map((_heading, at) =>
    layers
      .map((layer) => layer[at])
      .join(' ')
      .trim(),
  );
  return { ...stacked, qualifiers };
}
