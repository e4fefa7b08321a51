// What a scale should span.
import type { Grid } from '../data/table.ts';
import type { Range } from './chart.ts';

/** The given quantiles of a grid's finite values; undefined if it has none. */
export function quantiles(grid: Grid, shares: Range): Range | undefined {
  const values: number[] = [];
  for (const row of grid) {
    for (const value of row) if (value !== null && Number.isFinite(value)) values.push(value);
  }
  if (values.length === 0) return undefined;
  const sorted = Float64Array.from(values).sort();
  return shares.map((share) => sorted[Math.round(share * (sorted.length - 1))]) as Range;
}

export function roundNumber(value: number, steps: number[], direction: 'up' | 'down'): number {
  const decade = 10 ** Math.floor(Math.log10(value));
  const candidates = [...steps, 10].map((step) => Number((step * decade).toPrecision(3)));
  const found =
    direction === 'up'
      ? candidates.find((candidate) => candidate >= value)
      : candidates.findLast((candidate) => candidate <= value);
  return found ?? decade;
}

/** A range around zero that holds `share` of the values. It is rounded, so it seldom moves. */
export function symmetricRange(grid: Grid, share: number): Range {
  const [low, high] = quantiles(grid, [(1 - share) / 2, (1 + share) / 2]) ?? [0, 0];
  const limit = roundNumber(Math.max(-low, high, 0.01), [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8], 'up');
  return [-limit, limit];
}
