import type { Curves } from '../charts/chart.ts';
import { normalMultiplier } from '../common/normal.ts';
import type { Result } from '../engine/result.ts';
import type { Graduation } from '../measures/graduation.ts';
import { captionOf, levelLabel } from '../results/labels.ts';
import { experienceSheet } from '../sheets/graduation.ts';

/** Actual over expected deaths by age, in the band that Poisson noise alone would fill. */
export function actualOverExpectedPlot(result: Result, graduation: Graduation): Curves {
  const { groups } = graduation;
  const x = groups.map(({ ages: [from, to] }) => (from + to) / 2);
  const z = normalMultiplier(result.spec.level ?? 0.95);
  // The square root of a Poisson count has a standard deviation of about a half.
  const bound = (side: number): number[] =>
    groups.map(
      ({ expected }) => 100 * Math.max(0, 1 + (side * z) / (2 * Math.sqrt(expected))) ** 2,
    );
  const ratios = groups.map(({ actual, expected }) => (100 * actual) / expected);
  return {
    title: 'Actual over expected deaths',
    note: `By chance alone, ${levelLabel(result)} of the points would lie in the band.`,
    caption: captionOf(result),
    x: { title: 'Age', kind: 'whole' },
    y: { title: 'Actual / expected', kind: 'percent' },
    legend: false,
    series: [
      {
        name: 'Expected',
        style: 'thin',
        x,
        y: x.map(() => 100),
        lower: bound(-1),
        upper: bound(1),
      },
      { name: 'Actual', style: 'points', colour: 'points', x, y: ratios },
    ],
    table: () => experienceSheet(graduation),
  };
}
