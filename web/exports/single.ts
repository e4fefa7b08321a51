import { inputError } from '../common/errors.ts';
import { calendarYearOf, type Grid, isUndated } from '../data/table.ts';
import type { Result } from '../engine/result.ts';
import { inSingleAges, observedGroups } from '../results/single.ts';
import type { Sheet } from '../sheets/sheet.ts';
import { withPopulation } from './sheets.ts';

/** One row for each age and year. A group's observed deaths are shared out as its fitted ones are. */
export function singleAgesSheet(result: Result): Sheet {
  const { single, layout, years, yearWidths, observedYears } = result;
  if (!single) {
    throw inputError('This fit has no single ages. Set "singleAges" to true in the spec.');
  }
  const view = inSingleAges(result);
  const [first] = single.ages;
  const rows = years.flatMap((column, j) => {
    const rateAt = (grid: Grid | undefined, i: number): number =>
      Math.exp(grid?.[i][j] ?? Number.NaN);
    const exposures = single.ages.map((_age, i) => single.exposures?.[i][j] ?? Number.NaN);
    const expected = exposures.map((exposure, i) => exposure * rateAt(view.fitted, i));
    const deaths = observedGroups(result, j).flatMap(({ age, end, deaths: count }) => {
      const parts = expected.slice(age - first, end - first);
      const total = parts.reduce((sum, part) => sum + part, 0);
      return parts.map((part) => (count === 0 ? 0 : ((count ?? Number.NaN) * part) / total));
    });
    return single.ages.map((age, i) => [
      ...(isUndated(result) ? [null, null] : [calendarYearOf(layout, age, column), yearWidths[j]]),
      age,
      j < observedYears ? 'fitted' : 'forecast',
      ...[view.fitted, view.lower, view.upper]
        .map((grid) => rateAt(grid, i))
        .concat(deaths[i], exposures[i])
        .map((value) => (Number.isFinite(value) ? value : null)),
    ]);
  });
  const values = ['rate', 'lower_rate', 'upper_rate', 'split_deaths', 'split_exposure'];
  return withPopulation(view, { columns: ['year', 'year_width', 'age', 'rates', ...values], rows });
}
