import type { Result } from '../../engine/result.ts';
import type { Pool, RunOptions } from '../../workers/pool.ts';
import { type LifeTableChoice, lifeTablesOf } from '../life-expectancy.ts';
import { USUAL_PATHS } from './curves.ts';
import { modelQuantiles } from './model-intervals.ts';
import { tableQuantiles } from './path-tables.ts';

/**
 * By year or year of birth, the interval of each fitted table's expectancy: from the paths where
 * it rests on them, and otherwise from the model's errors, if it has any.
 */
export async function expectancyIntervals(
  pool: Pool,
  result: Result,
  choice: Omit<LifeTableChoice, 'rates'>,
  run?: RunOptions,
): Promise<Map<number, [lower: number, upper: number]>> {
  const tail = (1 - (result.spec.level ?? 0.95)) / 2;
  const options = { probabilities: [tail, 1 - tail], paths: USUAL_PATHS, ...run };
  const questions = lifeTablesOf(result, { ...choice, rates: 'fitted' }).map((table) => ({
    measure: 'expectancy',
    table,
  }));
  const sampled = questions.filter(({ table }) => result.paths && table.usesForecast);
  const others = questions.filter((question) => !sampled.includes(question));
  const [fromPaths, fromModel] = await Promise.all([
    sampled.length > 0 ? tableQuantiles(pool, result, sampled, options) : [],
    modelQuantiles(pool, result, others, options),
  ]);
  const asked = [...sampled, ...others];
  return new Map(
    [...fromPaths, ...fromModel].map(([lower, upper], k) => [asked[k].table.line, [lower, upper]]),
  );
}
