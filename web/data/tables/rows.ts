// Goes through a table's rows, passing over totals and footnotes, and reads their labels.

import { quoted } from '../../common/wording.ts';
import { memoised } from '../collections.ts';
import { doubtAbout, Notes } from '../doubts.ts';
import { formulaError, isFormulaMark } from '../files/formulas.ts';
import { NO_YEAR, type Sex } from '../table.ts';
import {
  type AgeLabel,
  isCalendarYear,
  labelOf,
  parseAge,
  parseYear,
  type YearLabel,
} from '../text/labels.ts';
import { isMissingMark } from '../text/numbers.ts';
import { isHeading, isTotal, type Measure, parseSex, phraseOf } from '../text/vocabulary.ts';
import { INCOMPLETE } from '../text/words.ts';
import { type Aside, addsUp, asideOf, carriesOn, holdsNumbers, repeatsAxis } from './asides.ts';
import { isNumeric } from './column.ts';
import { columnFor, lacksYears, type OpenTable } from './open-table.ts';
import { cutOffError, labelError, proseError, widthError } from './row-errors.ts';
import { type MeasureReader, measureReader } from './row-measures.ts';
import { type SexReader, sexReader } from './sexes.ts';

export interface DataRow {
  line: number;
  /** A matrix's rows lack the one that its columns give. */
  age?: AgeLabel;
  year?: YearLabel;
  sex?: Sex;
  measure?: Measure;
  /** The second row for one cell: an upper Lexis triangle, or the territory before a change. */
  second: boolean;
}

const KEYS = ['age', 'year', 'cohort', 'sex'] as const;

export function incompleteNote(year: YearLabel): string {
  return `${labelOf(year)} is marked as incomplete, and is left out`;
}

/** Reads the given rows, or all of them, one by one: their cells would take much room to keep. */
export class RowReader {
  /** Each completes "<file>: ...". */
  readonly notes = new Notes();
  /** The cells of the row that `next` gave last. */
  cells: string[] = [];
  private readonly table: OpenTable;
  private readonly only: number[] | undefined;
  private readonly keys: Partial<Record<(typeof KEYS)[number], number>>;
  private readonly fewestCells: number;
  private readonly ageOf = memoised(parseAge);
  private readonly yearOf = memoised(parseYear);
  private readonly sexOf: SexReader | undefined;
  private readonly isIncomplete = memoised((text) => INCOMPLETE.test(phraseOf(text)));
  private readonly measureOf: MeasureReader | undefined;
  private readonly remarks: number[];
  private readonly triangle: number | undefined;
  /** For a table without years: that of its title, or of the last line that held only a year. */
  private period: YearLabel | undefined;
  /** What has come since the last row of data. */
  private since = { gap: false, total: false };
  /** Those of the rows of data so far. */
  private readonly lines: number[] = [];
  private position = 0;
  private section: Sex | undefined;
  /** That of the last row of data. */
  private lastSection: Sex | undefined;
  private firstProse: number | undefined;

  constructor(table: OpenTable, only?: number[]) {
    this.table = table;
    this.only = only;
    const [age, year, cohort, sex] = KEYS.map((kind) => columnFor(table, kind)?.index);
    // Beside years, cohorts tell Lexis triangles apart; alone, they take the years' place.
    this.keys = {
      age,
      year: year ?? cohort,
      cohort: year === undefined ? undefined : cohort,
      sex,
    };
    this.measureOf = measureReader(table);
    const sexes = columnFor(table, 'sex');
    this.sexOf = sexes && sexReader(table, sexes, this.notes);
    const headed = (kind: 'flag' | 'triangle'): number[] =>
      table.columns.flatMap(({ heading, index }) => (isHeading(kind, heading) ? index : []));
    this.remarks = headed('flag');
    [this.triangle] = headed('triangle');
    if (lacksYears(table)) this.period = table.year ?? { start: NO_YEAR, width: 1 };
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
    const age = keys.age === undefined ? undefined : this.ageOf(cells[keys.age] ?? '');
    const year = keys.year === undefined ? undefined : this.yearOf(cells[keys.year] ?? '');
    const labelled = (!!age || keys.age === undefined) && (!!year || keys.year === undefined);
    const isSuspect = !(age && year) || this.firstProse !== undefined;
    if (isSuspect && this.beginsAnother(cells, index, labelled)) return undefined;
    if (isSuspect && this.passesOver(cells, line, labelled)) return undefined;
    if (isSuspect && this.hasEnded(cells, line, labelled)) return undefined;
    if (this.firstProse && this.cells.length > 0) throw proseError(table, this.firstProse);
    this.firstProse = undefined;
    this.since.gap = false;
    this.since.total = false;
    if (cells.length !== table.columns.length) this.checkWidth(cells, line);
    if (!age && keys.age !== undefined) throw labelError(table, 'age', cells[keys.age], line);
    if (!year && keys.year !== undefined) throw labelError(table, 'year', cells[keys.year], line);
    this.cells = cells;
    this.lines.push(line);
    this.lastSection = this.section;
    const second = year?.territory === '-';
    return this.withLabels({
      line,
      age,
      year: year ?? this.period,
      sex: this.section,
      measure: undefined,
      second,
    });
  }

