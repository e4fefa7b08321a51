import { normalMultiplier } from '../../common/normal.ts';
import type { Table } from '../../data/table.ts';
import { firstColumns } from '../../engine/earlier.ts';
import type { Result } from '../../engine/result.ts';
import { modelOf } from '../../models/registry.ts';
import { predictionsOf } from './cross-validation.ts';
import type { Backtest } from './result.ts';
import { type DataCell, poissonDeviance, scoresOf } from './scores.ts';

const FEWEST_KEPT_COLUMNS = 3;

export interface BacktestPlan {
  /** The table without its last years. */
  past: Table;
  years: [from: number, to: number];
  cells: DataCell[];
}

/** Holds out every column that reaches into the last `years` years, or says why it cannot. */
export function planBacktest(table: Table, all: DataCell[], years: number): BacktestPlan | string {
  const ends = table.years.map((start, j) => start + table.yearWidths[j] - 1);
  const last = ends[ends.length - 1];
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
  if (table.years.slice(kept).some((start, k) => start !== table.years[kept] + k * width)) {
    return 'The last groups of years differ in width from the earlier ones, so a forecast would not match them. Select years of one width.';
  }
  const cells = all.filter(({ yearIndex }) => yearIndex >= kept);
  if (cells.length === 0) {
    return 'The last years are all missing or excluded. Hold out more years, or end the selection earlier.';
  }
  return { past: firstColumns(table, kept), years: [table.years[kept], last], cells };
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

export function scoreForecast(forecast: Result, cells: DataCell[], level: number): Backtest {
  const predictions = predictionsOf(forecast, cells);
  const multiplier = normalMultiplier(level);
  const { spec, summary } = forecast;
  const dispersion = modelOf(spec).assumedDispersion?.(spec.model, summary.dispersion ?? 1) ?? 1;
  const intervals = predictions.map(({ ageIndex, yearIndex, rate, exposure = 0, logRate }) => {
    const se = forecast.se?.[ageIndex][yearIndex] ?? 0;
    const expected = exposure * Math.exp(logRate);
    return {
      covers: surprise(rate * exposure, expected, se, dispersion) <= multiplier,
      width: 2 * multiplier * Math.sqrt(se ** 2 + dispersion / expected),
    };
  });
  const widths = intervals.map(({ width }) => width).sort((a, b) => a - b);
  return {
    ...scoresOf(predictions),
    coverage: intervals.filter(({ covers }) => covers).length / intervals.length,
    intervalWidth: widths[Math.floor(widths.length / 2)],
  };
}
