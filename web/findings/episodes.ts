import { fixed, roughCount, signedPercent } from '../common/format.ts';
import { listOf } from '../common/wording.ts';
import { rangesOf } from '../data/select.ts';
import type { Result } from '../engine/result.ts';
import type { Episode, Toll } from '../models/episodes.ts';
import { ageRangeLabel, countedAgesLabel, lifeSpanLabel } from '../results/excess-labels.ts';
import { spanLabel } from '../results/labels.ts';
import { LEAST_LOSS } from './excess.ts';

/** Further episodes are only named. */
const MOST_TOLD = 3;

const OPENING = 'The episode of ';

/** `emphasis` is the stretch of the text for the eye to find. */
export interface Sentence {
  text: string;
  emphasis?: [from: number, to: number];
}

const countedIn = (
  result: Result,
  { counted }: Toll,
): { ages: [number, number]; openAge?: number } => counted ?? rangesOf(result);

function hardestHit(result: Result, toll: Toll): string | false {
  const [counted, [from, to]] = [countedIn(result, toll), toll.hardestHit.ages];
  const isEveryAge = from <= counted.ages[0] && to >= counted.ages[1];
  return (
    !isEveryAge &&
    `hit ${from === to ? 'age' : 'ages'} ${ageRangeLabel(counted, [from, to])} hardest`
  );
}

function lifeLost(result: Result, { years }: Episode, toll: Toll): string | false {
  const { worst, worstYear } = toll.lifeExpectancyLost;
  const { ages, openAge } = countedIn(result, toll);
  if (ages[0] === ages[1] || !(worst >= LEAST_LOSS)) return false;
  // Beyond 95 there is too little of life left for the table's end to matter.
  const span = lifeSpanLabel({ ages, openAge: openAge ?? (ages[1] < 95 ? undefined : ages[1]) });
  const when = years[0] === years[1] ? '' : ` in ${worstYear}`;
  return `took ${fixed(worst, 1)} years off life expectancy${span}${when}`;
}

/** What the tolls are measured against. */
export function tollBaselineSentence(episodes: Episode[] = []): string | undefined {
  const all = episodes.flatMap(({ years, toll }) =>
    toll?.counted ? { years, ...toll.counted } : [],
  );
  if (all.length === 0) return undefined;
  const ages = countedAgesLabel(all[0]);
  if (all.length === 1) return `The toll counts ${ages}, against ${all[0].baseline.description}.`;
  const others = all.flatMap(({ years, baseline }) =>
    baseline.kind === 'forecast'
      ? []
      : `; ${spanLabel(...years)} is against ${baseline.description}`,
  );
  return `Tolls count ${ages}, against the forecast of death rates from the years before each${others.join('')}.`;
}

function episodeSentence(result: Result, episode: Episode): string {
  const { years, running, toll } = episode;
  const subject = `${OPENING}${spanLabel(...years)}${running ? ', still running when the data end,' : ''}`;
  if (!toll) return `${subject} has no data, so its toll is unknown.`;
  const share = signedPercent(100 * toll.excessShare.value);
  const doubt = toll.excessDeaths.lower < 0 ? ', within the margin of error' : '';
  const deaths = `brought some ${roughCount(toll.excessDeaths.value)} excess deaths (${share}${doubt})`;
  const clauses = [deaths, hardestHit(result, toll), lifeLost(result, episode, toll)];
  return `${subject} ${listOf(clauses.filter((clause) => clause !== false))}.`;
}

/** A population's episode may spare the selected sex or ages, and a listed one may be none at all. */
const isSpared = ({ toll }: Episode): boolean =>
  toll !== undefined && toll.excessDeaths.value < 0.5;

function sparedSentences(spared: Episode[]): Sentence[] {
  if (spared.length === 0) return [];
  const years = listOf(spared.map(({ years }) => spanLabel(...years)));
  return [
    {
      text: `The trend leaves out ${years}, though the selected deaths were no higher than expected.`,
    },
  ];
}

export function episodeSentences(result: Result): Sentence[] {
  const { episodes, tooShortForEpisodes } = result;
  if (!episodes) return [];
  if (tooShortForEpisodes)
    return [{ text: 'There are too few years to tell a crisis from the trend.' }];
  if (episodes.length === 0)
    return [{ text: 'No run of crisis years is set apart from the trend.' }];
  const struck = episodes.filter((one) => !isSpared(one));
  const baseline = tollBaselineSentence(struck);
  return [
    ...tollSentences(result, struck),
    ...(baseline ? [{ text: baseline }] : []),
    ...sparedSentences(episodes.filter(isSpared)),
  ];
}

function tollSentences(result: Result, episodes: Episode[]): Sentence[] {
  // One that is still running bears on the forecast, however small it is.
  const weight = ({ running, toll }: Episode): number =>
    running ? Number.MAX_VALUE : (toll?.excessDeaths.value ?? 0);
  const told = episodes.toSorted((a, b) => weight(b) - weight(a)).slice(0, MOST_TOLD);
  const sentences = episodes
    .filter((one) => told.includes(one))
    .map(
      (one): Sentence => ({
        text: episodeSentence(result, one),
        emphasis: [OPENING.length, OPENING.length + spanLabel(...one.years).length],
      }),
    );
  const others = episodes.flatMap((one) => (told.includes(one) ? [] : spanLabel(...one.years)));
  if (others.length === 0) return sentences;
  const lead = others.length > 1 ? 'There were also episodes' : 'There was also an episode';
  return [...sentences, { text: `${lead} in ${listOf(others)}.` }];
}

export function heapingSentence({ heaping = [] }: Result): string | undefined {
  if (heaping.length === 0) return undefined;
  const ages = [...new Set(heaping.flatMap(({ ages }) => ages))].sort((a, b) => a - b);
  const runs = heaping.map(
    ({ years, excessShare }) => `${spanLabel(...years)} (${signedPercent(100 * excessShare)})`,
  );
  const noun = ages.length > 1 ? 'ages' : 'age';
  return `Recorded deaths heap on ${noun} ${listOf(ages.map(String))} in ${listOf(runs)}; the fitted rates do not follow the heaps.`;
}
