import type { Grid } from '../data/table.ts';

export type Direction = 'xx' | 'xt' | 'tt';

/** Offsets in age and year, and their coefficient. */
const STENCILS: Record<Direction, [number, number, number][]> = {
  xx: [
    [0, 0, 1],
    [1, 0, -2],
    [2, 0, 1],
  ],
  xt: [
    [0, 0, 1],
    [1, 0, -1],
    [0, 1, -1],
    [1, 1, 1],
  ],
  tt: [
    [0, 0, 1],
    [0, 1, -2],
    [0, 2, 1],
  ],
};

/** Every second difference, in age (x) and time (t), whose cells all have a value. */
export function secondDifferences(grid: Grid, direction: Direction): number[] {
  return grid
    .flatMap((row, i) =>
      row.map((_value, j) =>
        STENCILS[direction].reduce(
          (sum, [di, dj, coefficient]) =>
            sum + coefficient * (grid[i + di]?.[j + dj] ?? Number.NaN),
          0,
        ),
      ),
    )
    .filter(Number.isFinite);
}

export interface Histogram {
  centres: number[];
  /** The share of all values in each bin, over the bin's width. */
  densities: number[];
  mean: number;
  deviation: number;
  /** 3 for a normal distribution, and more for longer tails. */
  kurtosis: number;
  /** How many values lie beyond the bins. */
  beyond: number;
}

/** Bins over four standard deviations either side of the mean; null if the values do not vary. */
export function histogram(values: number[], bins = 61): Histogram | null {
  const average = (of: (value: number) => number): number =>
    values.reduce((sum, value) => sum + of(value), 0) / values.length;
  const mean = average((value) => value);
  const deviation = Math.sqrt(average((value) => (value - mean) ** 2));
  if (!(deviation > 0)) return null;
  const [start, width] = [mean - 4 * deviation, (8 * deviation) / bins];
  const densities = new Array<number>(bins).fill(0);
  let beyond = 0;
  for (const value of values) {
    const bin = Math.floor((value - start) / width);
    if (bin < 0 || bin >= bins) beyond++;
    else densities[bin] += 1 / (values.length * width);
  }
  const centres = densities.map((_density, bin) => start + (bin + 0.5) * width);
  const kurtosis = average((value) => ((value - mean) / deviation) ** 4);
  return { centres, densities, mean, deviation, kurtosis, beyond };
}
