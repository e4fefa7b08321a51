import { inputError } from '../common/errors.ts';
import { listOf } from '../common/wording.ts';
import { hmdDateOf } from './hmd-date.ts';
import { cutFrom, populationOf } from './origin.ts';
import { type Population, type PopulationFrame, type Series, sexesOf } from './population.ts';
import type { Selection } from './selection.ts';
import { type Grid, makeGrid, type Sex, type Table } from './table.ts';

type Range = [from: number, to: number];

function spanOf(starts: number[], widths: number[]): Range {
  return [starts[0], starts[starts.length - 1] + widths[widths.length - 1] - 1];
}

/** The widest ranges that can be selected. `ages` ends on the open age, where there is one. */
export function rangesOf(frame: PopulationFrame): { ages: Range; years: Range } {
  return {
    ages: spanOf(frame.ages, frame.ageWidths),
    years: spanOf(frame.years, frame.yearWidths),
  };
}

function seriesFor(population: Population, sex: Sex | undefined): Series {
  const { series, name } = population;
  if (series.length === 1 && !(sex && series[0].sex)) return series[0];
  const found = series.find((candidate) => candidate.sex === sex);
  if (found) return found;
  const offered = listOf(sexesOf(population), 'or');
  throw inputError(
    sex
      ? `The files for ${name} have no data for the sex "${sex}". Choose ${offered}, or add the files for that sex.`
      : `The files for ${name} hold more than one sex. Choose ${offered} (select.sex, or --sex).`,
  );
}

/** The indices [first, end) of the groups that the range touches. */
function groupsIn(population: Population, axis: 'ages' | 'years', [from, to]: Range): Range {
  const [low, high] = rangesOf(population)[axis];
  if (from < low || to > high) {
    const open = axis === 'ages' && population.lastAgeIsOpen ? '+' : '';
    throw inputError(
      `The files for ${population.name} cover ${axis} ${low} to ${high}${open}, not ${from} to ${to}. Choose ${axis} within ${low} to ${high}.`,
    );
  }
  const starts = population[axis];
  const groupOf = (value: number): number => starts.findLastIndex((start) => start <= value);
  return [groupOf(from), groupOf(to) + 1];
}

/** The table with the population that it is to be fitted against, if there is one. */
export function besideReference(table: Table, population: Population | undefined): Table {
  return population ? { ...table, reference: { population } } : table;
}

/** Cuts out one sex and the chosen ranges. The open age group is left out unless asked for. */
export function selectTable(population: Population, selection: Selection = {}): Table {
  const series = seriesFor(population, selection.sex);
  const ageCount = population.ages.length;
  const leavesOpenGroup = population.lastAgeIsOpen && ageCount > 1;
  const usualAges = leavesOpenGroup ? ageCount - 1 : ageCount;
  const ages = selection.ages ? groupsIn(population, 'ages', selection.ages) : [0, usualAges];
  const years = selection.years
    ? groupsIn(population, 'years', selection.years)
    : [0, population.years.length];
  const frame = {
    ages: population.ages.slice(...ages),
    ageWidths: population.ageWidths.slice(...ages),
    lastAgeIsOpen: population.lastAgeIsOpen && ages[1] === ageCount,
    years: population.years.slice(...years),
    yearWidths: population.yearWidths.slice(...years),
  };
  const valueAt = (values: Float64Array, i: number, j: number): number | null => {
    const value = values[i * population.years.length + years[0] + j];
    return Number.isNaN(value) ? null : value;
  };
  const cut = (values: Float64Array): Grid =>
    makeGrid(frame, (i, j) => valueAt(values, ages[0] + i, j));
  const openRow = (values: Float64Array): Grid[number] =>
    frame.years.map((_year, j) => valueAt(values, ageCount - 1, j));
  const hmdDate = hmdDateOf(population);
  const sex = series.sex ?? selection.sex;
  const sexNotes =
    sex && !series.sex ? [`The files do not say which sex they hold; it is taken as ${sex}.`] : [];
  const settled = sex && population.doubts?.find(({ asksForSex }) => asksForSex);
  const doubts = population.doubts?.filter((doubt) => doubt !== settled) ?? [];

  return cutFrom(population, series, {
    population: population.name,
    ...(population.subset && { subset: population.subset }),
    ...(sex && { sex }),
    ...(hmdDate && { hmdDate }),
    layout: population.layout,
    ...frame,
    ...(population.lastAgeIsOpen &&
      ages[1] === ageCount - 1 && {
        openGroup: {
          age: population.ages[ageCount - 1],
          rates: openRow(series.rates),
          ...(series.deaths && series.exposures && { exposures: openRow(series.exposures) }),
        },
      }),
    ...(series.deaths && { deaths: cut(series.deaths) }),
    ...(series.exposures && { exposures: cut(series.exposures) }),
    rates: cut(series.rates),
    notes: [...population.notes.filter((note) => !settled?.notes?.includes(note)), ...sexNotes],
    ...(doubts.length > 0 && { doubts }),
  });
}

/**
 * The table's population at all ages, the open group included, and in all years up to the table's
 * last. Without `sex`, it is both sexes together where the files give them.
 */
export function wholeTable(table: Table, sex?: Sex): Table {
  const population = populationOf(table);
  const widest = sexesOf(population).includes('total') ? 'total' : table.sex;
  return selectTable(population, { sex: sex ?? widest, ages: rangesOf(population).ages });
}
