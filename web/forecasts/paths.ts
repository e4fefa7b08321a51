// A forecast's sample paths, into the core and back.
import type { Grid } from '../data/table.ts';
import { type FlatGrid, flatten, unflatten } from '../workers/grids.ts';
import type { Pool, RunOptions } from '../workers/pool.ts';
import type { PathModel as Paths, PathTerm as Term } from '../workers/tasks/paths.ts';

export type PathModel = Paths<Grid>;
export type PathTerm = Term<Grid>;

function withGrids<From, To>(
  { sets, episodes, ...rest }: Paths<From>,
  convert: (grid: From) => To,
): Paths<To> {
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
export function corePaths(model: PathModel): Paths<FlatGrid> {
  return withGrids(model, flatten);
}

export function pathsFromCore(model: Paths<FlatGrid>): PathModel {
  return withGrids(model, unflatten);
}

/** The exact standard deviation of the paths' log rates, ages by forecast years. */
export async function pathErrors(pool: Pool, model: PathModel, run?: RunOptions): Promise<Grid> {
  const { se } = await pool.run('pathErrors', { paths: corePaths(model) }, run);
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
  const { paths } = await pool.run('drawPaths', input, run);
  return paths.map(unflatten);
}
