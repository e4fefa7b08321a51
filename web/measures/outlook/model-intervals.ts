// Intervals of life expectancies where there are no paths: in the years of the data, and in a
// forecast by the penalty. To first order an expectancy is a weighted sum of log rates, whose
// standard error the model gives with all its correlations.
import { normalQuantile } from '../../common/normal.ts';
import { jobOf } from '../../engine/fit.ts';
import type { Result } from '../../engine/result.ts';
import { analysisOf } from '../../engine/unflatten.ts';
import { annuityGradient, annuityValue } from '../../life/life-table.ts';
import { modelOf } from '../../models/registry.ts';
import type { Pool, RunOptions } from '../../workers/pool.ts';
import { contrastOf, expectancyContrast, type LineLifeTable } from '../life-expectancy.ts';

/**
 * For each table, the quantiles of its expectancy or, given an interest, of its annuity value.
 * Empty if the model cannot give them.
 */
export async function modelQuantiles(
  pool: Pool,
  result: Result,
  questions: { table: LineLifeTable; interest?: number }[],
  { probabilities, signal }: RunOptions & { probabilities: number[] },
): Promise<number[][]> {
  const { contrastErrors } = modelOf(result.spec);
  if (!contrastErrors) return [];
  const job = jobOf(pool, analysisOf(result).table, result, { signal });
  const errors = await contrastErrors(
    { ...job, forecastYears: result.paths ? [] : job.forecastYears },
    questions.map(({ table, interest }) =>
      interest === undefined
        ? expectancyContrast(table, result.sex)
        : contrastOf(table, annuityGradient(table.rows, interest, result.sex)),
    ),
  );
  const scores = probabilities.map(normalQuantile);
  return questions.map(({ table: { rows }, interest }, k) => {
    if (interest !== undefined) {
      // The first payment is certain.
      return scores.map((score) => Math.max(1, annuityValue(rows, interest) + score * errors[k]));
    }
    const longest = rows.reduce((sum, { width }) => sum + width, 0);
    return scores.map((score) => Math.min(longest, Math.max(0, rows[0].ex + score * errors[k])));
  });
}
