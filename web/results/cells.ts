import { calendarYearOf, cohortOf, type TableFrame } from '../data/table.ts';
import type { Result } from '../engine/result.ts';
import type { Episode } from '../models/episodes.ts';

export interface Cell {
  ageIndex: number;
  yearIndex: number;
}

/** The three directions of a Lexis diagram: one age, one calendar year or one year of birth. */
export type LineKind = 'age' | 'year' | 'cohort';

export interface Line {
  kind: LineKind;
  value: number;
}

export type CellStatus = 'data' | 'missing' | 'excluded' | 'forecast';

/** The group that holds `value`, or -1. */
export function groupAt(starts: number[], widths: number[], value: number): number {
  // Among single ages or years it needs no search, and life tables ask for every cell.
  const offset = value - starts[0];
  if (starts[offset] === value) return offset;
  return starts.findIndex((start, index) => value >= start && value < start + widths[index]);
}

/** Where groups stand on the axis of a curve: a single age at its label, 5-9 at 7. */
export function midpoints(starts: number[], widths: number[]): number[] {
  return starts.map((start, index) => start + (widths[index] - 1) / 2);
}

function middleYear(starts: number[], widths: number[], index: number): number {
  return starts[index] + Math.floor((widths[index] - 1) / 2);
}

/** The age, year and cohort that pass through the middle of a cell. */
export function linesThrough(frame: TableFrame, cell: Cell): Record<LineKind, number> {
  const age = middleYear(frame.ages, frame.ageWidths, cell.ageIndex);
  const column = middleYear(frame.years, frame.yearWidths, cell.yearIndex);
  return {
    age,
    year: calendarYearOf(frame.layout, age, column),
    cohort: cohortOf(frame.layout, age, column),
  };
}

/** Whether lines of this kind are the grid's columns, as against its rows or diagonals. */
export function isColumn({ layout }: TableFrame, kind: LineKind): boolean {
  return kind === (layout === 'period' ? 'year' : 'cohort');
}

/** The cells on a line, in order. A diagonal takes the cell at the middle of each age group. */
export function cellsAlong(frame: TableFrame, { kind, value }: Line): Cell[] {
  const { ages, ageWidths, years, yearWidths } = frame;
  if (kind === 'age') {
    const ageIndex = groupAt(ages, ageWidths, value);
    return ageIndex < 0 ? [] : years.map((_year, yearIndex) => ({ ageIndex, yearIndex }));
  }
  const slope = isColumn(frame, kind) ? 0 : kind === 'cohort' ? 1 : -1;
  return ages
    .map((_age, ageIndex) => {
      const column = value + slope * middleYear(ages, ageWidths, ageIndex);
      return { ageIndex, yearIndex: groupAt(years, yearWidths, column) };
    })
    .filter(({ yearIndex }) => yearIndex >= 0);
}

/** The first and the last line of a kind that cross the grid. */
export function lineRange(frame: TableFrame, kind: LineKind): [number, number] {
  const corners = [0, frame.ages.length - 1].flatMap((ageIndex) =>
    [0, frame.years.length - 1].map((yearIndex) => linesThrough(frame, { ageIndex, yearIndex })),
  );
  const values = corners.map((corner) => corner[kind]);
  return [Math.min(...values), Math.max(...values)];
}

/** The observed rate, not logged. It is zero where nobody died, whatever the model stood in. */
export function observedRate(result: Result, i: number, j: number): number | null {
  if (result.deaths?.[i][j] === 0 && result.exposures?.[i][j]) return 0;
  const logRate = result.observed[i][j];
  return logRate === null ? null : Math.exp(logRate);
}

export function cellStatus(result: Result, i: number, j: number): CellStatus {
  if (j >= result.observedYears) return 'forecast';
  if (result.observed[i][j] === null && observedRate(result, i, j) === null) return 'missing';
  return result.weights[i][j] === 0 ? 'excluded' : 'data';
}

/** The episode that a cell lies in, if any. */
export function episodeAt(result: Result, i: number, j: number): Episode | undefined {
  const year = calendarYearOf(result.layout, result.ages[i], result.years[j]);
  return result.episodes?.find(({ years }) => year >= years[0] && year <= years[1]);
}

export const RATE_SOURCES = ['observed', 'fitted', 'smooth'] as const;
export type RateSource = (typeof RATE_SOURCES)[number];

/** A cell's rate, not logged. */
export function rateAt(result: Result, source: RateSource, i: number, j: number): number | null {
  if (source === 'observed') return observedRate(result, i, j);
  const logRate = result[source][i][j];
  return logRate === null ? null : Math.exp(logRate);
}

/** One age or one year alone makes a curve, not a surface. */
export function isCurve({ ages, years }: TableFrame): boolean {
  return ages.length === 1 || years.length === 1;
}

/** One period's curve over age. */
export function isGraduation({ ages, years }: TableFrame): boolean {
  return years.length === 1 && ages.length > 1;
}

/** Whether `smooth` is worth showing beside `fitted`. Without its cohort term, a fit means nothing. */
export function hasRidges({ period, cohort, terms }: Result): boolean {
  return Boolean(period || cohort) && !terms?.cohort;
}
