import type { Grid, Table } from '../data/table.ts';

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

/** Unflattens each grid of a record. The core leaves out the grids that a model lacks. */
export function unflattenAll<Flat extends Record<string, FlatGrid>>(
  grids: Flat,
): { [Name in keyof Flat]: Grid } {
  const entries = Object.entries(grids).map(([name, grid]) => [name, unflatten(grid)]);
  return Object.fromEntries(entries);
}

export interface CoreAxis {
  starts: number[];
  widths: number[];
}

/** The table as every function of the core takes it: see `cpp/table/table.h`. */
export interface CoreTable {
  ages: CoreAxis;
  years: CoreAxis;
  layout: Table['layout'];
  deaths?: FlatGrid;
  exposures?: FlatGrid;
  rates: FlatGrid;
  weights: FlatGrid;
}

export function coreTable(table: Table, weights: Grid): CoreTable {
  return {
    ages: { starts: table.ages, widths: table.ageWidths },
    years: { starts: table.years, widths: table.yearWidths },
    layout: table.layout,
    deaths: table.deaths && flatten(table.deaths),
    exposures: table.exposures && flatten(table.exposures),
    rates: flatten(table.rates),
    weights: flatten(weights),
  };
}
