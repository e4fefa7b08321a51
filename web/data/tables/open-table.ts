import type { FileChoice } from '../choices.ts';
import { formulaError, isFormulaMark } from '../files/formulas.ts';
import type { Sheet } from '../files/sheet.ts';
import { byChoosing, ForeignFileError, fileError } from '../problems.ts';
import type { KeyRole } from '../roles.ts';
import { type Dataset, datasetOf } from '../text/datasets.ts';
import { isFigure } from '../text/figures.ts';
import { type Hints, hintsOf } from '../text/hints.ts';
import { type YearLabel, yearIn } from '../text/labels.ts';
import { phraseOf, squashed } from '../text/vocabulary.ts';
import { IMPRINT } from '../text/words.ts';
import type { Column } from './column.ts';
import { columnsOf } from './columns.ts';
import { findHeader } from './header.ts';
import { findAxisColumn } from './headings.ts';
import { type Header, leadingRows } from './leading-rows.ts';
import { filledDown, filtered, withNumberedAges } from './views.ts';

const TITLE_ROWS = 40;
const INSTEAD = 'Give deaths and exposures, or death rates, by age and year';

/** A table whose layout is known and whose numbers are not yet read. */
export interface OpenTable {
  name: string;
  /** Its rows, with blank labels filled in and without those that the user leaves out. */
  sheet: Sheet;
  /** As the file has them. */
  source: Sheet;
  header: Header;
  columns: Column[];
  choice: FileChoice;
  hints: Hints;
  dataset?: Dataset;
  /** For a table without years, the one that its name or title gives. */
  year?: YearLabel;
  /** What was done to its rows. Each completes "<file>: ...". */
  notes: Set<string>;
}

export function columnFor({ columns }: OpenTable, kind: KeyRole): Column | undefined {
  return columns.find((column) => column.kind === kind);
}

export function foreignError(name: string, contents: string): ForeignFileError {
  return new ForeignFileError(
    name,
    `it holds ${contents}. ${INSTEAD} (in the HMD, Deaths_1x1.txt and Exposures_1x1.txt).`,
  );
}

function foreignContents({ header, columns, hints }: OpenTable): string | undefined {
  const headings = header.headings.map(squashed);
  const has = (pattern: RegExp): boolean => headings.some((heading) => pattern.test(heading));
  if (has(/^(iso|mmwr)?week(no|number)?$/))
    return 'weekly figures, which are not a table of whole years';
  if (has(/^month$/)) return 'monthly figures, which are not a table of whole years';
  if (has(/^ageinterval$/) && has(/^(lexis|ldb)$/))
    return "the HMD's raw input data, not its finished tables";
  if (columns.some(({ kind, quantity }) => kind === 'quantity' || (kind === 'value' && quantity)))
    return undefined;
  if (has(/^(live)?births$|^asfr$/)) return 'births';
  return has(/^(e0|ex|lifeexpectancy.*)$/) ? 'life expectancies' : hints.foreign;
}

function titleOf(sheet: Sheet, header?: Header): string[] {
  const count = Math.min(header?.row ?? 1, TITLE_ROWS, sheet.rowCount);
  const corner = header?.across ? header.headings.slice(0, header.across.from) : [];
  // "Age on 31 December" does not date the population.
  const isAges = findAxisColumn(corner, 'age') !== undefined;
  return [
    ...Array.from({ length: count }, (_, row) => sheet.text(row)),
    corner.length === 1 ? corner[0].replace(isAges ? /\b(0?1|31)(?!\d).*/ : /$/, '') : '',
  ];
}

function datasetIn(name: string, sheet: Sheet): Dataset | undefined {
  const rows = Array.from({ length: Math.min(sheet.rowCount, 4) }, (_, row) => sheet.text(row));
  const text = [name.split('/').slice(-2).join(' '), ...rows.map((row) => row.slice(0, 500))];
  return datasetOf(text.join(' ').replace(/[\s",;]+/g, ' '));
}

/** What a known dataset means fills in what its file leaves unsaid. */
function withDataset(hints: Hints, { quantity, per, times, date }: Dataset): Hints {
  return {
    ...hints,
    ...(quantity && { quantity, quantityFromName: false }),
    per: hints.per ?? per,
    times: hints.times ?? times,
    date: hints.date ?? date,
  };
}

function yearOf(name: string, sheet: Sheet, title: string[]): YearLabel | undefined {
  const own = yearIn(name.slice(name.lastIndexOf('/') + 1));
  const titled = yearIn(title.filter((line) => !IMPRINT.test(phraseOf(line))).join(' '));
  // A workbook's sheets often share one title, and a file's name often holds the day it was saved.
  return (sheet.separator === 'cells' ? (own ?? titled) : (titled ?? own))?.year;
}

function noTableError(name: string, sheet: Sheet, { headerRow }: FileChoice): Error {
  const rows = leadingRows(sheet);
  const mark = rows.flatMap(({ cells }) => cells).find(isFormulaMark);
  if (mark) return new ForeignFileError(name, formulaError('', mark).message.slice(2));
  if (headerRow)
    return fileError(name, `it has no headings on line ${headerRow}. Choose another line.`);
  const at = rows.findIndex(({ cells }) => cells.length > 1 && cells.some(isFigure));
  const pointing =
    at > 0
      ? ` If it has such a table, point at its header ${byChoosing(name, { headerRow: rows[at - 1].index + 1 })}.`
      : '';
  return new ForeignFileError(
    name,
    `no table by age and year was found in it. Give columns headed Year, Age, Deaths and Exposures, or a matrix with ages down the side and years along the top.${pointing}`,
  );
}

export function openTable(name: string, source: Sheet, choice: FileChoice): OpenTable {
  const notes = new Set<string>();
  const dataset = datasetIn(name, source);
  const headed = dataset?.numberedAges
    ? withNumberedAges(source, dataset.numberedAges, () =>
        notes.add('counts for wider age groups than its columns are left out'),
      )
    : source;
  const header = findHeader(headed, choice);
  const title = titleOf(source, header);
  const stated = hintsOf(name, title);
  const hints = dataset ? withDataset(stated, dataset) : stated;
  if (!header)
    throw hints.foreign ? foreignError(name, hints.foreign) : noTableError(name, source, choice);
  const columns = columnsOf(headed, header, choice, hints.lifeTable);
  const filled = filledDown(headed, header, columns, (index) =>
    notes.add(`blank cells in its column ${index + 1} are taken to repeat the label above`),
  );
  const sheet = filtered(filled, columns, choice);
  const year = choice.year ? { start: choice.year, width: 1 } : yearOf(name, source, title);
  const table = { name, sheet, source, header, choice, hints, columns, dataset, year, notes };
  const foreign = choice.role || choice.columns ? undefined : foreignContents(table);
  if (foreign) throw foreignError(name, foreign);
  return table;
}

/** Whether neither its rows nor its columns give years. */
export function lacksYears(table: OpenTable): boolean {
  return (
    table.header.across?.axis !== 'year' && !columnFor(table, 'year') && !columnFor(table, 'cohort')
  );
}
