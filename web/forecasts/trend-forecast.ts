// The trend forecast's way into the core and back. cpp/forecast/trend.h has the method.
import type { Grid } from '../data/table.ts';
import { unflatten, unflattenAll } from '../workers/grids.ts';
import { standardFor, whyAlone } from './leaning.ts';
import type { Forecast, ForecastJob } from './method.ts';
import { pathsFromCore } from './paths.ts';
import type { TrendOptions } from './trend.ts';
import { coreTrendOptions } from './trend-options.ts';
import { pastOf } from './trend-past.ts';

export async function forecastTrend(
  job: ForecastJob<TrendOptions>,
): Promise<Forecast<TrendOptions>> {
  const { pool, table, fit, forecastYears, options } = job;
  const width = Math.max(...table.yearWidths);
  const years = { starts: forecastYears, widths: forecastYears.map(() => width) };
  const past = await pastOf(job);
  const wantsStandard = options.standard === 'hmd';
  const leaning = wantsStandard ? standardFor(table) : undefined;
  const input = { fit: past.fit, years, options: { ...coreTrendOptions(options), ...leaning } };
  const done = await pool.run('forecastTrend', input, job);

  const future = unflattenAll(done.grids);
  const standard = done.standing && {
    ...done.standing,
    logRates: unflatten(done.standing.logRates),
  };
  const fellBack = wantsStandard && !standard;
  const { period, cohort, componentSe } = fit;
  // Without a period part, what persists of an episode goes into the surface, as the episode did.
  const sum = (one: Grid, other: Grid): Grid =>
    one.map((row, i) =>
      row.map((value, j) => (value === null ? null : value + (other[i][j] ?? 0))),
    );
  return {
    smooth: period ? future.smooth : sum(future.smooth, future.period),
    ...(period && { period: future.period }),
    ...(cohort && { cohort: future.cohort }),
    se: future.se,
    ...(componentSe && { componentSe: { smooth: future.smoothSe } }),
    paths: pathsFromCore(done.paths),
    trend: { ...done.trend, ...(standard && { standard }) },
    warnings: [...past.warnings, ...done.warnings, ...(fellBack ? whyAlone(table, future.se) : [])],
    options: fellBack ? { ...options, standard: 'none' } : options,
  };
}
