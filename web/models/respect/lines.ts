// Between the years and cohorts that users name and the line numbers of cpp/solvers/l1/ridges.h.

import { inputError } from '../../common/errors.ts';
import { type Warning, warningKind } from '../../common/warning.ts';
import { calendarYearOf, cohortOf, type TableFrame } from '../../data/table.ts';
import type { RespectSpec } from './descriptors.ts';

export const LINE_KINDS = ['periods', 'cohorts'] as const;
export type LineKind = (typeof LINE_KINDS)[number];

function isDiagonal({ layout }: TableFrame, kind: LineKind): boolean {
  return (kind === 'cohorts') === (layout === 'period');
}

/** A diagonal of cells follows a cohort only if every cell is a square of one size. */
function hasLines(frame: TableFrame, kind: LineKind): boolean {
  return !isDiagonal(frame, kind) || new Set([...frame.ageWidths, ...frame.yearWidths]).size === 1;
}

export function labelOf(frame: TableFrame, kind: LineKind, line: number): number {
  if (!isDiagonal(frame, kind)) return frame.years[line];
  const labelAt = kind === 'periods' ? calendarYearOf : cohortOf;
  return labelAt(frame.layout, frame.ages[0], frame.years[0] + line * frame.yearWidths[0]);
}

/** The line that holds a year or a cohort. It may lie outside the table. */
function lineOf(frame: TableFrame, kind: LineKind, label: number): number {
  const { ages, years, yearWidths } = frame;
  if (!isDiagonal(frame, kind)) {
    return years.findIndex((year, j) => label >= year && label < year + yearWidths[j]);
  }
  const line = Math.floor((label - labelOf(frame, kind, 0)) / yearWidths[0]);
  return Math.max(-ages.length, Math.min(line, years.length + ages.length));
}

function lackOfLines(kind: LineKind): string {
  return `Ridges for ${kind} need groups of ages and years that are all of one width, and this table's are not`;
}

export function lineChoice(
  frame: TableFrame,
  kind: LineKind,
  asked: RespectSpec[LineKind],
): number[] | 'all' | 'screen' {
  if (hasLines(frame, kind)) {
    return Array.isArray(asked)
      ? asked.map((label) => lineOf(frame, kind, label))
      : (asked ?? 'screen');
  }
  if (asked === 'all' || (Array.isArray(asked) && asked.length > 0)) {
    throw inputError(`${lackOfLines(kind)}. Load single ages and years, or set "${kind}" to [].`);
  }
  return [];
}

const noLines = warningKind(
  'no-lines',
  ({ kind }: { kind: LineKind }) => `${lackOfLines(kind)}, so the fit has none.`,
);

const linesDropped = warningKind(
  'lines-dropped',
  ({ kind, outside, dropped }: { kind: LineKind; outside: boolean; dropped: number[] }) =>
    `No ridge was fitted for ${kind === 'periods' ? 'years' : kind} that ${outside ? 'lie outside the selection' : 'have fewer than 8 cells in the selection'}: ${dropped.join(', ')}.`,
);

/** Tells the user of ridges that were asked for, or that are usual, and that the fit lacks. */
export function lineWarnings(
  frame: TableFrame,
  kind: LineKind,
  asked: RespectSpec[LineKind],
  kept: number[],
): Warning[] {
  if (!Array.isArray(asked)) {
    return hasLines(frame, kind) ? [] : [noLines({ kind })];
  }
  const dropped = asked.filter((label) => !kept.includes(lineOf(frame, kind, label)));
  if (dropped.length === 0) return [];
  const outside = kind === 'periods' && frame.layout === 'period';
  return [linesDropped({ kind, outside, dropped })];
}
