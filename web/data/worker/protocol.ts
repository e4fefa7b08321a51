import type { ErrorReport } from '../../common/errors.ts';
import type { RegionColumn } from '../catalogue.ts';
import type { FileChoices } from '../choices.ts';
import type { FileReport, Population, PopulationEntry } from '../population.ts';
import type { SourceFile } from '../source.ts';

/** What became of a set of files. Bad input is an outcome, so the page can offer corrections. */
export interface Reading {
  populations: PopulationEntry[];
  regions?: RegionColumn;
  /** How each file was understood, as far as reading got. */
  files: FileReport[];
  /** The one that was asked for, or else the first that can be read. Absent after an error. */
  population?: Population;
  error?: ErrorReport;
  /** The error is only that half of a pair is missing. */
  lacksPartner?: boolean;
  /** The error is only that the numbers seem wrong, and the user may confirm them. */
  implausible?: boolean;
}

export interface ReadWish {
  choices?: FileChoices;
  population?: string;
  /** Where `population` is absent or unknown, the one in these source files is read. */
  from?: string[];
}

export interface ReadRequest extends ReadWish {
  id: number;
  /** Left out when they are those of the request before, to save copying an archive again. */
  files?: SourceFile[];
}

export interface ReadReply {
  id: number;
  reading: Reading;
}
