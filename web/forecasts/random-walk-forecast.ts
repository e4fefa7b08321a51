import { inputError } from '../common/errors.ts';
import type { Grid } from '../data/table.ts';
import { columnsOf } from '../models/classical/terms.ts';
import type { Terms } from '../models/terms.ts';
import { coreTable, unflatten } from '../workers/grids.ts';
import type { WalkForecast } from '../workers/tasks/classical.ts';
import type { Forecast, ForecastJob } from './method.ts';
import { pathsFromCore } from './paths.ts';
import type { RandomWalkOptions } from './random-walk.ts';
import { jumpWarning, notObservedWarning, strayWarning } from './random-walk-warnings.ts';

function joined<Value>(past: Value[][], future: Value[][]): Value[][] {
  return past.map((row, k) => [...row, ...future[k]]);
}

function continuedTerms(terms: Terms, walk: WalkForecast): Terms {
  const indices = columnsOf(walk.indices);
  const { cohort, errors } = terms;
  // The forecast begins with the table's youngest cohorts, if they had too few cells.
  const estimated = cohort ? cohort.cells.findLastIndex(Boolean) + 1 : 0;
  const carried = <Value>(past: Value[], future: Value[]): Value[] => [
    ...past.slice(0, estimated),
    ...future,
  ];
  return {
    ...terms,
    indices: joined(terms.indices, indices),
    trend: joined(terms.trend, indices),
    cells: [...terms.cells, ...indices[0].map(() => 0)],
    ...(cohort && {
      cohort: {
        ...cohort,
        years: carried(cohort.years, walk.birthYears),
        effects: carried(cohort.effects, walk.cohortEffects),
        cells: carried(
          cohort.cells,
          walk.birthYears.map(() => 0),
        ),
      },
    }),
    errors: {
      ...errors,
      indices: joined(errors.indices, columnsOf(walk.indexErrors)),
      ...(errors.cohort && { cohort: carried(errors.cohort, walk.cohortErrors) }),
    },
  };
}

export async function walkOn(
  job: ForecastJob<RandomWalkOptions>,
): Promise<Forecast<RandomWalkOptions>> {
  const { pool, table, weights, fit, forecastYears } = job;
  const { jumpOff = 'fitted', seed = 1 } = job.options;
  if (!fit.terms || !fit.carried) throw inputError('This fit has no indices. Fit the model again.');
  const width = Math.max(...table.yearWidths);
  const years = { starts: forecastYears, widths: forecastYears.map(() => width) };
  const input = { ...fit.carried, table: coreTable(table, weights), years, jumpOff, seed };
  const walk = await pool.run('forecastRandomWalk', input, job);
  const calm: Grid = table.ages.map(() => forecastYears.map(() => 0));
  const smooth = unflatten(walk.smooth);
  const cohort = walk.cohort && unflatten(walk.cohort);
  return {
    smooth,
    ...(fit.period && { period: calm }),
    ...(fit.cohort && { cohort }),
    ...(fit.se && { se: unflatten(walk.se) }),
    terms: continuedTerms(fit.terms, walk),
    paths: pathsFromCore(walk.paths),
    warnings: [
      fit.cohort &&
        cohort &&
        strayWarning(job, joined(fit.smooth, smooth), joined(fit.cohort, cohort)),
      jumpOff === 'fitted' ? jumpWarning(job, fit.terms) : notObservedWarning(walk.agesNotObserved),
    ].filter((warning) => warning !== undefined),
    options: { jumpOff, seed },
  };
}
