import writeXlsxFile, { type Cell } from 'write-excel-file/universal';
import type { Grid } from '../data/table.ts';
import type { Result } from '../engine/result.ts';
import { hasRidges } from '../results/cells.ts';
import { baselinesSheet, excessSheet } from '../sheets/excess.ts';
import { matrixSheet, type Sheet, type SheetValue } from '../sheets/sheet.ts';
import {
  episodesSheet,
  lifeTablesSheet,
  predictionSheet,
  rateSheet,
  summarySheet,
} from './sheets.ts';
import { singleAgesSheet } from './single.ts';
import { termsSheet } from './terms.ts';

const MAX_ROWS = 1_048_575;
const MAX_TEXT_LENGTH = 32_767;

/** Text is typed as text, so Excel never evaluates it. */
function cell(value: SheetValue): Cell {
  if (typeof value === 'string') return { type: String, value: value.slice(0, MAX_TEXT_LENGTH) };
  return value !== null && Number.isFinite(value) ? value : null;
}

function worksheets(result: Result, outlook?: Sheet): Record<string, Sheet | false | undefined> {
  const matrix = (grid?: Grid, transform = (value: number): number => value): Sheet | undefined =>
    grid &&
    matrixSheet(
      result,
      grid.map((row) => row.map((value) => (value === null ? null : transform(value)))),
    );
  const along = result.layout === 'period' ? 'year' : 'cohort';
  return {
    Summary: summarySheet(result),
    Episodes: result.episodes && episodesSheet(result),
    'Excess deaths': result.excess && excessSheet(result.excess),
    Baselines: result.excess && baselinesSheet(result.excess),
    'Fitted rates': rateSheet(result, 'fitted'),
    'Lower bound': matrix(result.lower, Math.exp),
    'Upper bound': matrix(result.upper, Math.exp),
    'Smooth rates': hasRidges(result) && rateSheet(result, 'smooth'),
    'Period effects (log)': matrix(result.period),
    'Cohort effects (log)': matrix(result.cohort),
    Residuals: matrix(result.residuals),
    'Observed rates': rateSheet(result, 'observed'),
    Deaths: matrix(result.deaths),
    Exposures: matrix(result.exposures),
    'Single ages': result.single && singleAgesSheet(result),
    'Life tables': lifeTablesSheet(result, { along, rates: 'fitted' }),
    Outlook: outlook,
    Terms: result.terms && termsSheet(result),
    'Finer grid': result.prediction && predictionSheet(result),
  };
}

function withinExcelLimit(sheet: Sheet): Sheet {
  if (sheet.rows.length <= MAX_ROWS) return sheet;
  return { columns: ['This table has more rows than Excel holds. Export it as CSV.'], rows: [] };
}

export async function toXlsx(result: Result, outlook?: Sheet): Promise<Uint8Array<ArrayBuffer>> {
  const sheets = Object.entries(worksheets(result, outlook)).flatMap(([name, content]) => {
    if (!content) return [];
    const { columns, rows } = withinExcelLimit(content);
    const header = columns.map((value): Cell => ({ type: String, value, fontWeight: 'bold' }));
    return {
      sheet: name,
      data: [header, ...rows.map((row) => row.map(cell))],
      stickyRowsCount: 1,
      stickyColumnsCount: 1,
      ...(name === 'Summary' && { columns: [{ width: 24 }, { width: 60 }] }),
    };
  });
  const blob = await writeXlsxFile(sheets).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}
