import { normalMultiplier } from '../common/normal.ts';
import { rangesOf } from '../data/select.ts';
import type { Table } from '../data/table.ts';
import { firstColumns } from '../engine/earlier.ts';
import type { Result } from '../engine/result.ts';
import { modelOf } from '../models/registry.ts';
import { predictionsOf } from './cross-validation.ts';
import type { Backtest, ForecastScores } from './result.ts';
import { type DataCell, type Prediction, poissonDeviance, scoresOf } from './scores.ts';
import type { FilledSpec } from './spec.ts';

const FEWEST_KEPT_COLUMNS = 3;
/** An earlier origin with less would test how short a table is, and not the method. */
const FEWEST_EARLIER_COLUMNS = 10;

export interface BacktestPlan {
  /** The table without the years after the origin. */
  past: Table;
  years: [from: number, to: number];
  cells: DataCell[];
}

/** One held-out cell, and the forecast for it. */
export interface Trial extends Prediction {
  origin: number;
  horizon: number;
  covers: boolean;
  width: number;
}

/** Holds out every column that reaches into the `years` years up to `last`, or says why it cannot. */
function planOrigin(
  table: Table,
  all: DataCell[],
  years: number,
  last: number,
): BacktestPlan | string {
  const ends = table.years
    .map((start, j) => start + table.yearWidths[j] - 1)
    .filter((end) => end <= last);
  const kept = ends.filter((end) => end <= last - years).length;
  if (kept < FEWEST_KEPT_COLUMNS) {
    const remedy =
      ends.length > FEWEST_KEPT_COLUMNS
        ? `Hold out at most ${last - ends[FEWEST_KEPT_COLUMNS - 1]}`
        : 'Select more years';
    return `With ${years} held out, too few years are left to forecast from. ${remedy}.`;
  }
  // A forecast runs on in groups of the widest width so far.
  const width = Math.max(...table.yearWidths.slice(0, kept));
  const held = table.years.slice(kept, ends.length);
  if (held.some((start, k) => start !== held[0] + k * width)) {
    return 'The last groups of years differ in width from the earlier ones, so a forecast would not match them. Select years of one width.';
  }
  const cells = all.filter(({ yearIndex }) => yearIndex >= kept && yearIndex < ends.length);
  if (cells.length === 0) {
    return 'The last years are all missing or excluded. Hold out more years, or end the selection earlier.';
  }
  return { past: firstColumns(table, kept), years: [held[0], ends[ends.length - 1]], cells };
}

/** A plan for each origin that the table allows, earliest first, or why there is none. */
export function planBacktest(
  table: Table,
  all: DataCell[],
  { years, origins, step }: FilledSpec['backtest'],
): BacktestPlan[] | string {
  const last = rangesOf(table).years[1];
  const outcomes = Array.from({ length: origins }, (_, k) =>
    planOrigin(table, all, years, last - k * step),
  );
  const usable = outcomes.filter(
    (plan, k): plan is BacktestPlan =>
      typeof plan !== 'string' && (k === 0 || plan.past.years.length >= FEWEST_EARLIER_COLUMNS),
  );
  // Steps shorter than a group of years can come to the same origin.
  const byStart = new Map(usable.toReversed().map((plan) => [plan.years[0], plan]));
  return byStart.size > 0 ? [...byStart.values()] : String(outcomes[0]);
}

/**
 * How many standard deviations a count lies from its forecast, Poisson noise included: the root of
 * the least value, over shifts s of the log rate, of deviance(deaths, expected e^s) / dispersion +
 * (s / se)^2. For large counts it is |log(deaths / expected)| / sqrt(se^2 + dispersion / expected),
 * and unlike that it holds for counts near zero.
 */
export function surprise(count: number, expected: number, se: number, dispersion: number): number {
  // The root of the deviance has mean -1 / (6 sqrt(expected)); a sixth of a death centres it.
  const deaths = count + 1 / 6;
  const stiffness = dispersion / Math.max(se, 1e-8) ** 2;
  // The slope is convex and rising, so Newton's steps fall to its root from any point above it.
  let shift = deaths > expected ? Math.log(deaths / expected) : 0;
  for (let step = 1; step > 1e-10; shift -= step) {
    const mean = expected * Math.exp(shift);
    step = (mean - deaths + stiffness * shift) / (mean + stiffness);
  }
  const misfit = poissonDeviance(deaths, expected * Math.exp(shift)) + stiffness * shift ** 2;
  return Math.sqrt(Math.max(0, misfit) / dispersion);
}

export function trialsOf(forecast: Result, { cells, years }: BacktestPlan, level: number): Trial[] {
  const multiplier = normalMultiplier(level);
  const { spec, summary } = forecast;
  const dispersion = modelOf(spec).assumedDispersion?.(spec.model, summary.dispersion ?? 1) ?? 1;
  const origin = years[0] - 1;
  return predictionsOf(forecast, cells).map((prediction) => {
    const { ageIndex, yearIndex, rate, exposure, logRate } = prediction;
    const se = forecast.se?.[ageIndex][yearIndex] ?? 0;
    // Rates alone do not tell their own noise.
    const expected = (exposure ?? Infinity) * Math.exp(logRate);
    const distance = exposure
      ? surprise(rate * exposure, expected, se, dispersion)
      : Math.abs(Math.log(rate) - logRate) / se;
    return {
      ...prediction,
      origin,
      horizon: forecast.years[yearIndex] + forecast.yearWidths[yearIndex] - 1 - origin,
      covers: distance <= multiplier,
      width: 2 * multiplier * Math.sqrt(se ** 2 + dispersion / expected),
    };
  });
}

export function forecastScores(trials: Trial[]): ForecastScores {
  const widths = trials.map(({ width }) => width).sort((a, b) => a - b);
  return {
    ...scoresOf(trials),
    coverage: trials.filter(({ covers }) => covers).length / trials.length,
    intervalWidth: widths[Math.floor(widths.length / 2)],
  };
}

export function scoreTrials(trials: Trial[], method: string): Backtest {
  const distinct = (key: 'horizon' | 'origin'): number[] =>
    [...new Set(trials.map((trial) => trial[key]))].sort((a, b) => a - b);
  const scoresAt = (key: 'horizon' | 'origin', value: number): ForecastScores =>
    forecastScores(trials.filter((trial) => trial[key] === value));
  return {
    ...forecastScores(trials),
    method,
    byHorizon: distinct('horizon').map((horizon) => ({ horizon, ...scoresAt('horizon', horizon) })),
    byOrigin: distinct('origin').map((origin) => ({ origin, ...scoresAt('origin', origin) })),
  };
}
