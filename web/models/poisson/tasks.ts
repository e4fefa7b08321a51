import type { Core } from '../../workers/core.ts';
import type { Progress } from '../../workers/protocol.ts';
import type {
  CoreProfile,
  CoreRequest,
  CoreTable,
  PsplineOptions,
  PsplineResults,
  RidgeOptions,
  RidgeResults,
} from './core-types.ts';

interface FitInput<Options> {
  table: CoreTable;
  options: Options;
  request: CoreRequest;
}

type FitTask<Options, Results> = (
  core: Core,
  input: FitInput<Options>,
  report: (progress: Progress) => void,
) => Results & { seconds: number };

/** A search evaluates every millisecond or so, which is more often than anyone can read. */
const PROGRESS_INTERVAL_MS = 100;

function fitTask<Options, Results>(name: string): FitTask<Options, Results> {
  return (core, { table, options, request }, report) => {
    const start = performance.now();
    let reported = Number.NEGATIVE_INFINITY;
    const listener = (stage: string, fraction: number, best: number): void => {
      if (performance.now() - reported < PROGRESS_INTERVAL_MS) return;
      reported = performance.now();
      report({ stage, ...(fraction >= 0 && { fraction }), ...(Number.isFinite(best) && { best }) });
    };
    const results = core.call<Results>(name, table, options, request, listener);
    return { ...results, seconds: (performance.now() - start) / 1000 };
  };
}

export const poissonTasks = {
  fitPspline: fitTask<PsplineOptions, PsplineResults>('fitPspline'),
  fitRidges: fitTask<RidgeOptions, RidgeResults>('fitRidges'),
  profileCriterion: (core: Core, input: Omit<FitInput<PsplineOptions>, 'request'>): CoreProfile =>
    core.call('profileCriterion', input.table, input.options),
};
