// Reads every label and number of a table, before it is known how they lie on a grid.
import { quoted, shortListOf } from '../../common/wording.ts';
import { doubtAbout, type Notes } from '../doubts.ts';
import { fileError } from '../problems.ts';
import { type DecimalMark, isMissingMark, isWithheld, parseNumber } from '../text/numbers.ts';
import { isRate } from '../text/vocabulary.ts';
import { type Column, labelsIn, nameOf } from './column.ts';
import { checkEnding } from './cut-off.ts';
import { decimalOf } from './decimal.ts';
import { namesColumn } from './headings.ts';
import type { OpenTable } from './open-table.ts';
import { numberError } from './row-errors.ts';
import { type DataRow, incompleteNote, RowReader } from './rows.ts';
import { hasLabel } from './views.ts';

export interface Body {
  rows: DataRow[];
  /** The columns that hold values. */
  columns: Column[];
  /** Row after row, one for each of `columns`; NaN is a missing value. */
  numbers: number[];
  /** How many of its counts are empty cells or dashes that were read as missing. */
  blanks: number;
  /** How many sums of rows a missing value has made missing. */
  lostSums?: number;
  /** Each completes "<file>: ...". */
  notes: Notes;
}

/** A table of many regions is read once for each. */
const checked = new WeakSet<OpenTable>();

/** A label that no row has would otherwise leave a sum short without a word. */
function checkWantedLabels({ name, source, header, columns, choice }: OpenTable): void {
  for (const [key, wanted] of Object.entries(choice.where ?? {})) {
    const column = columns.find(({ heading, index }) => namesColumn(key, heading, index)) as Column;
    const labels = labelsIn(source, header.firstDataRow, [column], Number.POSITIVE_INFINITY)[0];
    const stray = [wanted].flat().find((each) => !labels.some((cell) => hasLabel(cell, each)));
    if (stray === undefined) continue;
    throw fileError(
      name,
      `no row has ${quoted(stray)} in the column ${nameOf(column)}. Choose from ${shortListOf(labels.map(quoted), 12)}.`,
    );
  }
}

/** The reader's inner loop, apart so that the engine can optimise it once for every file. */
function readNumbers(
  reader: RowReader,
  columns: Column[],
  mark: DecimalMark,
  missing: (text: string, row: DataRow, index: number) => number,
): Pick<Body, 'rows' | 'numbers'> {
  const places = Int32Array.from(columns, ({ index }) => index);
  const read: Pick<Body, 'rows' | 'numbers'> = { rows: [], numbers: [] };
  for (let row = reader.next(); row; row = reader.next()) {
    read.rows.push(row);
    for (let at = 0; at < places.length; at++) {
      const text = reader.cells[places[at]];
      read.numbers.push(parseNumber(text, mark) ?? missing(text, row, places[at]));
    }
  }
  return read;
}

/** Reads the given rows of a table, or all of them. */
export function readBody(table: OpenTable, only?: number[]): Body {
  if (!checked.has(table)) checkWantedLabels(table);
  checked.add(table);
  const values = table.columns.filter(({ kind }) => kind === 'value');
  const columns = values.filter(({ group }) => !group?.incomplete);
  const decimal = decimalOf(table, only, columns);
  const reader = new RowReader(table, only);
  const { notes } = reader;
  for (const { group } of values) if (group?.incomplete) notes.add(incompleteNote(group));
  const withheld = { count: 0, first: '' };
  let blanks = 0;
  const isCount = (index: number, row: DataRow): boolean =>
    !isRate(
      row.measure?.quantity ??
        table.columns[index].quantity ??
        table.choice.role ??
        table.hints.quantity,
    );
  const missing = (text: string, row: DataRow, index: number): number => {
    const { line } = row;
    if (!isMissingMark(text)) throw numberError(table, decimal, text, line);
    if (/^[-–—]*$/.test(text) && isCount(index, row)) {
      if (table.choice.blanks === 'zero') return 0;
      blanks += 1;
    }
    if (/^[-–—]/.test(text))
      notes.add('dashes are read as missing values; write 0 where they mean none');
    if (isWithheld(text) && withheld.count++ === 0)
      withheld.first = `${quoted(text)} on line ${line}, column ${index + 1}`;
    return Number.NaN;
  };
  const { rows, numbers } = readNumbers(reader, columns, decimal.mark, missing);
  if (rows.length === 0 || columns.length === 0) {
    const problem =
      notes.size > 0 || table.choice.where
        ? `none of its rows is left to read (${shortListOf([...notes]) || 'none has all the labels asked for'}). Give deaths, exposures or rates for whole years.`
        : 'it has a header but no rows of data. Download or save it again.';
    throw fileError(table.name, problem);
  }
  // The rows of a small region stop short wherever nobody died.
  const isLast = !only || only[only.length - 1] === table.sheet.rowCount - 1;
  const ending = isLast && checkEnding(table, rows);
  if (ending) notes.add(ending);
  if (withheld.count > 0) {
    notes.add(
      `withheld values and spreadsheet errors count as missing, not as zero: ${withheld.count.toLocaleString('en')} in all, the first being ${withheld.first}`,
    );
  }
  // Among commas that part the cells, one inside a number hardly marks decimals.
  if (decimal.note && table.sheet.separator === ',') notes.add(decimal.note);
  else if (decimal.note) {
    const other = decimal.mark === '.' ? ',' : '.';
    notes.addDoubt(
      decimal.note,
      doubtAbout(table.name, `${decimal.note}.`, { 'A decimal mark': { decimal: other } }),
    );
  }
  return { rows, columns, numbers, blanks, notes };
}
