import { coreTable } from '../../workers/grids.ts';
import type { SearchStep } from '../../workers/tasks/respect.ts';
import type { ModelFit, ModelJob } from '../job.ts';
import type { L1Spec } from './descriptors.ts';
import { LINE_KINDS, lineChoice } from './lines.ts';
import { modelFitOf } from './outcome.ts';
import { tune } from './tune.ts';

/** Where tuning begins and ends on the progress bar. */
const TUNING_FROM = 0.05;
const TUNING_TO = 0.92;

/** Fits the median smoother or RESPECT: chooses ridges, tunes, and solves exactly, all on the pool. */
export async function fitL1(job: ModelJob<L1Spec>): Promise<ModelFit> {
  const { pool, table, model, signal, onProgress, onPreview } = job;
  const started = performance.now();
  const report = (stage: string, fraction?: number, best?: number): void =>
    onProgress?.({ stage, fraction, ...(best !== undefined && { best }) });

  const [periods, cohorts] = LINE_KINDS.map((kind) =>
    model.kind === 'respect' ? lineChoice(table, kind, model[kind]) : [],
  );
  if (periods === 'screen' || cohorts === 'screen') report('Screening years and cohorts', 0);
  const { kind: _kind, ...options } = model;
  const data = { table: coreTable(table, job.weights), model: { ...options, periods, cohorts } };
  const plan = await pool.run('planL1', data, { signal });
  const problem = { ...data, ridges: plan.ridges };
  const solve = async (step: SearchStep): Promise<ModelFit> => {
    const input = { ...problem, penalties: step.best };
    const solution = await pool.run('solveL1', input, { signal });
    const seconds = (performance.now() - started) / 1000;
    return modelFitOf({ table, model, plan, step, solution, seconds });
  };

  const first = await pool.run('searchL1', { space: plan.space }, { signal });
  if (first.trials === 0 || !plan.canTune) {
    report('Fitting');
    return solve(first);
  }
  // The first fit is queued ahead of the tuning, and runs beside it where there are workers.
  const preview = onPreview && solve(first);
  const [tuned] = await Promise.all([
    tune(job, problem, plan.space, first, ({ fraction, error }) =>
      report('Tuning', TUNING_FROM + fraction * (TUNING_TO - TUNING_FROM), error),
    ),
    preview?.then(onPreview),
  ]);
  if (preview && tuned === first) return preview;
  report('Fitting', TUNING_TO, tuned.error);
  return solve(tuned);
}
