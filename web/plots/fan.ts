import type { Axis, Curves, Series } from '../charts/chart.ts';
import { listOf } from '../common/wording.ts';
import type { Result } from '../engine/result.ts';
import { type Curve, type Point, PROBABILITIES } from '../measures/outlook/curves.ts';
import { forecastLabel } from '../measures/outlook/rivals.ts';
import { standardCurve } from '../measures/outlook/standard-curve.ts';
import { captionOf, lastObservedYear, levelLabel } from '../results/labels.ts';
import { rivalLook } from './forecast.ts';

/** A longer past would leave the fan too small to read. */
export const YEARS_BACK = 50;
const YEARS_BEFORE_ORIGIN = 20;
/** The chance left outside each inner band, on either side. */
const INNER_TAILS = [0.1, 0.25];

const STANDARD_LOOK = { name: 'Standard (16 countries)', style: 'dotted', colour: 'text' } as const;

export interface ForecastCurve {
  result: Result;
  curve: Curve;
}

export interface Fan extends ForecastCurve {
  /** The same curve from observed rates. It may run past the years that the forecast knew. */
  observed?: Curve;
  /** Drawn over it, as lines. */
  rivals?: ForecastCurve[];
  /** Shaded on a period curve. By default, the result's own. */
  episodes?: Result['episodes'];
  /** The first year to show. */
  from?: number;
}

const AXES: Record<Curve['measure'], Axis> = {
  expectancy: { title: 'Years', wholeBands: true },
  annuity: { title: 'Value of 1 a year', wholeBands: true },
  survival: { title: 'Still alive', kind: 'percent', range: [0, 102] },
};

function acrossTitle({ measure, basis, age }: Curve): string {
  if (measure === 'survival') return 'Age';
  if (basis === 'period') return 'Year';
  return age === 0 ? 'Year of birth' : `Year of reaching ${age}`;
}

/** Life expectancy, an annuity or survival: its past, and its forecast within nested bands. */
export function fanPlot(fan: Fan): Curves {
  const { result, curve, observed, rivals = [], episodes = result.episodes } = fan;
  const isSurvival = curve.measure === 'survival';
  const known =
    curve.points.findLast(({ forecast }) => !forecast)?.year ?? lastObservedYear(result);
  const latest = observed?.points.at(-1)?.year ?? known;
  const from = isSurvival
    ? -Infinity
    : (fan.from ?? Math.min(latest - YEARS_BACK, known - YEARS_BEFORE_ORIGIN));
  const scaled = (value?: number): number | null =>
    value === undefined || !Number.isFinite(value) ? null : value * (isSurvival ? 100 : 1);
  const line = (points: Point[]): Pick<Series, 'x' | 'y'> => ({
    x: points.map(({ year, age }) => (isSurvival ? age : year)),
    y: points.map(({ value }) => scaled(value)),
  });
  const past = (points: Point[] = []): Point[] =>
    points.filter(({ year, forecast }) => year >= from && !forecast);
  // Each forecast sets out from the last point before it.
  const ahead = ({ points }: Curve): Point[] =>
    points.filter(({ forecast }, k) => forecast || points[k + 1]?.forecast);

  const future = ahead(curve);
  const level = result.spec.level ?? 0.95;
  const hasBand = future.some(({ lower }) => lower !== undefined);
  const bound = (pick: (point: Point) => number | undefined): Series['y'] =>
    future.map((point) => scaled(point.forecast ? pick(point) : point.value));
  const quantile = (probability: number): Series['y'] =>
    bound(({ quantiles }) => quantiles?.[PROBABILITIES.indexOf(probability)]);
  const inner = INNER_TAILS.filter((tail) => 1 - 2 * tail < level - 1e-9).map((tail) => ({
    name: `${Math.round(100 - 200 * tail)}%`,
    lower: quantile(tail),
    upper: quantile(1 - tail),
  }));
  const levels = listOf([...inner.map(({ name }) => name).reverse(), levelLabel(result)]);
  const source = result.paths ? 'of the sample paths' : 'of the model’s own doubt';
  const isLater = ({ year }: Point): boolean => (isSurvival ? future.length > 0 : year > known);
  const seen = past(observed?.points);
  const standard = standardCurve(result, { ...curve, since: from })?.points;
  return {
    title: curve.label,
    note:
      [
        hasBand && `From the inside out, the bands hold ${levels} ${source}.`,
        result.single && 'Single ages are estimated from the groups.',
      ]
        .filter(Boolean)
        .join(' ') || undefined,
    caption: captionOf(result, ...rivals.map((rival) => rival.result)),
    x: { title: acrossTitle(curve), kind: 'whole' },
    y: AXES[curve.measure],
    series: [
      {
        name: 'Observed',
        style: 'points',
        colour: 'points',
        ...line(seen.filter((point) => !isLater(point))),
      },
      {
        name: 'Fitted',
        style: 'thin',
        colour: 0,
        legend: false,
        ...line(past(curve.points)),
      },
      {
        name: forecastLabel(result.spec),
        colour: 0,
        ...line(future),
        ...(hasBand && {
          lower: bound(({ lower }) => lower),
          upper: bound(({ upper }) => upper),
          inner,
        }),
      },
      ...(standard ? [{ ...STANDARD_LOOK, ...line(standard) }] : []),
      ...rivals.map((rival, k) => ({
        ...rivalLook(rival.result, k),
        ...line(ahead(rival.curve)),
      })),
      {
        name: 'What happened',
        style: 'points',
        colour: 'text',
        ...line(seen.filter(isLater)),
      },
    ],
    spans: (curve.basis === 'period' && !isSurvival ? episodes : undefined)
      ?.filter(({ years }) => years[1] >= from)
      .map(({ years }) => ({ from: Math.max(from, years[0] - 0.5), to: years[1] + 0.5 })),
    forecastFrom: isSurvival || future.length === 0 ? undefined : future[0].year,
  };
}
