import { inputError } from '../common/errors.ts';
import type { Result } from '../engine/result.ts';
import type { Sheet, SheetValue } from '../sheets/sheet.ts';

/** One row for each value of each term. `at` is its age, its year or its year of birth. */
export function termsSheet({ terms, ages, years, observedYears, spec }: Result): Sheet {
  if (!terms) {
    throw inputError('This model has no levels, loadings or indices. Choose a classical one.');
  }
  const rows: SheetValue[][] = [];
  const add = (
    [term, number]: [string, number | null],
    places: number[],
    values: number[],
    errors: (number | null)[] | undefined,
    status: (k: number) => string,
  ): void => {
    values.forEach((value, k) => {
      rows.push([term, number, places[k], value, errors?.[k] ?? null, status(k)]);
    });
  };
  const { level, loadings, indices, trend, cells, cohort, errors } = terms;
  if (level) add(['level', null], ages, level, errors.level, () => 'estimated');
  indices.forEach((index, k) => {
    const origin = terms.estimatedLoadings ? 'estimated' : 'fixed';
    add(['loading', k + 1], ages, loadings[k], errors.loadings[k], () => origin);
    add(['index', k + 1], years, index, errors.indices[k], (j) => {
      if (j >= observedYears) return 'forecast';
      if (index[j] !== trend[k][j]) return 'episode';
      return cells[j] ? 'estimated' : 'filled';
    });
  });
  if (cohort) {
    const youngest = cohort.cells.findLastIndex(Boolean);
    add(['cohort', null], cohort.years, cohort.effects, errors.cohort, (k) => {
      if (cohort.cells[k]) return 'estimated';
      return k > youngest && spec.forecast ? 'forecast' : 'filled';
    });
  }
  return { columns: ['term', 'number', 'at', 'value', 'se', 'status'], rows };
}
