// A result as it looks at its estimated single ages, for all that reads rates and not data.
import { normalMultiplier } from '../common/normal.ts';
import { type Grid, makeGrid } from '../data/table.ts';
import type { Result, SingleAges } from '../engine/result.ts';
import type { PathModel } from '../forecasts/paths.ts';
import { observedRate } from './cells.ts';

const views = new WeakMap<Result, Result>();
const pathViews = new WeakMap<PathModel, PathModel>();

/** What these changes in the groups' log rates do at single ages. */
function spread({ response }: SingleAges, changes: Grid): number[][] {
  return response.map((weights) => {
    const row = new Array<number>(changes[0].length).fill(0);
    weights.forEach((weight, group) => {
      for (let j = 0; j < row.length; j++) row[j] += weight * (changes[group][j] ?? 0);
    });
    return row;
  });
}

/** Other log rates of the groups, from column `first` on, as a change from the fitted ones. */
function beside(result: Result, single: SingleAges, logRates: Grid, first = 0): Grid {
  const changes = logRates.map((row, i) =>
    row.map((value, j) => (value === null ? 0 : value - (result.fitted[i][first + j] ?? value))),
  );
  return spread(single, changes).map((row, i) =>
    row.map((change, j) => {
      const fitted = single.fitted[i][first + j];
      return fitted === null ? null : fitted + change;
    }),
  );
}

function singlePaths(result: Result, single: SingleAges, paths: PathModel): PathModel {
  const view = pathViews.get(paths) ?? {
    ...paths,
    ages: single.ages,
    ageWidths: single.ages.map(() => 1),
    sets: paths.sets.map(({ centre, terms }) => ({
      centre: beside(result, single, centre, result.observedYears),
      terms: terms.map((term) => ({ ...term, loadings: spread(single, term.loadings) })),
    })),
    ...(paths.episodes && { episodes: paths.episodes.map((excess) => spread(single, excess)) }),
  };
  pathViews.set(paths, view);
  return view;
}

function viewOf(result: Result, single: SingleAges): Result {
  const { ages, fitted, se } = single;
  const { spec, years, period, cohort, paths } = result;
  const frame = { ages, years };
  const nothing = makeGrid(frame, () => null);
  const multiplier = normalMultiplier(spec.level ?? 0.95);
  const bound = (sign: number): Grid =>
    makeGrid(frame, (i, j) => {
      const [centre, error] = [fitted[i][j], se?.[i][j] ?? null];
      return centre === null || error === null ? null : centre + sign * multiplier * error;
    });
  const { version, population, subset, sex, hmdDate, layout, yearWidths, observedYears } = result;
  const { episodes, parameters, summary, warnings, codedWarnings } = result;
  return {
    ...{ version, spec, population, subset, sex, hmdDate, layout, yearWidths, observedYears },
    ...{ episodes, parameters, summary, warnings, codedWarnings },
    ...frame,
    ageWidths: ages.map(() => 1),
    lastAgeIsOpen: true,
    splitBy: single.response,
    observed: nothing,
    residuals: nothing,
    weights: ages.map((age) => result.weights[result.ages.findLastIndex((first) => first <= age)]),
    fitted,
    smooth: beside(result, single, result.smooth),
    ...(period && { period: spread(single, period) }),
    ...(cohort && { cohort: spread(single, cohort) }),
    ...(se && { se, lower: bound(-1), upper: bound(1) }),
    ...(paths && { paths: singlePaths(result, single, paths) }),
  };
}

/**
 * The result at single ages to 110+, or itself if it has none. It holds no deaths and no observed
 * rates, so that nothing can take the estimates for data.
 */
export function inSingleAges(result: Result): Result {
  if (!result.single) return result;
  const view = views.get(result) ?? viewOf(result, result.single);
  views.set(result, view);
  return view;
}

export interface GroupData {
  age: number;
  /** The first age above it. */
  end: number;
  rate: number | null;
  deaths: number | null;
}

/** What was observed in one column, in the groups behind the single ages: the open one too. */
export function observedGroups(result: Result, column: number): GroupData[] {
  const { ages, ageWidths, lastAgeIsOpen, openGroup, deaths, single } = result;
  const top = (single?.ages.at(-1) ?? 0) + 1;
  const groups = ages.map((age, i) => ({
    age,
    end: lastAgeIsOpen && i === ages.length - 1 ? top : Math.min(top, age + ageWidths[i]),
    rate: observedRate(result, i, column),
    deaths: deaths?.[i][column] ?? null,
  }));
  if (openGroup) {
    const [rate, exposure] = [openGroup.rates[column] ?? null, openGroup.exposures?.[column]];
    const count = rate !== null && exposure ? rate * exposure : null;
    groups.push({ age: openGroup.age, end: top, rate, deaths: count });
  }
  return groups.filter(({ age, end }) => age < end);
}
