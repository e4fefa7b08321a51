// Life expectancy and its forecast, for some of the atlas's tables.
import { inputError } from '../common/errors.ts';
import { mapInLanes } from '../common/lanes.ts';
import { rangesOf } from '../data/select.ts';
import type { Result } from '../engine/result.ts';
import { groupTrendOf } from '../engine/shared-trend.ts';
import { type Curve, curvesOf, type PathOptions, usualAges } from '../measures/outlook/curves.ts';
import type { Pool, RunOptions } from '../workers/pool.ts';
import { type Digest, restore } from './digest.ts';

export interface Life {
  digest: Digest;
  /** At its first age, and at 65 where the table has it. */
  curves: Curve[];
}

export interface LifeChoice {
  /** The forecast's last year. By default each table keeps its own, or if shared, the latest. */
  to?: number;
  /** Whether those that have a forecast move to one trend. */
  shared?: boolean;
}

export async function lifeOf(
  pool: Pool,
  digest: Digest,
  result: Result,
  options?: PathOptions,
): Promise<Life> {
  const ages = result.ages.length > 1 ? usualAges(result) : [];
  const questions = ages.map((age) => ({ measure: 'expectancy', basis: 'period', age }) as const);
  return { digest, curves: await curvesOf(pool, result, questions, options) };
}

export async function livesOf(
  pool: Pool,
  digests: Digest[],
  { to, shared }: LifeChoice = {},
  run?: RunOptions,
): Promise<Life[]> {
  const members = digests.filter(({ spec }) => spec.forecast);
  const common = { to: to ?? Math.max(...members.map(({ spec }) => spec.forecast?.to ?? 0)) };
  const fits = members.map(({ spec, fitted }) => ({ spec, ...fitted }));
  const sharedTrend = shared && members.length > 1 && (await groupTrendOf(pool, fits, common, run));
  // If only some leant on the standard, they would drift away from the others.
  const allLean = members.every(({ spec }) => spec.forecast?.standard === 'hmd');
  const together = sharedTrend && {
    ...common,
    sharedTrend,
    ...(!allLean && { standard: 'none' as const }),
  };
  // In lanes, so that only a few whole results are alive at a time.
  return mapInLanes(digests.values(), pool.size, async (digest) => {
    const own = digest.spec.forecast;
    // A horizon that suits one table may lie within another's data.
    const isAhead = (to ?? Infinity) > rangesOf(digest.frame).years[1];
    const forecast = own && isAhead ? { ...own, to: to ?? own.to, ...together } : undefined;
    const result = await restore(pool, digest, forecast, run).catch((error) => {
      throw error.kind === 'input' ? inputError(`${digest.label}: ${error.message}`) : error;
    });
    return lifeOf(pool, digest, result, run);
  });
}
