import { fixed } from '../common/format.ts';
import { actualOverExpected } from '../engine/reference/experience.ts';
import type { Result } from '../engine/result.ts';
import { percentText, ratioAt, referenceOf } from '../measures/reference.ts';
import { ageLabel, populationLabel, yearLabel } from '../results/labels.ts';

/** Ages are compared where this share of the expected deaths lies below, and this share above. */
const TAIL = 0.05;

/** The rows between which most of the deaths lie, so that no thinly held age is quoted. */
function centralRows(result: Result): number[] {
  const { logRates, actualOverExpected: whole } = referenceOf(result);
  let sum = 0;
  const below = result.ages.map((_age, row) => {
    sum += actualOverExpected(result, logRates, (i) => i === row).expected;
    return sum / whole.expected;
  });
  return [...new Set([TAIL, 1 - TAIL].map((share) => below.findIndex((held) => held >= share)))];
}

export function referenceSentences(result: Result): string[] {
  const reference = referenceOf(result);
  const { actual, expected, value, lower, upper } = reference.actualOverExpected;
  const last = result.observedYears - 1;
  const ratios = centralRows(result).map(
    (i) => `${percentText(ratioAt(result, i, last).value)} at age ${ageLabel(result, i)}`,
  );
  const when = last > 0 ? `In ${yearLabel(result, last)}, its` : 'Its';
  const held = result.spec.forecast
    ? ' The forecast follows the reference’s, at those ratios.'
    : '';
  return [
    `There were ${fixed(actual)} deaths, against ${fixed(expected)} expected at the rates of ${populationLabel(reference)}: ${percentText(value)} (95% interval ${percentText(lower)} to ${percentText(upper)}).`,
    `${when} smoothed rates over the reference’s were ${ratios.join(', and ')}. Its shocks and ridges are the reference’s.${held}`,
  ];
}
