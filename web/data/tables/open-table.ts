import { quoted, shortListOf } from '../../common/wording.ts';
import type { FileChoice } from '../choices.ts';
import type { Sheet } from '../files/sheet.ts';
import { byChoosing, ForeignFileError, fileError } from '../problems.ts';
import type { KeyRole } from '../roles.ts';
import { isFused } from '../text/figures.ts';
import { type Hints, hintsOf } from '../text/hints.ts';
import { squashed } from '../text/vocabulary.ts';
import type { Column } from './column.ts';
import { columnsOf } from './columns.ts';
import { findHeader } from './header.ts';
import { chosenRole } from './headings.ts';
import type { Header } from './leading-rows.ts';

const TITLE_ROWS = 40;
const INSTEAD = 'Give deaths and exposures, or death rates, by age and year';

/** A table whose layout is known and whose numbers are not yet read. */
export interface OpenTable {
  name: string;
  sheet: Sheet;
  header: Header;
  columns: Column[];
  choice: FileChoice;
  hints: Hints;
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
  return [
    ...Array.from({ length: count }, (_, row) => sheet.text(row)),
    corner.length === 1 ? corner[0] : '',
  ];
}

export function openTable(name: string, sheet: Sheet, choice: FileChoice): OpenTable {
  const header = findHeader(sheet, choice);
  const hints = hintsOf(name, titleOf(sheet, header));
  if (!header) {
    if (hints.foreign) throw foreignError(name, hints.foreign);
    throw new ForeignFileError(
      name,
      'no table by age and year was found in it. Give columns headed Year, Age, Deaths and Exposures, or a matrix with ages down the side and years along the top.',
    );
  }
  const table = { name, sheet, header, choice, hints, columns: columnsOf(sheet, header, choice) };
  const foreign = choice.role || choice.columns ? undefined : foreignContents(table);
  if (foreign) throw foreignError(name, foreign);
  return table;
}

export const FUSED_REMEDY =
  'Columns have run together, as when a spreadsheet splits a text file at the wrong places. Use the file as it was downloaded.';

function checkChosenColumns({ name, columns, choice }: OpenTable): void {
  const stray = Object.entries(choice.columns ?? {}).find(
    ([key, role]) =>
      !columns.some(({ heading, index }) =>
        chosenRole({ columns: { [key]: role } }, heading, index),
      ),
  );
  if (!stray) return;
  const headings = columns.filter(({ heading }) => heading).map(({ heading }) => quoted(heading));
  const byHeading =
    headings.length > 0 ? ` or a heading (it has ${shortListOf(headings, 12)})` : '';
  throw fileError(
    name,
    `it has no column ${quoted(stray[0])}. Name a column by a number from 1 to ${columns.length}${byHeading}.`,
  );
}

/** Refuses a table that lacks a column it needs, or has two for one role. */
export function checkColumns(table: OpenTable): void {
  const { name, sheet, header, columns } = table;
  checkChosenColumns(table);
  const count = (kind: Column['kind']): number =>
    columns.filter((column) => column.kind === kind).length;
  const twice = (['age', 'year', 'cohort', 'sex', 'population'] as const).find(
    (kind) => count(kind) > 1,
  );
  if (twice)
    throw fileError(
      name,
      `two columns have the role "${twice}". Give it to one, and "ignore" to the other.`,
    );
  const unread = columns.find(({ kind, group }) => header.across && kind === 'value' && !group);
  if (unread) {
    throw fileError(
      name,
      `the heading ${quoted(unread.heading)} of column ${unread.index + 1} is no ${header.across?.axis}. Correct it, or delete the column.`,
      header.firstDataRow,
    );
  }
  const lacking = (
    [
      ['age', count('age') > 0 || header.across?.axis === 'age'],
      ['year', count('year') + count('cohort') > 0 || header.across?.axis === 'year'],
      ['deaths', count('value') > 0],
    ] as const
  ).find(([, present]) => !present)?.[0];
  if (!lacking) return;
  const line = Math.min(header.firstDataRow + 1, sheet.rowCount);
  const fused = sheet.cells(line - 1).find(isFused);
  if (fused)
    throw fileError(name, `${quoted(fused)} is more than one number. ${FUSED_REMEDY}`, line);
  const what = lacking === 'deaths' ? 'deaths, exposures or rates' : `${lacking}s`;
  const example = columns.find(({ kind }) => kind === 'ignore') ?? columns[0];
  throw new ForeignFileError(
    name,
    `no column of ${what} was found. Add one, or give the columns their roles ${byChoosing(name, { columns: { [example.heading || example.index + 1]: lacking } })}.`,
    header.row + 1,
  );
}
