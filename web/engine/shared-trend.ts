// Forecasts that belong together: several results, each moving to the mean trend of all.
import { inputError } from '../common/errors.ts';
import type { TrendOptions } from '../forecasts/trend.ts';
import { coreTrendOptions } from '../forecasts/trend-options.ts';
import { pastOf } from '../forecasts/trend-past.ts';
import { modelOf } from '../models/registry.ts';
import type { Pool, RunOptions } from '../workers/pool.ts';
import type { Detection } from '../workers/tasks/episodes.ts';
import type { Analysis } from './analysis.ts';
import { populationEpisodes } from './episodes.ts';
import { resultOf } from './fit.ts';
import type { Result } from './result.ts';
import { analysisOf } from './unflatten.ts';
import { cellWeights } from './weights.ts';

export type SharedForecast = { to: number } & TrendOptions;

const nameOf = ({ table: { population, sex } }: Analysis): string =>
  sex ? `${population} ${sex}` : population;

/** The group's trend, for each member's spec. */
export async function groupTrendOf(
  pool: Pool,
  members: Analysis[],
  forecast: SharedForecast,
  run?: RunOptions,
): Promise<TrendOptions['sharedTrend']> {
  const fits = await Promise.all(
    members.map(async ({ spec, table, fit }) => {
      const [weights, descriptor] = [cellWeights(table, spec), modelOf(spec)];
      const findEpisodes = (): Promise<Detection> => populationEpisodes(pool, table, spec, run);
      return (await pastOf({ findEpisodes, table, fit, weights, ...run, pool, descriptor })).fit;
    }),
  );
  const populations = members.map(nameOf);
  const input = { fits, options: coreTrendOptions({ ...forecast, sharedTrend: undefined }) };
  const group = await pool.run('sharedTrend', input, run);
  // Rounded, since the spec goes into links.
  const rounded = (rate: number): number => Number(rate.toFixed(6)) + 0;
  return { populations, recent: group.recent.map(rounded), longTerm: rounded(group.longTerm) };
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
  const members = results.map(analysisOf);
  const allLean = members.every(({ spec }) => spec.forecast?.standard === 'hmd');
  const forecastOne = (member: Analysis, changes: TrendOptions): Promise<Result> => {
    const { spec, table, fit } = member;
    const options = {
      ...(allLean && { standard: 'hmd' as const }),
      ...forecast,
      method: 'trend' as const,
      ...changes,
    };
    return resultOf(pool, table, { ...spec, forecast: options }, fit, run).catch((error) => {
      throw error.kind === 'input' ? inputError(`${nameOf(member)}: ${error.message}`) : error;
    });
  };
  const forecastEach = (sharedTrend?: TrendOptions['sharedTrend']): Promise<Result[]> =>
    Promise.all(members.map((member) => forecastOne(member, { sharedTrend })));
  const sharedTrend = await groupTrendOf(pool, members, forecast, run).catch(async (error) => {
    // The table that is at fault fails on its own as well, and then it is named.
    await forecastEach();
    throw error;
  });
  const shared = await forecastEach(sharedTrend);
  if (shared.every(({ trend }) => trend?.standard)) return shared;
  // If only some leant on the standard, they would drift away from the others.
  return Promise.all(
    shared.map((result, k) =>
      result.trend?.standard ? forecastOne(members[k], { sharedTrend, standard: 'none' }) : result,
    ),
  );
}
