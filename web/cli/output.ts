/** Text from users' files must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, ' ');
}

export function toJson(value: unknown): string {
  return `${JSON.stringify(value)}\n`;
}

const LINE = /(\S.{0,87}|\S+)(?:\s+|$)/g;

export function wrapped(text: string): string {
  return text.replace(LINE, '$1\n').trimEnd();
}

/** Rows as text in columns. The first `leftColumns` are flush left, the others flush right. */
export function columns(rows: string[][], leftColumns = 1): string {
  const widthOf = (k: number): number => Math.max(...rows.map((row) => row[k]?.length ?? 0));
  const pad = (cell: string, k: number): string =>
    k < leftColumns ? cell.padEnd(widthOf(k)) : cell.padStart(widthOf(k));
  return rows.map((row) => printable(`  ${row.map(pad).join('  ')}`.trimEnd())).join('\n');
}
