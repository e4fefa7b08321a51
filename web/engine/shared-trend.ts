// Forecasts that belong together: several results, each moving to the mean trend of all.
import { inputError } from '../common/errors.ts';
import { type Grid, makeGrid, type Table } from '../data/table.ts';
import type { TrendOptions } from '../forecasts/trend.ts';
import { coreFit } from '../forecasts/trend-forecast.ts';
import type { ModelFit } from '../models/job.ts';
import type { Pool, RunOptions } from '../workers/pool.ts';
import { resultOf } from './fit.ts';
import type { Result } from './result.ts';

export type SharedForecast = { to: number } & TrendOptions;

/** The table that a result was fitted to, and its fit without the forecast. */
function partsOf(result: Result): { table: Table; fit: ModelFit } {
  const { version, spec, observedYears, deaths, exposures, weights, ...described } = result;
  const { fitted, lower, upper, residuals, paths, trend, forecastWarnings, ...rest } = described;
  const { population, sex, layout, ages, ageWidths, lastAgeIsOpen, openGroup, ...others } = rest;
  const { years, yearWidths, ...fit } = others;
  const pastOf = <Grids extends Record<string, Grid | undefined>>(grids: Grids): Grids =>
    Object.fromEntries(
      Object.entries(grids).flatMap(([name, grid]) =>
        grid ? [[name, grid.map((row) => row.slice(0, observedYears))]] : [],
      ),
    ) as Grids;
  const frame = {
    ...{ population, ...(sex && { sex }), layout, ages, ageWidths, lastAgeIsOpen },
    years: years.slice(0, observedYears),
    yearWidths: yearWidths.slice(0, observedYears),
    ...(openGroup && { openGroup }),
  };
  const { smooth, period, cohort, observed, se, componentSe } = fit;
  const rates = makeGrid(frame, (i, j) => {
    const [count, exposure, logRate] = [deaths?.[i][j] ?? null, exposures?.[i][j], observed[i][j]];
    if (count !== null && exposure) return count / exposure;
    return logRate === null ? null : Math.exp(logRate);
  });
  return {
    table: { ...frame, ...pastOf({ deaths, exposures }), rates, notes: [] },
    fit: {
      ...fit,
      model: spec.model,
      ...pastOf({ smooth, period, cohort, observed, se }),
      ...(componentSe && { componentSe: pastOf(componentSe) }),
      warnings: fit.warnings.filter((warning) => !forecastWarnings?.includes(warning)),
    },
  };
}

/**
 * The results again, with trend forecasts whose ratios settle. Nothing is fitted again. Each spec
 * holds the group's trend, so it gives the same forecast when it is run on its own.
 */
export async function shareTrend(
  pool: Pool,
  results: Result[],
  forecast: SharedForecast,
  run?: RunOptions,
): Promise<Result[]> {
  if (results.length < 2) throw inputError('A shared trend needs at least two tables.');
  const options = { ...forecast, method: 'trend', sharedTrend: undefined } as const;
  const members = results.map((result) => ({
    ...partsOf(result),
    weights: result.weights.map((row) => row.slice(0, result.observedYears)),
    spec: result.spec,
    name: result.sex ? `${result.population} ${result.sex}` : result.population,
  }));
  const forecastEach = (sharedTrend?: TrendOptions['sharedTrend']): Promise<Result[]> =>
    Promise.all(
      members.map(({ table, fit, spec, name }) =>
        resultOf(pool, table, { ...spec, forecast: { ...options, sharedTrend } }, fit, run).catch(
          (error) => {
            throw error.kind === 'input' ? inputError(`${name}: ${error.message}`) : error;
          },
        ),
      ),
    );
  const input = { fits: members.map(coreFit), options };
  const { recent, longTerm } = await pool
    .run<{ recent: number[]; longTerm: number }>('sharedTrend', input, run)
    .catch(async (error) => {
      // The table that is at fault fails on its own as well, and then it is named.
      await forecastEach();
      throw error;
    });
  // Rounded, since the spec goes into links.
  const rounded = (rate: number): number => Number(rate.toFixed(6)) + 0;
  return forecastEach({
    populations: members.map(({ name }) => name),
    recent: recent.map(rounded),
    longTerm: rounded(longTerm),
  });
}
