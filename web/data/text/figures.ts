import { parseAge, parseYear } from './labels.ts';
import { isNumber } from './numbers.ts';

const TIMESTAMP = /^[\d./-]{6,10} \d\d:\d\d(:\d\d)?$/;

/** A number, an age or a year. */
export function isFigure(cell: string): boolean {
  return /\d/.test(cell) && (isNumber(cell) || !!parseAge(cell) || !!parseYear(cell));
}

/** Several figures in one cell, as when a line is split at the wrong character. */
export function isFused(cell: string): boolean {
  return (
    /[\d+]["']?[\s,;|]{1,40}["']?[-.]?\d/.test(cell) && !isFigure(cell) && !TIMESTAMP.test(cell)
  );
}

/** What a spreadsheet makes of the age groups 1-4, 5-9 and 10-14. */
export function isDate(cell: string): boolean {
  return /^(\d{1,2}[-. /]+\p{L}{3,4}\.?|\p{L}{3,4}[-. /]+\d{1,2}|\d{1,4}[-./]\d{1,2}[-./]\d{1,4})$/u.test(
    cell,
  );
}
