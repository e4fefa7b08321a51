// The population that a table was cut from. It is kept beside the table and not in it, so that
// neither a printed table nor a result grows by it.
import type { Population, Series } from './population.ts';
import { calendarYearOf, type Grid, type Table } from './table.ts';

/** By the table's grid of rates, which copies such as `{ ...table, notes }` share. */
const origins = new WeakMap<Grid, Series & { population: Population }>();

/** Records that `table` was cut from this series of `population`. */
export function cutFrom(population: Population, series: Series, table: Table): Table {
  origins.set(table.rates, { ...series, population });
  return table;
}

/** Records that `part`, some of the cells of `table`, has the same origin. */
export function partOf(table: Table, part: Table): Table {
  const origin = origins.get(table.rates);
  if (origin) origins.set(part.rates, origin);
  return part;
}

/** None if a program has changed the table's numbers since: it is then no longer a part of it. */
function originOf(table: Table): Population | undefined {
  const origin = origins.get(table.rates);
  if (!origin) return undefined;
  const { ages, years } = origin.population;
  const first = ages.indexOf(table.ages[0]) * years.length + years.indexOf(table.years[0]);
  const isUnchanged = (['deaths', 'exposures', 'rates'] as const).every((name) =>
    (table[name] ?? []).every((row, i) =>
      row.every((value, j) =>
        Object.is(value ?? Number.NaN, origin[name]?.[first + i * years.length + j]),
      ),
    ),
  );
  return isUnchanged ? origin.population : undefined;
}

function alone(table: Table): Population {
  const { population, sex, layout, ages, ageWidths, lastAgeIsOpen, years, yearWidths } = table;
  const flat = (grid: Grid): Float64Array =>
    Float64Array.from(grid.flat(), (value) => value ?? Number.NaN);
  const series: Series = {
    ...(sex && { sex }),
    ...(table.deaths && { deaths: flat(table.deaths) }),
    ...(table.exposures && { exposures: flat(table.exposures) }),
    rates: flat(table.rates),
  };
  const frame = { subset: table.subset, layout, ages, ageWidths, lastAgeIsOpen, years, yearWidths };
  return { id: population, name: population, ...frame, series: [series], files: [], notes: [] };
}

/** All that the files hold, later years too: for what is counted after the selection, never for a fit. */
export function uncutPopulationOf(table: Table): Population {
  return originOf(table) ?? alone(table);
}

/**
 * Every sex, age and earlier year that the files hold, and nothing later than the table's last
 * cell, so that a back-test cannot see its future. A table that comes alone is its own population.
 */
export function populationOf(table: Table): Population {
  const whole = originOf(table);
  if (!whole) return alone(table);
  const { layout, ages, years } = whole;
  const lastColumn = table.years[table.years.length - 1];
  const lastYear = calendarYearOf(layout, table.ages[table.ages.length - 1], lastColumn);
  const count = years.indexOf(lastColumn) + 1;
  const cut = (values: Float64Array): Float64Array => {
    const kept = new Float64Array(ages.length * count).fill(Number.NaN);
    ages.forEach((age, i) => {
      for (let j = 0; j < count && calendarYearOf(layout, age, years[j]) <= lastYear; j++) {
        kept[i * count + j] = values[i * years.length + j];
      }
    });
    return kept;
  };
  return {
    ...whole,
    years: years.slice(0, count),
    yearWidths: whole.yearWidths.slice(0, count),
    series: whole.series.map((series) => ({
      ...series,
      ...(series.deaths && { deaths: cut(series.deaths) }),
      ...(series.exposures && { exposures: cut(series.exposures) }),
      rates: cut(series.rates),
    })),
  };
}
