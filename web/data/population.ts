import type { Doubt } from './doubts.ts';
import type { ColumnRole, Quantity } from './roles.ts';
import type { Sex, TableFrame } from './table.ts';

/** The name of a population that the files do not name. */
export const UNNAMED = 'Your data';

/** A population that a set of files holds. Both fields are the user's text. */
export interface PopulationEntry {
  /** What `select.population` takes: the HMD's code where there is one, otherwise the name. */
  id: string;
  name: string;
}

export interface ColumnReport {
  /** Empty where the file has no header. */
  heading: string;
  sample: string;
  role: ColumnRole;
  /** For a column by which rows can be kept or added up: its labels. */
  labels?: string[];
}

/** The beginning of a file, for the user to point at. */
export interface Preview {
  rows: { line: number; cells: string[] }[];
  /** The line of the headings; 0 where there are none, and absent where no table was found. */
  headerRow?: number;
  firstDataRow?: number;
}

/** What one file gives for a population. */
export interface FileContents {
  quantities: Quantity[];
  /** As the file itself names it, if it does. */
  population?: string;
  sexes: Sex[];
  layout: TableFrame['layout'];
  /** Ranges as labels for people, such as "0–110+". */
  ages: string;
  years: string;
  cells: number;
  missing: number;
  zeros: number;
}

/** How one file, or one member of an archive or workbook, was understood. */
export interface FileReport {
  /** Its key in the spec's `files`. */
  name: string;
  /** The name of the source file that it came in. */
  source: string;
  /** Whether the population's numbers come from it. */
  used: boolean;
  preview?: Preview;
  lacksYears?: boolean;
  shape?: 'long' | 'matrix';
  /** All the columns of a long table; of a matrix, those that label its rows. */
  columns?: ColumnReport[];
  /** Values of its sex column that are codes, not words. */
  sexCodes?: string[];
  /** For a file that was not read, what its title or name says it holds. */
  expected?: Quantity;
  /** Absent where the file was not read, or could not be. */
  contents?: FileContents;
  /** Why it could not be read. */
  problem?: string;
}

/** One sex. Cell (i, j) of ages by years is at i * years.length + j; NaN is a missing value. */
export interface Series {
  /** Absent where the files do not say. */
  sex?: Sex;
  deaths?: Float64Array;
  exposures?: Float64Array;
  rates: Float64Array;
}

export type PopulationFrame = Omit<TableFrame, 'population' | 'sex' | 'openGroup'>;

/** Everything that the files give for one population. It survives structured cloning. */
export interface Population extends PopulationEntry, PopulationFrame {
  series: Series[];
  files: FileReport[];
  /** Sentences for the user on how the files were understood. */
  notes: string[];
  doubts?: Doubt[];
}

/** Empty where the files do not say which sex they hold. */
export function sexesOf(population: Population): Sex[] {
  return population.series.flatMap(({ sex }) => (sex ? [sex] : []));
}
