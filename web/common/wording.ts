const LONGEST_QUOTE = 40;

/** "a, b and c". */
export function listOf(items: readonly string[], conjunction: 'and' | 'or' = 'and'): string {
  if (items.length < 2) return items.join('');
  return `${items.slice(0, -1).join(', ')} ${conjunction} ${items[items.length - 1]}`;
}

/** Text from a file, made short and printable for a message. */
export function quoted(text: string): string {
  const printable = text.replace(/[\p{C}\s]+/gu, ' ').trim();
  return `"${printable.length > LONGEST_QUOTE ? `${printable.slice(0, LONGEST_QUOTE)}…` : printable}"`;
}

/** As `listOf`, with only the first few spelt out. */
export function shortListOf(items: readonly string[], most = 4): string {
  return listOf(
    items.length > most + 1 ? [...items.slice(0, most), `${items.length - most} more`] : items,
  );
}

/** "1 cell has", "3 cells have". */
export function cellsHave(count: number): string {
  return count === 1 ? '1 cell has' : `${count} cells have`;
}
