import type { ContrastTerm } from '../descriptor.ts';
import type { ModelJob } from '../job.ts';
import { coreRequest, type PoissonSpec, psplineInput, ridgesInput } from './inputs.ts';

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
  const fit =
    model.kind === 'ridges'
      ? pool.run('fitRidges', { ...ridgesInput({ ...job, model }), request }, job)
      : pool.run('fitPspline', { ...psplineInput({ ...job, model }), request }, job);
  return (await fit).contrastErrors;
}
