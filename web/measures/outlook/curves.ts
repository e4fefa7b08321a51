// What people forecast for: life expectancy, annuities and survival, as curves. Each point is a
// life table of the fitted rates, and its quantiles are those of the same table along the paths.

import type { Warning } from '../../common/warning.ts';
import type { Result } from '../../engine/result.ts';
import { boundTooLong, highestValue } from '../../life/credible.ts';
import { annuityValue } from '../../life/life-table.ts';
import { groupAt, type RateSource } from '../../results/cells.ts';
import type { Pool, RunOptions } from '../../workers/pool.ts';
import {
  closedByDefault,
  expectancyLabel,
  type LineLifeTable,
  lifeRatesOf,
  surveyLifeTables,
  temporaryLimit,
} from '../life-expectancy.ts';
import { modelQuantiles } from './model-intervals.ts';
import { tableQuantiles } from './path-tables.ts';

export const MEASURES = ['expectancy', 'annuity', 'survival'] as const;
export const BASES = ['period', 'cohort'] as const;
const PENSION_AGE = 65;
export const USUAL_PATHS = 1000;
export const USUAL_INTEREST = 0.03;
export const PROBABILITIES = [0.025, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.975];

export type Measure = (typeof MEASURES)[number];
export type Basis = (typeof BASES)[number];

export interface Question {
  measure: Measure;
  basis: Basis;
  /** The tables start with the group that holds this age, or else with the nearest. */
  age: number;
  /** For an annuity. */
  interest?: number;
  /** For survival, the year whose curve it is. Otherwise the last year wanted. */
  year?: number;
  /** The first year wanted. */
  since?: number;
}

export interface Point {
  /** For a cohort, the year in which it reaches the curve's age. */
  year: number;
  /** The curve's own age; for survival, the age that is reached. */
  age: number;
  /** At the fitted or centrally forecast rates. */
  value: number;
  /** Whether any of its rates is forecast. */
  forecast: boolean;
  /** The interval at the spec's level. */
  lower?: number;
  upper?: number;
  /** One for each of `PROBABILITIES`. */
  quantiles?: number[];
}

export interface Curve extends Question {
  label: string;
  /** The age at which it stops, where the tables are not closed. */
  limit?: number;
  points: Point[];
  /** Why some or all of its points, or their intervals, are left out. */
  withheld?: Warning;
}

export interface PathOptions extends RunOptions {
  /** How many paths to draw. */
  paths?: number;
}

/** A curve, and the tables behind its points. */
export interface Draft {
  curve: Curve;
  tables: LineLifeTable[];
}

/** The first age of the group that tables from `age` start with. */
export function startingAge({ ages, ageWidths }: Result, age: number): number {
  return ages[groupAt(ages, ageWidths, Math.max(age, ages[0]))] ?? ages[ages.length - 1];
}

/** Birth and 65, as far as the table has them: its first age stands in for a younger one. */
export function usualAges(result: Result): number[] {
  const reachesPension = result.ages[result.ages.length - 1] > PENSION_AGE;
  const ages = reachesPension ? [0, PENSION_AGE] : [0];
  return [...new Set(ages.map((age) => startingAge(lifeRatesOf(result), age)))];
}

export function interestLabel(interest: number): string {
  return `${Number((100 * interest).toFixed(4))}%`;
}

function labelOf(result: Result, { measure, basis, age, interest = 0, year }: Question): string {
  if (measure === 'expectancy') {
    return expectancyLabel(result, { along: basis === 'period' ? 'year' : 'cohort', fromAge: age });
  }
  if (measure === 'survival') {
    const whose = age === 0 ? 'born' : `aged ${age}`;
    if (basis === 'cohort') return `Survival of those ${whose} in ${year}`;
    return `Survival from ${age === 0 ? 'birth' : `age ${age}`} at the rates of ${year}`;
  }
  const limit = temporaryLimit(result);
  const span = limit === undefined ? `at age ${age}` : `from age ${age} to ${limit}`;
  return `${basis === 'period' ? 'Period' : 'Cohort'} annuity value ${span}, at ${interestLabel(interest)} interest`;
}

