// Intervals of life expectancies where there are no paths: in the years of the data, and in a
// forecast by the penalty. To first order an expectancy is a weighted sum of log rates, whose
// standard error the model gives with all its correlations.
import { normalQuantile } from '../../common/normal.ts';
import { jobOf } from '../../engine/fit.ts';
import { partsOf } from '../../engine/parts.ts';
import type { Result } from '../../engine/result.ts';
import { modelOf } from '../../models/registry.ts';
import type { Pool, RunOptions } from '../../workers/pool.ts';
import { expectancyContrast, type LineLifeTable } from '../life-expectancy.ts';

/** For each table, the quantiles of its expectancy. Empty if the model cannot give them. */
export async function modelQuantiles(
  pool: Pool,
  result: Result,
  questions: { table: LineLifeTable }[],
  { probabilities, signal }: RunOptions & { probabilities: number[] },
): Promise<number[][]> {
  const { contrastErrors } = modelOf(result.spec);
  if (!contrastErrors) return [];
  const job = jobOf(pool, partsOf(result).table, result, { signal });
  const errors = await contrastErrors(
    { ...job, forecastYears: result.paths ? [] : job.forecastYears },
    questions.map(({ table }) => expectancyContrast(table, result.sex)),
  );
  const scores = probabilities.map(normalQuantile);
  return questions.map(({ table: { rows } }, k) => {
    const longest = rows.reduce((sum, { width }) => sum + width, 0);
    return scores.map((score) => Math.min(longest, Math.max(0, rows[0].ex + score * errors[k])));
  });
}
