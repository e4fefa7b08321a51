import { createNodePool } from '../api/node-pool.ts';
import type { Pool } from '../workers/pool.ts';
import { interruption } from './interruption.ts';
import { Reporter } from './reporter.ts';

/** What a command needs while it computes. */
export interface Session {
  pool: Pool;
  /** Aborted by Ctrl-C. */
  signal: AbortSignal;
  reporter: Reporter;
}

/** Runs `work` with a pool of threads, and tidies up the pool and the terminal however it ends. */
export async function withSession<Outcome>(
  { workers, quiet }: { workers?: number; quiet?: boolean },
  work: (session: Session) => Promise<Outcome>,
): Promise<Outcome> {
  const pool = createNodePool(workers);
  const reporter = new Reporter(quiet);
  // The first thread starts while the files are being read.
  void pool.warmUp();
  try {
    return await work({ pool, signal: interruption, reporter });
  } finally {
    reporter.clear();
    pool.close();
  }
}
