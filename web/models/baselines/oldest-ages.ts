// Both methods carry the noise of the last few survivors on in straight lines, without limit.
import type { Grid } from '../../data/table.ts';

/** Death rates do not decrease from this age on. */
export const OLD_AGE = 65;
/** At this rate a life table lets nobody survive the year. */
const HIGHEST_RATE = 2;

/** Keeps old-age log rates from falling beyond each year's oldest data. */
export function heldUp(ages: number[], observed: Grid, smooth: Grid): Grid {
  const held = smooth.map((row) => [...row]);
  for (let j = 0; j < held[0].length; j++) {
    const oldest = observed.findLastIndex((row) => row[j] !== null);
    for (let i = Math.max(oldest, 0) + 1; i < ages.length; i++) {
      const [own, younger] = [held[i][j], held[i - 1][j]];
      if (ages[i] > OLD_AGE && own !== null && younger !== null)
        held[i][j] = Math.max(own, younger);
    }
  }
  return held;
}

export function capped(smooth: Grid): { smooth: Grid; warnings: string[] } {
  const ceiling = Math.log(HIGHEST_RATE);
  const count = smooth.flat().filter((value) => value !== null && value > ceiling).length;
  const warning = `The fitted rate is capped at ${HIGHEST_RATE} in ${count === 1 ? '1 cell' : `${count} cells`}, where too few people are left to hold the curve down.`;
  return {
    smooth: smooth.map((row) => row.map((value) => value && Math.min(value, ceiling))),
    warnings: count > 0 ? [warning] : [],
  };
}
