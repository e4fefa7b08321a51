import { LexiscopeError } from '../../common/errors.ts';
import type { Doubt } from '../doubts.ts';
import type { FileReport } from '../population.ts';
import type { Piece } from '../tables/piece.ts';
import { readPieces } from '../tables/pieces.ts';
import { classesOf } from '../tables/splits.ts';
import type { Part } from './group.ts';
import { layoutReport, unreadReport } from './report.ts';

/** A population's share of one table, or why it cannot be read. */
export interface ReadPart {
  part: Part;
  report: FileReport;
  pieces: Piece[];
  notes: string[];
  doubts?: Doubt[];
  classes?: string[];
  /** Its name or title gives a year. */
  hasYear?: boolean;
  error?: LexiscopeError;
}

export function readPart(part: Part): ReadPart {
  const { candidate, label, name } = part;
  let report: FileReport = {
    name: candidate.name,
    source: candidate.source,
    used: false,
    ...unreadReport(candidate),
  };
  let hasYear = false;
  try {
    const { table, rowsByPopulation, guessedCodePage } = candidate.open();
    report = { ...report, ...layoutReport(table) };
    hasYear = table.year !== undefined;
    const { pieces, notes, doubts } = readPieces(
      table,
      label === undefined ? undefined : rowsByPopulation.get(label)?.rows,
    );
    if (guessedCodePage && /[^ -~]/.test(name ?? '')) {
      notes.push(
        `${table.name}: it is not Unicode, and is read as Windows-1252; if the population's name looks wrong, choose its encoding.`,
      );
    }
    if (candidate.worksheet?.hidden)
      notes.push(
        `${table.name}: it is a hidden sheet, and is read since the others are not enough.`,
      );
    return {
      part,
      report: { ...report, used: true },
      pieces,
      notes,
      doubts,
      classes: classesOf(table),
    };
  } catch (error) {
    if (!(error instanceof LexiscopeError)) throw error;
    return {
      part,
      report: { ...report, problem: error.message },
      pieces: [],
      notes: [],
      hasYear,
      error,
    };
  }
}
