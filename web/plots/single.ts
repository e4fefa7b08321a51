import type { Curves, Values } from '../charts/chart.ts';
import { type Grid, isUndated } from '../data/table.ts';
import type { Result } from '../engine/result.ts';
import { captionOf, levelLabel, yearLabel } from '../results/labels.ts';
import { inSingleAges, observedGroups } from '../results/single.ts';

/** One column's observed groups as steps, and the single ages through them, if it has any. */
export function singleAgesPlot(result: Result, column: number): Curves | undefined {
  if (!result.single) return undefined;
  const { ages, fitted, lower, upper } = inSingleAges(result);
  const rates = (grid: Grid): Values =>
    grid.map(({ [column]: value }) => (value === null ? null : Math.exp(value)));
  const groups = column < result.observedYears ? observedGroups(result, column) : [];
  const x = groups.map(({ age, end }) => (age + end - 1) / 2);
  const when = `${result.layout === 'cohort' ? 'born ' : ''}${yearLabel(result, column)}`;
  const steps = {
    name: 'Observed groups',
    x,
    y: groups.map(({ rate }) => rate || null),
    widths: groups.map(({ age, end }) => end - age),
    colour: 'text' as const,
    style: 'thin' as const,
  };
  const empty = {
    name: 'No deaths',
    x,
    y: groups.map(({ rate }) => (rate === 0 ? 0 : null)),
    colour: 'points' as const,
    style: 'floor' as const,
  };
  return {
    title: `Death rates at single ages${isUndated(result) ? '' : `, ${when}`}`,
    note: `Estimated from the groups, whose fitted deaths they keep${lower ? `, with a ${levelLabel(result)} band` : ''}.`,
    caption: captionOf(result),
    x: { title: 'Age', kind: 'whole' },
    y: { title: 'Death rate', kind: 'rate' },
    series: [
      ...[steps, empty].filter(({ y }) => y.some((value) => value !== null)),
      {
        name: 'Single ages, estimated',
        x: ages,
        y: rates(fitted),
        colour: 0,
        ...(lower && upper && { lower: rates(lower), upper: rates(upper) }),
      },
    ],
  };
}
