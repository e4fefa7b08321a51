// The page's one way to run work, cancel it and drop a late answer.
import { batch, signal } from '@preact/signals';
import { type ErrorReport, reportOf } from '../../common/errors.ts';
import type { Progress } from '../../workers/protocol.ts';

export type RunState =
  | { phase: 'idle' | 'cancelled' }
  | { phase: 'running'; progress?: Progress }
  | { phase: 'failed'; error: ErrorReport };

/** What work is given. It serves as the engine's `RunOptions`. */
export interface Run {
  signal: AbortSignal;
  onProgress(progress: Progress): void;
  /** For answers on the way: the listener, made deaf once this run is late. */
  unlessLate<Args extends unknown[]>(listener: (...args: Args) => void): (...args: Args) => void;
}

export interface Task<Value> {
  work(run: Run): Promise<Value>;
  /** Neither is called once the task is late. */
  onDone?(value: Value): void;
  onError?(error: ErrorReport): void;
  /** For a step of a drag: it finishes, and its answer counts, even when a later task waits. */
  patient?: boolean;
}

interface Entry {
  task: Task<unknown>;
  controller: AbortController;
  isLate: boolean;
  isOverdue: boolean;
}

/**
 * Runs one task at a time and keeps only the latest of those waiting. Ending a task costs a new
 * worker, so one that has been overtaken is first given `graceMs` from its start to finish.
 */
export class LatestRun {
  /** That of the latest task. */
  readonly state = signal<RunState>({ phase: 'idle' });
  readonly #graceMs: number;
  #running?: Entry;
  #waiting?: Task<unknown>;

  constructor(graceMs = 0) {
    this.#graceMs = graceMs;
  }

  start<Value>(task: Task<Value>): void {
    this.#waiting = task;
    this.state.value = { phase: 'running' };
    if (!this.#running) void this.#drain();
    else if (!this.#running.task.patient) this.#overtake(this.#running);
  }

  /** For an answer that was found without work. Whatever is under way is late. */
  settle(): void {
    this.#waiting = undefined;
    if (this.#running) this.#overtake(this.#running);
    this.state.value = { phase: 'idle' };
  }

  /** Ends the running task at once, and drops the waiting one. */
  cancel(state: RunState = { phase: 'cancelled' }): void {
    batch(() => {
      this.settle();
      this.#running?.controller.abort();
      this.state.value = state;
    });
  }

  #overtake(entry: Entry): void {
    entry.isLate = true;
    if (entry.isOverdue && !entry.task.patient) entry.controller.abort();
  }

  async #drain(): Promise<void> {
    for (let task = this.#waiting; task; task = this.#waiting) {
      const controller = new AbortController();
      const entry = { task, controller, isLate: false, isOverdue: this.#graceMs === 0 };
      this.#waiting = undefined;
      this.#running = entry;
      const timer = setTimeout(() => {
        entry.isOverdue = true;
        if (entry.isLate) this.#overtake(entry);
      }, this.#graceMs);
      // Work that is slow to notice its end must not hold up the next.
      const ended = new Promise((resolve) => controller.signal.addEventListener('abort', resolve));
      await Promise.race([this.#attempt(entry), ended]);
      clearTimeout(timer);
    }
    this.#running = undefined;
  }

  async #attempt(entry: Entry): Promise<void> {
    const unlessLate: Run['unlessLate'] =
      (listener) =>
      (...args) => {
        if (!entry.isLate) batch(() => listener(...args));
      };
    const enter = unlessLate((state: RunState) => {
      if (!this.#waiting) this.state.value = state;
    });
    const finish = unlessLate((value: unknown) => {
      enter({ phase: 'idle' });
      entry.task.onDone?.(value);
    });
    const fail = unlessLate((error: ErrorReport) => {
      enter({ phase: 'failed', error });
      entry.task.onError?.(error);
    });
    const onProgress = (progress: Progress): void => enter({ phase: 'running', progress });
    try {
      finish(await entry.task.work({ signal: entry.controller.signal, onProgress, unlessLate }));
    } catch (error) {
      fail(reportOf(error));
    }
  }
}
