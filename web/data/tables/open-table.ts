import type { FileChoice } from '../choices.ts';
import { formulaError, isFormulaMark } from '../files/formulas.ts';
import type { Sheet } from '../files/sheet.ts';
import { ForeignFileError, fileError } from '../problems.ts';
import { offering, remedy } from '../remedies.ts';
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
import { fullHeading, type Header, leadingRows } from './leading-rows.ts';
import { filledDown, filtered, withLastTable, withNumberedAges, withWidths } from './views.ts';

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
  /** The lines above its headings. */
  title: string[];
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

function foreignContents({ header, columns, hints, title }: OpenTable): string | undefined {
  const kind = title.find((line) => /^Content Type:/.test(line)) ?? '';
  if (/scale|lapse|terminat|persist|incidence|recover|claim|remarri|factor/i.test(kind))
    return 'rates of something other than death';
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
  const words = 'if it has such a table, point at its header';
  return offering(
    new ForeignFileError(name, 'no table by age and year was found in it.'),
    at > 0 ? [remedy(words, name, { headerRow: rows[at - 1].index + 1 })] : [],
    'Give columns headed Year, Age, Deaths and Exposures, or a matrix with ages down the side and years along the top.',
  );
}

/** What a known dataset needs done to it before its header is sought. */
function prepared(source: Sheet, dataset: Dataset | undefined, notes: Set<string>): Sheet {
  if (dataset?.numberedAges) {
    return withNumberedAges(source, dataset.numberedAges, () =>
      notes.add('counts for wider age groups than its columns are left out'),
    );
  }
  if (!dataset?.lastTable) return source;
  return withLastTable(source, dataset.lastTable, () =>
    notes.add('only its last table, of the ultimate rates, is read, and not the select ones'),
  );
}

/** Under several rows of headings, a column may be named by its heading in the main row alone. */
function withFullHeadings(choice: FileChoice, header: Header): FileChoice {
  if (!choice.columns || !header.qualifiers || header.across) return choice;
  const entries = Object.entries(choice.columns).map(([key, role]) => {
    const at = /\D/.test(key) ? header.headings.indexOf(key) : -1;
    return [at < 0 ? key : fullHeading(header, at), role];
  });
  return { ...choice, columns: Object.fromEntries(entries) };
}

export function openTable(name: string, source: Sheet, given: FileChoice): OpenTable {
  const notes = new Set<string>();
  const dataset = datasetIn(name, source);
  const headed = prepared(source, dataset, notes);
  const header = findHeader(headed, given);
  const title = titleOf(source, header);
  const stated = hintsOf(name, title);
  const hints = dataset ? withDataset(stated, dataset) : stated;
  if (!header)
    throw hints.foreign ? foreignError(name, hints.foreign) : noTableError(name, source, given);
  const choice = withFullHeadings(given, header);
  const columns = columnsOf(headed, header, choice, hints.lifeTable);
  const filled = filledDown(headed, header, columns, (index) =>
    notes.add(`blank cells in its column ${index + 1} are taken to repeat the label above`),
  );
  const sheet = withWidths(filtered(filled, columns, choice), header, columns);
  const year = choice.year ? { start: choice.year, width: 1 } : yearOf(name, source, title);
  const table = {
    name,
    sheet,
    source,
    header,
    choice,
    title,
    hints,
    columns,
    dataset,
    year,
    notes,
  };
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
