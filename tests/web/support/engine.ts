import { createInlinePool } from '../../../web/workers/node.ts';

export const wasmFile = new URL('../../../build/wasm/lexiscope-core.wasm', import.meta.url);

/** The real wasm core, on the test's own thread. */
export const pool = createInlinePool(wasmFile);
