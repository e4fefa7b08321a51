// The two kinds of side in a gap: a table's observed rates, and a fit's.

import type { Warning } from '../../common/warning.ts';
import type { Population } from '../../data/population.ts';
import { rangesOf, selectTable } from '../../data/select.ts';
import type { Selection } from '../../data/selection.ts';
import { makeGrid, type Table, type TableFrame } from '../../data/table.ts';
import type { Result } from '../../engine/result.ts';
import { lifeDoubtsAbout, refusalAmong } from '../../life/credible.ts';
import { type AgeInterval, lifeTable } from '../../life/life-table.ts';
import { groupAt, hasRidges } from '../../results/cells.ts';
import { closedByDefault, lifeRefusal, lifeTableOf } from '../life-expectancy.ts';
import type { GapRates } from './spec.ts';

/** Observed rates are pooled from this age at the latest: above it they are mostly noise. */
export const POOLED_FROM = 100;
/** From this age, a cell with no rate is taken to have nobody in it. */
const EMPTY_FROM = 80;

export interface Side {
  frame: TableFrame;
  rates: GapRates;
  /** How many of the frame's years are the data's. */
  observedYears: number;
  /** The rates of one year, if it has them. Where they run on for ever, at the latest from `open`. */
  intervals(year: number, open?: number): AgeInterval[] | undefined;
  /** The same fit with its trend alone, and with its trend and cohorts. */
  without?: { ridges: Side; shocks: Side };
  result?: Result;
  /** Why its rates make no life table. */
  refusal?: Warning;
}

/** The rate of the ages from row `first` on. Without counts, it is that of their life table. */
function pooledRate(table: Table, j: number, first: number): number {
  const { ages, ageWidths, deaths, exposures, rates, sex } = table;
  const rows = [...ages.keys()].slice(first).filter((i) => rates[i][j] !== null);
  if (deaths && exposures) {
    const sum = (grid: Table['rates']): number =>
      rows.reduce((all, i) => all + Number(grid[i][j]), 0);
    return sum(deaths) / sum(exposures);
  }
  const last = rows.findLastIndex((i) => rates[i][j]);
  const intervals = rows.slice(0, last + 1).map((i, k) => ({
    age: ages[i],
    width: k === last ? Infinity : ageWidths[i],
    rate: Number(rates[i][j]),
  }));
  return last < 0 ? 0 : 1 / lifeTable(intervals, sex)[0].ex;
}

export function observedSide(table: Table): Side {
  const { ages, ageWidths, years, yearWidths, rates } = table;
  const runsOn = table.lastAgeIsOpen || ages[ages.length - 1] >= POOLED_FROM;
  return {
    frame: table,
    rates: 'observed',
    observedYears: years.length,
    refusal: refusalAmong(lifeDoubtsAbout(table)),
    intervals(year, open = Infinity): AgeInterval[] | undefined {
      const j = groupAt(years, yearWidths, year);
      if (j < 0) return undefined;
      const all = ages.map((age, i) => ({ age, width: ageWidths[i], rate: rates[i][j] ?? NaN }));
      const empty = all.find(({ rate }) => Number.isNaN(rate))?.age ?? Infinity;
      if (!runsOn) return empty === Infinity ? all : undefined;
      if (empty < EMPTY_FROM) return undefined;
      // The open group needs deaths, or its members would live for ever.
      const latest = Math.min(open, POOLED_FROM, empty);
      const first = ages.findLastIndex((age, i) => age <= latest && pooledRate(table, j, i) > 0);
      if (first < 0) return undefined;
      const pooled = { age: ages[first], width: Infinity, rate: pooledRate(table, j, first) };
      return [...all.slice(0, first), pooled];
    },
  };
}

/** Ages that are selected as far as the pooled ones take in all of those. */
export function observedSideOf(population: Population, select: Selection): Side {
  const all = rangesOf(population).ages;
  const [from, to] = select.ages ?? all;
  const last = to + 1 >= Math.min(POOLED_FROM, all[1]) ? all[1] : to;
  return observedSide(selectTable(population, { ...select, ages: [from, last] }));
}

function modelSide(result: Result, rates: 'fitted' | 'smooth'): Side {
  const choice = { along: result.layout === 'period' ? 'year' : 'cohort', rates } as const;
  const known = new Map<number, AgeInterval[] | undefined>();
  return {
    frame: result,
    rates: 'fitted',
    observedYears: result.observedYears,
    result,
    refusal: lifeRefusal(result),
    // The decomposition pools the oldest ages by their life table, so `open` changes nothing.
    intervals(year): AgeInterval[] | undefined {
      if (!known.has(year)) known.set(year, lifeTableOf(result, choice, year)?.rows);
      return known.get(year);
    },
  };
}

export function fittedSide(fit: Result): Side {
  const result = closedByDefault(fit);
  const side = modelSide(result, 'fitted');
  if (!hasRidges(result)) return side;
  const { smooth, cohort } = result;
  const calm = makeGrid(result, (i, j) =>
    smooth[i][j] === null ? null : smooth[i][j] + (cohort?.[i][j] ?? 0),
  );
  const without = {
    ridges: modelSide(result, 'smooth'),
    shocks: modelSide({ ...result, smooth: calm }, 'smooth'),
  };
  return { ...side, without };
}
