// The terms of an age-period(-cohort) model, for any result that has them.

import type { Curves, Ink, Series, Values } from '../charts/chart.ts';
import { significant } from '../common/format.ts';
import { normalMultiplier } from '../common/normal.ts';
import type { Result } from '../engine/result.ts';
import type { CohortTerm, Terms } from '../models/terms.ts';
import { midpoints } from '../results/cells.ts';
import { captionOf, levelLabel } from '../results/labels.ts';

const AGE_AXIS = { title: 'Age', kind: 'whole' } as const;
const SUBSCRIPTS = '₁₂₃₄₅₆₇₈₉';
/** The inner band of a fan. The outer one has the spec's level. */
const INNER_LEVEL = 0.5;

function symbolOf({ indices }: Terms, k: number): string {
  return indices.length > 1 ? `k${SUBSCRIPTS[k]}(t)` : 'k(t)';
}

function band(centre: Values, errors: Values = [], level = 0.95): Pick<Series, 'lower' | 'upper'> {
  const multiplier = normalMultiplier(level);
  const side = (sign: number): Values =>
    centre.map((value, k) => {
      const error = errors[k] ?? null;
      return value === null || error === null ? null : value + sign * multiplier * error;
    });
  const lower = side(-1);
  return lower.some((value) => value !== null) ? { lower, upper: side(1) } : {};
}

function bootstrapNote(result: Result, errors: Values = []): string {
  return errors.some((error) => error !== null)
    ? ` The band is the bootstrap’s ${levelLabel(result)} interval.`
    : '';
}

function agePlot(
  result: Result,
  chart: Pick<Curves, 'title' | 'note' | 'y'>,
  y: number[],
  errors: Values | undefined,
): Curves {
  const x = midpoints(result.ages, result.ageWidths);
  return {
    ...chart,
    note: chart.note + bootstrapNote(result, errors),
    caption: captionOf(result),
    x: AGE_AXIS,
    series: [{ name: chart.y.title, x, y, ...band(y, errors, result.spec.level) }],
  };
}

export function levelPlot(result: Result, { level = [], errors }: Terms): Curves {
  const note = 'The log death rate of each age, where the other terms are zero.';
  const chart = { title: 'Level, a(x)', note, y: { title: 'Log death rate' } };
  return agePlot(result, chart, level, errors.level);
}

export function loadingPlot(result: Result, terms: Terms, k: number): Curves {
  const symbol = symbolOf(terms, k);
  const chart = {
    title: terms.estimatedLoadings ? 'Loading, b(x)' : `Loading of ${symbol}`,
    note: `How far each age’s log rate moves when ${symbol} rises by one.${terms.estimatedLoadings ? '' : ' The model fixes it.'}`,
    y: { title: 'Loading', withZero: true },
  };
  return agePlot(result, chart, terms.loadings[k], terms.errors.loadings[k]);
}

interface TimeSeries {
  x: number[];
  values: number[];
  errors?: Values;
  cells: number[];
  /** The position of the first value that is forecast. */
  future: number;
}

/** A solid line where it was estimated, a dotted one across gaps, and a fan ahead. */
function fanSeries(
  { x, values, errors, cells, future }: TimeSeries,
  level: number | undefined,
  colour: Ink,
): Series[] {
  const where = (holds: (k: number) => unknown): Values =>
    values.map((value, k) => (holds(k) ? value : null));
  const isGap = (k: number): boolean => k >= 0 && k < future && !cells[k];
  const estimated = where((k) => cells[k]);
  const ahead = where((k) => k >= future);
  const forecast = { x, y: ahead, colour, style: 'dashed' } as const;
  const bridged = where((k) => k < future && [k - 1, k, k + 1].some(isGap));
  return [
    { name: 'Estimated', x, y: estimated, colour, ...band(estimated, errors, level) },
    { name: 'Filled in', x, y: bridged, colour, style: 'dotted' },
    { ...forecast, name: 'Forecast', ...band(ahead, errors, level) },
    { ...forecast, name: 'Middle half', legend: false, ...band(ahead, errors, INNER_LEVEL) },
  ];
}

function fanNote(result: Result, { x, errors, future }: TimeSeries): string {
  const past = bootstrapNote(result, errors?.slice(0, future));
  return future < x.length
    ? `${past} The fan holds 50% and ${levelLabel(result)} of the paths.`
    : past;
}

function shaded({ x, future }: TimeSeries): Pick<Curves, 'forecastFrom'> {
  return future < x.length ? { forecastFrom: (x[future - 1] + x[future]) / 2 } : {};
}

function indexSeries(result: Result, terms: Terms, k: number): TimeSeries {
  return {
    x: midpoints(result.years, result.yearWidths),
    values: terms.trend[k],
    errors: terms.errors.indices[k],
    cells: terms.cells,
    future: result.observedYears,
  };
}

export function indexPlot(result: Result, terms: Terms, k: number): Curves {
  const series = indexSeries(result, terms, k);
  const own = terms.indices[k].map((value, j) => (value === terms.trend[k][j] ? null : value));
  const spread = significant(Math.sqrt(terms.covariance[k][k]));
  return {
    title: `${terms.names[k]}, ${symbolOf(terms, k)}`,
    note: `It drifts by ${significant(terms.drift[k])} a year, with a standard deviation of ${spread}.${fanNote(result, series)}`,
    caption: captionOf(result),
    x: { title: 'Year', kind: 'whole' },
    ...shaded(series),
    y: { title: 'Index', wholeBands: true },
    series: [
      ...fanSeries(series, result.spec.level, 0),
      { name: 'In an episode', x: series.x, y: own, style: 'hollow', colour: 'higher' },
    ],
  };
}

export function cohortTermPlot(
  result: Result,
  { years, effects, cells }: CohortTerm,
  errors: Values | undefined,
): Curves {
  const future = result.spec.forecast ? cells.findLastIndex(Boolean) + 1 : years.length;
  const series = { x: years, values: effects, errors, cells, future };
  return {
    title: 'Cohort term, g(t − x)',
    note: `What each year of birth adds to the log rate. Read its sharp turns: its broad shape depends on the constraints.${fanNote(result, series)}`,
    caption: captionOf(result),
    x: { title: 'Year of birth', kind: 'whole' },
    ...shaded(series),
    y: { title: 'Effect on the log rate', wholeBands: true },
    series: fanSeries(series, result.spec.level, 2),
  };
}
