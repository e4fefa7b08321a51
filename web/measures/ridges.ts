import { calendarYearOf, cohortOf } from '../data/table.ts';
import type { Result } from '../engine/result.ts';
import type { Episode } from '../models/episodes.ts';
import { type Cell, cellStatus, episodeAt } from '../results/cells.ts';
import { yearLabel } from '../results/labels.ts';

/** Below a hundredth of a per cent, an effect is what a solver leaves of zero. */
const NEGLIGIBLE = 1e-4;

export type RidgeKind = 'period' | 'cohort';

/** One year's shock or one cohort's ridge. Effects are on the log scale. */
export interface Ridge {
  /** The calendar year or the year of birth. */
  line: number;
  label: string;
  /** The line's cells in the years of the data, youngest first. */
  cells: Cell[];
  /** The root mean square of the effect, over the cells that have data. */
  size: number;
  /** The effect furthest from zero. */
  peak: Cell & { effect: number };
  /** Fitted deaths, less those fitted without this ridge. Absent without exposures. */
  excessDeaths?: number;
  /** The same, over the deaths fitted without this ridge. */
  excessShare?: number;
  /** The ridge model's verdict on whether the line stands out from noise. */
  standsOut?: boolean;
  pValue?: number;
  /** The episode that a year belongs to. */
  episode?: Episode;
}

function cellsByLine(result: Result, kind: RidgeKind): Map<number, Cell[]> {
  const lineOf = kind === 'period' ? calendarYearOf : cohortOf;
  const lines = new Map<number, Cell[]>();
  result.ages.forEach((age, ageIndex) => {
    for (let yearIndex = 0; yearIndex < result.observedYears; yearIndex++) {
      const line = lineOf(result.layout, age, result.years[yearIndex]);
      const cells = lines.get(line) ?? [];
      if (cells.push({ ageIndex, yearIndex }) === 1) lines.set(line, cells);
    }
  });
  return lines;
}

function measure(result: Result, kind: RidgeKind, line: number, cells: Cell[]): Ridge {
  let peak = { ...cells[0], effect: 0 };
  let [squares, count, deathsWith, deathsWithout] = [0, 0, 0, 0];
  for (const { ageIndex: i, yearIndex: j } of cells) {
    const [effect, fitted] = [result[kind]?.[i][j] ?? 0, result.fitted[i][j]];
    if (fitted === null || cellStatus(result, i, j) === 'missing') continue;
    squares += effect ** 2;
    count++;
    if (Math.abs(effect) > Math.abs(peak.effect)) peak = { ageIndex: i, yearIndex: j, effect };
    const expected = (result.exposures?.[i][j] ?? 0) * Math.exp(fitted);
    deathsWith += expected;
    deathsWithout += expected * Math.exp(-effect);
  }
  const tests = result.ridgeTests?.[kind === 'period' ? 'periods' : 'cohorts'];
  const test = tests?.find((candidate) => candidate.line === line);
  const episode = kind === 'period' && episodeAt(result, cells[0].ageIndex, cells[0].yearIndex);
  const excessDeaths = deathsWith - deathsWithout;
  return {
    line,
    label: kind === result.layout ? yearLabel(result, cells[0].yearIndex) : String(line),
    cells,
    size: Math.sqrt(squares / Math.max(1, count)),
    peak,
    ...(deathsWithout > 0 && { excessDeaths, excessShare: excessDeaths / deathsWithout }),
    ...(test && { standsOut: test.standsOut, pValue: test.pValue }),
    ...(episode && { episode }),
  };
}

const rankings = { period: new WeakMap<Result, Ridge[]>(), cohort: new WeakMap<Result, Ridge[]>() };

/** The years or cohorts that have a ridge, largest first. Several views ask, so it is cached. */
export function rankedRidges(result: Result, kind: RidgeKind): Ridge[] {
  // A cohort term has no zero to stand out from: its broad shape comes from the constraints.
  if (!result[kind] || (kind === 'cohort' && result.terms)) return [];
  const ranked =
    rankings[kind].get(result) ??
    [...cellsByLine(result, kind)]
      .map(([line, cells]) => measure(result, kind, line, cells))
      .filter(({ size }) => size > NEGLIGIBLE)
      .sort((a, b) => b.size - a.size);
  rankings[kind].set(result, ranked);
  return ranked;
}
