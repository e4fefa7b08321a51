// What the atlas found, in plain sentences.
import { fixed, signedPercent } from '../common/format.ts';
import { listOf } from '../common/wording.ts';
import type { Estimate } from '../models/episodes.ts';
import { SEX_LABELS, spanLabel } from '../results/labels.ts';
import type { Digest } from './digest.ts';
import type { Ranking } from './rankings.ts';

const NAMED = 3;

/** The sex is named only where the tables differ in it. */
export function namerFor(digests: Digest[]): (digest: Digest) => string {
  const sexes = new Set(digests.map(({ frame }) => frame.sex));
  return ({ label, frame }) => (sexes.size > 1 ? label : frame.population);
}

/** " of males", where all tables are of that sex. Otherwise each name says it. */
function ofSex({ places }: Ranking): string {
  const [sex, ...others] = new Set(places.map(({ digest }) => digest.frame.sex));
  return sex && others.length === 0 ? ` of ${SEX_LABELS[sex]}` : '';
}

function toldOf({ places }: Ranking, tell: (percent: Estimate) => string): string[] {
  const name = namerFor(places.map(({ digest }) => digest));
  return places.flatMap(({ digest, rank, percent }) =>
    rank && percent ? `${name(digest)} (${tell(percent)})` : [],
  );
}

function unranked({ places }: Ranking): string {
  const count = places.filter(({ rank }) => !rank).length;
  if (count === 0) return '';
  return ` ${count === 1 ? 'One table' : `${count} tables`} cannot be ranked over these years.`;
}

export function excessAnswer(ranking: Ranking): string {
  const years = spanLabel(...ranking.years);
  const told = toldOf(ranking, ({ value }) => signedPercent(value));
  if (told.length === 0) return `No table has excess deaths for all of ${years}.`;
  const lead = `In ${years}, the deaths${ofSex(ranking)}, against the forecast from earlier years`;
  if (told.length === 1) return `${lead}: ${told[0]}.${unranked(ranking)}`;
  const highest = told.slice(0, Math.min(NAMED, told.length - 1));
  return `${lead}, were highest in ${listOf(highest)}, and lowest in ${told.at(-1)}.${unranked(ranking)}`;
}

export function paceAnswer(ranking: Ranking): string {
  const told = toldOf(
    ranking,
    ({ value }) => `${value < 0 ? 'rising' : 'falling'} by ${fixed(Math.abs(value), 1)}% a year`,
  );
  if (told.length < 2) return '';
  return `In ${spanLabel(...ranking.years)}, the death rates${ofSex(ranking)} did best in ${told[0]}, and worst in ${told.at(-1)}.${unranked(ranking)}`;
}
