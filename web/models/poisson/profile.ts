import { unflatten } from '../../workers/grids.ts';
import type { CriterionProfile } from '../descriptor.ts';
import type { ModelJob } from '../job.ts';
import { psplineInput } from './inputs.ts';
import type { PsplineSpec } from './pspline.ts';
import type { ShocksSpec } from './shocks.ts';

export async function criterionProfiles(
  job: ModelJob<PsplineSpec | ShocksSpec>,
): Promise<CriterionProfile[]> {
  const { pool, model } = job;
  const chosen: Record<string, number> = { ...model.lambda };
  const profile = await pool.run('profileCriterion', psplineInput(job), job);
  const [values, eds] = [profile.values, profile.eds].map(unflatten);
  return ['age', 'year', 'shock']
    .map((parameter, column) => ({
      parameter,
      criterion: model.criterion ?? 'bic',
      chosen: chosen[parameter],
      lambdas: profile.lambdas,
      values: values.map((row) => row[column]),
      eds: eds.map((row) => row[column]),
    }))
    .filter(({ parameter }) => parameter in chosen);
}
