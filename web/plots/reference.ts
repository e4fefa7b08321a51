// A small population's ratio to its reference: as a map, and along age and year with its band.

import type { Curves } from '../charts/chart.ts';
import { symmetricRange } from '../charts/ranges.ts';
import { actualOverExpected } from '../engine/reference/experience.ts';
import type { Result } from '../engine/result.ts';
import { ratioAt, referenceOf } from '../measures/reference.ts';
import { midpoints } from '../results/cells.ts';
import {
  ageLabel,
  captionOf,
  columnTitle,
  levelLabel,
  populationLabel,
  yearLabel,
} from '../results/labels.ts';
import type { Layer } from './layers.ts';

export function referenceLayer(result: Result): Layer {
  const reference = referenceOf(result);
  return {
    title: 'Ratio to the reference',
    note: `${populationLabel(result)} over ${populationLabel(reference)}, smoothed.`,
    label: 'Ratio',
    unit: 'ratio',
    values: reference.logRatio,
    range: symmetricRange(reference.logRatio, 0.99),
  };
}

/** Along age in the column `at`, or along the years in the row `at`. */
export function ratioPlot(result: Result, along: 'age' | 'year', at: number): Curves {
  const isByAge = along === 'age';
  const x = isByAge
    ? midpoints(result.ages, result.ageWidths)
    : midpoints(result.years, result.yearWidths);
  const ratios = x.map((_x, k) => (isByAge ? ratioAt(result, k, at) : ratioAt(result, at, k)));
  const percent = (ratio: number | null): number | null =>
    ratio !== null && Number.isFinite(ratio) ? 100 * ratio : null;
  // One cell has too few deaths for a point, so each shows how its whole line departs from the fit.
  const pooled = ratios.map(({ value }, k) => {
    const counts = (i: number, j: number): boolean => (isByAge ? i : j) === k;
    return percent(Number(value) * actualOverExpected(result, result.fitted, counts).value);
  });
  const others = isByAge ? 'years' : 'ages';
  return {
    title: isByAge
      ? `Ratio by age, in ${yearLabel(result, at)}`
      : `Ratio by year, at age ${ageLabel(result, at)}`,
    note: `With its ${levelLabel(result)} band. Each point lies as far from the curve as that ${along}’s deaths, over all ${others}, lie from the fit.`,
    caption: captionOf(result),
    x: { title: isByAge ? 'Age' : columnTitle(result), kind: 'whole' },
    y: { title: 'Of the reference’s rate', kind: 'percent' },
    series: [
      {
        name: 'Reference',
        style: 'dotted',
        colour: 'rule',
        x,
        y: x.map(() => 100),
        legend: false,
      },
      {
        name: 'Data',
        style: 'points',
        colour: 'points',
        x,
        y: pooled,
        mayLeave: true,
      },
      {
        name: 'Smoothed ratio',
        colour: 0,
        x,
        y: ratios.map(({ value }) => percent(value)),
        lower: ratios.map(({ lower }) => percent(lower)),
        upper: ratios.map(({ upper }) => percent(upper)),
      },
    ],
    forecastFrom:
      isByAge || result.observedYears === x.length ? undefined : x[result.observedYears - 1],
  };
}
