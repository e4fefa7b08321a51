// Tells the rows that hold no data from those that do, and from those that should but are damaged.
import { isFigure } from '../text/figures.ts';
import { parseAge, parseYear } from '../text/labels.ts';
import { isMissingMark, isNumber, roughNumber } from '../text/numbers.ts';
import { isTotal, isUnknown, parseSex } from '../text/vocabulary.ts';
import type { OpenTable } from './open-table.ts';

/**
 * - `nothing`: an empty row, a comment, a repeated header.
 * - `total`: a sum of other rows.
 * - `unknown`: counts of an unknown age or year.
 * - `section`: a sex on a line of its own, which the rows below belong to.
 * - `prose`: a footnote, unless more data follow.
 */
export type Aside = 'nothing' | 'total' | 'unknown' | 'section' | 'prose';

export function holdsNumbers({ columns }: OpenTable, cells: string[]): boolean {
  return columns.some(({ kind, index }) => kind === 'value' && isNumber(cells[index] ?? ''));
}

const LONGEST_SUM = 500;

/** Whether a row's first number is the sum of those in the last few of the given lines. */
export function addsUp({ sheet, columns }: OpenTable, cells: string[], lines: number[]): boolean {
  const { index = 0 } = columns.find(({ kind }) => kind === 'value') ?? {};
  const total = roughNumber(cells[index] ?? '') ?? 0;
  let sum = 0;
  for (const [at, line] of lines.slice(-LONGEST_SUM).reverse().entries()) {
    sum += roughNumber(sheet.cells(line - 1)[index]) ?? 0;
    if (at > 1 && total > 0 && Math.abs(sum - total) <= 1e-6 * total) return true;
  }
  return false;
}

/** Whether a row of a matrix holds some of its headings, each once, and nothing else. */
export function repeatsAxis({ header, columns }: OpenTable, cells: string[]): boolean {
  if (!header.across) return false;
  const own = cells.slice(header.across.from).filter(Boolean);
  const headings = columns.map(({ heading }) => heading);
  // Small counts could pass for ages in any order.
  return header.across.axis === 'year'
    ? own.length > 1 && own.every((cell) => headings.includes(cell))
    : own.length > 2 &&
        cells.every((cell, at) => columns[at]?.kind !== 'value' || cell === headings[at]);
}

/** Whether the first row with numbers below `row` is labelled as the given lines are, and new. */
export function carriesOn(table: OpenTable, row: number, lines: number[]): boolean {
  const { sheet, columns, header } = table;
  let next = row + 1;
  while (next < sheet.rowCount && !holdsNumbers(table, sheet.cells(next))) next += 1;
  if (next === sheet.rowCount) return true;
  const cells = sheet.cells(next);
  const side = columns.find(({ kind }) => /^(age|year|cohort)$/.test(kind ?? ''))?.index ?? 0;
  const label = (header.across?.axis === 'year' ? parseAge : parseYear)(cells[side] ?? '');
  const keyOf = (own: string[]): string =>
    columns.map(({ kind, index }) => (kind === 'value' ? '' : own[index])).join('\n');
  const isNew = lines.every((line) => keyOf(sheet.cells(line - 1)) !== keyOf(cells));
  return (!!label || isTotal(cells[side] ?? '')) && isNew;
}

function isProse(table: OpenTable, cells: string[], filled: string[]): boolean {
  const { sheet, columns } = table;
  const hasNumbers = holdsNumbers(table, cells);
  const mayHoldWords = (at: number): boolean =>
    sheet.separator !== 'spaces' &&
    hasNumbers &&
    !['age', 'year', 'value'].includes(columns[at]?.kind ?? 'value');
  const words = cells.filter(
    (cell, at) =>
      /\p{L}{2}/u.test(cell) && !mayHoldWords(at) && !isFigure(cell) && !isMissingMark(cell),
  );
  return words.length > 0 && (!hasNumbers || 2 * words.length > filled.length);
}

/** `labelled` says that the row has the age or year that it should. */
export function asideOf(table: OpenTable, cells: string[], labelled: boolean): Aside | undefined {
  const { columns, header } = table;
  const filled = cells.filter((cell) => /[\p{L}\d]/u.test(cell));
  if (filled.length === 0 || /^#(?!N\/A)|^\/\//.test(cells[0])) return 'nothing';
  if (filled.length === 1 && filled[0].length > 1 && parseSex(filled[0])) return 'section';
  if (filled.length > 1 && filled.join() === header.headings.filter(Boolean).join())
    return 'nothing';
  if (!labelled) {
    const labels = columns
      .filter(({ kind }) => kind === 'age' || kind === 'year')
      .map(({ index }) => cells[index] ?? '');
    if (labels.some(isUnknown)) return 'unknown';
    // "Total" in a column of sexes is a sex, unless the row has no other label.
    const opensWithTotal =
      isTotal(cells[0]) && (columns[0].kind !== 'sex' || !labels.some(Boolean));
    if (opensWithTotal || labels.some(isTotal)) return 'total';
  }
  // A labelled row whose values are all withheld is data.
  const values = columns.filter(({ kind }) => kind === 'value').map(({ index }) => cells[index]);
  if (labelled && values.some(Boolean) && values.every((cell) => isMissingMark(cell ?? 'absent')))
    return undefined;
  return isProse(table, cells, filled) ? 'prose' : undefined;
}
