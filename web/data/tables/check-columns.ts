import { quoted, shortListOf } from '../../common/wording.ts';
import { ESTIMATE_MARK } from '../estimates.ts';
import { formulaError, isFormulaMark } from '../files/formulas.ts';
import { ForeignFileError, fileError } from '../problems.ts';
import { offering, remedy } from '../remedies.ts';
import { isFused } from '../text/figures.ts';
import { parseAge } from '../text/labels.ts';
import { phraseOf } from '../text/vocabulary.ts';
import { POLICY_TIME } from '../text/words.ts';
import { holdsAges } from './axis-columns.ts';
import { type Column, isNumeric, nameOf } from './column.ts';
import { keyOf } from './column-keys.ts';
import { namesColumn } from './headings.ts';
import { columnFor, type OpenTable } from './open-table.ts';
import { FUSED_REMEDY } from './row-errors.ts';

function checkChosenColumns({ name, columns, choice }: OpenTable): void {
  const keys = [...Object.keys({ ...choice.columns, ...choice.where }), ...(choice.sum ?? [])];
  const stray = keys.find(
    (key) => !columns.some(({ heading, index }) => namesColumn(key, heading, index)),
  );
  if (stray === undefined) return;
  const headings = columns.filter(({ heading }) => heading).map(({ heading }) => quoted(heading));
  const byHeading =
    headings.length > 0 ? ` or a heading (it has ${shortListOf(headings, 12)})` : '';
  throw fileError(
    name,
    `it has no column ${quoted(stray)}. Name a column by a number from 1 to ${columns.length}${byHeading}.`,
  );
}

/** Tables side by side are read by the ages of the first. */
function checkSideBySide(table: OpenTable): void {
  const age = columnFor(table, 'age');
  const { headings } = table.header;
  const other = age?.rivals?.find(({ index }) => headings[index] === headings[age.index]);
  if (!age || !other) return;
  throw fileError(
    table.name,
    `its columns ${age.index + 1} and ${other.index + 1} give different ages in one row. Give each table a file or sheet of its own.`,
  );
}

/** Fitted as data, split counts would give errors that are too small, and false cohorts. */
function checkEstimates({ name, columns }: OpenTable): void {
  if (!columns.some(({ heading }) => heading === ESTIMATE_MARK.heading)) return;
  throw fileError(
    name,
    'its single ages were estimated by Lexiscope from groups, so they are no data. Give the file with the groups instead.',
  );
}

function lackError(table: OpenTable, lacking: 'age' | 'deaths'): Error {
  const { name, sheet, header, columns } = table;
  const line = Math.min(header.firstDataRow + 1, sheet.rowCount);
  const fused = sheet.cells(line - 1).find(isFused);
  if (fused)
    return fileError(name, `${quoted(fused)} is more than one number. ${FUSED_REMEDY}`, line);
  const mark = columns.flatMap(({ samples }) => samples).find(isFormulaMark);
  if (mark) return formulaError(name, mark);
  if (lacking === 'deaths' && columns.some(({ passedOver }) => passedOver === 'life table')) {
    return new ForeignFileError(
      name,
      'it is a life table without rates, and its deaths and survivors are no data. Give it with its column mx or qx.',
    );
  }
  const fits = (column: Column): boolean =>
    lacking === 'age' ? holdsAges(column) && column.samples.some(parseAge) : isNumeric(column);
  const examples = columns.filter((column) => column.kind === 'ignore' && fits(column));
  const remedies = examples.map((column) => {
    const atIssue = lacking === 'age' && POLICY_TIME.test(phraseOf(column.heading));
    const held = atIssue ? 'attained ages' : lacking === 'age' ? 'ages' : lacking;
    return remedy(`if the column ${nameOf(column)} holds ${held}, say so`, name, {
      columns: { [keyOf(columns, column)]: lacking },
    });
  });
  const what = lacking === 'deaths' ? 'deaths, exposures or rates' : 'ages';
  return offering(
    new ForeignFileError(name, `no column of ${what} was found.`, header.row + 1),
    remedies,
    'Add one, or give the columns their roles in the file\'s details or the spec\'s "files".',
  );
}

/** Refuses a table that lacks a column it needs, or has two for one role. */
export function checkColumns(table: OpenTable): void {
  const { name, header, columns } = table;
  checkEstimates(table);
  checkChosenColumns(table);
  checkSideBySide(table);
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
  if (unread && isFormulaMark(unread.heading)) throw formulaError(name, unread.heading);
  if (unread) {
    const problem = `the heading ${quoted(unread.heading)} of column ${unread.index + 1} is no ${header.across?.axis}.`;
    const without = { columns: { [unread.index + 1]: 'ignore' as const } };
    throw offering(
      fileError(name, problem, header.firstDataRow),
      [remedy('correct it, or leave the column out', name, without)],
      'Correct it, or delete the column.',
    );
  }
  if (!columnFor(table, 'age') && header.across?.axis !== 'age') throw lackError(table, 'age');
  if (count('value') === 0) throw lackError(table, 'deaths');
}
