import type { L1Problem, SearchSpace, SearchStep } from '../../workers/tasks/respect.ts';
import type { ModelJob } from '../job.ts';
import type { L1Spec } from './descriptors.ts';

/** The core runs this many trials at once, in the lanes of one SIMD register. */
const LANES = 4;
/** Keeps a task short on a large table, so that a stop or another fit does not wait long. */
const MOST_CELLS_PER_TASK = 100_000;

/** The errors of a step's trials, in order. Trials are independent, so any split gives the same. */
async function scoreBatch(
  { pool, table }: ModelJob<L1Spec>,
  problem: L1Problem,
  { candidates, folds, trials }: SearchStep,
  signal: AbortSignal,
): Promise<number[]> {
  const passes = Math.ceil(trials / LANES);
  const cells = passes * LANES * table.ages.length * table.years.length;
  const tasks = Math.min(passes, pool.size * Math.ceil(cells / MOST_CELLS_PER_TASK / pool.size));
  const startOf = (task: number): number =>
    Math.min(trials, LANES * Math.ceil((passes * task) / tasks));
  const parts = await Promise.all(
    Array.from({ length: tasks }, (_, task) => {
      const [first, end] = [startOf(task), startOf(task + 1)];
      return pool.run(
        'scoreL1',
        { ...problem, candidates, folds, first, count: end - first },
        { signal },
      );
    }),
  );
  return parts.flatMap((part) => part.errors);
}

/** Runs the search on from its first step, until it is over or the job's `stop` ends it. */
export async function tune(
  job: ModelJob<L1Spec>,
  problem: L1Problem,
  space: SearchSpace,
  firstStep: SearchStep,
  onStep: (step: SearchStep) => void,
): Promise<SearchStep> {
  const { pool, signal, stop } = job;
  const ending = new AbortController();
  const end = (): void => ending.abort();
  for (const source of [signal, stop]) source?.addEventListener('abort', end);
  const errors: number[] = [];
  let step = firstStep;
  try {
    while (step.trials > 0 && !stop?.aborted && !signal?.aborted) {
      onStep(step);
      errors.push(...(await scoreBatch(job, problem, step, ending.signal)));
      step = await pool.run('searchL1', { space, errors }, { signal });
    }
  } catch (error) {
    if (!stop?.aborted || signal?.aborted) throw error;
  } finally {
    // After a failure, the rest of the batch must not hold up the pool.
    end();
    for (const source of [signal, stop]) source?.removeEventListener('abort', end);
  }
  return step;
}
