import { LIMITS } from '../limits.ts';
import { fileError } from '../problems.ts';

const MOST_LINES_IN_A_CELL = 10;
const [TAB, RETURN, SPACE] = [9, 13, 32];

/** The lines of a text, kept as places in it: a string for each would double the cost of reading. */
export class Lines {
  readonly text: string;
  /** What follows the last line end counts as a line only if there is something. */
  readonly count: number;
  private readonly starts = [0];

  /** Lines of `text` must end in LF or CR LF. */
  constructor(name: string, text: string) {
    this.text = text;
    const { starts } = this;
    for (let start = 0; start < text.length; starts.push(start)) {
      const end = text.indexOf('\n', start);
      const next = (end < 0 ? text.length : end) + 1;
      checkLimits(name, starts.length, next - start - 1);
      start = next;
    }
    this.count = starts.length - 1;
  }

  at(row: number): string {
    return this.text.slice(this.starts[row], this.endOf(row));
  }

  all(): string[] {
    return Array.from({ length: this.count }, (_, row) => this.at(row));
  }

  /** A line's parts between spaces, or undefined if it has quotes or more than ASCII in it. */
  plainWords(row: number): string[] | undefined {
    const { text } = this;
    const end = this.endOf(row);
    const words: string[] = [];
    let start = this.starts[row];
    for (let at = start; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code === SPACE || code === TAB) {
        if (at > start) words.push(text.slice(start, at));
        start = at + 1;
      } else if (code < 0x23 || code > 0x7e) return undefined;
    }
    if (end > start) words.push(text.slice(start, end));
    return words;
  }

  private endOf(row: number): number {
    const end = this.starts[row + 1] - 1;
    return this.text.charCodeAt(end - 1) === RETURN ? end - 1 : end;
  }
}

function checkLimits(name: string, line: number, length: number): void {
  if (line > LIMITS.lines) {
    const limit = LIMITS.lines.toLocaleString('en');
    throw fileError(
      name,
      `it has more lines than the limit of ${limit}. Keep only the populations that you need.`,
    );
  }
  if (length > LIMITS.lineLength) {
    const limit = LIMITS.lineLength.toLocaleString('en');
    throw fileError(
      name,
      `it is longer than the limit of ${limit} characters. Give a table with one row a line.`,
      line,
    );
  }
}

/** The same lines, changed. A last line without an end stays without. */
export function rewritten(name: string, lines: Lines, change: (all: string[]) => string[]): Lines {
  return new Lines(name, change(lines.all()).join('\n') + (lines.text.endsWith('\n') ? '\n' : ''));
}

/** Joins the lines of a quoted cell into the first, leaving blanks so that lines keep their numbers. */
function joinQuotedLines(lines: string[]): string[] {
  const isOpen = (line: string): boolean => line.includes('"') && line.split('"').length % 2 === 0;
  for (let row = 0; row < lines.length; row++) {
    if (!isOpen(lines[row]) || !/(^|[,;\t]) *"[^"]*$/.test(lines[row].replaceAll('""', '')))
      continue;
    const length = lines.slice(row + 1, row + MOST_LINES_IN_A_CELL).findIndex(isOpen) + 2;
    lines[row] = lines.slice(row, row + length).join(' ');
    lines.fill('', row + 1, row + length);
  }
  return lines;
}

function hasLoneReturn(text: string): boolean {
  for (let at = text.indexOf('\r'); at >= 0; at = text.indexOf('\r', at + 1))
    if (text[at + 1] !== '\n') return true;
  return false;
}

/** Takes any kind of line end, and line ends within quoted cells. */
export function linesOf(name: string, text: string): Lines {
  // Looking for each odd line end is much quicker than replacing none.
  const isOdd = hasLoneReturn(text) || text.includes('\u0085') || text.includes('\u2028');
  const lines = new Lines(
    name,
    isOdd ? text.replace(/\r\r\n|\r(?!\n)|[\u0085\u2028]/g, '\n') : text,
  );
  return text.includes('"') ? rewritten(name, lines, joinQuotedLines) : lines;
}
