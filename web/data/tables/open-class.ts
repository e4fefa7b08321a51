// Eurostat's "Open-ended age class" starts after the last age that has a value in that year.
import { shortListOf } from '../../common/wording.ts';
import type { Notes } from '../doubts.ts';
import { labelOf } from '../text/labels.ts';
import type { Piece } from './piece.ts';

/** For each year: how many closed ages come before its open class; undefined if that has no value. */
function closedCounts({ ages, years, values }: Piece): (number | undefined)[] {
  return years.map((_year, j) => {
    const isKnown = (i: number): boolean => !Number.isNaN(values[i * years.length + j]);
    let count = ages.length - 1;
    if (!isKnown(count)) return undefined;
    while (count > 0 && !isKnown(count - 1)) count -= 1;
    return count;
  });
}

/** Starts the open class where it starts latest. In years where it is wider, it is missing. */
export function withOpenClassPlaced(pieces: Piece[], notes: Notes): Piece[] {
  const { ages, years } = pieces[0];
  const open = ages[ages.length - 1];
  if (!open.floats) return pieces;
  const counts = pieces.map(closedCounts);
  const most = counts.flat().reduce<number>((best, count) => Math.max(best, count ?? 0), 0);
  if (most === 0) return pieces;
  const isWider = (count?: number): boolean => count !== undefined && count < most;
  const placed = { ...open, start: ages[most].start };
  const wider = years.filter((_year, j) => counts.some((own) => isWider(own[j])));
  if (most < ages.length - 1)
    notes.add(
      `no age from ${placed.start} has a value, so its open class is taken as ${labelOf(placed)}`,
    );
  if (wider.length > 0) {
    notes.add(
      `its open class starts below ${placed.start} in ${shortListOf(wider.map(labelOf))}, so ${labelOf(placed)} is missing there`,
    );
  }
  return pieces.map((piece, at) => {
    const values = piece.values.slice(0, (most + 1) * years.length);
    const last = piece.values.subarray(-years.length);
    values.set(
      last.map((value, j) => (isWider(counts[at][j]) ? Number.NaN : value)),
      most * years.length,
    );
    return { ...piece, ages: [...ages.slice(0, most), placed], values };
  });
}
