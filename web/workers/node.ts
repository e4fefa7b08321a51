import { readFile } from 'node:fs/promises';
import { Worker } from 'node:worker_threads';
import { LexiscopeError, reportOf } from '../common/errors.ts';
import { type Platform, Pool } from './pool.ts';
import { serve } from './serve.ts';

function compilerOf(wasmFile: URL): Platform['compileCore'] {
  return async () => {
    try {
      return await WebAssembly.compile(await readFile(wasmFile));
    } catch (error) {
      throw new LexiscopeError(
        'environment',
        `The engine's wasm file did not load (${reportOf(error).message}). Run "npm run build", or install the package again.`,
      );
    }
  };
}

/** A pool of worker threads, each running `workerScript`: the built `node-worker.ts`. */
export function createThreadPool(wasmFile: URL, workerScript: URL, size: number): Pool {
  const spawn: Platform['spawn'] = ({ onReply, onDeath }) => {
    // The caller's flags, given or in NODE_OPTIONS, are not the worker's: --input-type would stop it.
    const worker = new Worker(workerScript, { execArgv: [], env: {} });
    worker.on('message', (reply) => {
      // An idle worker must not keep the process alive.
      if (reply.type !== 'progress') worker.unref();
      onReply(reply);
    });
    worker.on('error', (error) => onDeath(error.message));
    worker.on('exit', (code) => onDeath(`exit code ${code}`));
    worker.unref();
    return {
      post(request) {
        if (request.type === 'run') worker.ref();
        worker.postMessage(request);
      },
      terminate: () => void worker.terminate(),
    };
  };
  return new Pool({ compileCore: compilerOf(wasmFile), spawn }, size);
}

/** A pool whose tasks run in turn on the calling thread: no start-up cost, and no parallel work. */
export function createInlinePool(wasmFile: URL, size = 1): Pool {
  const spawn: Platform['spawn'] = ({ onReply }) => {
    const handle = serve(onReply);
    return { post: (request) => void setImmediate(handle, request), terminate: () => {} };
  };
  return new Pool({ compileCore: compilerOf(wasmFile), spawn }, size);
}
