import { type ErrorReport, LexiscopeError, reportOf } from '../common/errors.ts';
import { type Core, instantiateCore } from './core.ts';
import type { Progress, Reply, Request } from './protocol.ts';

/** A search evaluates every millisecond or so, which is more often than anyone can read. */
const PROGRESS_INTERVAL_MS = 100;

function run(
  core: Core,
  task: string,
  input: object,
  report: (progress: Progress) => void,
): object {
  const start = performance.now();
  let reported = Number.NEGATIVE_INFINITY;
  const progress = (stage: string, fraction: number, best: number): void => {
    if (performance.now() - reported < PROGRESS_INTERVAL_MS) return;
    reported = performance.now();
    report({ stage, ...(fraction >= 0 && { fraction }), ...(Number.isFinite(best) && { best }) });
  };
  const output = core.call(task, { ...input, progress });
  return { ...output, seconds: (performance.now() - start) / 1000 };
}

function describe(error: unknown): ErrorReport {
  const report = reportOf(error);
  if (error instanceof LexiscopeError) return report;
  if (/out of memory|allocation failed|\bOOM\b|enlarge memory/i.test(report.message)) {
    return { kind: 'memory', message: 'The fit ran out of memory. Choose fewer ages or years.' };
  }
  return {
    kind: 'internal',
    message: `The engine failed (${report.message}). Your data are kept; try again or change a setting.`,
  };
}

/** The worker's side of the protocol: returns the handler for requests. */
export function serve(reply: (message: Reply) => void): (request: Request) => Promise<void> {
  let starting: Promise<Core>;
  return async (request) => {
    if (request.type === 'start') {
      starting = instantiateCore(request.wasm);
      // The first task reports a failed start.
      starting.catch(() => {});
      return;
    }
    const { id, task, input } = request;
    try {
      const core = await starting;
      const output = run(core, task, input, (progress) =>
        reply({ type: 'progress', id, progress }),
      );
      reply({ type: 'done', id, output, memoryBytes: core.memoryBytes() });
    } catch (error) {
      reply({ type: 'failed', id, error: describe(error) });
    }
  };
}
