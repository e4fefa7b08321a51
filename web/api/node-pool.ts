import { availableParallelism } from 'node:os';
import { createThreadPool } from '../workers/node.ts';
import type { Pool } from '../workers/pool.ts';

// Both lie beside the bundle in dist/node.
const WASM = new URL('./lexiscope-core.wasm', import.meta.url);
const WORKER = new URL('./worker.js', import.meta.url);

export function createNodePool(workers: number = availableParallelism()): Pool {
  return createThreadPool(WASM, WORKER, workers);
}
