// What the cells of a column of sexes stand for.
import { quoted } from '../../common/wording.ts';
import { distinct, memoised } from '../collections.ts';
import { doubtAbout, type Notes } from '../doubts.ts';
import type { Sex } from '../table.ts';
import { isUnknown, parseSex } from '../text/vocabulary.ts';
import type { Column } from './column.ts';
import type { OpenTable } from './open-table.ts';
import { sexError } from './row-errors.ts';
import { totalSexCode } from './sums.ts';

/** ISO 5218, which statistical offices follow. */
const STANDARD_CODES = new Map<string, Sex>([
  ['1', 'male'],
  ['2', 'female'],
]);
/** pandas writes the code 1 as 1.0. */
const standardSex = (code: string): Sex | undefined =>
  STANDARD_CODES.get(code.replace(/\.0+$/, ''));
/** Letters that mean a sex only in a column of sexes: kvinna, vrouw, homme. */
const OTHER_LETTERS = new Map<string, Sex>([
  ['k', 'female'],
  ['v', 'female'],
  ['h', 'male'],
]);

/** The sex of a cell, or undefined for rows of an unknown sex, which are left out. */
export type SexReader = (text: string, line: number) => Sex | undefined;

export function sexReader(table: OpenTable, column: Column, notes: Notes): SexReader {
  const { sexCodes } = table.choice;
  let firstLine = 0;
  const standard = (text: string): Sex => {
    const sex = sexCodes ? undefined : standardSex(text);
    const isPlain = distinct(column.samples).every((code) => standardSex(code));
    const total = sex && isPlain ? undefined : totalSexCode(table, column);
    if (text === total && !standardSex(total)) {
      notes.add(`the sex ${quoted(text)} is taken as both, since its counts are the others' sum`);
      return 'total';
    }
    if (!sex || standardSex(total ?? '')) throw sexError(table, text, firstLine, total);
    const swapped: Record<string, Sex> = {
      [text.replace(/^\d/, '1')]: 'female',
      [text.replace(/^\d/, '2')]: 'male',
    };
    notes.addDoubt(
      'its sex codes are taken as 1 for males and 2 for females; correct that if it is wrong',
      doubtAbout(table.name, 'Sex 1 is taken as male, and 2 as female.', {
        '1 is female': { sexCodes: swapped },
      }),
    );
    return sex;
  };
  const read = memoised((text): Sex | undefined => {
    const chosen = sexCodes && Object.hasOwn(sexCodes, text) ? sexCodes[text] : undefined;
    const known = chosen ?? parseSex(text) ?? OTHER_LETTERS.get(text.toLowerCase());
    if (known) return known;
    if (!isUnknown(text) && text !== '9') return standard(text);
    notes.add('its rows for an unknown sex are left out');
    return undefined;
  });
  return (text, line) => {
    firstLine = line;
    return read(text);
  };
}
