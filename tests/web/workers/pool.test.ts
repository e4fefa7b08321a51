import { getEventListeners } from 'node:events';
import { expect, test, vi } from 'vitest';
import { LexiscopeError } from '../../../web/common/errors.ts';
import { fit } from '../../../web/engine/fit.ts';
import { simulate } from '../../../web/simulation/simulate.ts';
import { createInlinePool } from '../../../web/workers/node.ts';
import { Pool } from '../../../web/workers/pool.ts';
import { wasmFile } from '../support/engine.ts';

/** A pool whose workers answer only when the test makes them. */
function scriptedPool(size, compileCore = async () => ({})) {
  const workers = [];
  const spawn = (events) => {
    const worker = { ...events, requests: [], terminate: vi.fn() };
    workers.push(worker);
    return { post: (request) => worker.requests.push(request), terminate: worker.terminate };
  };
  return { pool: new Pool({ compileCore, spawn }, size), workers };
}

const settle = () => new Promise((resolve) => setTimeout(resolve));
const answer = (worker, output) =>
  worker.onReply({ type: 'done', id: worker.requests.at(-1).id, output, memoryBytes: 0 });

test('tasks queue for at most `size` workers', async () => {
  const { pool, workers } = scriptedPool(2);
  const results = Promise.all([1, 2, 3].map((input) => pool.run('fitPspline', input)));
  await settle();
  answer(workers[1], 'second');
  await settle();
  answer(workers[1], 'third');
  answer(workers[0], 'first');
  expect(await results).toEqual(['first', 'second', 'third']);
  expect(workers).toHaveLength(2);
});

test('cancelling ends the worker, and its late answer is dropped', async () => {
  const { pool, workers } = scriptedPool(1);
  const controller = new AbortController();
  const cancelled = pool.run('fitPspline', 1, { signal: controller.signal });
  const next = pool.run('fitPspline', 2);
  await settle();
  controller.abort();
  await expect(cancelled).rejects.toMatchObject({ kind: 'cancelled' });
  await settle();
  expect(workers[0].terminate).toHaveBeenCalled();
  answer(workers[0], 'late');
  answer(workers[1], 'fresh');
  expect(await next).toBe('fresh');
});

test('many tasks on one signal share a listener, as Node warns of more than ten', async () => {
  const { pool, workers } = scriptedPool(2);
  const controller = new AbortController();
  const { signal } = controller;
  const tasks = Array.from({ length: 12 }, (_, k) => pool.run('fitPspline', k, { signal }));
  const other = pool.run('fitPspline', 12);
  await settle();
  expect(getEventListeners(signal, 'abort')).toHaveLength(1);
  controller.abort();
  const outcomes = await Promise.allSettled(tasks);
  expect(outcomes.map(({ reason }) => reason.kind)).toEqual(Array(12).fill('cancelled'));
  await settle();
  answer(workers[2], 'untouched');
  expect(await other).toBe('untouched');
});

test.each([
  ['environment', (worker) => worker.onDeath('killed')],
  [
    'memory',
    (worker) => worker.onReply({ type: 'failed', id: 1, error: { kind: 'memory', message: '' } }),
  ],
])('after a fault of kind %s the next task gets a new worker', async (kind, fault) => {
  const { pool, workers } = scriptedPool(1);
  const doomed = pool.run('fitPspline', 1);
  await settle();
  fault(workers[0]);
  await expect(doomed).rejects.toMatchObject({ kind });
  const next = pool.run('fitPspline', 2);
  await settle();
  answer(workers[1], 'fine');
  expect(await next).toBe('fine');
});

test('a wasm file that failed to load is fetched again', async () => {
  const compile = vi
    .fn()
    .mockRejectedValueOnce(new LexiscopeError('environment', 'offline'))
    .mockResolvedValue({});
  const { pool, workers } = scriptedPool(1, compile);
  await expect(pool.run('fitPspline', 1)).rejects.toThrow('offline');
  const next = pool.run('fitPspline', 2);
  await settle();
  answer(workers[0], 'fine');
  expect(await next).toBe('fine');
});

test('500 fits and refusals in a row do not grow the wasm memory', async () => {
  const pool = createInlinePool(wasmFile);
  // One leaked copy of this table a fit would come to 16 MB, the whole of the first heap.
  const { table } = simulate({ ages: [20, 89], years: [1961, 2020] });
  const basis = { age: { segments: 4 }, year: { segments: 4 } };
  const run = (k) =>
    fit(pool, table, { model: { kind: 'pspline', basis, lambda: { age: k + 1, year: 5 } } });
  await run(0);
  const first = pool.peakMemoryBytes;
  for (let k = 0; k < 500; k++) {
    await expect(fit(pool, table, { model: { kind: 'pspline', infant: true } })).rejects.toThrow(
      'age 0',
    );
    await run(k);
  }
  expect(pool.peakMemoryBytes).toBe(first);
}, 120_000);
