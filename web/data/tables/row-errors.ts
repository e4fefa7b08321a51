import type { LexiscopeError } from '../../common/errors.ts';
import { quoted } from '../../common/wording.ts';
import { byChoosing, fileError } from '../problems.ts';
import { isDate, isFused } from '../text/figures.ts';
import { type Decimal, isNumber } from '../text/numbers.ts';
import { FUSED_REMEDY, type OpenTable } from './open-table.ts';

export function cutOffError({ name, sheet }: OpenTable): LexiscopeError {
  return fileError(
    name,
    'the file seems cut off in the middle of this line. Download or save it again; if the line is whole, end it with a line break.',
    sheet.rowCount,
  );
}

export function widthError(table: OpenTable, fields: number, line: number): LexiscopeError {
  const { name, sheet, columns } = table;
  const tooFew = fields < columns.length;
  if (tooFew && sheet.unterminated && line === sheet.rowCount) return cutOffError(table);
  const remedy = tooFew
    ? 'Complete it, with "." for a missing value; if the file was cut off, download it again.'
    : 'Remove what is extra, and put quotes round any number or name that holds the separator.';
  return fileError(
    name,
    `it has ${fields} ${fields === 1 ? 'field' : 'fields'}, where the table has ${columns.length} columns. ${remedy}`,
    line,
  );
}

export function proseError({ name, sheet }: OpenTable, line: number): LexiscopeError {
  return fileError(
    name,
    `${quoted(sheet.text(line - 1))} is no row of the table. Correct or delete the line; if a second table begins here, give it a file or sheet of its own.`,
    line,
  );
}

export function labelError(
  { name }: OpenTable,
  kind: 'age' | 'year' | 'cohort',
  text: string,
  line: number,
): LexiscopeError {
  const forms =
    kind === 'age' ? 'whole years up to 150, such as 5, 5-9 or 110+' : '1950 or 1950-1954';
  let remedy = `Write ${kind}s as ${forms}, or delete the row.`;
  if (isFused(text) && !/^\d+,\d+$/.test(text)) remedy = FUSED_REMEDY;
  if (kind === 'age' && (isDate(text) || /^[34]\d{4}$/.test(text))) {
    remedy =
      'A spreadsheet has turned an age group such as 1-4 into a date. Format the column as text, and enter the ages again.';
  }
  return fileError(
    name,
    `${text ? `${quoted(text)} is no ${kind}` : `the ${kind} is blank`}. ${remedy}`,
    line,
  );
}

export function sexError({ name }: OpenTable, text: string, line: number): LexiscopeError {
  if (text === '') return fileError(name, 'the sex is blank. Fill it in, or delete the row.', line);
  const example = byChoosing(name, { sexCodes: { [text.slice(0, 40)]: 'female' } });
  return fileError(
    name,
    `${quoted(text)} is no known sex. Say what each code stands for ${example}.`,
    line,
  );
}

export function numberError(
  table: OpenTable,
  decimal: Decimal,
  text: string,
  line: number,
): LexiscopeError {
  let problem = 'is not a number. Correct it, or write "." for a missing value.';
  if (isNumber(text)) {
    const { shownBy, mark } = decimal;
    const source = shownBy
      ? `${quoted(shownBy.text)} on line ${shownBy.line} has`
      : 'the file is read with';
    problem = `has the wrong decimal mark: ${source} "${mark}". Use one mark throughout.`;
  } else if (isDate(text)) {
    problem =
      'is a date, which a spreadsheet may have made of a number. Use the file as it was downloaded.';
  } else if (isFused(text)) {
    problem = `is more than one number. ${FUSED_REMEDY}`;
  }
  return fileError(table.name, `${quoted(text)} ${problem}`, line);
}

export function conflictError(
  table: OpenTable,
  line: number,
  earlierLine: number,
  cell: string,
): LexiscopeError {
  const { name, sheet, columns } = table;
  if (earlierLine === line) {
    return fileError(
      name,
      `two columns give different values for ${cell}. Keep one, or give the columns their roles ${byChoosing(name, { columns: { [columns.length]: 'ignore' } })}.`,
      line,
    );
  }
  const [earlier, cells] = [sheet.cells(earlierLine - 1), sheet.cells(line - 1)];
  const telling = columns.find(
    ({ kind, index, heading }) =>
      kind === 'ignore' &&
      heading &&
      !isNumber(earlier[index] ?? '') &&
      earlier[index] !== cells[index],
  );
  const remedy = telling
    ? `The rows differ in the column ${quoted(telling.heading)}: keep one of its values, or give it a role ${byChoosing(name, { columns: { [telling.heading]: 'population' } })}.`
    : 'Delete one of the two; if they are for different sexes or populations, add a column that says which.';
  return fileError(
    name,
    `it conflicts with line ${earlierLine}, which gives another value for ${cell}. ${remedy}`,
    line,
  );
}
