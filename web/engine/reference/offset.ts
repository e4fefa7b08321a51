// An offset needs nothing of the core: log mu = log E + offset + f is a fit of f to exposures that
// are scaled by the reference's rates.
import { type Grid, makeGrid, type Table } from '../../data/table.ts';

/** The rate that stands for a ratio of one. The core guards against rates near 1 as inhuman. */
export const LEVEL = 0.01;

/** The table whose rates are LEVEL times the ratio to the reference. */
export function offsetTable({ openGroup, reference, ...table }: Table, logRates: Grid): Table {
  const scaled = (grid: Grid | undefined, power: number): Grid =>
    makeGrid(table, (i, j) => {
      const [value, logRate] = [grid?.[i][j] ?? null, logRates[i][j]];
      if (value === null || logRate === null) return null;
      return value * (Math.exp(logRate) / LEVEL) ** power;
    });
  return { ...table, exposures: scaled(table.exposures, 1), rates: scaled(table.rates, -1) };
}
