// The grids into which a fit, or a forecast, divides the log rates.
import type { Grid } from '../data/table.ts';

export interface Components {
  smooth: Grid;
  period?: Grid;
  cohort?: Grid;
  /** Standard error of the sum of the components. */
  se?: Grid;
  /** Standard errors of the components, where the model has more than one. */
  componentSe?: { smooth: Grid; period?: Grid; cohort?: Grid };
}

/** Some years of each grid. A grid that is absent stays out. */
export function sliceColumns<Grids extends { [Name in keyof Grids]?: Grid }>(
  grids: Grids,
  from: number,
  to?: number,
): Grids {
  const sliced = Object.entries<Grid | undefined>(grids).flatMap(([name, grid]) =>
    grid ? [[name, grid.map((row) => row.slice(from, to))]] : [],
  );
  return Object.fromEntries(sliced);
}

export function componentsIn(
  { smooth, period, cohort, se, componentSe }: Components,
  from: number,
  to?: number,
): Components {
  return {
    ...sliceColumns({ smooth, period, cohort, se }, from, to),
    ...(componentSe && { componentSe: sliceColumns(componentSe, from, to) }),
  };
}
