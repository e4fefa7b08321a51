// What the atlas found, in plain sentences.

import { fixed, signedPercent } from '../common/format.ts';
import { listOf } from '../common/wording.ts';
import { spanLabel } from '../results/labels.ts';
import type { Digest, Span } from './digest.ts';
import { rankingIn } from './excess.ts';

const NAMED = 3;

/** The sex is named only where the tables differ in it. */
export function namerFor(digests: Digest[]): (digest: Digest) => string {
  const sexes = new Set(digests.map(({ frame }) => frame.sex));
  return ({ label, frame }) => (sexes.size > 1 ? label : frame.population);
}

export function episodeAnswer(digests: Digest[], span: Span): string {
  const ranking = rankingIn(digests, span);
  if (ranking.length === 0) return `No table has data for ${spanLabel(...span)}.`;
  const name = namerFor(digests);
  const told = ranking.map(({ digest, share, years }) => {
    const own = years.join() === span.join() ? '' : ` in ${spanLabel(...years)}`;
    return `${name(digest)} (${signedPercent(100 * share)}${own})`;
  });
  const lead = `In ${spanLabel(...span)}, deaths against the trend`;
  if (told.length === 1) return `${lead}: ${told[0]}.`;
  const highest = told.slice(0, Math.min(NAMED, told.length - 1));
  return `${lead} were highest in ${listOf(highest)}, and lowest in ${told.at(-1)}.`;
}

/** Fastest first. Tables with too few years are left out. */
export function byPace(digests: Digest[]): ({ digest: Digest } & NonNullable<Digest['pace']>)[] {
  return digests
    .flatMap((digest) => (digest.pace ? { digest, ...digest.pace } : []))
    .sort((a, b) => b.percent - a.percent);
}

export function paceAnswer(digests: Digest[]): string | undefined {
  const ranked = byPace(digests);
  if (ranked.length < 2) return undefined;
  const name = namerFor(digests);
  const [best, worst] = [ranked[0], ranked[ranked.length - 1]].map(({ digest, percent, years }) => {
    const change = `${percent < 0 ? 'rising' : 'falling'} by ${fixed(Math.abs(percent), 1)}% a year`;
    return `${name(digest)} (${change} in ${spanLabel(...years)})`;
  });
  return `Over each table’s last ten ordinary years, death rates did best in ${best}, and worst in ${worst}.`;
}
