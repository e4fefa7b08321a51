import type { Comparison } from '../compare/result.ts';
import type { ComparisonSpec } from '../compare/spec.ts';
import type { Table } from '../data/table.ts';
import type { WantedSpec } from '../engine/defaults.ts';
import type { Result } from '../engine/result.ts';
import type { SharedForecast } from '../engine/shared-trend.ts';
import type { Spec } from '../engine/spec.ts';
import type { ExportedFile, ExportFormat, ExportOptions } from '../exports/formats.ts';
import type { ExplainedExcess } from '../findings/excess.ts';
import type { Analysed } from '../findings/with-findings.ts';
import type { GapResult, WantedGap } from '../measures/gap/explain.ts';
import type { Outlook, OutlookRequest } from '../measures/outlook/outlook.ts';
import type { RegionsSpec } from '../measures/regions/spec.ts';
import type { Regions } from '../measures/regions/types.ts';
import type { Progress } from '../workers/protocol.ts';
import type { Input } from './reading.ts';

export type { Progress, SharedForecast };

export interface WorkOptions {
  /** Cancels the work. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export interface FitOptions extends WorkOptions {
  /** Ends the tuning of an L1 model, and keeps the best parameters so far. */
  stop?: AbortSignal;
  /** Receives a first result from models whose tuning takes a while. */
  onPreview?: (result: Result) => void;
}

export interface CompareOptions extends WorkOptions {
  /** Receives the comparison so far. */
  onPartial?: (comparison: Comparison) => void;
}

export interface EngineOptions {
  /** The most workers that run at once. By default, one for each core. */
  workers?: number;
}

/** The functions that compute, on a pool of workers that start as they are needed. */
export interface Engine {
  /** The page's default analysis of some files, or of a table from `read`, but for what `spec` says. */
  analyse(
    data: Input | Iterable<Input> | Table,
    spec?: WantedSpec,
    options?: FitOptions,
  ): Promise<Analysed>;
  /** Fits the spec's model to a table from `read`. */
  fit(table: Table, spec?: Spec, options?: FitOptions): Promise<Result>;
  /** Compares methods on a table from `read`. */
  compare(table: Table, spec?: ComparisonSpec, options?: CompareOptions): Promise<Comparison>;
  /** Results from `fit`, with trend forecasts whose ratios settle. Nothing is fitted again. */
  shareTrend(results: Result[], forecast: SharedForecast, options?: WorkOptions): Promise<Result[]>;
  /** Why two life expectancies differ: those of two populations, sexes or years in the files. */
  gap(
    files: Input | Iterable<Input>,
    spec?: WantedGap,
    options?: WorkOptions,
  ): Promise<GapResult & { findings: string[] }>;
  /** Life expectancy and standardised mortality of the regions in the files, with intervals. */
  regions(
    files: Input | Iterable<Input>,
    spec?: RegionsSpec,
    options?: WorkOptions,
  ): Promise<Regions & { findings: string[] }>;
  /** The excess deaths that `spec.excess` describes, in some files or a table from `read`. No model is fitted. */
  excess(
    data: Input | Iterable<Input> | Table,
    spec?: Spec,
    options?: WorkOptions,
  ): Promise<ExplainedExcess>;
  /** Life expectancies, annuities and survival curves, with intervals from the forecast's paths. */
  outlook(result: Result, request?: OutlookRequest, options?: WorkOptions): Promise<Outlook>;
  /** The result as a file. */
  exportResult(
    result: Result,
    format: ExportFormat,
    options?: ExportOptions,
  ): Promise<ExportedFile>;
  /** Ends the workers and cancels their work. A later call starts new ones. */
  close(): void;
}
