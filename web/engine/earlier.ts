// An analysis as it could have been made in an earlier year.
import { partOf } from '../data/origin.ts';
import type { Grid, Table } from '../data/table.ts';
import type { Spec } from './spec.ts';

export function firstColumns(table: Table, count: number): Table {
  const cut = (grid: Grid): Grid => grid.map((row) => row.slice(0, count));
  const { openGroup, deaths, exposures, reference } = table;
  const lastYear = table.years[count - 1] + table.yearWidths[count - 1] - 1;
  return partOf(table, {
    ...table,
    years: table.years.slice(0, count),
    yearWidths: table.yearWidths.slice(0, count),
    rates: cut(table.rates),
    ...(openGroup && {
      openGroup: {
        ...openGroup,
        rates: openGroup.rates.slice(0, count),
        ...(openGroup.exposures && { exposures: openGroup.exposures.slice(0, count) }),
      },
    }),
    ...(reference && { reference: { ...reference, lastYear } }),
    ...(deaths && { deaths: cut(deaths) }),
    ...(exposures && { exposures: cut(exposures) }),
  });
}

/** The spec without what it knows of the years after `past`: episodes, and a group's trend. */
export function specFor(past: Table, asked: Spec): Spec {
  const spec = asked.forecast?.sharedTrend
    ? { ...asked, forecast: { ...asked.forecast, sharedTrend: undefined } }
    : asked;
  const { model } = spec;
  if (!model || !('episodes' in model) || !Array.isArray(model.episodes)) return spec;
  const lastColumn = past.years[past.years.length - 1] + past.yearWidths[past.years.length - 1] - 1;
  const last = lastColumn + (past.layout === 'cohort' ? past.ages[past.ages.length - 1] : 0);
  const episodes = model.episodes
    .filter(([from]) => from <= last)
    .map(([from, to]): [number, number] => [from, Math.min(to, last)]);
  return { ...spec, model: { ...model, episodes } };
}
