// The first rows of a sheet, among which its header is sought.
import { distinct } from '../collections.ts';
import type { Sheet } from '../files/sheet.ts';
import { isFigure } from '../text/figures.ts';
import { isMissingMark } from '../text/numbers.ts';
import { isTotal, parseSex } from '../text/vocabulary.ts';

const SEARCHED_ROWS = 80;
export const CHECKED_ROWS = 6;

export interface Header {
  /** Rows before this one are titles. */
  row: number;
  firstDataRow: number;
  /** The line of the main headings, from 1; 0 where there are none. */
  line?: number;
  /** One for each column of the data; empty where a column has none. */
  headings: string[];
  /** In a matrix, what the headings from column `from` on are, and which column labels the rows. */
  across?: { axis: 'age' | 'year'; from: number; side: number };
  /** What a second row of headings adds to each column, such as "Deaths" over "Male" and "Female". */
  qualifiers?: string[];
}

export interface Row {
  index: number;
  cells: string[];
}

export function leadingRows(sheet: Sheet, first = 0): Row[] {
  const rows: Row[] = [];
  for (let index = first; index < sheet.rowCount && rows.length < SEARCHED_ROWS; index++) {
    const cells = sheet.cells(index);
    // NumPy and gnuplot write the header as a comment.
    if (sheet.separator === 'spaces' && cells[0] === '#') cells.shift();
    if (cells.some((cell) => /[\p{L}\d]/u.test(cell))) rows.push({ index, cells });
  }
  return rows;
}

export function mostly<Item>(items: Item[], test: (item: Item) => unknown): boolean {
  return items.length > 0 && 2 * items.filter(test).length >= items.length;
}

export function isData({ cells }: Row): boolean {
  const isEntry = (cell: string): unknown =>
    isFigure(cell) || isMissingMark(cell) || parseSex(cell) || isTotal(cell);
  return cells.filter(isFigure).length > 1 && mostly(cells.filter(Boolean), isEntry);
}

/** The rows that are as wide as the first with figures: not footnotes, and not damaged. */
export function regularRows(below: Row[]): Row[] {
  const first = below.find(({ cells }) => cells.some(isFigure));
  return below.filter(({ cells }) => cells.length === first?.cells.length && cells.some(isFigure));
}

/** R writes row names with no heading over them, and people delete that of an empty column. */
export function hasRowNames(headings: string[], below: Row[]): boolean {
  const rows = regularRows(below).map(({ cells }) => cells);
  const isShort =
    rows[0]?.length === headings.length + 1 &&
    !below.some((row) => isData(row) && row.cells.length === headings.length);
  const firsts = rows.map((cells) => cells[0]);
  const isEmpty = firsts.every((cell) => cell === '' || isTotal(cell));
  // An empty last cell in every row is a trailing separator.
  return (
    isShort &&
    rows.some((cells) => cells.at(-1)) &&
    (isEmpty || distinct(firsts).length === rows.length)
  );
}

/** A long table's heading, with what the other rows of headings add. */
export function fullHeading({ headings, qualifiers }: Header, index: number): string {
  return `${qualifiers?.[index] ?? ''} ${headings[index]}`.trim();
}
