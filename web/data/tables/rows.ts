// Goes through a table's rows, passing over totals and footnotes, and reads their labels.

import { quoted } from '../../common/wording.ts';
import { memoised } from '../collections.ts';
import type { Sex } from '../table.ts';
import { isFigure } from '../text/figures.ts';
import { type AgeLabel, parseAge, parseYear, type YearLabel } from '../text/labels.ts';
import { isMissingMark } from '../text/numbers.ts';
import {
  isTotal,
  isUnknown,
  parseSex,
  type QuantityWord,
  quantityIn,
  wordsOf,
} from '../text/vocabulary.ts';
import { asideOf } from './asides.ts';
import { isNumeric } from './column.ts';
import { columnFor, type OpenTable } from './open-table.ts';
import { cutOffError, labelError, proseError, sexError, widthError } from './row-errors.ts';

export interface DataRow {
  line: number;
  /** A matrix's rows lack the one that its columns give. */
  age?: AgeLabel;
  year?: YearLabel;
  sex?: Sex;
  quantity?: QuantityWord;
  /** The second row for one cell: an upper Lexis triangle, or the territory before a change. */
  second: boolean;
}

/** ISO 5218, which statistical offices follow. */
const STANDARD_SEX_CODES = new Map<string, Sex>([
  ['1', 'male'],
  ['2', 'female'],
]);
const KEYS = ['age', 'year', 'cohort', 'sex', 'quantity'] as const;

/** Reads the given rows, or all of them, one by one: their cells would take much room to keep. */
export class RowReader {
  /** Each completes "<file>: ...". */
  readonly notes = new Set<string>();
  /** The cells of the row that `next` gave last. */
  cells: string[] = [];
  private readonly table: OpenTable;
  private readonly only: number[] | undefined;
  private readonly keys: Partial<Record<(typeof KEYS)[number], number>>;
  private readonly fewestCells: number;
  private readonly ageOf = memoised(parseAge);
  private readonly yearOf = memoised(parseYear);
  private readonly sexOf = memoised(parseSex);
  private readonly quantityOf = memoised((text) => quantityIn(wordsOf(text)));
  private position = 0;
  private section: Sex | undefined;
  private firstProse: number | undefined;

  constructor(table: OpenTable, only?: number[]) {
    this.table = table;
    this.only = only;
    const [age, year, cohort, sex, quantity] = KEYS.map((kind) => columnFor(table, kind)?.index);
    // Beside years, cohorts tell Lexis triangles apart; alone, they take the years' place.
    this.keys = {
      age,
      year: year ?? cohort,
      cohort: year === undefined ? undefined : cohort,
      sex,
      quantity,
    };
    this.fewestCells =
      table.columns.findLastIndex((column) => column.kind !== 'ignore' || isNumeric(column)) + 1;
  }

  /** The next row of data, or undefined at the end. */
  next(): DataRow | undefined {
    const { only, table } = this;
    const count = only?.length ?? table.sheet.rowCount - table.header.firstDataRow;
    while (this.position < count) {
      const at = this.position++;
      const row = this.read(only ? only[at] : table.header.firstDataRow + at);
      if (row) return row;
    }
    return undefined;
  }

  private read(index: number): DataRow | undefined {
    const { table, keys } = this;
    const cells = table.sheet.cells(index);
    const line = index + 1;
    if (cells.includes('')) this.fillMergedCells(cells);
    const age = keys.age === undefined ? undefined : this.ageOf(cells[keys.age] ?? '');
    const year = keys.year === undefined ? undefined : this.yearOf(cells[keys.year] ?? '');
    const labelled = (!!age || keys.age === undefined) && (!!year || keys.year === undefined);
    if (!(age && year) && this.passesOver(cells, line, labelled)) return undefined;
    if (this.firstProse && this.cells.length > 0) throw proseError(table, this.firstProse);
    this.firstProse = undefined;
    if (cells.length !== table.columns.length) this.checkWidth(cells, line);
    if (!age && keys.age !== undefined) throw labelError(table, 'age', cells[keys.age], line);
    if (!year && keys.year !== undefined) throw labelError(table, 'year', cells[keys.year], line);
    this.cells = cells;
    const second = year?.territory === '-';
    return this.withLabels({ line, age, year, sex: this.section, quantity: undefined, second });
  }

