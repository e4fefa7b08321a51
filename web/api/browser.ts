// The module API for bundlers.
import { inputError } from '../common/errors.ts';
import { createPool } from '../workers/browser.ts';
import { engineOn } from './engine.ts';
import { createReaders } from './reading.ts';
import type { Engine, EngineOptions } from './types.ts';

export * from './common.ts';

function readPath(path: string): never {
  throw inputError(`A browser cannot read the path ${path}. Give a File, or {name, bytes}.`);
}

/** An engine with web workers of its own. */
export function createEngine({ workers }: EngineOptions = {}): Engine {
  return engineOn(createPool(workers), readPath);
}

export const { read, populations } = createReaders(readPath);
export const { analyse, fit, compare, excess, gap, regions, shareTrend, outlook, exportResult } =
  createEngine();
