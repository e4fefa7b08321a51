// The single years and the cohorts that stand out.

import { percentOf, signedPercent } from '../common/format.ts';
import { listOf } from '../common/wording.ts';
import { calendarYearOf } from '../data/table.ts';
import type { Result } from '../engine/result.ts';
import { type Ridge, type RidgeKind, rankedRidges } from '../measures/ridges.ts';

/** In per cent. A large population shows smaller ridges for certain, but they are no news. */
const LEAST_EFFECT = { period: 3, cohort: 2 };
/** Beside episodes, a single year must be this far above the trend to be worth telling. */
const LEAST_BESIDE_EPISODES = 15;
const MOST_NAMED = { period: 3, cohort: 4 };
/** Where a model has no test, a line's excess must be this many Poisson errors. */
const LEAST_ERRORS = 3;

interface Notable {
  ridge: Ridge;
  percent: number;
}

/** Over the line's deaths, or without them over its cells. */
function meanPercent(result: Result, kind: RidgeKind, { excessShare, cells }: Ridge): number {
  if (excessShare !== undefined) return 100 * excessShare;
  const effects = cells.map(({ ageIndex: i, yearIndex: j }) => result[kind]?.[i][j] ?? 0);
  return percentOf(effects.reduce((sum, effect) => sum + effect, 0) / cells.length);
}

function beatsNoise({ standsOut, excessDeaths, excessShare }: Ridge): boolean {
  if (standsOut !== undefined) return standsOut;
  if (excessDeaths === undefined || excessShare === undefined) return true;
  return Math.sqrt(excessDeaths * excessShare) > LEAST_ERRORS;
}

/** A cohort in a corner of the table is seen at few ages, and counts for less. */
function notableLines(result: Result, kind: RidgeKind): Notable[] {
  const weight = ({ ridge, percent }: Notable): number =>
    Math.abs(percent) * Math.sqrt(ridge.cells.length);
  return rankedRidges(result, kind)
    .filter(beatsNoise)
    .map((ridge) => ({ ridge, percent: meanPercent(result, kind, ridge) }))
    .filter(({ percent }) => Math.abs(percent) >= LEAST_EFFECT[kind])
    .sort((a, b) => weight(b) - weight(a));
}

function named(lines: Notable[]): string {
  const inOrder = lines.toSorted((a, b) => a.ridge.line - b.ridge.line);
  return listOf(inOrder.map(({ ridge, percent }) => `${ridge.label} (${signedPercent(percent)})`));
}

export function yearSentence(result: Result): string | undefined {
  if (!result.period) return undefined;
  const [least, lead] = result.episodes?.length
    ? [LEAST_BESIDE_EPISODES, 'Outside the episodes, mortality']
    : [0, 'Mortality'];
  const high = notableLines(result, 'period').filter(
    ({ ridge, percent }) => percent > least && !ridge.episode,
  );
  if (high.length > 0) {
    return `${lead} stood furthest above the trend in ${named(high.slice(0, MOST_NAMED.period))}.`;
  }
  return result.episodes ? undefined : 'No single year stands clearly above the trend.';
}

/** Where ages are misreported, a ridge says more of the register than of the cohort. */
function isMostlyHeaped({ layout, ages, years, heaping = [] }: Result, { cells }: Ridge): boolean {
  const heaped = cells.filter(({ ageIndex, yearIndex }) => {
    const year = calendarYearOf(layout, ages[ageIndex], years[yearIndex]);
    return heaping.some(({ years: [from, to] }) => year >= from && year <= to);
  });
  return 2 * heaped.length > cells.length;
}

export function cohortSentence(result: Result): string | undefined {
  // A cohort term among age-period terms is no ridge: its shape depends on the constraints.
  if (!result.cohort || result.terms) return undefined;
  const lines = notableLines(result, 'cohort')
    .filter(({ ridge }) => !isMostlyHeaped(result, ridge))
    .slice(0, MOST_NAMED.cohort);
  if (lines.length === 0) return 'No year of birth stands out clearly from those around it.';
  const [higher, lower] = [1, -1].map((sign) => lines.filter(({ percent }) => sign * percent > 0));
  const [first, word] = higher.length > 0 ? [higher, 'higher'] : [lower, 'lower'];
  const rest =
    first !== lower && lower.length > 0 ? `, and those born in ${named(lower)} lower` : '';
  return `People born in ${named(first)} had ${word} mortality than the cohorts around them${rest}.`;
}
