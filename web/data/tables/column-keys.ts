// How the spec names a file's columns. The page needs this, and none of the reader's vocabulary.

/** A column's heading, or its number from 1 where the heading would not single it out. */
export function keyOf(
  columns: { heading: string }[],
  { heading, index }: { heading: string; index: number },
): string {
  const isUnique =
    /\D/.test(heading) && columns.filter((other) => other.heading === heading).length === 1;
  return isUnique ? heading : String(index + 1);
}
