// How fast mortality is falling at the end of the data.

import { fixed } from '../common/format.ts';
import type { Result } from '../engine/result.ts';
import { cellStatus, episodeAt, midpoints } from '../results/cells.ts';
import { ageLabel, agesLabel, yearLabel } from '../results/labels.ts';

const WINDOW_YEARS = 10;
/** Childhood, young adults, middle age, old age and the oldest. */
const BAND_STARTS = [0, 15, 40, 65, 85];
/** In per cent a year. A slower change is told as none. */
const LEAST_PACE = 0.15;
/** Bands whose paces differ by less are not told apart. */
const LEAST_GAP = 0.5;
/** With fewer deaths a year, a band's pace over a decade is uncertain by more than that gap. */
const FEWEST_DEATHS = 400;

/** The rate without the year's own shock or episode. */
export function underlying({ smooth, cohort }: Result, i: number, j: number): number {
  return Math.exp((smooth[i][j] ?? Number.NaN) + (cohort?.[i][j] ?? 0));
}

/** The rows of a column that have data and lie in no episode. */
function ordinaryRows(result: Result, j: number): number[] {
  return result.ages.flatMap((_age, i) =>
    cellStatus(result, i, j) === 'data' && !episodeAt(result, i, j) ? i : [],
  );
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

function change(pace: number): string {
  if (Math.abs(pace) < LEAST_PACE) return 'hardly changed';
  return `${pace > 0 ? 'fell' : 'rose'} by ${fixed(Math.abs(pace), 1)}% a year`;
}

function rowsLabel(result: Result, rows: number[]): string {
  const [first, last] = [rows[0], rows[rows.length - 1]];
  if (first === last)
    return `age${result.ageWidths[first] > 1 ? 's' : ''} ${ageLabel(result, first)}`;
  if (result.lastAgeIsOpen && last === result.ages.length - 1) return `ages ${result.ages[first]}+`;
  return agesLabel(result.ages[first], result.ages[last] + result.ageWidths[last] - 1);
}

function byAge(
  result: Result,
  rows: number[],
  end: number,
  paceOf: (rows: number[]) => number,
): string {
  const isTold = (band: number[]): boolean =>
    band.length > 0 &&
    (!result.deaths ||
      band.reduce((sum, i) => sum + (result.deaths?.[i][end] ?? 0), 0) >=
        FEWEST_DEATHS * result.yearWidths[end]);
  const bands = BAND_STARTS.map((start, k) =>
    rows.filter(
      (i) => result.ages[i] >= start && result.ages[i] < (BAND_STARTS[k + 1] ?? Infinity),
    ),
  )
    .filter(isTold)
    .map((band) => ({ label: rowsLabel(result, band), pace: paceOf(band) }))
    .sort((a, b) => b.pace - a.pace);
  const [best, worst] = [bands[0], bands[bands.length - 1]];
  if (bands.length < 2 || !(best.pace - worst.pace >= LEAST_GAP)) return '';
  return ` At ${best.label} they ${change(best.pace)}; at ${worst.label} they ${change(worst.pace)}.`;
}

/** The last ten ordinary years, as columns, and the means to measure a fall over any rows. */
interface Window {
  start: number;
  end: number;
  /** Where the ten years before begin. */
  earlier?: number;
  rows: number[];
  /** The age-standardised fall, in per cent a year. */
  pace: number;
  paceOf(over: number[], from?: number, to?: number): number;
}

export function recentPace(result: Result): Window | undefined {
  const columns = result.years.slice(0, result.observedYears).map((_year, j) => j);
  const hasRows = (j: number): boolean => ordinaryRows(result, j).length > 0;
  const [first, end] = [columns.find(hasRows) ?? 0, columns.findLast(hasRows) ?? 0];
  if (first === end) return undefined;
  const times = midpoints(result.years, result.yearWidths);
  const windowTo = (j: number): number | undefined =>
    columns.findLast((k) => k >= first && times[k] <= times[j] - WINDOW_YEARS);
  const start = windowTo(end) ?? first;
  const rows = ordinaryRows(result, end).filter((i) => underlying(result, i, start) > 0);
  const standard = standardOf(result, end);
  const paceOf = (over: number[], from = start, to = end): number => {
    const deaths = (j: number): number =>
      over.reduce((sum, i) => sum + standard[i] * underlying(result, i, j), 0);
    return 100 * (1 - (deaths(to) / deaths(from)) ** (1 / (times[to] - times[from])));
  };
  const pace = paceOf(rows);
  if (!Number.isFinite(pace)) return undefined;
  return { start, end, earlier: windowTo(start), rows, pace, paceOf };
}

/** The age-standardised fall over the last ten ordinary years, and over the ten before. */
export function paceSentence(result: Result): string {
  const recent = recentPace(result);
  if (!recent) return 'There are too few years with data to say how fast mortality is changing.';
  const { start, end, earlier, rows, pace, paceOf } = recent;
  const [from, to] = [yearLabel(result, start), yearLabel(result, end)];
  if (result.layout === 'cohort') {
    return `From those born in ${from} to those born in ${to}, death rates at ${rowsLabel(result, rows)} ${change(pace)}.`;
  }
  const before = earlier === undefined ? Number.NaN : paceOf(rows, earlier, start);
  const differs = Math.abs(before - pace) >= LEAST_GAP;
  const against = differs
    ? `, after ${before > 0 ? 'falling' : 'rising'} by ${fixed(Math.abs(before), 1)}% a year in the decade before`
    : '';
  const when = result.episodes?.at(-1)?.running ? ', before the last episode' : '';
  return `From ${from} to ${to}${when}, death rates ${change(pace)}${against}.${byAge(result, rows, end, paceOf)}`;
}
