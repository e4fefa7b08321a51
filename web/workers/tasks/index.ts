// Every function of the core. The files beside this one mirror those of `cpp/bindings`.

import type { Warning } from '../../common/warning.ts';
import type { CoreAxis, CoreTable, FlatGrid } from '../grids.ts';
import type { BaselineFit, HyndmanUllahOptions, ThinPlateOptions } from './baselines.ts';
import type { ClassicalFit, ClassicalOptions, WalkForecast, WalkInput } from './classical.ts';
import type { Detection } from './episodes.ts';
import type { CoreExcess, ExcessOptions, ExcessPart } from './excess.ts';
import type { LifeQuestions } from './life.ts';
import type { PathModel } from './paths.ts';
import type {
  PoissonFit,
  PoissonRequest,
  PsplineOptions,
  RidgeOptions,
  RidgeTests,
} from './poisson.ts';
import type { CoreRegions, RegionCounts, RegionOptions } from './regions.ts';
import type {
  L1Options,
  L1Problem,
  Penalties,
  Plan,
  SearchSpace,
  SearchStep,
  Solution,
  Trials,
} from './respect.ts';
import type { GroupedFit, SplitAges } from './single.ts';
import type { FittedTable, SharedTrend, TrendForecast, TrendOptions } from './trend.ts';

export interface Fitting<Options> {
  table: CoreTable;
  model: Options;
}

/** By name, what a task takes and what it gives. */
export interface Tasks {
  findEpisodes(input: {
    table: CoreTable;
    population: CoreTable;
    lastAgeIsOpen: boolean;
  }): Detection;

  doubtData(input: { table: CoreTable; fitted: number[] }): { warnings: Warning[] };

  fitPspline(
    input: Fitting<PsplineOptions> & { request: PoissonRequest },
  ): PoissonFit<PsplineOptions>;
  profileCriterion(input: Fitting<PsplineOptions>): {
    lambdas: number[];
    values: FlatGrid;
    eds: FlatGrid;
  };
  fitRidges(
    input: Fitting<RidgeOptions> & { request: PoissonRequest },
  ): PoissonFit<RidgeOptions> & { tests: Record<'periods' | 'cohorts', RidgeTests> };

  planL1(input: Fitting<L1Options>): Plan;
  searchL1(input: { space: SearchSpace; errors?: number[] }): SearchStep;
  scoreL1(input: L1Problem & Trials): { errors: number[] };
  solveL1(input: L1Problem & { penalties: Penalties }): Solution;

  fitThinPlate(input: Fitting<ThinPlateOptions>): BaselineFit;
  fitHyndmanUllah(
    input: Fitting<HyndmanUllahOptions>,
  ): BaselineFit & { model: { segments: number; monotoneFrom: number } };

  fitClassical(input: Fitting<ClassicalOptions>): ClassicalFit;
  forecastRandomWalk(input: WalkInput): WalkForecast;

  forecastTrend(input: { fit: FittedTable; years: CoreAxis; options: TrendOptions }): TrendForecast;
  sharedTrend(input: { fits: FittedTable[]; options: TrendOptions }): SharedTrend;

  countExcess(input: { parts: ExcessPart[]; options: ExcessOptions }): CoreExcess;

  splitAges(input: GroupedFit): SplitAges;
  estimateRegions(input: {
    whole: RegionCounts;
    regions: RegionCounts[];
    options: RegionOptions;
  }): CoreRegions;

  pathErrors(input: { paths: PathModel }): { se: FlatGrid };
  drawPaths(input: { paths: PathModel; first: number; count: number }): { paths: FlatGrid[] };
  lifeQuantiles(input: LifeQuestions): { quantiles: FlatGrid };
}

export type InputOf<Name extends keyof Tasks> = Parameters<Tasks[Name]>[0];
/** The worker adds how long the task took. */
export type OutputOf<Name extends keyof Tasks> = ReturnType<Tasks[Name]> & { seconds: number };
