// What a result found, in plain sentences. They name years and ages, and never guess at history.
import type { Result } from '../engine/result.ts';
import { lifeRefusal } from '../measures/life-expectancy.ts';
import { doubtSentence } from './doubts.ts';
import { episodeSentences, heapingSentence, type Sentence } from './episodes.ts';
import { cohortSentence, yearSentence } from './lines.ts';
import { paceSentence } from './pace.ts';
import { referenceSentences } from './reference.ts';

export interface Finding extends Sentence {
  topic: 'data' | 'reference' | 'episodes' | 'years' | 'cohorts' | 'pace' | 'heaping';
}

const SINGLE_AGES =
  'Life expectancies and annuities rest on single ages, which are estimated from the groups.';

/** Never empty. A topic that the model cannot speak of is left out. */
export function findingsIn(result: Result): Finding[] {
  const on = (topic: Finding['topic'], ...texts: (string | undefined)[]): Finding[] =>
    texts.flatMap((text) => (text ? { topic, text } : []));
  const doubts = on('data', doubtSentence(result));
  const estimates = on('data', result.single && !lifeRefusal(result) ? SINGLE_AGES : undefined);
  if (result.reference) {
    return [
      ...doubts,
      ...on('reference', ...referenceSentences(result)),
      ...on('pace', result.observedYears > 1 ? paceSentence(result) : undefined),
      ...estimates,
    ];
  }
  return [
    ...doubts,
    ...episodeSentences(result).map((sentence): Finding => ({ topic: 'episodes', ...sentence })),
    ...on('years', yearSentence(result)),
    ...on('cohorts', cohortSentence(result)),
    ...on('pace', paceSentence(result)),
    ...on('heaping', heapingSentence(result)),
    ...estimates,
  ];
}
