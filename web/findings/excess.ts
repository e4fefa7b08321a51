// Excess deaths in plain sentences. None gives the number without its baseline.
import { fixed, roundCount, signedPercent } from '../common/format.ts';
import type { Excess } from '../engine/excess/types.ts';
import { excessLabel, lifeSpanLabel } from '../results/excess-labels.ts';
import { spanLabel } from '../results/labels.ts';

/** A smaller loss of life expectancy rounds to nothing. */
export const LEAST_LOSS = 0.05;

/** The answer, with its interval and its baseline. */
function excessSentence(excess: Excess): string {
  const { total, years, baseline } = excess;
  const { value, lower, upper, share } = total;
  const size = `${roundCount(Math.abs(value))} ${value < 0 ? 'fewer' : 'more'} deaths than expected`;
  const percent = share ? `${signedPercent(100 * share.value)}; ` : '';
  const doubt = lower <= 0 && upper >= 0 ? ', which is within the margin of error' : '';
  return `In ${spanLabel(...years)} there were ${size} (${percent}95% interval ${roundCount(lower)} to ${roundCount(upper)})${doubt}. This is for ${excessLabel(excess)}, against ${baseline.description}.`;
}

function lifeSentence(excess: Excess): string | undefined {
  const { byYear, ages, openAge } = excess;
  const lostIn = (year: Excess['byYear'][0]): number => year.lifeExpectancy?.lost ?? 0;
  const worst = byYear.reduce((one, other) => (lostIn(other) > lostIn(one) ? other : one));
  // A loss within the noise of a small population would read as a fact.
  if (
    lostIn(worst) < LEAST_LOSS ||
    worst.lower <= 0 ||
    (ages[0] === ages[1] && openAge === undefined)
  )
    return undefined;
  const when = `${spanLabel(...worst.years)}${byYear.length > 1 ? ', the worst year,' : ''}`;
  return `In ${when} life expectancy${lifeSpanLabel(excess)} was ${fixed(lostIn(worst), 1)} years below that expected.`;
}

function choiceSentence({ baselines }: Excess): string | undefined {
  if (baselines.length < 2) return undefined;
  const values = baselines.map(({ total }) => total.value);
  return `With the choice of baseline, the excess runs from ${roundCount(Math.min(...values))} to ${roundCount(Math.max(...values))}.`;
}

export function excessSentences(excess: Excess): string[] {
  return [excessSentence(excess), lifeSentence(excess), choiceSentence(excess)].filter(
    (sentence) => sentence !== undefined,
  );
}

/** What `excess` gives, in the module and on the command line. */
export interface ExplainedExcess extends Excess {
  /** Sentences for the user on what was found. */
  findings: string[];
}

export function withExcessFindings(excess: Excess): ExplainedExcess {
  return { ...excess, findings: excessSentences(excess) };
}
