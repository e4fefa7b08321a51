// Forecasts that belong together: several results, each moving to the mean trend of all.
import { inputError } from '../common/errors.ts';
import type { TrendOptions } from '../forecasts/trend.ts';
import { pastOf } from '../forecasts/trend-past.ts';
import { modelOf } from '../models/registry.ts';
import type { Pool, RunOptions } from '../workers/pool.ts';
import { resultOf } from './fit.ts';
import { partsOf } from './parts.ts';
import type { Result } from './result.ts';

export type SharedForecast = { to: number } & TrendOptions;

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
  const groupTrend = async (): Promise<{ recent: number[]; longTerm: number }> => {
    const pasts = await Promise.all(
      members.map(({ spec, ...member }) =>
        pastOf({ ...member, ...run, pool, descriptor: modelOf(spec) }),
      ),
    );
    return pool.run('sharedTrend', { fits: pasts.map(({ fit }) => fit), options }, run);
  };
  const { recent, longTerm } = await groupTrend().catch(async (error) => {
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
