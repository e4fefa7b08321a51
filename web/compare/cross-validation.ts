import { inputError, LexiscopeError } from '../common/errors.ts';
import { seededRandom } from '../common/random.ts';
import type { Table } from '../data/table.ts';
import type { Result } from '../engine/result.ts';
import type { Spec } from '../engine/spec.ts';
import type { CrossValidation } from './result.ts';
import { type DataCell, type Prediction, scoresOf } from './scores.ts';
import { FOLDS } from './spec.ts';

/** Shuffles the cells and deals them out, so that the folds differ in size by one at most. */
export function dealFolds(cells: DataCell[], count: number, seed: number): DataCell[][] {
  if (cells.length < count) {
    const remedy =
      cells.length < FOLDS.min ? 'Select more data' : `Choose at most ${cells.length} folds`;
    throw inputError(
      `${count} folds need ${count} cells with data, and the selection has ${cells.length}. ${remedy}.`,
    );
  }
  const random = seededRandom(seed);
  const deck = [...cells];
  for (let last = deck.length - 1; last > 0; last--) {
    const drawn = Math.floor(random() * (last + 1));
    [deck[last], deck[drawn]] = [deck[drawn], deck[last]];
  }
  return Array.from({ length: count }, (_, fold) => deck.filter((_cell, k) => k % count === fold));
}

export function withoutFold(table: Table, spec: Spec, fold: DataCell[]): Spec {
  const held = fold.map(({ ageIndex, yearIndex }): [number, number] => [
    table.ages[ageIndex],
    table.years[yearIndex],
  ]);
  return {
    ...spec,
    exclude: { ...spec.exclude, cells: [...(spec.exclude?.cells ?? []), ...held] },
  };
}

/** A method that skipped its hard cells would look better than it is, so a gap is a failure. */
export function predictionsOf({ fitted, ages, years }: Result, cells: DataCell[]): Prediction[] {
  return cells.map((cell) => {
    const logRate = fitted[cell.ageIndex][cell.yearIndex];
    if (logRate !== null) return { ...cell, logRate };
    const place = `age ${ages[cell.ageIndex]} in ${years[cell.yearIndex]}`;
    throw new LexiscopeError('numerical', `The fit has no value for ${place}.`);
  });
}

export function scoreFolds(folds: Prediction[][]): CrossValidation {
  return { ...scoresOf(folds.flat()), byFold: folds.map(scoresOf) };
}
