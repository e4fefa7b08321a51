import { inputError } from '../common/errors.ts';
import { type Grid, makeGrid } from '../data/table.ts';
import type { Result } from '../engine/result.ts';
import { type RateSource, rateAt } from '../results/cells.ts';
import { ageLabel, dataLabel, yearLabel } from '../results/labels.ts';

/** For each group of one result, the index of the same group in the other, or -1. */
function matches(result: Result, other: Result, axis: 'ages' | 'years'): number[] {
  const label = axis === 'ages' ? ageLabel : yearLabel;
  const labels = other[axis].map((_start, index) => label(other, index));
  return result[axis].map((_start, index) => labels.indexOf(label(result, index)));
}

/** The log of one result's rates over another's, on the first's grid. Null where either has none. */
export function logRatios(result: Result, other: Result, source: RateSource): Grid {
  const [rows, columns] = [matches(result, other, 'ages'), matches(result, other, 'years')];
  const shared = rows.some((i) => i >= 0) && columns.some((j) => j >= 0);
  if (!shared || result.layout !== other.layout) {
    throw inputError(
      `${dataLabel(result)} and ${dataLabel(other)} have no cell in common. Choose tables that share ages and years, grouped alike.`,
    );
  }
  return makeGrid(result, (i, j) => {
    if (rows[i] < 0 || columns[j] < 0) return null;
    const above = rateAt(result, source, i, j);
    const below = rateAt(other, source, rows[i], columns[j]);
    return above && below ? Math.log(above / below) : null;
  });
}