  /** Pivot tables give a year or a sex once, and leave it blank in the rows below. */
  private fillMergedCells(cells: string[]): void {
    const { age, year, sex, quantity } = this.keys;
    for (const at of [year, age, sex, quantity]) {
      if (at === undefined || cells[at] !== '' || !this.cells[at]) continue;
      const hasInnerLabel = [age, year].some(
        (other = -1) => other > at && isFigure(cells[other] ?? ''),
      );
      const isTotalRow = cells.some((cell, index) => index < at && index !== sex && isTotal(cell));
      if (!hasInnerLabel || isTotalRow) continue;
      cells[at] = this.cells[at];
      this.notes.add(`blank cells in its column ${at + 1} are taken to repeat the label above`);
    }
  }

  private passesOver(cells: string[], line: number, labelled: boolean): boolean {
    const { sheet } = this.table;
    const aside = asideOf(this.table, cells, labelled);
    // A file that ends within the first words of a row has no footnote there.
    const isLastLine = sheet.unterminated && line === sheet.rowCount;
    const isFragment =
      cells[0] && this.cells[0]?.startsWith(cells[0]) && cells.length < this.fewestCells;
    if (aside && isLastLine && isFragment) throw cutOffError(this.table);
    if (aside === 'unknown') this.notes.add('its rows for an unknown age or year are left out');
    if (aside === 'section') this.section = parseSex(cells.join(''));
    if (aside === 'prose') this.firstProse ??= line;
    return aside !== undefined;
  }

  /** A row may lack, or add, a remark at its end. Any other difference would shift its numbers. */
  private checkWidth(cells: string[], line: number): void {
    const { sheet, columns } = this.table;
    const isValue = (cell: string): boolean =>
      /^\W*\d/.test(cell) || (sheet.separator === 'spaces' && isMissingMark(cell));
    if (cells.length < this.fewestCells || cells.slice(columns.length).some(isValue)) {
      throw widthError(this.table, cells.length, line);
    }
  }

  private sexFrom(text: string, line: number): Sex | undefined {
    const { sexCodes } = this.table.choice;
    const sex = sexCodes && Object.hasOwn(sexCodes, text) ? sexCodes[text] : this.sexOf(text);
    if (sex) return sex;
    if (isUnknown(text)) {
      this.notes.add('its rows for an unknown sex are left out');
      return undefined;
    }
    const standard = sexCodes ? undefined : STANDARD_SEX_CODES.get(text);
    if (!standard) throw sexError(this.table, text, line);
    this.notes.add(
      'its sex codes are taken as 1 for males and 2 for females; correct that if it is wrong',
    );
    return standard;
  }

  private withLabels(row: DataRow): DataRow | undefined {
    const { cells } = this;
    const { line, age, year } = row;
    const { sex, quantity, cohort } = this.keys;
    if (sex !== undefined) {
      row.sex = this.sexFrom(cells[sex], line);
      if (!row.sex) return undefined;
    }
    if (quantity !== undefined) {
      row.quantity = this.quantityOf(cells[quantity]);
      if (!row.quantity) {
        this.notes.add(`its rows for ${quoted(cells[quantity])} are left out`);
        return undefined;
      }
    }
    if (cohort !== undefined && age && year) {
      const born = this.yearOf(cells[cohort]);
      if (!born && !isMissingMark(cells[cohort]))
        throw labelError(this.table, 'cohort', cells[cohort], line);
      row.second = born?.start === year.start - age.start - 1;
    }
    return row;
  }
}
