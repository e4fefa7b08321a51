import { LexiscopeError, reportOf } from '../common/errors.ts';
import { type Platform, Pool } from './pool.ts';

// The smallest module with a SIMD instruction: one function that returns i8x16.splat(0).
const SIMD_PROBE = new Uint8Array([
  0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15,
  11,
]);

async function compileCore(): Promise<WebAssembly.Module> {
  if (typeof WebAssembly !== 'object' || !WebAssembly.validate(SIMD_PROBE)) {
    throw new LexiscopeError(
      'environment',
      'This browser lacks WebAssembly SIMD, which the fits need. Use Chrome or Edge 111, Firefox 115, Safari 16.4, or a later version.',
    );
  }
  try {
    const response = await fetch(new URL('../../build/wasm/lexiscope-core.wasm', import.meta.url));
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    // Not compileStreaming: it fails on hosts that serve wasm under the wrong media type.
    return await WebAssembly.compile(await response.arrayBuffer());
  } catch (error) {
    throw new LexiscopeError(
      'environment',
      `The engine's wasm file did not load (${reportOf(error).message}). Your data are kept. Check the connection and try again.`,
    );
  }
}

const browser: Platform = {
  compileCore,
  spawn({ onReply, onDeath }) {
    const worker = new Worker(new URL('./browser-worker.ts', import.meta.url), { type: 'module' });
    worker.onmessage = (event) => onReply(event.data);
    worker.onerror = (event) => onDeath(event.message ?? 'its script did not load');
    worker.onmessageerror = () => onDeath('its answer could not be read');
    return { post: (request) => worker.postMessage(request), terminate: () => worker.terminate() };
  },
};

/** A pool of web workers. Each holds its own wasm memory, so the default stops at eight. */
export function createPool(size = Math.min(navigator.hardwareConcurrency || 2, 8)): Pool {
  return new Pool(browser, size);
}
