// The calls and value objects of cpp/bindings/baselines.cpp. NaN is a number that is not given.
import type { Core } from '../../workers/core.ts';
import type { FlatGrid } from '../../workers/grids.ts';
import type { Progress } from '../../workers/protocol.ts';

export interface CoreLogRates {
  ages: number[];
  years: number[];
  values: FlatGrid;
  weights: FlatGrid;
}

export interface BaselineFit {
  smooth: FlatGrid;
  lambdas: Float64Array;
  observations: number;
  effectiveDimension: number;
  warnings: string[];
}

interface HyndmanUllahOptions {
  segments: number;
  monotoneFrom: number;
  lambdas: number[];
}

function timed<Value>(work: () => Value): Value & { seconds: number } {
  const start = performance.now();
  return { ...work(), seconds: (performance.now() - start) / 1000 };
}

function fitThinPlate(
  core: Core,
  { table, options }: { table: CoreLogRates; options: { lambda: number } },
  report: (progress: Progress) => void,
): { fit: BaselineFit; seconds: number } {
  const listener = (stage: string, fraction: number): void => report({ stage, fraction });
  return timed(() => ({ fit: core.call<BaselineFit>('fitThinPlate', table, options, listener) }));
}

function fitHyndmanUllah(
  core: Core,
  { table, options }: { table: CoreLogRates; options: HyndmanUllahOptions },
): { fit: BaselineFit; segments: number; seconds: number } {
  return timed(() =>
    core.call<{ fit: BaselineFit; segments: number }>('fitHyndmanUllah', table, options),
  );
}

export const baselineTasks = { fitThinPlate, fitHyndmanUllah };
