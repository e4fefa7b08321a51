// The trend forecast's way into the core and back. cpp/forecast/trend.h has the method.
import type { Grid } from '../data/table.ts';
import type { ModelFit } from '../models/job.ts';
import { coreTable, type FlatGrid, flatten, unflattenAll } from '../workers/grids.ts';
import type { ForecastJob } from './method.ts';
import { type PathModel, pathsFromCore } from './paths.ts';
import type { TrendOptions, TrendSummary } from './trend.ts';

/** See `cpp/bindings/trend.cpp`. */
interface CoreForecast {
  grids: Record<'smooth' | 'period' | 'cohort' | 'se' | 'smoothSe', FlatGrid>;
  paths: PathModel<FlatGrid>;
  trend: TrendSummary;
  warnings: string[];
}

type Fitted = Pick<ForecastJob<unknown>, 'table' | 'weights' | 'fit'>;

/** A table and its fit, as the core's forecasts take them. */
export function coreFit({ table, weights, fit }: Fitted): object {
  return {
    table: coreTable(table, weights),
    smooth: flatten(fit.smooth),
    period: fit.period && flatten(fit.period),
    cohort: fit.cohort && flatten(fit.cohort),
    episodes: fit.episodes?.map(({ years }) => years),
  };
}

export async function forecastTrend(
  job: ForecastJob<TrendOptions>,
): Promise<ModelFit & { options: TrendOptions }> {
  const { pool, table, fit, forecastYears, options } = job;
  const width = Math.max(...table.yearWidths);
  const years = { starts: forecastYears, widths: forecastYears.map(() => width) };
  const input = { fit: coreFit(job), years, options };
  const done = await pool.run<CoreForecast>('forecastTrend', input, job);

  const future = unflattenAll(done.grids);
  const unknown = (columns: number[]): Grid => table.ages.map(() => columns.map(() => null));
  const joined = (past = unknown(table.years), ahead = unknown(forecastYears)): Grid =>
    past.map((row, i) => [...row, ...ahead[i]]);
  const { period, cohort, componentSe } = fit;
  return {
    ...fit,
    smooth: joined(fit.smooth, future.smooth),
    ...(period && { period: joined(period, future.period) }),
    ...(cohort && { cohort: joined(cohort, future.cohort) }),
    se: joined(fit.se, future.se),
    ...(componentSe && {
      componentSe: {
        smooth: joined(componentSe.smooth, future.smoothSe),
        ...(componentSe.period && { period: joined(componentSe.period) }),
        ...(componentSe.cohort && { cohort: joined(componentSe.cohort) }),
      },
    }),
    paths: pathsFromCore(done.paths),
    trend: done.trend,
    forecastWarnings: done.warnings,
    options,
  };
}
