import { distinct } from '../collections.ts';
import type { Sheet } from '../files/sheet.ts';
import type { FileContents, FileReport, Preview } from '../population.ts';
import { NO_YEAR } from '../table.ts';
import { areTwins, type Column, labelsIn, roleOf } from '../tables/column.ts';
import { summedColumns } from '../tables/columns.ts';
import { type Header, leadingRows } from '../tables/leading-rows.ts';
import { columnFor, lacksYears, type OpenTable } from '../tables/open-table.ts';
import type { Piece } from '../tables/piece.ts';
import { maySplit } from '../tables/splits.ts';
import { spanLabelOf } from '../text/labels.ts';
import { parseSex, phraseOf } from '../text/vocabulary.ts';
import { POLICY_TIME } from '../text/words.ts';
import type { Candidate } from './candidates.ts';

const MOST_SEX_CODES = 6;
const PREVIEW = { rowsOfData: 5, rowsOfUnknown: 30, columns: 40, characters: 80 };
const LABELS = { rows: 4000, most: 200 };

function previewOf(sheet: Sheet, header?: Header): Preview {
  const rows = leadingRows(sheet);
  const titles = rows.filter(({ index }) => index < (header?.firstDataRow ?? 0)).length;
  return {
    rows: rows
      .slice(0, header ? titles + PREVIEW.rowsOfData : PREVIEW.rowsOfUnknown)
      .map(({ index, cells }) => ({
        line: index + 1,
        cells: cells.slice(0, PREVIEW.columns).map((cell) => cell.slice(0, PREVIEW.characters)),
      })),
    ...(header && { headerRow: header.line, firstDataRow: header.firstDataRow + 1 }),
  };
}

/** The first rows of a file in which no table was found. */
export function unreadReport({
  unread,
  inArchive,
  choice,
}: Candidate): Pick<FileReport, 'preview'> {
  return unread && (!inArchive || choice.headerRow !== undefined)
    ? { preview: previewOf(unread) }
    : {};
}

export function unusedReport(candidate: Candidate): FileReport {
  const { name, source, foreign, hints } = candidate;
  const expected = hints.quantity === 'population' ? 'exposures' : hints.quantity;
  return {
    name,
    source,
    used: false,
    ...unreadReport(candidate),
    ...(foreign ? { problem: foreign.message } : { expected }),
  };
}

type Layout = Pick<FileReport, 'preview' | 'lacksYears' | 'shape' | 'columns' | 'sexCodes'>;

/** A table of many regions is reported once for each. */
const layouts = new WeakMap<OpenTable, Layout>();

export function layoutReport(table: OpenTable): Layout {
  const layout = layouts.get(table) ?? layoutOf(table);
  layouts.set(table, layout);
  return layout;
}

function layoutOf(table: OpenTable): Layout {
  const { source, header } = table;
  const { across } = header;
  const columns = table.columns.slice(0, across?.from);
  const others = columns.filter(({ kind }) =>
    /^(ignore|population|quantity|unit)$/.test(kind ?? ''),
  );
  const rows = Math.min(LABELS.rows, source.rowCount - header.firstDataRow);
  // Codes go with their names, and durations are added up in any case.
  const isSettled = (column: Column): boolean =>
    POLICY_TIME.test(phraseOf(column.heading)) ||
    (column.kind === 'ignore' &&
      !summed.includes(column) &&
      keys.some((key) => areTwins(key, column)));
  const summed = summedColumns(columns, table.choice);
  const keys = columns.filter(
    ({ kind, samples }) => kind !== 'ignore' && kind !== 'value' && distinct(samples).length > 1,
  );
  const labels = new Map(
    labelsIn(source, header.firstDataRow, others, LABELS.rows)
      .map((own, at) => [others[at], own] as const)
      .filter(
        ([column, own]) =>
          own.length <= LABELS.most && maySplit(column, own, rows) && !isSettled(column),
      ),
  );
  const sexCodes = distinct(columnFor(table, 'sex')?.samples ?? []).filter(
    (code) => code.length === 1 || !parseSex(code),
  );
  return {
    preview: previewOf(source, header),
    lacksYears: lacksYears(table),
    shape: across ? 'matrix' : 'long',
    columns: columns.map((column) => ({
      heading: column.heading,
      sample: column.samples[0] ?? '',
      role: roleOf(column),
      ...(labels.has(column) && { labels: labels.get(column) }),
    })),
    sexCodes: sexCodes.slice(0, MOST_SEX_CODES),
  };
}

function countOf(values: Float64Array, wanted: number): number {
  let count = 0;
  for (let at = 0; at < values.length; at++) if (Object.is(values[at] + 0, wanted)) count += 1;
  return count;
}

export function contentsOf(pieces: Piece[], population?: string): FileContents {
  const contents = { cells: 0, missing: 0, zeros: 0 };
  for (const { values } of pieces) {
    contents.cells += values.length;
    contents.zeros += countOf(values, 0);
    contents.missing += countOf(values, Number.NaN);
  }
  return {
    quantities: distinct(
      pieces.map(({ quantity }) => (quantity === 'population' ? 'exposures' : quantity)),
    ),
    population,
    sexes: distinct(pieces.map(({ sex }) => sex)),
    layout: pieces[0].layout,
    ages: spanLabelOf(pieces[0].ages),
    years: pieces[0].years[0].start === NO_YEAR ? 'None' : spanLabelOf(pieces[0].years),
    ...contents,
  };
}
