// Life expectancy and its forecast, for some of the atlas's tables.
import { inputError } from '../../common/errors.ts';
import { mapInLanes } from '../../common/lanes.ts';
import type { Result } from '../../engine/result.ts';
import { shareTrend } from '../../engine/shared-trend.ts';
import type { Pool, RunOptions } from '../../workers/pool.ts';
import { type Curve, curvesOf, type PathOptions } from '../outlook/curves.ts';
import { usualAges } from '../outlook/headline.ts';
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
  const horizons = digests.flatMap(({ spec }) => spec.forecast?.to ?? []);
  const together = new Map<Digest, Result>();
  if (shared && horizons.length > 1) {
    const members = digests.filter(({ spec }) => spec.forecast);
    const fits = await Promise.all(members.map((one) => restore(pool, one, undefined, run)));
    const results = await shareTrend(pool, fits, { to: to ?? Math.max(...horizons) }, run);
    for (const [k, member] of members.entries()) together.set(member, results[k]);
  }
  const alone = (digest: Digest): Promise<Result> => {
    const own = digest.spec.forecast;
    return restore(pool, digest, own && { ...own, to: to ?? own.to }, run).catch((error) => {
      throw error.kind === 'input' ? inputError(`${digest.label}: ${error.message}`) : error;
    });
  };
  // In lanes, so that only a few whole results are alive at a time.
  return mapInLanes(digests.values(), pool.size, async (digest) =>
    lifeOf(pool, digest, together.get(digest) ?? (await alone(digest)), run),
  );
}
