import type { Grid, TableFrame } from '../data/table.ts';
import { ageLabel, yearLabel } from '../results/labels.ts';

export type SheetValue = string | number | null;

/** A table of plain values: what a CSV file, a worksheet or a figure's numbers are made from. */
export interface Sheet {
  columns: string[];
  rows: SheetValue[][];
}

function numberIfSingle(label: string): SheetValue {
  return /^\d+$/.test(label) ? Number(label) : label;
}

/** Ages down, years across. */
export function matrixSheet(frame: TableFrame, grid: Grid): Sheet {
  return {
    columns: ['Age', ...frame.years.map((_year, j) => yearLabel(frame, j, '-'))],
    rows: grid.map((row, i) => [numberIfSingle(ageLabel(frame, i, '-')), ...row]),
  };
}
