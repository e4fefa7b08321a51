import { fixed } from '../common/format.ts';
import { listOf } from '../common/wording.ts';
import type { Result } from '../engine/result.ts';
import type { Graduation } from '../measures/graduation.ts';
import type { Curve } from '../measures/outlook/curves.ts';
import { levelLabel } from '../results/labels.ts';
import { pointText } from './forecast.ts';

const TOO_GOOD = 0.999;

/** What the graduation shows, in a few sentences. */
export function graduationSentences({ groups, actual, expected, tests }: Graduation): string[] {
  const failed = tests.filter(({ passes }) => !passes);
  const names = listOf(failed.map(({ name }) => name.toLowerCase().replace(', lag', ' at lag')));
  const verdict =
    failed.length === 0
      ? `The graduation passes all ${tests.length} tests at the 5% level.`
      : `The graduation fails ${failed.length} of ${tests.length} tests at the 5% level: ${names}.`;
  return [
    groups.length > 0
      ? `There were ${fixed(actual)} deaths, and the curve expects ${fixed(expected)} (${fixed((100 * actual) / expected, 1)}%).`
      : 'The table has rates alone, so there are no deaths to set against the curve.',
    tests.length > 0
      ? verdict
      : 'There are too few ages, or too few deaths, to test the graduation.',
    ...new Set(failed.map(({ meaning }) => meaning)),
    ...(tests.some(({ name, p }) => name === 'Chi-squared' && p > TOO_GOOD)
      ? ['The deviations are far smaller than chance: the data may have been smoothed already.']
      : []),
  ];
}

export function valueSentence(result: Result, { label, measure, points }: Curve): string {
  const decimals = measure === 'annuity' ? 2 : 1;
  return `${label}: ${pointText(points[0], decimals, `${levelLabel(result)} interval `)}.`;
}
