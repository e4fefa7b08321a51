// What a graduation is for: the life expectancy and the annuity value that its curve gives.
import type { Result } from '../../engine/result.ts';
import type { Pool, RunOptions } from '../../workers/pool.ts';
import { closedAsSpecified } from '../life-expectancy.ts';
import { type Curve, draftOf, withCredibleBounds } from './curves.ts';
import { modelQuantiles } from './model-intervals.ts';

/** For a table of one period, curves of one point each, with intervals if the model has errors. */
export async function graduatedValues(
  pool: Pool,
  result: Result,
  { ages, interest }: { ages: number[]; interest?: number },
  run?: RunOptions,
): Promise<Curve[]> {
  const closed = closedAsSpecified(result);
  const drafts = ages
    .flatMap((age) =>
      (['expectancy', 'annuity'] as const).map((measure) =>
        draftOf(closed, { measure, basis: result.layout, age, interest }),
      ),
    )
    .filter(({ tables }) => tables.length > 0);
  if (drafts.length === 0) return [];
  const tail = (1 - (result.spec.level ?? 0.95)) / 2;
  const asked = drafts.map(({ curve, tables }) => ({ interest: curve.interest, table: tables[0] }));
  const options = { probabilities: [tail, 1 - tail], ...run };
  const bounds = await modelQuantiles(pool, result, asked, options);
  return drafts.map(({ curve }, k) => {
    const [lower, upper] = bounds[k] ?? [];
    return withCredibleBounds({ ...curve, points: [{ ...curve.points[0], lower, upper }] });
  });
}