  private endAt(line: number): void {
    const cause = this.since.total ? 'its total' : 'a second row of headings';
    const note = `the table ends at ${cause}, and what follows from line ${line} is left out`;
    // Without a total, nothing confirms that the table is complete.
    if (this.since.total) this.notes.add(note);
    else this.notes.addDoubt(note, doubtAbout(this.table.name, `T${note.slice(1)}.`, {}));
    this.position = this.table.sheet.rowCount;
  }

  /** Whether a row is a matrix's header again. The table ends there, unless its rows carry on. */
  private beginsAnother(cells: string[], index: number, labelled: boolean): boolean {
    const { table, lines } = this;
    if (labelled || lines.length === 0 || !repeatsAxis(table, cells)) return false;
    this.section = parseSex(cells[0]) ?? this.section;
    const isAgain = cells.join() === table.source.cells((table.header.line ?? 1) - 1).join();
    if (this.section === this.lastSection && !(isAgain && carriesOn(table, index, lines)))
      this.endAt(this.firstProse ?? index + 1);
    return true;
  }

  /** A total, a gap and then something else: the table has ended. */
  private hasEnded(cells: string[], line: number, labelled: boolean): boolean {
    const { keys, since, firstProse } = this;
    // A label with figures in it is a damaged one, and no heading.
    const isHeader = !labelled && /^\D+$/.test(cells[keys.age ?? keys.year ?? 0] ?? '');
    if (this.cells.length === 0 || !since.total || !since.gap || !(firstProse || isHeader))
      return false;
    this.endAt(firstProse ?? line);
    return true;
  }

  private asideFor(cells: string[], line: number, labelled: boolean): Aside | undefined {
    const { table, keys } = this;
    const aside = asideOf(table, cells, labelled);
    if (aside && aside !== 'prose') return aside;
    const mark = [keys.age, keys.year].map((at) => cells[at ?? -1]).find(isFormulaMark);
    if (mark) throw formulaError(table.name, mark);
    if (aside || this.cells.length === 0) return aside;
    if (!labelled && cells[keys.age ?? keys.year ?? 0] === '' && addsUp(table, cells, this.lines)) {
      this.notes.add('rows with no label that add up those above them are left out as totals');
      return 'total';
    }
    const isBare = table.columns.every(({ kind, index }) => kind === 'value' || !cells[index]);
    if (isBare && !labelled) {
      this.notes.add(`line ${line} has no label, and is left out as a total`);
      return 'prose';
    }
    // Under the table, dates and reference numbers are footnotes too.
    const inFooter = this.firstProse !== undefined || (this.since.gap && !labelled);
    return inFooter && !holdsNumbers(table, cells) ? 'prose' : undefined;
  }

  private passesOver(cells: string[], line: number, labelled: boolean): boolean {
    const { sheet } = this.table;
    const filled = cells.filter(Boolean);
    if (this.period && filled.length === 1 && isCalendarYear(filled[0]) && !this.firstProse) {
      this.period = this.yearOf(filled[0]);
      return true;
    }
    const aside = this.asideFor(cells, line, labelled);
    // A file that ends within the first words of a row has no footnote there.
    const isLastLine = sheet.unterminated && line === sheet.rowCount;
    const isFragment =
      cells[0] && this.cells[0]?.startsWith(cells[0]) && cells.length < this.fewestCells;
    if (aside && isLastLine && isFragment) throw cutOffError(this.table);
    if (filled.length === 0 && cells.length > 0) this.since.gap = true;
    if (aside === 'total') this.since.total = true;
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

  private isMarkedIncomplete(): boolean {
    return this.remarks.some((at) => this.isIncomplete(this.cells[at] ?? ''));
  }

  private withLabels(row: DataRow): DataRow | undefined {
    const { cells } = this;
    const { line, age, year } = row;
    const { sex, cohort } = this.keys;
    if (year && (year.incomplete || (this.remarks.length > 0 && this.isMarkedIncomplete()))) {
      this.notes.add(incompleteNote(year));
      return undefined;
    }
    if (
      this.remarks.some((at) => /^(forecast|projected)$/i.test(cells[at] ?? '')) &&
      !holdsNumbers(this.table, cells)
    ) {
      this.notes.add('its rows for a forecast have no data, and are left out');
      return undefined;
    }
    if (sex !== undefined) {
      if (cells[sex] === '' && isTotal(cells[0])) return undefined;
      row.sex = this.sexOf?.(cells[sex], line);
      if (!row.sex) return undefined;
    }
    const measure = this.measureOf?.(cells);
    if (typeof measure === 'string') {
      this.notes.add(`its rows for ${quoted(measure)} are left out`);
      return undefined;
    }
    row.measure = measure;
    if (this.triangle !== undefined) row.second = /^(2|t?u|upper)$/i.test(cells[this.triangle]);
    if (cohort !== undefined && age && year) {
      const born = this.yearOf(cells[cohort]);
      if (!born && !isMissingMark(cells[cohort]))
        throw labelError(this.table, 'cohort', cells[cohort], line);
      row.second = born?.start === year.start - age.start - 1;
    }
    return row;
  }
}
