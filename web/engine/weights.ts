import { inputError } from '../common/errors.ts';
import { calendarYearOf, cohortOf, type Grid, makeGrid, type TableFrame } from '../data/table.ts';
import type { Spec } from './spec.ts';

function indexOfGroup(starts: number[], widths: number[], value: number): number {
  return starts.findIndex((start, index) => value >= start && value < start + widths[index]);
}

/**
 * The weight that the spec gives each cell. A group takes the exclusion or the lowest weight of
 * any calendar year in it, and the exclusion of any cohort at its first age in one of its years.
 * Exclusions outside the selection are allowed, so that narrowing the selection needs no other edit.
 */
export function cellWeights(frame: TableFrame, { exclude = {}, weights = {} }: Spec): Grid {
  const { layout, ages, ageWidths, years, yearWidths } = frame;
  const byYear = new Map(Object.entries(weights.years ?? {}).map(([year, w]) => [Number(year), w]));
  for (const year of exclude.years ?? []) byYear.set(year, 0);
  const cohorts = new Set(exclude.cohorts);

  const grid = makeGrid(frame, (i, j) => {
    let weight = 1;
    if (byYear.size + cohorts.size === 0) return weight;
    for (let column = years[j]; column < years[j] + yearWidths[j]; column++) {
      if (cohorts.has(cohortOf(layout, ages[i], column))) return 0;
      weight = Math.min(weight, byYear.get(calendarYearOf(layout, ages[i], column)) ?? 1);
    }
    return weight;
  });
  for (const [age, year] of exclude.cells ?? []) {
    const i = indexOfGroup(ages, ageWidths, age);
    const j = indexOfGroup(years, yearWidths, year);
    if (i >= 0 && j >= 0) grid[i][j] = 0;
  }
  const overlaps = (start: number, width: number, [from, to]: [number, number]): boolean =>
    start <= to && start + width > from;
  for (const region of exclude.regions ?? []) {
    ages.forEach((age, i) => {
      if (!overlaps(age, ageWidths[i], region.ages)) return;
      years.forEach((year, j) => {
        if (overlaps(year, yearWidths[j], region.years)) grid[i][j] = 0;
      });
    });
  }
  if (grid.every((row) => row.every((weight) => weight === 0))) {
    throw inputError(
      `Every cell is excluded. Restore some of ages ${ages[0]}-${ages.at(-1)} in ${years[0]}-${years.at(-1)}, or widen the selection.`,
    );
  }
  return grid;
}
