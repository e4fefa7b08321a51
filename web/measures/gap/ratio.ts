// The ratio of two fitted surfaces. Each is fitted alone, so each keeps its own shocks.
import { normalMultiplier } from '../../common/normal.ts';
import { type Grid, makeGrid, type TableFrame } from '../../data/table.ts';
import { combined, regrouped } from '../../engine/reference/regroup.ts';
import type { Result } from '../../engine/result.ts';
import { both, type Pair } from './tables.ts';

export interface SurfaceRatio
  extends Pick<TableFrame, 'ages' | 'ageWidths' | 'lastAgeIsOpen' | 'years' | 'yearWidths'> {
  /** The log of the rate of `to` over that of `from`. */
  logRatio: Grid;
  /** 1 where the two differ beyond noise, and 0 where not. Null where a fit has no errors. */
  differs: Grid;
}

/** The groups that both axes can be added up to. */
function sharedGroups(axes: Pair<[starts: number[], widths: number[]]>): Pair<number[]> {
  const [ones, others] = both(axes, ([starts, widths]) => [
    ...starts,
    starts[starts.length - 1] + widths[widths.length - 1],
  ]);
  const edges = ones.filter((edge) => others.includes(edge));
  return [edges.slice(0, -1), edges.slice(1).map((edge, k) => edge - edges[k])];
}

/** Over the years with data on both sides. Undefined if they share no cell. */
export function surfaceRatio(results: Pair<Result>): SurfaceRatio | undefined {
  const [ages, ageWidths] = sharedGroups(
    both(results, ({ ages, ageWidths, lastAgeIsOpen }) => {
      const closed = ages.length - Number(lastAgeIsOpen);
      return [ages.slice(0, closed), ageWidths.slice(0, closed)];
    }),
  );
  const [years, yearWidths] = sharedGroups(
    both(results, ({ years, yearWidths, observedYears }) => [
      years.slice(0, observedYears),
      yearWidths.slice(0, observedYears),
    ]),
  );
  if (ages.length === 0 || years.length === 0) return undefined;
  const frame = { ages, ageWidths, lastAgeIsOpen: false, years, yearWidths };
  const [from, to] = both(results, (result) => regrouped(frame, result));
  const logRatio = combined(to.fitted, from.fitted, (one, other) => one - other);
  const se = from.se && to.se && combined(from.se, to.se, Math.hypot);
  const multiplier = normalMultiplier(results[0].spec.level ?? 0.95);
  const differs = makeGrid(frame, (i, j) => {
    const [value, error] = [logRatio[i][j], se?.[i][j] ?? null];
    return value === null || error === null ? null : Number(Math.abs(value) > multiplier * error);
  });
  return { ...frame, logRatio, differs };
}
