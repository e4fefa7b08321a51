import type { Grid } from '../data/table.ts';

/** A grid as the core takes it: values run down the ages of each year in turn; NaN is missing. */
export interface FlatGrid {
  rows: number;
  columns: number;
  values: Float64Array;
}

export function flatten(grid: Grid): FlatGrid {
  const rows = grid.length;
  const columns = grid[0]?.length ?? 0;
  const values = new Float64Array(rows * columns);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) values[i + j * rows] = grid[i][j] ?? Number.NaN;
  }
  return { rows, columns, values };
}

export function unflatten({ rows, columns, values }: FlatGrid): Grid {
  const grid: Grid = [];
  for (let i = 0; i < rows; i++) {
    const row: Grid[number] = [];
    for (let j = 0; j < columns; j++) {
      const value = values[i + j * rows];
      row.push(Number.isFinite(value) ? value : null);
    }
    grid.push(row);
  }
  return grid;
}
