import Papa from 'papaparse';
import { bestOf } from '../collections.ts';
import { isFigure, isFused } from '../text/figures.ts';
import { type Lines, linesOf, rewritten } from './lines.ts';

/** `columns` are aligned with two or more spaces; `cells` come from a workbook. */
export type Separator = '\t' | ';' | '|' | ',' | 'columns' | 'spaces' | 'cells';

/** Rows of trimmed cells. Row r is line r + 1, and is split only when asked for. */
export interface Sheet {
  separator: Separator;
  rowCount: number;
  cells(row: number): string[];
  text(row: number): string;
  /** The last line has no line end, as in a download that was cut off. */
  unterminated: boolean;
}

/** In the order in which they win a tie. */
const SEPARATORS = ['\t', ';', '|', ',', 'spaces'] as const;
const SAMPLED_LINES = 100;

/** Also drops the marks that keep a spreadsheet from converting a cell: '1-4 and ="1-4". */
function tidy(cell: string): string {
  const text = cell.trim();
  const first = text[0];
  if (first !== '"' && first !== "'" && first !== '=') return text;
  return (/^=?"(.*)"$|^'(.*?)'?$/s.exec(text)?.slice(1).join('') ?? text).trim();
}

function splitAtSpaces(line: string): string[] {
  // A no-break space on its own groups digits, and parts nothing.
  const cells = line.includes('"')
    ? (line.match(/"[^"]*"|[^ \t]+/g) ?? []).map(tidy)
    : line.trim().split(/\s{2,}|[ \t]/);
  // A spreadsheet that held each line in one cell pads it with separators.
  const last = cells.length - 1;
  if (line.endsWith(',') || line.endsWith(';'))
    cells[last] = cells[last].replace(/[,;]{1,50}$/, '');
  return cells;
}

function splitterFor(separator: Exclude<Separator, 'cells'>): (line: string) => string[] {
  if (separator === 'spaces') return splitAtSpaces;
  if (separator === 'columns') return (line) => line.trim().split(/ {2,}/).map(tidy);
  const parser = new Papa.Parser({ delimiter: separator, newline: '\n' });
  // The parser sees a quote only right after the separator.
  const spaced = new RegExp(`(^|[${separator}]) *("(?:[^"]|"")*")`, 'g');
  const parse = (line: string): string[] =>
    parser.parse(line.includes(' "') ? line.replace(spaced, '$1$2') : line, 0, false).data[0];
  return (line) => (line.includes('"') ? parse(line) : line.split(separator)).map(tidy);
}

/** Indices from `first` to before `end`: the first few, and as many again spread over the rest. */
export function sampleOf(first: number, end: number, count: number): number[] {
  const half = Math.min(end - first, count / 2);
  const rest = Math.min(end - first - half, count / 2);
  const step = (end - first - half) / rest;
  return [
    ...Array.from({ length: half }, (_, index) => first + index),
    ...Array.from({ length: rest }, (_, index) => end - 1 - Math.floor((rest - 1 - index) * step)),
  ];
}

function isCleanRow(cells: string[]): boolean {
  return cells.some(isFigure) && !cells.some(isFused);
}

/** The separator that parts the most lines into figures, with none run together. */
function separatorOf(sample: string[]): Exclude<Separator, 'cells'> {
  const [best] = bestOf([...SEPARATORS], (separator) => {
    const rows = sample.map(splitterFor(separator)).map((cells) => cells.filter(Boolean));
    // Titles and footnotes part at spaces too, and must not count.
    const fewestFigures = (cells: string[]): number =>
      separator === 'spaces' ? cells.length / 3 : 0;
    const parted = rows.filter(
      (cells) =>
        cells.length > 1 &&
        cells.filter((cell) => /\d|^(\.|NA)$/.test(cell)).length > fewestFigures(cells),
    );
    const share = (parted.filter(isCleanRow).length + 0.3 * parted.length) / sample.length;
    // Whatever parts at tabs parts at spaces as well.
    return separator === 'spaces' ? share * 0.7 : share;
  });
  if (best !== 'spaces') return best;
  // Aligned columns may hold labels with single spaces, such as "0 to 4 years".
  const lines = sample.filter((line) => splitAtSpaces(line).filter(isFigure).length > 2);
  const rows = lines.map(splitterFor('columns'));
  const regular = rows.filter(
    (cells) => cells.length > 2 && cells.length === rows.at(-1)?.length && isCleanRow(cells),
  );
  const hasSpacedCell = regular.some((cells) => cells.some((cell) => cell.includes(' ')));
  return hasSpacedCell && regular.length >= 0.9 * rows.length ? 'columns' : 'spaces';
}

function sampleLines(lines: Lines): string[] {
  const sample = sampleOf(0, lines.count, SAMPLED_LINES)
    .map((row) => lines.at(row))
    .filter((line) => /\d/.test(line));
  // Wide rows are cut short, since their beginning tells enough.
  return sample.map((line) =>
    line.length > 400 ? line.slice(0, 400).replace(/[^\s,;|]*$/, '') : line,
  );
}

/** Undoes two ways of packing several columns into one. */
function unfolded(name: string, lines: Lines): Lines {
  const changed = (change: (line: string) => string): Lines =>
    rewritten(name, lines, (all) => all.map(change));
  // Eurostat parts its labels with commas and its values with tabs.
  if (/^[\w,]+\\TIME\w*\t/i.test(lines.at(0))) return changed((line) => line.replaceAll(',', '\t'));
  // A spreadsheet that held each line in one cell saves it in quotes.
  const wholeLine = /^"((?:[^"]|"")*)"[,;\t]*$/;
  const sample = sampleLines(lines);
  if (sample.filter((line) => wholeLine.test(line)).length <= 0.8 * sample.length) return lines;
  return changed((line) => wholeLine.exec(line)?.[1].replaceAll('""', '"') ?? line);
}

export function sheetOfText(name: string, text: string): Sheet {
  const lines = unfolded(name, linesOf(name, text));
  const sample = sampleLines(lines);
  const separator = sample.length > 0 ? separatorOf(sample) : ',';
  const split = splitterFor(separator);
  const isPlain = separator === 'spaces' && !sample.some((line) => /[,;]$/.test(line));
  return {
    separator,
    rowCount: lines.count,
    cells: (row) => {
      const words = isPlain ? lines.plainWords(row) : undefined;
      return words?.length ? words : split(lines.at(row));
    },
    text: (row) => lines.at(row),
    unterminated: !lines.text.endsWith('\n'),
  };
}

export function sheetOfCells(name: string, rows: string[][]): Sheet {
  const text = (row: number): string => rows[row].filter(Boolean).join('\t');
  const filled = rows.map((cells) => cells.filter(Boolean).length).filter(Boolean);
  // Text pasted into a workbook often lands whole in its first column.
  if (filled.filter((count) => count === 1).length > 0.8 * filled.length) {
    return sheetOfText(
      name,
      `${rows.map((cells) => cells.filter(Boolean).join(' ')).join('\n')}\n`,
    );
  }
  return {
    separator: 'cells',
    rowCount: rows.length,
    cells: (row) => rows[row].map(tidy),
    text,
    unterminated: false,
  };
}
