// How fast mortality is falling at the end of the data.

import { fixed } from '../common/format.ts';
import type { Result } from '../engine/result.ts';
import { decadePace, type Pace, paceIn } from '../measures/pace.ts';
import { ageLabel, agesLabel, yearLabel } from '../results/labels.ts';

/** Childhood, young adults, middle age, old age and the oldest. */
const BAND_STARTS = [0, 15, 40, 65, 85];
/** In per cent a year. A slower change is told as none. */
const LEAST_PACE = 0.15;
/** Paces that differ by less are not told apart. */
const LEAST_GAP = 0.5;
/** With fewer deaths a year, a band's pace over a decade is uncertain by more than that gap. */
const FEWEST_DEATHS = 400;

const marginOf = ({ percent }: Pace): number => (percent.upper - percent.lower) / 2;

function change(pace: Pace): string {
  const { value } = pace.percent;
  if (Math.abs(value) < marginOf(pace)) return 'showed no clear change';
  if (Math.abs(value) < LEAST_PACE) return 'hardly changed';
  return `${value > 0 ? 'fell' : 'rose'} by ${fixed(Math.abs(value), 1)}% a year`;
}

function differ(one: Pace, other: Pace): boolean {
  const least = Math.max(LEAST_GAP, Math.hypot(marginOf(one), marginOf(other)));
  return Math.abs(one.percent.value - other.percent.value) >= least;
}

function rowsLabel(result: Result, { rows }: Pace): string {
  const [first, last] = [rows[0], rows[rows.length - 1]];
  if (first === last)
    return `age${result.ageWidths[first] > 1 ? 's' : ''} ${ageLabel(result, first)}`;
  if (result.lastAgeIsOpen && last === result.ages.length - 1) return `ages ${result.ages[first]}+`;
  return agesLabel(result.ages[first], result.ages[last] + result.ageWidths[last] - 1);
}

function byAge(result: Result, { start, end, rows }: Pace): string {
  const isTold = (band: number[]): boolean =>
    !result.deaths ||
    band.reduce((sum, i) => sum + (result.deaths?.[i][end] ?? 0), 0) >=
      FEWEST_DEATHS * result.yearWidths[end];
  const bands = BAND_STARTS.map((first, k) =>
    rows.filter(
      (i) => result.ages[i] >= first && result.ages[i] < (BAND_STARTS[k + 1] ?? Infinity),
    ),
  )
    .filter(isTold)
    .flatMap((band) => paceIn(result, [result.years[start], result.years[end]], band) ?? [])
    .sort((a, b) => b.percent.value - a.percent.value);
  const [best, worst] = [bands[0], bands[bands.length - 1]];
  if (bands.length < 2 || !differ(best, worst)) return '';
  return ` At ${rowsLabel(result, best)} they ${change(best)}; at ${rowsLabel(result, worst)} they ${change(worst)}.`;
}

function decadeBefore(result: Result, recent: Pace): string {
  const before = decadePace(result, recent.start, recent.rows);
  if (!before || !differ(before, recent)) return '';
  return `; in the decade before they ${change(before)}`;
}

/** The age-standardised fall over the last ten ordinary years, and over the ten before. */
export function paceSentence(result: Result): string {
  const recent = decadePace(result);
  if (!recent) return 'There are too few years with data to say how fast mortality is changing.';
  const [from, to] = [yearLabel(result, recent.start), yearLabel(result, recent.end)];
  if (result.layout === 'cohort') {
    return `From those born in ${from} to those born in ${to}, death rates at ${rowsLabel(result, recent)} ${change(recent)}.`;
  }
  const holdsEpisode = result.episodes?.some(
    ({ years }) => years[0] > result.years[recent.start] && years[0] < result.years[recent.end],
  );
  const aside = holdsEpisode ? ', episodes aside' : '';
  const when = result.episodes?.at(-1)?.running ? ', before the last episode' : aside;
  return `From ${from} to ${to}${when}, death rates ${change(recent)}${decadeBefore(result, recent)}.${byAge(result, recent)}`;
}
