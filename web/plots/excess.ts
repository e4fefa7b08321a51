import type { Curves, Series } from '../charts/chart.ts';
import { BASELINE_KINDS, BASELINES } from '../engine/excess/spec.ts';
import type { Excess } from '../engine/excess/types.ts';
import type { Estimate } from '../models/episodes.ts';
import { ageRangeLabel, excessCaption } from '../results/excess-labels.ts';
import { spanLabel } from '../results/labels.ts';

type Range = [from: number, to: number];

const middleOf = ([from, to]: Range): number => (from + to) / 2;
const widthOf = ([from, to]: Range): number => to - from + 1;

function withInterval(
  estimates: (Estimate | undefined)[],
  factor = 1,
): Pick<Series, 'y' | 'lower' | 'upper'> {
  const of = (key: keyof Estimate): Series['y'] =>
    estimates.map((estimate) => (estimate ? factor * estimate[key] : null));
  return { y: of('value'), lower: of('lower'), upper: of('upper') };
}

/** Observed deaths and every baseline. A group of years shows its deaths a year. */
export function baselinesPlot(excess: Excess): Curves {
  const { history, baselines, baseline, byYear, years } = excess;
  const x = history.years.map(middleOf);
  const yearly = (deaths: Series['y']): Series['y'] =>
    deaths.map((count, k) => (count === null ? null : count / widthOf(history.years[k])));
  const bound = (key: 'lower' | 'upper'): Series['y'] =>
    yearly(
      history.years.map(([from]) => {
        const year = byYear.find((counted) => counted.years[0] === from);
        return year ? year.deaths - year[key] : null;
      }),
    );
  const lines = baselines.map(
    ({ kind, years: window, expected }): Series => ({
      name: `${BASELINES[kind].label}, ${spanLabel(...window)}`,
      x,
      y: yearly(expected),
      colour: kind === 'mean' ? 'text' : BASELINE_KINDS.indexOf(kind),
      ...(kind === baseline.kind
        ? { lower: bound('upper'), upper: bound('lower') }
        : { style: kind === 'mean' ? 'dotted' : 'dashed' }),
    }),
  );
  return {
    title: 'Observed and expected deaths',
    note: `The solid line is ${baseline.description}, with its 95% interval. The broken ones are the other baselines.`,
    caption: excessCaption(excess),
    x: { title: 'Year', kind: 'whole' },
    y: { title: 'Deaths a year', wholeBands: true },
    series: [
      ...lines,
      { name: 'Observed', x, y: yearly(history.deaths), style: 'points', colour: 'text' },
    ],
    marks: [{ x: years[0] - 0.5 }],
  };
}

export function cumulatedExcessPlot(excess: Excess): Curves {
  const { byYear, baseline } = excess;
  const x = byYear.map((_year, k) => k);
  return {
    title: 'Excess deaths by year, and cumulated',
    note: `Against ${baseline.description}, with 95% intervals. The line falls where a year has fewer deaths than expected.`,
    caption: excessCaption(excess),
    x: { title: 'Year', names: byYear.map(({ years }) => spanLabel(...years)) },
    y: { title: 'Excess deaths', withZero: true, wholeBands: true },
    series: [
      { name: 'In the year', x, ...withInterval(byYear), style: 'bars', colour: 'higher' },
      {
        name: 'Cumulated',
        x,
        ...withInterval(byYear.map(({ cumulative }) => cumulative)),
        colour: 0,
      },
    ],
  };
}

export function excessByAgePlot(excess: Excess): Curves {
  const { byAge, baseline, years } = excess;
  const shares = byAge.map(({ share }) => share);
  return {
    title: `Excess by age, ${spanLabel(...years)}`,
    note: `Against ${baseline.description}, with 95% intervals.`,
    caption: excessCaption(excess),
    x: { title: 'Ages', names: byAge.map(({ ages }) => ageRangeLabel(excess, ages)) },
    y: { title: 'Excess over expected deaths', kind: 'percent', withZero: true, wholeBands: true },
    series: [
      {
        name: 'Excess',
        x: byAge.map((_group, k) => k),
        ...withInterval(shares, 100),
        style: 'bars',
        colour: 'higher',
      },
    ],
  };
}

/** The figures that these years and age groups can fill, by their names. */
export function excessPlots(excess: Excess): [name: string, plot: Curves][] {
  const plots = {
    excess: baselinesPlot(excess),
    ...(excess.byYear.length > 1 && { 'excess-cumulated': cumulatedExcessPlot(excess) }),
    ...(excess.byAge.length > 1 && { 'excess-by-age': excessByAgePlot(excess) }),
  };
  return Object.entries(plots);
}
