import { listOf } from '../common/wording.ts';
import { type Result, warningsIn } from '../engine/result.ts';
import { spanLabel } from '../results/labels.ts';
import { coreWarning } from '../workers/core-warnings.ts';

const CAUSES = [
  [coreWarning('empty-years'), 'deaths not yet recorded'],
  [coreWarning('unfinished-years'), 'an unfinished count of deaths'],
  [coreWarning('exposure-break'), 'a new count of the population'],
] as const;

/** Goes before the findings that the doubts put in question. The warnings say more. */
export function doubtSentence(result: Result): string | undefined {
  const doubts = warningsIn(result).flatMap((warning) =>
    CAUSES.flatMap(([kind, cause]) => {
      if (!kind.is(warning)) return [];
      const whose = 'reference' in warning.values ? 'the reference’s ' : '';
      return `${whose}${spanLabel(warning.values.from, warning.values.to)} (probably ${cause})`;
    }),
  );
  return doubts.length > 0 ? `These findings rest on doubtful data: ${listOf(doubts)}.` : undefined;
}
