// Finds where a table begins under its titles, and whether it is long or a matrix.
import type { FileChoice } from '../choices.ts';
import type { Sheet } from '../files/sheet.ts';
import { isFigure } from '../text/figures.ts';
import { isCalendarYear, parseAge } from '../text/labels.ts';
import { isHeading, parseSex, quantityIn, wordsOf } from '../text/vocabulary.ts';
import { findAxisColumn } from './headings.ts';
import {
  CHECKED_ROWS,
  type Header,
  hasRowNames,
  isData,
  leadingRows,
  mostly,
  type Row,
  regularRows,
} from './leading-rows.ts';
import { findMatrixHeader } from './matrix-header.ts';
import { withStackedHeadings } from './stacked-headings.ts';

function axisColumnsOf(headings: string[]): [age: number, year: number] | undefined {
  // Every row near the top is tried, and most have no word in them.
  if (!/\p{L}/u.test(headings.join(''))) return undefined;
  const age = findAxisColumn(headings, 'age');
  const year = findAxisColumn(headings, 'year') ?? findAxisColumn(headings, 'cohort');
  return age === undefined || year === undefined || age === year ? undefined : [age, year];
}

function fits(headings: string[], { cells }: Row): boolean {
  const [age, year] = axisColumnsOf(headings) ?? [];
  if (age === undefined || year === undefined || cells.length <= Math.max(age, year)) return false;
  return parseAge(cells[age]) !== undefined && isCalendarYear(cells[year]);
}

/** A row of data may name its own columns: "Year;2019;Age;60 years". */
function hasAgeAndYear(cells: string[]): boolean {
  return cells.some(isCalendarYear) && cells.some(parseAge);
}

/** A header that names the age and the year, over rows that have them. A title may name them too. */
function findNamedHeader(rows: Row[]): Header | undefined {
  const named = rows.filter(
    ({ cells }) => cells.length < 200 && axisColumnsOf(cells) && !hasAgeAndYear(cells),
  );
  const candidates = named.map((row, at) => {
    const end = named[at + 1]?.index ?? Number.POSITIVE_INFINITY;
    const below = rows
      .filter(({ index }) => index > row.index && index < end)
      .slice(0, CHECKED_ROWS);
    const shifted = ['', ...row.cells];
    const shift = hasRowNames(row.cells, below) && below.some((data) => fits(shifted, data));
    const headings = shift ? shifted : row.cells;
    const sameWidth = below.some(({ cells }) => cells.length === headings.length);
    const score =
      2 * Number(sameWidth) +
      Number(row === rows.at(-1) && rows.every((other) => !isData(other))) +
      Number(below.some((data) => fits(headings, data)));
    return { header: { row: row.index, firstDataRow: row.index + 1, headings }, score };
  });
  const best = Math.max(1, ...candidates.map(({ score }) => score));
  return candidates.find(({ score }) => score === best)?.header;
}

function namesNumbers(heading: string): boolean {
  return !!(parseSex(heading) ?? quantityIn(wordsOf(heading))) || isHeading('value', heading);
}

/** A header that names some numbers, and the age or the year but not both. */
function findPartlyNamedHeader(rows: Row[]): Header | undefined {
  const found = rows.find(({ cells }, at) => {
    if (cells.length >= 200 || cells.some(isFigure) || !cells.some(namesNumbers)) return false;
    const below = regularRows(rows.slice(at + 1, at + 1 + CHECKED_ROWS));
    const age = findAxisColumn(cells, 'age');
    const hasYear = findAxisColumn(cells, 'year') !== undefined;
    const fitsRow = (row: Row): unknown =>
      age === undefined ? hasYear && hasAgeAndYear(row.cells) : parseAge(row.cells[age]);
    return mostly(below, (row) => row.cells.length === cells.length && fitsRow(row));
  });
  return found && { row: found.index, firstDataRow: found.index + 1, headings: found.cells };
}

/** Rows of figures, under headings that name no age and year, or under none. */
function findUnnamedHeader(rows: Row[]): Header | undefined {
  const first = rows.findIndex((row, at) => {
    const next = rows[at + 1] ?? row;
    return isData(row) && isData(next) && next.cells.length === row.cells.length;
  });
  if (first < 0) return undefined;
  const { cells } = rows[first];
  let start = first;
  // A damaged first row is still data, and must be refused as such.
  while (start > 0 && isData(rows[start - 1])) start -= 1;
  const above = rows[start - 1];
  const headings =
    above && hasRowNames(above.cells, rows.slice(first, first + CHECKED_ROWS))
      ? ['', ...above.cells]
      : above?.cells;
  const filled = (texts: string[]): number => texts.filter(Boolean).length;
  // Offices often head the columns of numbers alone.
  const isEnough = (texts: string[]): boolean =>
    filled(texts) >= Math.max(2, filled(cells) - 1) ||
    (texts[0] === '' && filled(texts) > 0 && texts.filter(Boolean).every(namesNumbers));
  if (headings?.length === cells.length && isEnough(headings)) {
    return { row: above.index, firstDataRow: above.index + 1, headings };
  }
  return { row: rows[start].index, firstDataRow: rows[start].index, headings: cells.map(() => '') };
}

/** The header on the line that the user pointed at. */
function chosenHeader(sheet: Sheet, choice: FileChoice, line: number): Header | undefined {
  const rows = leadingRows(sheet, Math.max(0, line - 1));
  if (line === 0) {
    const first = rows.find(isData) ?? rows.find(({ cells }) => cells.some(isFigure));
    return (
      first && { row: first.index, firstDataRow: first.index, headings: first.cells.map(() => '') }
    );
  }
  if (rows[0]?.index !== line - 1) return undefined;
  const { index, cells } = rows[0];
  const isLong = ['age', 'year'].every((role) =>
    Object.values(choice.columns ?? {}).includes(role as 'age'),
  );
  const matrix = isLong || axisColumnsOf(cells) ? undefined : findMatrixHeader(rows, index, choice);
  const headings = hasRowNames(cells, rows.slice(1, 1 + CHECKED_ROWS)) ? ['', ...cells] : cells;
  return matrix ?? { row: index, firstDataRow: index + 1, headings };
}

function guessedHeader(sheet: Sheet, choice: FileChoice): Header | undefined {
  const rows = leadingRows(sheet);
  const named = findNamedHeader(rows);
  const below = rows
    .filter(({ index }) => index >= (named?.firstDataRow ?? 0))
    .slice(0, CHECKED_ROWS);
  const fitsWell = (row: Row): boolean =>
    row.cells.length >= (named?.headings.length ?? 0) && fits(named?.headings ?? [], row);
  if (named && mostly(regularRows(below), fitsWell)) return named;
  const unnamed = named ? undefined : (findPartlyNamedHeader(rows) ?? findUnnamedHeader(rows));
  // A matrix's header comes no later than what would be a long table's first row.
  const firstRow = (named ?? unnamed)?.firstDataRow ?? sheet.rowCount;
  const end = rows
    .filter(({ index }) => index >= firstRow)
    .find(({ cells }) => cells.filter(isFigure).length > 1);
  return findMatrixHeader(rows, end?.index ?? sheet.rowCount, choice) ?? named ?? unnamed;
}

export function findHeader(sheet: Sheet, choice: FileChoice): Header | undefined {
  const { headerRow } = choice;
  const header =
    headerRow === undefined ? guessedHeader(sheet, choice) : chosenHeader(sheet, choice, headerRow);
  return (
    header &&
    withStackedHeadings(
      { ...header, line: header.firstDataRow > header.row ? header.firstDataRow : 0 },
      sheet,
    )
  );
}
