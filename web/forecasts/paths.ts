// What a forecast's sample paths are drawn from. cpp/forecast/paths.h has the formula.
import type { Grid } from '../data/table.ts';
import { type FlatGrid, flatten, unflatten } from '../workers/grids.ts';
import type { Pool, RunOptions } from '../workers/pool.ts';

export interface PathTerm<Values = Grid> {
  /** Ages by independent indices. */
  loadings: Values;
  /** A normal draw at each step, with `weights` as its response; or one draw, times `weights`. */
  draws: 'each-step' | 'once';
  weights: number[];
  /** The years of birth that are its steps. Absent if its steps are the forecast's years. */
  cohorts?: number[];
  /** Steps taken before the first, when the forecast starts from an earlier year. */
  lead?: number;
}

export interface PathSet<Values = Grid> {
  /** Log rates, ages by forecast years. */
  centre: Values;
  terms: PathTerm<Values>[];
}

export interface PathModel<Values = Grid> {
  ages: number[];
  ageWidths: number[];
  /** The forecast's years only. */
  years: number[];
  yearWidths: number[];
  seed: number;
  /** Path k takes set k modulo their number. There is one, unless parameters are bootstrapped. */
  sets: PathSet<Values>[];
  /** Excess log rates, ages by years since the start. One begins with `episodeChance` a step. */
  episodes?: Values[];
  episodeChance?: number;
}

function withGrids<From, To>(
  { sets, episodes, ...rest }: PathModel<From>,
  convert: (grid: From) => To,
): PathModel<To> {
  return {
    ...rest,
    sets: sets.map(({ centre, terms }) => ({
      centre: convert(centre),
      terms: terms.map((term) => ({ ...term, loadings: convert(term.loadings) })),
    })),
    ...(episodes && { episodes: episodes.map(convert) }),
  };
}

/** The model as the core takes it. */
export function corePaths(model: PathModel): PathModel<FlatGrid> {
  return withGrids(model, flatten);
}

export function pathsFromCore(model: PathModel<FlatGrid>): PathModel {
  return withGrids(model, unflatten);
}

/** The exact standard deviation of the paths' log rates, ages by forecast years. */
export async function pathErrors(pool: Pool, model: PathModel, run?: RunOptions): Promise<Grid> {
  const { se } = await pool.run<{ se: FlatGrid }>('pathErrors', { paths: corePaths(model) }, run);
  return unflatten(se);
}

/** The log rates of `count` paths from number `first` on. Each depends on its number alone. */
export async function drawPaths(
  pool: Pool,
  model: PathModel,
  first: number,
  count: number,
  run?: RunOptions,
): Promise<Grid[]> {
  const input = { paths: corePaths(model), first, count };
  const { paths } = await pool.run<{ paths: FlatGrid[] }>('drawPaths', input, run);
  return paths.map(unflatten);
}
