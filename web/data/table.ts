import type { Doubt } from './doubts.ts';
import type { Population } from './population.ts';

export const SEXES = ['female', 'male', 'total'] as const;
export type Sex = (typeof SEXES)[number];

/** An array of ages, each an array over years, with null where there is no value. */
export type Grid = (number | null)[][];

/** What labels a table's cells. Results carry the same fields. */
export interface TableFrame {
  /** The population's name as the files give it. It is the user's text: never treat it as markup. */
  population: string;
  /** The classes whose rows were kept or added up, such as "Smoker: Yes". It is the user's text too. */
  subset?: string;
  /** Absent where the files do not say. */
  sex?: Sex;
  /** For files of the Human Mortality Database, the day that they give as last modified. */
  hmdDate?: string;
  /** For `cohort` files, `years` are years of birth. */
  layout: 'period' | 'cohort';
  /** The first age of each group, ascending. Groups adjoin: a gap is filled with missing cells. */
  ages: number[];
  ageWidths: number[];
  /** Whether the last of `ages` is the open group (110+). Its width counts as 1. */
  lastAgeIsOpen: boolean;
  /** The first year of each group, ascending and adjoining. */
  years: number[];
  yearWidths: number[];
  /** The open age group, when the selection stops just below it: it closes the life table. */
  openGroup?: { age: number; rates: (number | null)[]; exposures?: (number | null)[] };
}

/** One population and sex over the selected ages and years: what every model takes. */
export interface Table extends TableFrame {
  deaths?: Grid;
  exposures?: Grid;
  /** Deaths over exposures, not logged. Null where missing or without exposure. */
  rates: Grid;
  /** Sentences for the user on how the files were understood. */
  notes: string[];
  /** The guesses among the notes that decide the numbers. Absent where there are none. */
  doubts?: Doubt[];
  /** The population that the spec names as its reference. Nothing after `lastYear` may be used. */
  reference?: { population: Population; lastYear?: number };
}

/** The label of the one period of a table that has no years. */
export const NO_YEAR = 0;

export function isUndated({ years }: Pick<TableFrame, 'years'>): boolean {
  return years.length === 1 && years[0] === NO_YEAR;
}

/** An open group that begins below this age hides too many deaths to be left whole. */
const LATE_OPEN_AGE = 100;

/** Whether its ages come in groups, or end in an early open one. */
export function hasGroups({
  ages,
  ageWidths,
  lastAgeIsOpen,
  openGroup,
}: Pick<TableFrame, 'ages' | 'ageWidths' | 'lastAgeIsOpen'> & {
  openGroup?: { age: number };
}): boolean {
  const openAge = lastAgeIsOpen ? ages[ages.length - 1] : (openGroup?.age ?? Infinity);
  return ages.length > 1 && (openAge < LATE_OPEN_AGE || ageWidths.some((width) => width > 1));
}

export function makeGrid(
  frame: Pick<TableFrame, 'ages' | 'years'>,
  valueAt: (ageIndex: number, yearIndex: number) => number | null,
): Grid {
  // Plain loops: `map` would make a second call for each cell.
  const grid: Grid = [];
  for (let i = 0; i < frame.ages.length; i++) {
    const row: Grid[number] = [];
    for (let j = 0; j < frame.years.length; j++) row.push(valueAt(i, j));
    grid.push(row);
  }
  return grid;
}

/** The calendar year of the cell labelled (age, column), in period and cohort files alike. */
export function calendarYearOf(layout: TableFrame['layout'], age: number, column: number): number {
  return layout === 'cohort' ? column + age : column;
}

/** The year of birth of the cell labelled (age, column), in period and cohort files alike. */
export function cohortOf(layout: TableFrame['layout'], age: number, column: number): number {
  return layout === 'cohort' ? column : column - age;
}
