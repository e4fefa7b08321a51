import { LexiscopeError } from '../common/errors.ts';
import type { CompiledCore, Progress, Reply, WorkerEvents, WorkerLink } from './protocol.ts';
import type { OnlyKnown } from './tasks/exact.ts';
import type { InputOf, OutputOf, Tasks } from './tasks/index.ts';

/** What differs between the browser and Node. */
export interface Platform {
  compileCore(): Promise<CompiledCore>;
  spawn(events: WorkerEvents): WorkerLink;
}

export interface RunOptions {
  /** Cancels the task. If it has begun, its worker is ended: wasm cannot be interrupted. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

interface Job extends RunOptions {
  id: number;
  task: string;
  input: object;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

interface Slot {
  link: WorkerLink;
  job?: Job;
}

export function cancelled(): LexiscopeError {
  return new LexiscopeError('cancelled', 'The fit was cancelled.');
}

/** Runs tasks, first come first served, on up to `size` workers that it starts as needed. */
export class Pool {
  readonly size: number;
  /** The largest wasm memory that any of its workers has reached. */
  peakMemoryBytes = 0;
  readonly #platform: Platform;
  readonly #slots = new Set<Slot>();
  readonly #queue = new Set<Job>();
  #wasm?: Promise<CompiledCore>;
  #nextId = 1;

  constructor(platform: Platform, size: number) {
    this.#platform = platform;
    this.size = Math.max(1, size);
  }

  /** Calls a function of the core. */
  run<Name extends keyof Tasks, Given extends InputOf<Name>>(
    task: Name,
    input: Given & OnlyKnown<Given, InputOf<Name>>,
    { signal, onProgress }: RunOptions = {},
  ): Promise<OutputOf<Name>> {
    if (signal?.aborted) return Promise.reject(cancelled());
    // The same listener is added only once, however many tasks share a signal.
    signal?.addEventListener('abort', this.#cancelAborted);
    return new Promise<OutputOf<Name>>((resolve, reject) => {
      this.#queue.add({ id: this.#nextId++, task, input, signal, onProgress, resolve, reject });
      void this.#dispatch();
    });
  }

  /** Starts the first worker ahead of the first task. A failure surfaces in that task. */
  async warmUp(): Promise<void> {
    const wasm = await this.#compile().catch(() => undefined);
    if (wasm && this.#slots.size === 0) this.#spawn(wasm);
  }

  /** Ends every worker and cancels every task. A later task starts new workers. */
  close(): void {
    this.#rejectQueue(cancelled());
    for (const slot of this.#slots) this.#retire(slot, cancelled());
  }

  #compile(): Promise<CompiledCore> {
    this.#wasm ??= this.#platform.compileCore().catch((error: unknown) => {
      this.#wasm = undefined; // So that the next task tries again.
      throw error;
    });
    return this.#wasm;
  }

  async #dispatch(): Promise<void> {
    if (this.#queue.size === 0) return;
    try {
      const wasm = await this.#compile();
      for (const job of this.#queue) {
        const idle = [...this.#slots].find((slot) => !slot.job);
        if (!idle && this.#slots.size >= this.size) return;
        const slot = idle ?? this.#spawn(wasm);
        slot.link.post({ type: 'run', id: job.id, task: job.task, input: job.input });
        slot.job = job;
        this.#queue.delete(job);
      }
    } catch (error) {
      this.#rejectQueue(error);
    }
  }

  #spawn(wasm: CompiledCore): Slot {
    const slot: Slot = {
      link: this.#platform.spawn({
        onReply: (reply) => this.#receive(slot, reply),
        onDeath: (cause) => {
          const remedy = 'Your data are kept. Try again, with fewer ages or years if it recurs.';
          const message = `The worker that runs the fit stopped (${cause}). ${remedy}`;
          this.#retire(slot, new LexiscopeError('environment', message));
        },
      }),
    };
    slot.link.post({ type: 'start', wasm });
    this.#slots.add(slot);
    return slot;
  }

  #receive(slot: Slot, reply: Reply): void {
    const job = slot.job;
    if (job?.id !== reply.id) return; // A late answer to a cancelled request.
    if (reply.type === 'progress') {
      job.onProgress?.(reply.progress);
      return;
    }
    if (reply.type === 'done') {
      this.peakMemoryBytes = Math.max(this.peakMemoryBytes, reply.memoryBytes);
      job.resolve(reply.output);
    } else {
      const error = new LexiscopeError(reply.error.kind, reply.error.message);
      // After a trap or a full heap, the instance cannot be trusted.
      if (error.kind === 'internal' || error.kind === 'memory') this.#retire(slot, error);
      else job.reject(error);
    }
    slot.job = undefined;
    void this.#dispatch();
  }

  readonly #cancelAborted = (): void => {
    for (const job of this.#queue) {
      if (job.signal?.aborted && this.#queue.delete(job)) job.reject(cancelled());
    }
    for (const slot of this.#slots) {
      if (slot.job?.signal?.aborted) this.#retire(slot, cancelled());
    }
  };

  #retire(slot: Slot, error: LexiscopeError): void {
    if (!this.#slots.delete(slot)) return;
    slot.link.terminate();
    slot.job?.reject(error);
    slot.job = undefined;
    void this.#dispatch();
  }

  #rejectQueue(error: unknown): void {
    for (const job of this.#queue) job.reject(error);
    this.#queue.clear();
  }
}
