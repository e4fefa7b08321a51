import { reportOf } from '../common/errors.ts';
import type { Table } from '../data/table.ts';
import { fitModel, resultOf } from '../engine/fit.ts';
import type { Result } from '../engine/result.ts';
import type { Spec } from '../engine/spec.ts';
import { cancelled, type Pool, type RunOptions } from '../workers/pool.ts';

/** One fit of a comparison, and what becomes of it. */
export interface Step {
  stage: string;
  /** Called when the step's turn comes, so that few specs exist at once. Undefined skips it. */
  job(): { table: Table; spec: Spec } | undefined;
  /** `under` gives the result of the same fit under another forecast. */
  done(result: Result, under: (spec: Spec) => Promise<Result>): void | Promise<void>;
  failed(error: unknown): void;
}

/** Runs steps as many at a time as the pool has workers, and reports their progress as one. */
export class Runner {
  readonly #pool: Pool;
  readonly #options: RunOptions;
  readonly #total: number;
  readonly #running = new Map<Step, number>();
  #finished = 0;
  #reported = 0;

  constructor(pool: Pool, totalSteps: number, options: RunOptions) {
    this.#pool = pool;
    this.#total = totalSteps;
    this.#options = options;
  }

  async run(steps: Step[]): Promise<void> {
    // The lanes share one iterator, so each step is taken once.
    const queue = steps.values();
    const lane = async (): Promise<void> => {
      for (const step of queue) await this.#take(step);
    };
    await Promise.all(Array.from({ length: this.#pool.size }, lane));
  }

  async #take(step: Step): Promise<void> {
    const { signal } = this.#options;
    if (signal?.aborted) throw cancelled();
    const job = step.job();
    try {
      if (!job) return;
      this.#report(step, 0);
      const fit = await fitModel(this.#pool, job.table, job.spec, {
        signal,
        onProgress: ({ fraction = 0 }) => this.#report(step, fraction),
      });
      const under = (spec: Spec): Promise<Result> =>
        resultOf(this.#pool, job.table, spec, fit, { signal });
      await step.done(await under(job.spec), under);
    } catch (error) {
      if (reportOf(error).kind === 'cancelled') throw error;
      step.failed(error);
    } finally {
      this.#running.delete(step);
      this.#finished++;
    }
  }

  #report(step: Step, fraction: number): void {
    this.#running.set(step, fraction);
    const done = [...this.#running.values()].reduce((sum, part) => sum + part, this.#finished);
    // A model's own fraction may start again with each of its stages.
    this.#reported = Math.max(this.#reported, Math.min(1, done / this.#total));
    const [oldest] = this.#running.keys();
    this.#options.onProgress?.({ stage: oldest.stage, fraction: this.#reported });
  }
}
