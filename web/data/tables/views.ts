// Sheets that show another's rows changed, so that the steps after them meet only plain tables.
import type { FileChoice } from '../choices.ts';
import type { Sheet } from '../files/sheet.ts';
import { isHeading, isTotal, splitCode } from '../text/vocabulary.ts';
import type { Column } from './column.ts';
import { namesColumn } from './headings.ts';
import type { Header } from './leading-rows.ts';

function changed(sheet: Sheet, change: (cells: string[], row: number) => string[]): Sheet {
  return { ...sheet, cells: (row) => change(sheet.cells(row), row) };
}

/** Pivot tables give a label once, and leave it blank in the rows below. */
export function filledDown(
  sheet: Sheet,
  { firstDataRow }: Header,
  columns: Column[],
  onFill: (column: number) => void,
): Sheet {
  const keys = columns.filter(({ kind }) => kind !== 'value' && kind !== 'ignore');
  const inner = keys.findLast(({ kind }) => kind !== 'unit')?.index ?? 0;
  const firstValue = columns.find(({ kind }) => kind === 'value')?.index ?? 0;
  const labels = columns.filter(
    ({ kind, index, heading, samples }) =>
      !isHeading('flag', heading) &&
      kind !== 'value' &&
      index < Math.max(inner + 1, firstValue) &&
      samples[0],
  );
  const outer = labels.slice(0, -1);
  // Cells that are parted by spaces cannot be blank.
  if (outer.length === 0 || sheet.separator === 'spaces') return sheet;

  const fill = (cells: string[], above: string[]): string[] => {
    const last = labels.findLast(({ index }) => cells[index])?.index ?? 0;
    let isLeading = true;
    for (const { index, kind } of outer.filter((column) => column.index < last)) {
      // The labels to the right of a total are blank because it covers them all.
      if (cells[index] !== '' && kind !== 'sex' && isTotal(cells[index] ?? '')) break;
      if (cells[index] !== '') isLeading = false;
      else if (above[index] && (isLeading || kind !== 'ignore')) {
        cells[index] = above[index];
        onFill(index);
      }
    }
    return cells;
  };
  const hasBlank = (cells: string[]): boolean =>
    outer.some(({ index }) => cells[index] === '') && cells.some(Boolean);
  let filled: Map<number, string[]> | undefined;
  const fillAll = (): Map<number, string[]> => {
    const rows = new Map<number, string[]>();
    let above: string[] = [];
    for (let row = firstDataRow; row < sheet.rowCount; row++) {
      const cells = sheet.cells(row);
      const isTotalRow = !labels.some(({ index }) => index === 0) && isTotal(cells[0] ?? '');
      if (hasBlank(cells) && !isTotalRow) rows.set(row, fill(cells, above));
      if (cells.filter(Boolean).length > 1) above = cells;
    }
    return rows;
  };
  return changed(sheet, (cells, row) => {
    if (row < firstDataRow || !hasBlank(cells)) return cells;
    filled ??= fillAll();
    return filled.get(row) ?? cells;
  });
}

export function hasLabel(cell: string, wanted: string): boolean {
  const { code, label } = splitCode(cell);
  return [cell, label, code].some((text) => text?.toLowerCase() === wanted.trim().toLowerCase());
}

/** The rows that `where` does not keep are empty. */
export function filtered(sheet: Sheet, columns: Column[], { where = {} }: FileChoice): Sheet {
  const tests = Object.entries(where).flatMap(([key, wanted]) => {
    const column = columns.find(({ heading, index }) => namesColumn(key, heading, index));
    return column ? [{ index: column.index, wanted: [wanted].flat() }] : [];
  });
  if (tests.length === 0) return sheet;
  const isKept = (cells: string[]): boolean =>
    tests.every(({ index, wanted }) => wanted.some((each) => hasLabel(cells[index] ?? '', each)));
  return changed(sheet, (cells) => (isKept(cells) ? cells : []));
}

/**
 * Columns headed Deaths1, Deaths2... get their ages. A row in a coarser format leaves columns
 * empty, and its count before them is for a wider group than its heading: that count is dropped.
 */
export function withNumberedAges(sheet: Sheet, ages: string[], onDrop: () => void): Sheet {
  const headings = sheet.cells(0);
  const first = headings.findIndex(
    (heading, at) => heading.endsWith('1') && headings[at + 1] === heading.replace(/1$/, '2'),
  );
  if (first < 0) return sheet;
  return changed(sheet, (cells, row) => {
    if (row === 0)
      return cells.map((cell, at) => ages[at - first] ?? (at < first ? cell : 'not used'));
    for (let at = first + 1; at < first + ages.length - 2; at++) {
      if (!cells[at] || cells[at + 1] !== '') continue;
      cells[at] = '';
      onDrop();
    }
    return cells;
  });
}

/** Of several tables one below the other, the last: the rows from the first header up to its own are empty. */
export function withLastTable(sheet: Sheet, header: RegExp, onDrop: () => void): Sheet {
  const rows = Array.from({ length: sheet.rowCount }, (_, row) => row);
  const headers = rows.filter((row) => header.test(sheet.text(row)));
  if (headers.length < 2) return sheet;
  onDrop();
  return changed(sheet, (cells, row) =>
    row >= headers[0] && row < headers[headers.length - 1] ? [] : cells,
  );
}

/** Ages and years whose widths stand in a column of their own are written out as groups. */
export function withWidths(sheet: Sheet, { firstDataRow }: Header, columns: Column[]): Sheet {
  const pairs = (['age', 'year'] as const).flatMap((kind) => {
    const labels = columns.find((column) => column.kind === kind);
    const widths = columns.find(
      (column) =>
        column.kind === 'ignore' && !column.chosen && isHeading(`${kind}Width`, column.heading),
    );
    const isUsable = widths?.samples.some((cell) => /^[1-9]\d?$/.test(cell));
    return labels && widths && isUsable ? [{ kind, at: labels.index, of: widths.index }] : [];
  });
  if (pairs.length === 0) return sheet;
  return changed(sheet, (cells, row) => {
    for (const { kind, at, of } of row < firstDataRow ? [] : pairs) {
      if (!/^\d+$/.test(cells[at] ?? '')) continue;
      const [start, width] = [Number(cells[at]), Number(cells[of])];
      if (width > 1 && width < 100) cells[at] = `${start}-${start + width - 1}`;
      else if (kind === 'age' && /^(|-1|\+|inf)$/i.test(cells[of] ?? 'absent'))
        cells[at] = `${start}+`;
    }
    return cells;
  });
}
