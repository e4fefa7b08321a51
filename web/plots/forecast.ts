import type { Curves, Series } from '../charts/chart.ts';
import { makeGrid } from '../data/table.ts';
import type { Result } from '../engine/result.ts';
import { improvements } from '../measures/improvements.ts';
import { forecastLabel } from '../measures/outlook/rivals.ts';
import {
  captionOf,
  columnTitle,
  lastObservedYear,
  levelLabel,
  yearLabel,
} from '../results/labels.ts';
import { fittedSeries, lineLabel, observedSeries, sliceFrame, sliceOf } from './slice.ts';

/** Forecasts of one table. */
export interface Forecasts {
  main: Result;
  /** Drawn over it, as lines. */
  rivals: Result[];
  /** The fit to the whole table, which runs on past their data if they start from an earlier year. */
  actual: Result;
}

/** The same in every figure. A rival may run wild, so it widens the axis only so far. */
export function rivalLook({ spec }: Result, k: number): Omit<Series, 'x' | 'y'> {
  return { name: forecastLabel(spec), style: 'dashed', colour: 1 + k, mayLeave: true };
}

function eachForecast(
  { main, rivals }: Forecasts,
  curve: (result: Result) => Omit<Series, 'name'>,
): Series[] {
  return [
    { ...curve(main), name: forecastLabel(main.spec), colour: 0 },
    ...rivals.map((rival, k) => {
      const { x, y } = curve(rival);
      return { x, y, ...rivalLook(rival, k) };
    }),
  ];
}

/** The trend that each forecast continues, at one age. Shocks are left out. */
export function forecastPlot(forecasts: Forecasts, age: number): Curves {
  const { main, rivals, actual } = forecasts;
  const line = { kind: 'age', value: age } as const;
  const trend = (result: Result): Omit<Series, 'name'> => {
    const { fitted, period, lower, upper, observedYears } = result;
    const { x, rates } = sliceOf(result, line);
    // What persists of an episode is part of the forecast.
    const calm = makeGrid(result, (i, j) =>
      fitted[i][j] === null ? null : fitted[i][j] - ((j < observedYears && period?.[i][j]) || 0),
    );
    const ahead = (values: Series['y']): Series['y'] =>
      values.map((value, j) => (j < observedYears ? null : value));
    const band = lower && upper && { lower: ahead(rates(lower)), upper: ahead(rates(upper)) };
    return { x, y: rates(calm), ...band };
  };
  return {
    ...sliceFrame(main, line),
    title: `Death rate and its forecast, ${lineLabel(main, line).toLowerCase()}`,
    note: `The lines leave out any shocks. The band is a ${levelLabel(main)} interval.`,
    caption: captionOf(main, ...rivals),
    series: [...observedSeries(actual, line), ...eachForecast(forecasts, trend)],
  };
}

/** The yearly improvement of each smooth surface at one age, in the past and in the forecast. */
export function forecastSlopePlot(forecasts: Forecasts, age: number): Curves {
  const { main, rivals } = forecasts;
  const line = { kind: 'age', value: age } as const;
  const slope = (result: Result): Omit<Series, 'name'> => {
    const { cells, x } = sliceOf(result, line);
    const grid = improvements(result, { smoothed: true, ridges: false });
    // An index is not smooth in time, and its past would hide the other curves.
    const from = result !== main && result.terms ? result.observedYears + 1 : 0;
    return {
      x,
      y: cells.map(({ ageIndex: i, yearIndex: j }) => (j < from ? null : grid[i][j])),
    };
  };
  return {
    ...sliceFrame(main, line),
    title: `Yearly improvement, ${lineLabel(main, line).toLowerCase()}`,
    note: 'The yearly fall in the smooth rate. Below zero, mortality is rising.',
    caption: captionOf(main, ...rivals),
    x: { title: columnTitle(main), kind: 'whole' },
    y: { title: 'Improvement', kind: 'percent', withZero: true },
    series: eachForecast(forecasts, slope),
  };
}

/** The rates of one forecast column by age, beside those of the last column that it knew. */
export function forecastByAgePlot(forecasts: Forecasts, column: number): Curves {
  const { main, rivals, actual } = forecasts;
  const kind = main.layout === 'period' ? 'year' : 'cohort';
  const line = { kind, value: column } as const;
  const start = { kind, value: lastObservedYear(main) } as const;
  const { x, y } = fittedSeries(main, start, '', 'points');
  const [happened] = observedSeries(actual, line);
  const when = lineLabel(main, line).replace('Year', 'in').replace('Born', 'for those born in');
  return {
    title: `Death rates by age ${when}`,
    note: `The band is a ${levelLabel(main)} interval at each age.`,
    caption: captionOf(main, ...rivals),
    x: { title: 'Age', kind: 'whole' },
    y: { title: 'Death rate', kind: 'rate' },
    series: [
      {
        name: `Fitted, ${yearLabel(main, main.observedYears - 1)}`,
        style: 'thin',
        colour: 'points',
        x,
        y,
      },
      ...eachForecast(forecasts, (result) => fittedSeries(result, line, '', 0)),
      { ...happened, name: 'What happened', colour: 'text' },
    ],
  };
}
