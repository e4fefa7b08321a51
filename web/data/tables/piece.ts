import type { Sex, TableFrame } from '../table.ts';
import type { Group } from '../text/labels.ts';
import type { QuantityWord } from '../text/vocabulary.ts';

/** One quantity for one sex, as one file gives it. */
export interface Piece {
  file: string;
  /** Tells the unlabelled columns of one file apart. */
  column?: string;
  /** What names its column in the spec, if the file has others for other quantities. */
  columnKeys?: string[];
  /** As `columnKeys`, for the table's columns of numbers that nothing explains. */
  spareColumns?: string[];
  quantity?: QuantityWord;
  /** What its numbers have been multiplied by. */
  scale?: number;
  /** The user vouches for its numbers. */
  plausible?: boolean;
  /** Who says so: the user, the table's own text, or only the file's name. */
  labelledBy?: 'choice' | 'table' | 'name';
  sex?: Sex;
  layout: TableFrame['layout'];
  /** Ascending, and perhaps with gaps. */
  ages: Group[];
  years: Group[];
  /** Cell (i, j) is at i * years.length + j; NaN is a missing value. */
  values: Float64Array;
  /** For 1 January populations: as `values`, but for the territory of the year before. */
  valuesBefore?: Float64Array;
  /** The line that gave each cell. */
  lines?: Int32Array;
}
