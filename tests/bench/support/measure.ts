import { createThreadPool } from '../../../web/workers/node.ts';
import type { Pool } from '../../../web/workers/pool.ts';

const BUILT = new URL('../../../dist/node/', import.meta.url);

/** Times `work`. `seconds` is the median run; `cpuSeconds`, of all threads, the least of any run. */
export async function time<Value>(
  work: () => Value | Promise<Value>,
  { runs = 5, warmUps = 1 } = {},
) {
  for (let run = 0; run < warmUps; run++) await work();
  const wall: number[] = [];
  const cpu: number[] = [];
  let value!: Value;
  for (let run = 0; run < runs; run++) {
    const [start, cpuStart] = [performance.now(), process.cpuUsage()];
    value = await work();
    const { user, system } = process.cpuUsage(cpuStart);
    wall.push((performance.now() - start) / 1e3);
    cpu.push((user + system) / 1e6);
  }
  wall.sort((a, b) => a - b);
  const seconds = (wall[(runs - 1) >> 1] + wall[runs >> 1]) / 2;
  return { value, seconds, fastest: wall[0], cpuSeconds: Math.min(...cpu) };
}

/** Runs `work` on new worker threads of the built engine, so that their memory starts afresh. */
export async function withPool<Value>(workers: number, work: (pool: Pool) => Promise<Value>) {
  const pool = createThreadPool(
    new URL('lexiscope-core.wasm', BUILT),
    new URL('worker.js', BUILT),
    workers,
  );
  try {
    await pool.warmUp();
    return await work(pool);
  } finally {
    pool.close();
  }
}

/** The most wasm memory that any one worker of the pool has held. */
export function peakMegabytes(pool: Pool) {
  return pool.peakMemoryBytes / 2 ** 20;
}