export function draftOf(open: Result, asked: Question, rates: RateSource = 'fitted'): Draft {
  const result = closedByDefault(open);
  const { measure, basis, since = -Infinity, year: lastYear = Infinity } = asked;
  const age = startingAge(lifeRatesOf(result), asked.age);
  const lag = basis === 'period' ? 0 : age;
  const yearOf = ({ line }: LineLifeTable): number => line + lag;
  const along = basis === 'period' ? 'year' : 'cohort';
  const { tables: wanted, withheld } = surveyLifeTables(result, { along, rates, fromAge: age }, [
    since - lag,
    lastYear - lag,
  ]);
  const tables = measure === 'survival' ? wanted.slice(-1) : wanted;
  const question: Question = {
    measure,
    basis,
    age,
    ...(measure === 'annuity' && { interest: asked.interest ?? USUAL_INTEREST }),
    ...(measure === 'survival' && { year: tables.map(yearOf)[0] ?? asked.year }),
  };
  const points = tables.flatMap((table): Point[] => {
    const { rows, usesForecast: forecast } = table;
    const place = { year: yearOf(table), age };
    if (measure === 'survival') {
      return rows.map((row) => ({ ...place, age: row.age, value: row.lx / rows[0].lx, forecast }));
    }
    const { interest } = question;
    const value = interest === undefined ? rows[0].ex : annuityValue(rows, interest);
    return [{ ...place, value, forecast }];
  });
  const limit = temporaryLimit(result);
  return {
    curve: {
      ...question,
      label: labelOf(result, question),
      ...(limit && { limit }),
      points,
      ...(withheld && { withheld }),
    },
    tables,
  };
}

/** A curve without intervals, which takes no paths. */
export function centralCurve(result: Result, question: Question, rates?: RateSource): Curve {
  return draftOf(result, question, rates).curve;
}

/** An interval that reaches beyond belief says nothing, and goes whole. */
export function withCredibleBounds(curve: Curve): Curve {
  const highest = curve.measure === 'survival' ? 1 : highestValue(curve.age, curve.interest);
  const holds = ({ upper = 0, quantiles = [] }: Point): boolean =>
    Math.max(upper, ...quantiles) <= highest;
  if (curve.points.every(holds)) return curve;
  const points = curve.points.map((point) => {
    const { lower, upper, quantiles, ...central } = point;
    return holds(point) ? point : central;
  });
  return { ...curve, points, withheld: curve.withheld ?? boundTooLong() };
}

/** The curves, with intervals wherever they rest on a forecast, and with `inData` before it too. */
export async function curvesOf(
  pool: Pool,
  result: Result,
  questions: Question[],
  { paths = USUAL_PATHS, inData = false, ...run }: PathOptions & { inData?: boolean } = {},
): Promise<Curve[]> {
  const drafts = questions.map((question) => draftOf(result, question));
  const expectancies = drafts.filter(({ curve }) => curve.measure === 'expectancy');
  const tail = (1 - (result.spec.level ?? 0.95)) / 2;
  const options = { paths, probabilities: [tail, 1 - tail, ...PROBABILITIES], ...run };
  const addIntervals = async (some: Draft[], ahead: boolean): Promise<void> => {
    const asked = some.flatMap(({ curve, tables }) =>
      tables
        .filter(({ usesForecast }) => usesForecast === ahead)
        .map((table) => ({ ...curve, table })),
    );
    const points = some.flatMap(({ curve }) =>
      curve.points.filter(({ forecast }) => forecast === ahead),
    );
    const quantilesOf = ahead && result.paths ? tableQuantiles : modelQuantiles;
    const answers = asked.length > 0 ? await quantilesOf(pool, result, asked, options) : [];
    answers.forEach(([lower, upper, ...quantiles], k) => {
      Object.assign(points[k], { lower, upper, quantiles });
    });
  };
  // Without paths, only a life expectancy has an interval.
  await Promise.all([
    addIntervals(result.paths ? drafts : expectancies, true),
    addIntervals(inData ? expectancies : [], false),
  ]);
  return drafts.map(({ curve }) => withCredibleBounds(curve));
}
