import { quoted } from '../../common/wording.ts';
import { type Sheet, sampleOf } from '../files/sheet.ts';
import type { ColumnRole, KeyRole } from '../roles.ts';
import type { Sex } from '../table.ts';
import type { YearLabel } from '../text/labels.ts';
import { isMissingMark, isNumber, roughNumber } from '../text/numbers.ts';
import type { Measure } from '../text/vocabulary.ts';

export interface Column extends Measure {
  index: number;
  heading: string;
  /** Cells from rows all over the table, in order. */
  samples: string[];
  /** Undefined only while roles are being given. */
  kind?: KeyRole | 'value' | 'ignore';
  chosen?: boolean;
  /** Only its cells suggest its role. */
  isGuessed?: boolean;
  sex?: Sex;
  /** In a matrix, the column's age or year. */
  group?: YearLabel;
  /** What the user should know about a role that was guessed. */
  note?: string;
  /** Why it is not used, though its heading names deaths, exposures or ages. */
  passedOver?: 'decoy' | 'life table';
  /** Columns that might have had its role. */
  rivals?: Column[];
  /** For a column of the populations' names, that of their codes. */
  codes?: Column;
}

export function nameOf({ heading, index }: Column): string {
  return heading ? quoted(heading) : String(index + 1);
}

export function numbersOf({ samples }: Column): number[] {
  return samples.map((cell) => roughNumber(cell) ?? Number.NaN);
}

export function largest(column: Column): number {
  return Math.max(...numbersOf(column).filter(Number.isFinite));
}

/** Whether two columns change together, as codes and their names do. */
export function areTwins(a: Column, b: Column): boolean {
  const pairs = new Set(a.samples.map((cell, at) => `${cell}\n${b.samples[at]}`)).size;
  return pairs === new Set(a.samples).size && pairs === new Set(b.samples).size;
}

export function roleOf({ kind, sex, quantity }: Column): ColumnRole {
  if (kind !== 'value') return kind ?? 'ignore';
  const named = quantity === 'population' ? 'exposures' : quantity;
  return sex && named ? `${sex}:${named}` : (sex ?? named ?? 'value');
}

/** Whether nearly all of a column's cells pass a test, missing ones apart. */
export function holds({ samples }: Column, test: (cell: string) => unknown): boolean {
  const filled = samples.filter((cell) => !isMissingMark(cell));
  return filled.length > 0 && filled.filter(test).length >= 0.8 * filled.length;
}

export function isNumeric(column: Column): boolean {
  return holds(column, isNumber);
}

/** 1, 2, 3... or 0, 1, 2..., never repeating: unlike ages, which come again in each year. */
export function countsRows({ samples }: Column): boolean {
  const numbers = samples.map(Number);
  const rises = numbers.every(
    (number, at) => Number.isInteger(number) && (at === 0 || number > numbers[at - 1]),
  );
  return rises && numbers[0] <= 1 && numbers[1] === numbers[0] + 1;
}

/** The different labels in each column, from so many rows spread over the table. */
export function labelsIn(sheet: Sheet, first: number, columns: Column[], rows: number): string[][] {
  const labels = columns.map(() => new Set<string>());
  for (const row of columns.length > 0 ? sampleOf(first, sheet.rowCount, rows) : []) {
    const cells = sheet.cells(row);
    // Footnotes have no numbers beside them.
    if (cells.filter(Boolean).length < 3 && !cells.some(isNumber)) continue;
    for (const [at, { index }] of columns.entries()) labels[at].add(cells[index] ?? '');
  }
  return labels.map((each) => [...each]);
}

/** The unused columns of numbers that are no labels, and that were not ruled out. */
export function spareColumns(columns: Column[]): Column[] {
  return columns.filter(
    (column) =>
      column.kind === 'ignore' &&
      !column.chosen &&
      !column.passedOver &&
      isNumeric(column) &&
      !countsRows(column) &&
      2 * new Set(column.samples).size > column.samples.length,
  );
}
