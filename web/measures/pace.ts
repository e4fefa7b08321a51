// How fast the observed rates fell over some years. No model's smoothing can turn its sign.
import { normalMultiplier } from '../common/normal.ts';
import type { Result } from '../engine/result.ts';
import type { Estimate } from '../models/episodes.ts';
import { cellStatus, episodeAt, midpoints, observedRate } from '../results/cells.ts';

const WINDOW_YEARS = 10;

export interface Pace {
  /** The first and last of the ordinary years that it rests on, as columns. */
  start: number;
  end: number;
  /** The ages that it rests on. */
  rows: number[];
  /** The fall in per cent a year. Two years of rates alone have no interval but the value. */
  percent: Estimate;
}

/** The rate without the year's own shock or episode. */
export function underlying({ smooth, cohort }: Result, i: number, j: number): number {
  return Math.exp((smooth[i][j] ?? Number.NaN) + (cohort?.[i][j] ?? 0));
}

/** The standard population: a column's exposures, or without them its life table's survivors. */
export function standardOf(result: Result, j: number): number[] {
  let alive = 1;
  return result.ageWidths.map((width, i) => {
    const lived = alive * width;
    alive *= Math.exp(-width * (underlying(result, i, j) || 0));
    return result.exposures ? (result.exposures[i][j] ?? 0) : lived;
  });
}

const isOrdinary = (result: Result, i: number, j: number): boolean =>
  cellStatus(result, i, j) === 'data' && !episodeAt(result, i, j);

function ordinaryColumns(result: Result, rows = result.ages.map((_age, i) => i)): number[] {
  return result.years.flatMap((_year, j) => (rows.some((i) => isOrdinary(result, i, j)) ? j : []));
}

const sumOf = (values: number[]): number => values.reduce((sum, value) => sum + value, 0);

/**
 * The exponential through the rates by quasi-likelihood, which allows years without deaths.
 * `noise` is the least ratio of a rate's variance to its mean.
 */
function trendOf(times: number[], rates: number[], noise: number): Estimate {
  const centre = sumOf(rates.map((rate, k) => rate * times[k])) / sumOf(rates);
  const lags = times.map((time) => time - centre);
  let [slope, information, fitted] = [0, 0, rates];
  for (let round = 0; round < 20; round++) {
    const shape = lags.map((lag) => Math.exp(slope * lag));
    const scale = sumOf(rates) / sumOf(shape);
    fitted = shape.map((value) => scale * value);
    information = sumOf(fitted.map((mean, k) => mean * lags[k] ** 2));
    slope -= sumOf(fitted.map((mean, k) => mean * lags[k])) / information;
  }
  const freedom = rates.length - 2;
  const misfit = sumOf(fitted.map((mean, k) => (rates[k] - mean) ** 2 / mean));
  const z = normalMultiplier(0.95);
  // Student's t, by the first two terms of Fisher's expansion.
  const t =
    z + (z ** 3 + z) / (4 * freedom) + (5 * z ** 5 + 16 * z ** 3 + 3 * z) / 96 / freedom ** 2;
  const spread = Math.max(z * Math.sqrt(noise), freedom > 0 ? t * Math.sqrt(misfit / freedom) : 0);
  const fall = (shift: number): number =>
    -100 * Math.expm1(slope + (shift * spread) / Math.sqrt(information));
  return { value: fall(0), lower: fall(1), upper: fall(-1) };
}

/**
 * The trend of the age-standardised observed rate through the years `from` to `to` that lie in no
 * episode, at all ages or at `rows`. A cell that is missing, excluded or, in a table of cohorts, in
 * an episode takes the fit's underlying rate. Undefined with fewer than two such years.
 */
export function paceIn(
  result: Result,
  [from, to]: [from: number, to: number],
  rows = result.ages.map((_age, i) => i),
): Pace | undefined {
  const columns = ordinaryColumns(result, rows).filter(
    (j) => result.years[j] >= from && result.years[j] <= to,
  );
  if (columns.length < 2) return undefined;
  const [start, end] = [columns[0], columns[columns.length - 1]];
  const rateAt = (i: number, j: number): number =>
    isOrdinary(result, i, j) ? (observedRate(result, i, j) ?? 0) : underlying(result, i, j);
  const used = rows.filter(
    (i) => isOrdinary(result, i, end) && columns.every((j) => Number.isFinite(rateAt(i, j))),
  );
  const standard = standardOf(result, end);
  const total = (termOf: (i: number, j: number) => number): number[] =>
    columns.map((j) => sumOf(used.map((i) => termOf(i, j))));
  const rates = total((i, j) => standard[i] * rateAt(i, j));
  const variances = total(
    (i, j) => (standard[i] ** 2 * rateAt(i, j)) / (result.exposures?.[i][j] || Infinity),
  );
  const times = midpoints(result.years, result.yearWidths);
  const percent = trendOf(
    columns.map((j) => times[j]),
    rates,
    sumOf(variances) / sumOf(rates),
  );
  return Number.isFinite(percent.lower) ? { start, end, rows: used, percent } : undefined;
}

/**
 * The pace over the ten years up to the last ordinary one, or up to the column `end`. Where they
 * would begin in an episode, they begin before it.
 */
export function decadePace(result: Result, end?: number, rows?: number[]): Pace | undefined {
  const columns = ordinaryColumns(result);
  const last = result.years[end ?? columns[columns.length - 1]];
  const start = columns.findLast((j) => result.years[j] <= last - WINDOW_YEARS);
  // An earlier decade must be whole, to stand beside the last.
  if (start === undefined && end !== undefined) return undefined;
  return paceIn(result, [result.years[start ?? 0], last], rows);
}
