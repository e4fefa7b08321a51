// The figures that need an age or a year picked, or more work done, where no view does that.
import type { Curves } from '../charts/chart.ts';
import { inputError } from '../common/errors.ts';
import { jobOf } from '../engine/fit.ts';
import type { Result } from '../engine/result.ts';
import { analysisOf } from '../engine/unflatten.ts';
import { lifeRatesOf } from '../measures/life-expectancy.ts';
import { type Basis, centralCurve, type Measure, startingAge } from '../measures/outlook/curves.ts';
import { expectancyIntervals } from '../measures/outlook/intervals.ts';
import { outlookOf } from '../measures/outlook/outlook.ts';
import { type RidgeKind, rankedRidges } from '../measures/ridges.ts';
import { modelOf } from '../models/registry.ts';
import {
  groupAt,
  type LineKind,
  lineRange,
  linesThrough,
  type RateSource,
} from '../results/cells.ts';
import type { Pool } from '../workers/pool.ts';
import { criterionPlot } from './diagnostics.ts';
import { fanPlot } from './fan.ts';
import type { Forecasts } from './forecast.ts';
import { expectancyPlot } from './life.ts';
import { ridgeCurves } from './ridges.ts';
import { slicePlot } from './slice.ts';

const USUAL_AGE = 65;
const USUAL_CURVES = 3;

/** A figure takes what bears on it. */
export interface FigureChoice {
  pool: Pool;
  age?: number;
  /** Calendar years, or years of birth. Most figures take one. */
  years?: number[];
  rates?: RateSource;
  basis?: Basis;
  interest?: number;
  paths?: number;
}

function lacking(result: Result, kind: LineKind, value: number): Error {
  const [first, last] = lineRange(result, kind);
  return inputError(`The fit has no ${kind} ${value}. Choose one from ${first} to ${last}.`);
}

/** The first age of the chosen group, or else of the one nearest to `usual`. */
export function chosenAge(result: Result, { age }: FigureChoice, usual = USUAL_AGE): number {
  if (age !== undefined && groupAt(result.ages, result.ageWidths, age) < 0)
    throw lacking(result, 'age', age);
  return startingAge(result, age ?? usual);
}

export function chosenColumn(
  result: Result,
  { years }: FigureChoice,
  usual = result.observedYears - 1,
): number {
  if (!years) return usual;
  const column = groupAt(result.years, result.yearWidths, years[0]);
  if (column < 0) throw lacking(result, result.layout === 'period' ? 'year' : 'cohort', years[0]);
  return column;
}

/** By default, through the usual age in the last year of the data. */
export function chosenSlice(result: Result, kind: LineKind, choice: FigureChoice): Curves {
  const ageIndex = result.ages.indexOf(chosenAge(result, choice));
  const usual = linesThrough(result, { ageIndex, yearIndex: result.observedYears - 1 })[kind];
  const value = kind === 'age' ? usual : (choice.years?.[0] ?? usual);
  const [first, last] = lineRange(result, kind);
  if (value < first || value > last) throw lacking(result, kind, value);
  return slicePlot(result, { kind, value });
}

export function chosenCurves(
  result: Result,
  kind: RidgeKind,
  { years }: FigureChoice,
): Curves | false {
  const ranked = rankedRidges(result, kind);
  const ridges = years?.map((year) => {
    const found = ranked.find(({ line }) => line === year);
    if (found) return found;
    throw inputError(`The fit has no ${kind} ridge in ${year}. Leave that year out.`);
  });
  return ranked.length > 0 && ridgeCurves(result, kind, ridges ?? ranked.slice(0, USUAL_CURVES));
}

export async function chosenExpectancy(
  result: Result,
  choice: FigureChoice,
): Promise<Curves | undefined> {
  if (result.ages.length === 1) return undefined;
  const along = (choice.basis ?? result.layout) === 'period' ? 'year' : 'cohort';
  const tables = { along, fromAge: chosenAge(lifeRatesOf(result), choice, 0) } as const;
  const parts = await Promise.all(
    (['paths', 'model'] as const).map((source) =>
      expectancyIntervals(choice.pool, result, tables, source),
    ),
  );
  return expectancyPlot(result, {
    ...tables,
    intervals: new Map(parts.flatMap((part) => [...part])),
  });
}

export async function chosenFan(
  result: Result,
  measure: Measure,
  choice: FigureChoice,
): Promise<Curves | false> {
  if (!result.spec.forecast || result.ages.length === 1) return false;
  const { pool, basis = result.layout, interest, paths, years } = choice;
  const ages = [chosenAge(lifeRatesOf(result), choice, measure === 'annuity' ? USUAL_AGE : 0)];
  const { curves } = await outlookOf(pool, result, { ages, interest, paths, year: years?.[0] });
  const curve = curves.find((one) => one.measure === measure && one.basis === basis);
  if (!curve) return false;
  const observed = centralCurve(result, curve, 'observed');
  // A survival curve of another year would be no comparison.
  return fanPlot({ result, curve, observed: observed.year === curve.year ? observed : undefined });
}

export function ifForecast(
  make: (forecasts: Forecasts, choice: FigureChoice) => Curves,
): (result: Result, choice: FigureChoice) => Curves | undefined {
  return (result, choice) =>
    result.spec.forecast && make({ main: result, actual: result, rivals: [] }, choice);
}

export async function criterionOf(
  result: Result,
  parameter: string,
  { pool }: FigureChoice,
): Promise<Curves | undefined> {
  const profiles = await modelOf(result.spec).criterionProfiles?.(
    jobOf(pool, analysisOf(result).table, result),
  );
  const profile = profiles?.find((one) => one.parameter === parameter);
  return profile && criterionPlot(result, profile);
}
