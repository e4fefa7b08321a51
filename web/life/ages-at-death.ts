// How the deaths of a life table are spread over its ages.
import type { LifeTableRow } from './life-table.ts';

/** The mode is that of adults: infancy has a peak of its own. */
const ADULT_AGE = 15;

export interface AgesAtDeath {
  /** The mean of the life that remains at death, in years. */
  lifeDisparity: number;
  /** Null if the table stops before half have died. */
  medianAge: number | null;
  /** Null if deaths are still rising at the table's last closed age, or falling from its first. */
  modalAge: number | null;
}

function lifeDisparity(rows: LifeTableRow[]): number {
  const lost = rows.map(({ dx, ex, ax, width }, i) => {
    const share = Math.min(1, ax / width);
    return dx * (width === Infinity ? ex : ex + share * ((rows[i + 1]?.ex ?? 0) - ex));
  });
  return lost.reduce((sum, years) => sum + years, 0) / rows[0].lx;
}

function medianAge(rows: LifeTableRow[]): number | null {
  const half = rows[0].lx / 2;
  const row = rows.find(({ lx, dx }) => lx - dx <= half);
  if (!row) return null;
  const { age, width, rate, lx, dx } = row;
  return age + (width === Infinity ? Math.log(lx / half) / rate : (width * (lx - half)) / dx);
}

/** The top of a parabola through the age with the most deaths and its neighbours (Kannisto 2001). */
function modalAge(rows: LifeTableRow[]): number | null {
  const adults = rows.filter(({ age, width }) => age >= ADULT_AGE && width < Infinity);
  const densities = adults.map(({ dx, width }) => dx / width);
  const peak = densities.indexOf(Math.max(...densities));
  if (peak < 1 || peak === adults.length - 1) return null;
  const [rise, fall] = [peak - 1, peak + 1].map((k) => densities[peak] - densities[k]);
  return adults[peak].age + (adults[peak].width * rise) / (rise + fall);
}

/** Among those who reach the first row's age. */
export function agesAtDeath(rows: LifeTableRow[]): AgesAtDeath {
  return {
    lifeDisparity: lifeDisparity(rows),
    medianAge: medianAge(rows),
    modalAge: modalAge(rows),
  };
}
