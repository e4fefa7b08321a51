// A small population against its reference: actual over expected deaths, and the smoothed ratio.
import { inputError } from '../common/errors.ts';
import { normalMultiplier } from '../common/normal.ts';
import { groupBy } from '../data/collections.ts';
import { actualOverExpected } from '../engine/reference/experience.ts';
import type { ActualOverExpected, ReferenceFit } from '../engine/reference/types.ts';
import type { Result } from '../engine/result.ts';
import { fixed } from './format.ts';
import { ageLabel, populationLabel, spanLabel, yearLabel } from './labels.ts';
import type { Sheet } from './sheet.ts';

const BAND_WIDTHS = { ages: 10, years: 5 };
/** Ages are compared where this share of the expected deaths lies below, and this share above. */
const TAIL = 0.05;

export interface Band extends ActualOverExpected {
  axis: 'all' | 'ages' | 'years';
  from: number;
  to: number;
}

export function referenceOf({ reference }: Result): ReferenceFit {
  if (reference) return reference;
  throw inputError('This fit has no reference. Choose one (reference.population, or --reference).');
}

/** The whole table, then each ten ages and each five years that have expected deaths. */
export function experienceBands(result: Result): Band[] {
  const { logRates, actualOverExpected: whole } = referenceOf(result);
  const bandsOn = (axis: 'ages' | 'years', widths: number[]): Band[] => {
    const labels = axis === 'ages' ? result.ages : result.years.slice(0, result.observedYears);
    const groups = groupBy([...labels.keys()], (k) => Math.floor(labels[k] / BAND_WIDTHS[axis]));
    return [...groups.values()].map((members) => {
      const last = members[members.length - 1];
      const counts = (i: number, j: number): boolean => members.includes(axis === 'ages' ? i : j);
      const span = { from: labels[members[0]], to: labels[last] + widths[last] - 1 };
      return { axis, ...span, ...actualOverExpected(result, logRates, counts) };
    });
  };
  const years = bandsOn('years', result.yearWidths);
  const all: Band = { axis: 'all', from: years[0].from, to: years[years.length - 1].to, ...whole };
  return [all, ...bandsOn('ages', result.ageWidths), ...years].filter(
    ({ expected }) => expected > 0,
  );
}

export function bandLabel({ axis, from, to }: Band): string {
  if (axis === 'all') return 'All';
  return `${axis === 'ages' ? 'Ages ' : ''}${spanLabel(from, to)}`;
}

/** The smoothed ratio in one cell, with its band at the spec's level. */
export function ratioAt(
  result: Result,
  i: number,
  j: number,
): Record<'value' | 'lower' | 'upper', number | null> {
  const { logRatio, logRatioSe } = referenceOf(result);
  const [centre, se] = [logRatio[i][j], logRatioSe?.[i][j] ?? null];
  const z = normalMultiplier(result.spec.level ?? 0.95);
  const bound = (sign: number): number | null =>
    centre === null || se === null ? null : Math.exp(centre + sign * z * se);
  return { value: centre === null ? null : Math.exp(centre), lower: bound(-1), upper: bound(1) };
}

export const percentText = (ratio: number | null): string => `${fixed(100 * (ratio ?? 0), 0)}%`;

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

/** One row for each cell, forecast years included. */
export function ratioSheet(result: Result): Sheet {
  const { logRates } = referenceOf(result);
  const rate = (logRate: number | null): number | null =>
    logRate === null ? null : Math.exp(logRate);
  return {
    columns: [
      ...['year', 'age', 'deaths', 'expected_deaths', 'reference_rate', 'fitted_rate'],
      ...['ratio', 'ratio_lower', 'ratio_upper'],
    ],
    rows: result.years.flatMap((year, j) =>
      result.ages.map((age, i) => {
        const [exposure, standard] = [result.exposures?.[i][j] ?? null, rate(logRates[i][j])];
        const expected = exposure === null || standard === null ? null : exposure * standard;
        const { value, lower, upper } = ratioAt(result, i, j);
        const counts = [result.deaths?.[i][j] ?? null, expected];
        return [year, age, ...counts, standard, rate(result.fitted[i][j]), value, lower, upper];
      }),
    ),
  };
}

export function experienceSheet(result: Result): Sheet {
  return {
    columns: ['band', 'from', 'to', 'actual', 'expected', 'ratio', 'lower_95', 'upper_95'],
    rows: experienceBands(result).map(({ axis, from, to, actual, expected, ...ratio }) => [
      ...[axis, from, to, actual, expected],
      ...[ratio.value, ratio.lower, ratio.upper],
    ]),
  };
}
