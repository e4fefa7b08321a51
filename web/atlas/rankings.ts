// Every table over the same years: by its excess deaths, and by its improvement.

import { LexiscopeError } from '../common/errors.ts';
import { mapInLanes } from '../common/lanes.ts';
import { rangesOf } from '../data/select.ts';
import { briefExcessOf } from '../engine/excess/excess.ts';
import type { ExcessFigures } from '../engine/excess/types.ts';
import { flatten } from '../engine/flatten.ts';
import { paceIn } from '../measures/pace.ts';
import type { Estimate } from '../models/episodes.ts';
import { spanLabel } from '../results/labels.ts';
import type { Pool, RunOptions } from '../workers/pool.ts';
import type { Digest, Span } from './digest.ts';
import { overlap, sharedEpisodes, yearsCovered } from './episodes.ts';

/** Years from the first to the last of the usual window of improvement. */
const DECADE = 10;
/** That window avoids an episode that this share of the tables had. */
const WIDESPREAD = 0.25;

export interface Measured {
  /** Per cent: of the expected deaths, or a year. */
  percent: Estimate;
  /** Of the years asked for, those that it rests on. */
  years: Span;
  /** Absent from a ranking by improvement. */
  deaths?: ExcessFigures & { baseline: string };
}

export interface Place extends Partial<Measured> {
  digest: Digest;
  /** From 1, the highest. Absent if it lacks some of the years, and then `reason` says so. */
  rank?: number;
  reason?: string;
  /** Whether it had an episode of its own in any of the years. */
  inEpisode: boolean;
}

/** The ranked tables come first, in order. */
export interface Ranking {
  years: Span;
  places: Place[];
}

type Measure = (digest: Digest, years: Span) => Promise<Measured | string>;

/** So that other years, or one more table, count nothing twice. */
const known = new WeakMap<Digest, Map<string, Measured | string>>();

/** The first and the last of these years that have data, and whether all of them do. */
function coverageOf({ frame, totals }: Digest, span: Span): { years?: Span; isWhole: boolean } {
  const columns = frame.years
    .map((year, j): Span => [year, year + frame.yearWidths[j] - 1])
    .filter((column, j) => totals[j].expected > 0 && overlap(column, span));
  if (columns.length === 0) return { isWhole: false };
  const years: Span = [columns[0][0], columns[columns.length - 1][1]];
  const count = columns.reduce((sum, [from, to]) => sum + to - from + 1, 0);
  return { years, isWhole: `${years}` === `${span}` && count === span[1] - span[0] + 1 };
}

async function placeOf(digest: Digest, span: Span, key: string, measure: Measure): Promise<Place> {
  const place = { digest, inEpisode: digest.episodes.some(({ years }) => overlap(years, span)) };
  const { years, isWhole } = coverageOf(digest, span);
  if (!years) return { ...place, reason: 'No data in these years.' };
  const own = known.get(digest) ?? new Map<string, Measured | string>();
  known.set(digest, own);
  const measured = own.get(key) ?? (await measure(digest, years));
  own.set(key, measured);
  if (typeof measured === 'string') return { ...place, reason: measured };
  const lack =
    `${years}` === `${span}` ? 'Some years have no data.' : `Covers ${spanLabel(...years)}.`;
  return { ...place, ...measured, ...(!isWhole && { reason: lack }) };
}

async function rankingBy(
  name: string,
  measure: Measure,
  digests: Digest[],
  span: Span,
  lanes: number,
): Promise<Ranking> {
  const all = await mapInLanes(digests.values(), lanes, (digest) =>
    placeOf(digest, span, `${name} ${span}`, measure),
  );
  const highestFirst = all
    .filter(({ percent }) => percent)
    .sort((a, b) => Number(b.percent?.value) - Number(a.percent?.value));
  return {
    years: span,
    places: [
      ...highestFirst
        .filter(({ reason }) => !reason)
        .map((place, k) => ({ ...place, rank: k + 1 })),
      ...highestFirst.filter(({ reason }) => reason),
      ...all.filter(({ percent }) => !percent),
    ],
  };
}

/** By deaths over each table's own forecast from the years before, whether it had an episode or not. */
export function excessRanking(
  pool: Pool,
  digests: Digest[],
  span: Span,
  run?: RunOptions,
): Promise<Ranking> {
  const measure: Measure = async ({ spec, fitted: { table } }, [from, to]) => {
    try {
      const excess = { ...spec.excess, after: from - 1, to };
      const { total, baseline } = await briefExcessOf(pool, table, { ...spec, excess }, run);
      if (!total.share) return 'No deaths were expected.';
      const { value, lower, upper } = total.share;
      const percent = { value: 100 * value, lower: 100 * lower, upper: 100 * upper };
      return { percent, years: [from, to], deaths: { ...total, baseline: baseline.description } };
    } catch (error) {
      if (error instanceof LexiscopeError && error.kind === 'input') return error.message;
      throw error;
    }
  };
  return rankingBy('excess', measure, digests, span, pool.size + 1);
}

/** By the yearly fall of the age-standardised rate, outside each table's own episodes. */
export function paceRanking(digests: Digest[], span: Span): Promise<Ranking> {
  const measure: Measure = async ({ spec, fitted }, years) => {
    // This is work for the calling thread, so it lets other work run between tables.
    await new Promise((resolve) => setTimeout(resolve));
    const pace = paceIn(flatten({ spec: { ...spec, forecast: undefined }, ...fitted }), years);
    return pace ? { percent: pace.percent, years } : 'Too few of these years are ordinary.';
  };
  return rankingBy('pace', measure, digests, span, 1);
}

/** The latest decade that half of the tables cover, and if there is one, that no common crisis touches. */
export function usualPaceYears(digests: Digest[]): Span {
  const [first, last] = yearsCovered(digests);
  const covered = digests.map(({ frame }) => rangesOf(frame).years);
  const crises = sharedEpisodes(digests).filter(
    ({ count }) => count >= WIDESPREAD * digests.length,
  );
  const decades = Array.from(
    { length: Math.max(0, last - first - DECADE + 1) },
    (_, k): Span => [last - k - DECADE, last - k],
  ).filter(
    ([from, to]) =>
      2 * covered.filter((own) => own[0] <= from && own[1] >= to).length >= digests.length,
  );
  const calm = decades.find((decade) => !crises.some(({ years }) => overlap(years, decade)));
  return calm ?? decades[0] ?? [first, last];
}
