import type { ErrorReport } from '../common/errors.ts';

export interface Progress {
  /** A short phrase for the user, such as "Screening cohorts". */
  stage: string;
  /** From 0 to 1, where it can be estimated. */
  fraction?: number;
  /** The best score so far, where there is one. */
  best?: number;
}

/** A `WebAssembly.Module`. The package's types must not name it: Node's types lack it. */
export type CompiledCore = object;

export type Request =
  { type: 'start'; wasm: CompiledCore } | { type: 'run'; id: number; task: string; input: object };

export type Reply =
  | { type: 'progress'; id: number; progress: Progress }
  | { type: 'done'; id: number; output: unknown; memoryBytes: number }
  | { type: 'failed'; id: number; error: ErrorReport };

export interface WorkerEvents {
  onReply(reply: Reply): void;
  /** The worker died, or its script did not load. */
  onDeath(cause: string): void;
}

/** The pool's end of one worker: a web worker, a worker thread or the calling thread. */
export interface WorkerLink {
  post(request: Request): void;
  terminate(): void;
}
