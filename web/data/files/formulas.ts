// Programs that write workbooks often store a formula without its value. Such a cell is marked,
// and refused only where it is needed.
import type { LexiscopeError } from '../../common/errors.ts';
import { fileError } from '../problems.ts';

export function formulaMark(address: string): string {
  return `=${address}=`;
}

export function isFormulaMark(cell: string | undefined): boolean {
  return /^=[A-Z]+\d+=$/.test(cell ?? '');
}

export function formulaError(name: string, mark: string): LexiscopeError {
  return fileError(
    name,
    `cell ${mark.slice(1, -1)} holds a formula with no stored value. Open the workbook in a spreadsheet program and save it, so that its formulas are calculated.`,
  );
}
