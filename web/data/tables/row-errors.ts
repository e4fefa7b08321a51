import type { LexiscopeError } from '../../common/errors.ts';
import { quoted } from '../../common/wording.ts';
import { distinct } from '../collections.ts';
import { formulaError, isFormulaMark } from '../files/formulas.ts';
import { fileError } from '../problems.ts';
import { offering, remedy } from '../remedies.ts';
import type { Sex } from '../table.ts';
import { isDate, isFused } from '../text/figures.ts';
import { type Decimal, isNumber } from '../text/numbers.ts';
import { parseSex } from '../text/vocabulary.ts';
import { columnFor, type OpenTable } from './open-table.ts';

export const FUSED_REMEDY =
  'Columns have run together, as when a spreadsheet splits a text file at the wrong places. Use the file as it was downloaded.';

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
  const advice = tooFew
    ? 'Complete it, with "." for a missing value; if the file was cut off, download it again.'
    : 'Remove what is extra, and put quotes round any number or name that holds the separator.';
  return fileError(
    name,
    `it has ${fields} ${fields === 1 ? 'field' : 'fields'}, where the table has ${columns.length} columns. ${advice}`,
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
  if (isFormulaMark(text)) return formulaError(name, text);
  const forms =
    kind === 'age' ? 'whole years up to 150, such as 5, 5-9 or 110+' : '1950 or 1950-1954';
  let advice = `Write ${kind}s as ${forms}, or delete the row.`;
  if (isFused(text) && !/^\d+,\d+$/.test(text)) advice = FUSED_REMEDY;
  if (kind === 'age' && (isDate(text) || /^[34]\d{4}$/.test(text))) {
    advice =
      'A spreadsheet has turned an age group such as 1-4 into a date. Format the column as text, and enter the ages again.';
  }
  return fileError(
    name,
    `${text ? `${quoted(text)} is no ${kind}` : `the ${kind} is blank`}. ${advice}`,
    line,
  );
}

/** An example of what codes may stand for. Offices that use 1 for one sex mostly mean males. */
function likelySexes(codes: string[], total?: string): Record<string, Sex> {
  const rank = (code: string): string => (code === '1' ? '' : code);
  const sexes = codes
    .filter((code) => code !== total)
    .sort((a, b) => rank(a).localeCompare(rank(b)));
  const guesses = sexes.map((code, at) => [code, ['male', 'female'][at] ?? 'total']);
  return Object.fromEntries(total === undefined ? guesses : [...guesses, [total, 'total']]);
}

/** `total` is the code whose counts are the sum of the others'. */
export function sexError(
  table: OpenTable,
  text: string,
  line: number,
  total?: string,
): LexiscopeError {
  const { name, choice } = table;
  if (text === '') return fileError(name, 'the sex is blank. Fill it in, or delete the row.', line);
  const codes = distinct([...(columnFor(table, 'sex')?.samples ?? []), text])
    .filter((code) => code && code.length <= 40 && !parseSex(code))
    .slice(0, 6);
  const sexCodes = { ...likelySexes(codes, total), ...choice.sexCodes };
  return offering(
    fileError(name, `${quoted(text)} is no known sex.`, line),
    [remedy('look up what each code stands for, and say so', name, { sexCodes })],
    'Write "female", "male" or "total", or delete the row.',
  );
}

export function numberError(
  table: OpenTable,
  decimal: Decimal,
  text: string,
  line: number,
): LexiscopeError {
  if (isFormulaMark(text)) return formulaError(table.name, text);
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
  { name }: OpenTable,
  line: number,
  earlierLine: number,
  cell: string,
  column: number,
): LexiscopeError {
  if (earlierLine === line) {
    const without = { columns: { [column + 1]: 'ignore' as const } };
    return offering(
      fileError(name, `two columns give different values for ${cell}.`, line),
      [remedy('leave one out, or give the columns their roles', name, without)],
      'Say in the headings what each column holds, and for which sex.',
    );
  }
  return fileError(
    name,
    `it conflicts with line ${earlierLine}, which gives another value for ${cell}. Delete one of the two; if they are for different sexes or populations, add a column that says which.`,
    line,
  );
}
