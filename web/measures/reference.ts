// A small population against its reference: actual over expected deaths, and the smoothed ratio.
import { inputError } from '../common/errors.ts';
import { fixed } from '../common/format.ts';
import { normalMultiplier } from '../common/normal.ts';
import { groupBy } from '../data/collections.ts';
import { actualOverExpected } from '../engine/reference/experience.ts';
import type { ActualOverExpected, ReferenceFit } from '../engine/reference/types.ts';
import type { Result } from '../engine/result.ts';
import { spanLabel } from '../results/labels.ts';

const BAND_WIDTHS = { ages: 10, years: 5 };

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
