import Papa from 'papaparse';
import type { Sheet, SheetValue } from './sheet.ts';

/** Text that a spreadsheet would run as a formula gets the apostrophe that marks it as text. */
export function inertText(text: string): string {
  return /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
}

function field(value: SheetValue): SheetValue {
  if (typeof value === 'string') return inertText(value);
  // Twelve digits drop the noise that exp(log(rate)) leaves.
  return value !== null && Number.isFinite(value) ? Number(value.toPrecision(12)) : null;
}

export function toCsv({ columns, rows }: Sheet): string {
  const lines = [columns, ...rows].map((row) => row.map(field));
  // Spreadsheets in many countries split at semicolons, and a formula could start after one.
  const quotes = (value: unknown): boolean => typeof value === 'string' && /[;\t]/.test(value);
  return `${Papa.unparse(lines, { newline: '\n', quotes })}\n`;
}
