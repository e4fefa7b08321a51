// Edits to a spec's exclusions, as made from a map.
import { calendarYearOf, cohortOf, type TableFrame } from '../data/table.ts';
import type { Spec } from '../engine/spec.ts';
import type { Cell } from '../results/cells.ts';

export type Exclusions = NonNullable<Spec['exclude']>;
export type Region = NonNullable<Exclusions['regions']>[number];
type Span = Region['ages'];

/** The years, or the cohorts, whose exclusion would exclude this cell. */
export function linesIn(frame: TableFrame, cell: Cell, key: 'years' | 'cohorts'): number[] {
  const lineOf = key === 'years' ? calendarYearOf : cohortOf;
  return Array.from({ length: frame.yearWidths[cell.yearIndex] }, (_, offset) =>
    lineOf(frame.layout, frame.ages[cell.ageIndex], frame.years[cell.yearIndex] + offset),
  );
}

/** The list with these lines added, or removed. */
export function withLines(list: number[] | undefined, lines: number[], present: boolean): number[] {
  const others = (list ?? []).filter((line) => !lines.includes(line));
  return (present ? [...others, ...lines] : others).sort((a, b) => a - b);
}

/** The block of cells that has these two at opposite corners. */
export function regionBetween(frame: TableFrame, a: Cell, b: Cell): Region {
  const span = (starts: number[], widths: number[], ...indices: number[]): Span => {
    const last = Math.max(...indices);
    return [starts[Math.min(...indices)], starts[last] + widths[last] - 1];
  };
  return {
    ages: span(frame.ages, frame.ageWidths, a.ageIndex, b.ageIndex),
    years: span(frame.years, frame.yearWidths, a.yearIndex, b.yearIndex),
  };
}

function overlap(a: Region, b: Region): Region | undefined {
  const shared = (key: keyof Region): Span => [
    Math.max(a[key][0], b[key][0]),
    Math.min(a[key][1], b[key][1]),
  ];
  const region = { ages: shared('ages'), years: shared('years') };
  return isFilled(region) ? region : undefined;
}

function isFilled({ ages, years }: Region): boolean {
  return ages[0] <= ages[1] && years[0] <= years[1];
}

function asRegion([age, year]: [number, number]): Region {
  return { ages: [age, age], years: [year, year] };
}

/** What is left of a region around a hole: at most four blocks. */
function subtract(region: Region, hole: Region): Region[] {
  const cut = overlap(region, hole);
  if (!cut) return [region];
  const { ages, years } = region;
  const blocks: Region[] = [
    { ages, years: [years[0], cut.years[0] - 1] },
    { ages, years: [cut.years[1] + 1, years[1]] },
    { ages: [ages[0], cut.ages[0] - 1], years: cut.years },
    { ages: [cut.ages[1] + 1, ages[1]], years: cut.years },
  ];
  return blocks.filter(isFilled);
}

/** Whether any cell of the region is excluded as a cell or as part of a region. */
export function hasExcludedCells(
  { cells = [], regions = [] }: Exclusions,
  region: Region,
): boolean {
  return [...cells.map(asRegion), ...regions].some((other) => overlap(other, region));
}

/** Whole years and cohorts that cross the region stay excluded. */
export function restoreRegion(exclusions: Exclusions, region: Region): Exclusions {
  const { cells = [], regions = [] } = exclusions;
  return {
    ...exclusions,
    cells: cells.filter((cell) => !overlap(asRegion(cell), region)),
    regions: regions.flatMap((other) => subtract(other, region)),
  };
}

export function excludeRegion(exclusions: Exclusions, region: Region): Exclusions {
  const rest = restoreRegion(exclusions, region);
  const { ages, years } = region;
  return ages[0] === ages[1] && years[0] === years[1]
    ? { ...rest, cells: [...(rest.cells ?? []), [ages[0], years[0]]] }
    : { ...rest, regions: [...(rest.regions ?? []), region] };
}
