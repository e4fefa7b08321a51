import type { Result } from '../../engine/result.ts';
import { highestValue } from '../../life/credible.ts';
import type { Pool, RunOptions } from '../../workers/pool.ts';
import { type LifeTableChoice, lifeTablesOf } from '../life-expectancy.ts';
import { USUAL_PATHS } from './curves.ts';
import { modelQuantiles } from './model-intervals.ts';
import { tableQuantiles } from './path-tables.ts';

/**
 * By year or year of birth, the intervals of fitted expectancies: from the paths for the tables
 * that rest on them, or from the model's errors, if it has any, for the others.
 */
export async function expectancyIntervals(
  pool: Pool,
  result: Result,
  choice: Omit<LifeTableChoice, 'rates'>,
  source: 'paths' | 'model',
  run?: RunOptions,
): Promise<Map<number, [lower: number, upper: number]>> {
  const tail = (1 - (result.spec.level ?? 0.95)) / 2;
  const options = { probabilities: [tail, 1 - tail], paths: USUAL_PATHS, ...run };
  const asked = lifeTablesOf(result, { ...choice, rates: 'fitted' })
    .filter(({ usesForecast }) => (result.paths && usesForecast ? 'paths' : 'model') === source)
    .map((table) => ({ measure: 'expectancy' as const, table }));
  const quantilesOf = source === 'paths' ? tableQuantiles : modelQuantiles;
  const bounds = asked.length > 0 ? await quantilesOf(pool, result, asked, options) : [];
  return new Map(
    bounds.flatMap(([lower, upper], k) => {
      const { line, rows } = asked[k].table;
      return upper <= highestValue(rows[0].age) ? [[line, [lower, upper]]] : [];
    }),
  );
}
