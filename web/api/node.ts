// The module API in Node.
import { engineOn } from './engine.ts';
import { readPath } from './node-files.ts';
import { createNodePool } from './node-pool.ts';
import { createReaders } from './reading.ts';
import type { Engine, EngineOptions } from './types.ts';

export * from './common.ts';

/** An engine with worker threads of its own. Idle threads do not keep the process alive. */
export function createEngine({ workers }: EngineOptions = {}): Engine {
  return engineOn(createNodePool(workers), readPath);
}

export const { read, populations } = createReaders(readPath);
export const { analyse, fit, compare, excess, gap, regions, shareTrend, outlook, exportResult } =
  createEngine();
