import type { ContrastTerm } from '../descriptor.ts';
import type { ModelJob } from '../job.ts';
import { coreInput, coreRequest, type PoissonSpec } from './inputs.ts';

export async function contrastErrors(
  job: ModelJob<PoissonSpec>,
  contrasts: ContrastTerm[][],
): Promise<number[]> {
  const { pool, table, model } = job;
  const [ends, cells, weights]: number[][] = [[], [], []];
  for (const terms of contrasts) {
    for (const { ageIndex, yearIndex, weight } of terms) {
      cells.push(ageIndex + table.ages.length * yearIndex);
      weights.push(weight);
    }
    ends.push(cells.length);
  }
  const request = { ...coreRequest(table, job.forecastYears), contrasts: { ends, cells, weights } };
  const input = { ...coreInput(job), request };
  const name = model.kind === 'ridges' ? 'fitRidges' : 'fitPspline';
  return (await pool.run<{ contrastErrors: number[] }>(name, input, job)).contrastErrors;
}
