// The episodes that populations share, and how far each one's deaths then lay from its trend.
import { rangesOf } from '../data/select.ts';
import type { Digest, Span } from './digest.ts';

/** Years in which several populations had an episode at once, or one had its own. */
export interface SharedEpisode {
  years: Span;
  /** How many tables had it. */
  count: number;
}

export const overlap = (a: Span, b: Span): boolean => a[0] <= b[1] && b[0] <= a[1];

/** Deaths over expected deaths, less one, for each of its columns. NaN where it has no data. */
export function yearlyExcess({ totals }: Digest): number[] {
  return totals.map(({ deaths, expected }) => (expected > 0 ? deaths / expected - 1 : Number.NaN));
}

/**
 * Takes the year that most episodes hold, and the years around it that at least half of those hold.
 * Then it sets those aside, with any that lie within, and repeats. Joining all that overlap would
 * chain two wars into one, through the one country that had no peace between them.
 */
export function sharedEpisodes(digests: Digest[]): SharedEpisode[] {
  let left = digests.flatMap(({ episodes }) => episodes.map(({ years }) => years));
  const holding = (year: number): Span[] => left.filter((span) => overlap(span, [year, year]));
  const shared: SharedEpisode[] = [];
  while (left.length > 0) {
    const starts = [...new Set(left.map(([from]) => from))].sort((a, b) => a - b);
    const members = starts.map(holding).reduce((a, b) => (b.length > a.length ? b : a));
    const half = Math.ceil(members.length / 2) - 1;
    const from = members.map(([first]) => first).sort((a, b) => a - b)[half];
    const to = members.map(([, last]) => last).sort((a, b) => b - a)[half];
    const isPart = (span: Span): boolean =>
      members.includes(span) || (span[0] >= from && span[1] <= to);
    const owners = digests.filter(({ episodes }) =>
      episodes.some(({ years }) => left.includes(years) && isPart(years)),
    );
    shared.push({ years: [from, to], count: owners.length });
    left = left.filter((span) => !isPart(span));
  }
  return shared.sort((a, b) => a.years[0] - b.years[0] || a.years[1] - b.years[1]);
}

/** The episode that most tables had; of several, the latest. */
export function widestEpisode(episodes: SharedEpisode[]): SharedEpisode | undefined {
  const most = Math.max(...episodes.map(({ count }) => count));
  return episodes.findLast(({ count }) => count === most);
}

/** The calendar years that any of them covers. */
export function yearsCovered(digests: Digest[]): Span {
  const spans = digests.map(({ frame }) => rangesOf(frame).years);
  return [Math.min(...spans.map(([from]) => from)), Math.max(...spans.map(([, to]) => to))];
}

function columnsIn({ frame, totals }: Digest, span: Span): number[] {
  return frame.years.flatMap((year, j) =>
    totals[j].expected > 0 && overlap([year, year + frame.yearWidths[j] - 1], span) ? j : [],
  );
}

/** By age, the fitted deaths of those years over the expected, less one. Null without shocks. */
export function excessByAge(digest: Digest, span: Span): (number | null)[] {
  const {
    frame,
    maps,
    fitted: { table },
  } = digest;
  const columns = columnsIn(digest, span);
  return frame.ages.map((_age, i) => {
    let [fitted, expected] = [0, 0];
    for (const j of columns) {
      const cell = i * frame.years.length + j;
      const deaths = (table.exposures?.[i][j] ?? 1) * Math.exp(maps.rates?.[cell] ?? Number.NaN);
      const calm = deaths / Math.exp(maps.shocks?.[cell] ?? Number.NaN);
      if (!Number.isFinite(calm)) continue;
      fitted += deaths;
      expected += calm;
    }
    return expected > 0 ? fitted / expected - 1 : null;
  });
}
