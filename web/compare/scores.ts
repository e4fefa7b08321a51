import type { Grid, Table } from '../data/table.ts';
import type { Cell } from '../results/cells.ts';
import type { HeldOutCells, Scores } from './result.ts';

/** A cell that has data and is not excluded. */
export interface DataCell extends Cell {
  rate: number;
  exposure?: number;
}

export interface Prediction extends DataCell {
  logRate: number;
}

export function dataCells(table: Table, weights: Grid): DataCell[] {
  return table.rates.flatMap((row, ageIndex) =>
    row.flatMap((rate, yearIndex) => {
      if (rate === null || !weights[ageIndex][yearIndex]) return [];
      const exposure = table.exposures?.[ageIndex][yearIndex] ?? undefined;
      return [{ ageIndex, yearIndex, rate, exposure }];
    }),
  );
}

export function countCells(cells: DataCell[]): HeldOutCells {
  return { cells: cells.length, zeroCells: cells.filter(({ rate }) => rate === 0).length };
}

export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function standardErrorOfMean(values: number[]): number {
  const centre = mean(values);
  return Math.sqrt(mean(values.map((value) => (value - centre) ** 2)) / (values.length - 1));
}

export function poissonDeviance(deaths: number, expected: number): number {
  return 2 * ((deaths > 0 ? deaths * Math.log(deaths / expected) : 0) - deaths + expected);
}

export function scoresOf(predictions: Prediction[]): Scores {
  const errors = predictions
    .filter(({ rate }) => rate > 0)
    .map(({ rate, logRate }) => Math.log(rate) - logRate);
  const deviances = predictions.flatMap(({ rate, exposure, logRate }) =>
    exposure ? [poissonDeviance(rate * exposure, Math.exp(logRate) * exposure)] : [],
  );
  const deviance = mean(deviances);
  return {
    ...(errors.length > 0 && {
      mse: mean(errors.map((error) => error ** 2)),
      mae: mean(errors.map(Math.abs)),
    }),
    ...(Number.isFinite(deviance) && { deviance }),
  };
}
