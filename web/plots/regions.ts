// The regions' ranking, funnel plot and forecast.
import type { Curves, Ink, Series } from '../charts/chart.ts';
import { normalMultiplier } from '../common/normal.ts';
import {
  coverageLabel,
  MEASURE_LABELS,
  VERDICT_LABELS,
  wholeLabel,
} from '../measures/regions/labels.ts';
import { isExpectancy, ranking } from '../measures/regions/regions.ts';
import { STANDARD_POPULATIONS } from '../measures/regions/standard-populations.ts';
import type { RegionFigure, RegionMeasure, Regions } from '../measures/regions/types.ts';
import { regionsSheet } from '../sheets/regions.ts';
import type { FigureList } from './named.ts';

/** More names than this do not fit down the side of a figure. */
const MOST_NAMES = 30;
/** The usual limits of a funnel plot (Spiegelhalter 2005). */
const FUNNEL_LEVELS = [
  { level: 0.95, name: '95% limits', style: 'dashed' },
  { level: 0.998, name: '99.8% limits', style: 'dotted' },
] as const;
const FUNNEL_POINTS = 60;

function captionOf(all: Regions, measure?: RegionMeasure): string {
  const standard =
    measure === 'rate' ? ` Standardised by the ${STANDARD_POPULATIONS[all.standard].label}.` : '';
  return `Data: ${all.regions.length} regions. The whole: ${wholeLabel(all)}.${standard}`;
}

/** Heavier mortality has one colour, whichever way the measure runs. */
function inkOf(verdict: RegionFigure['verdict'], measure: RegionMeasure): Ink {
  if (verdict === 'unclear') return 'muted';
  return (verdict === 'higher') === isExpectancy(measure) ? 'lower' : 'higher';
}

export function rankingPlot(all: Regions, measure: RegionMeasure): Curves {
  const ranked = ranking(all, measure);
  const isNamed = ranked.length <= MOST_NAMES;
  const placed = ranked.map((region, k) => ({ ...region, x: isNamed ? k : k + 1 }));
  const shared = all.whole.figures[measure]?.value ?? null;
  const points = (['higher', 'unclear', 'lower'] as const).flatMap((verdict): Series[] => {
    const some = placed.filter(({ figure }) => figure.verdict === verdict);
    const series: Series = {
      name: VERDICT_LABELS[verdict],
      style: verdict === 'unclear' ? 'hollow' : 'points',
      colour: inkOf(verdict, measure),
      x: some.map(({ x }) => x),
      y: some.map(({ figure }) => figure.value),
      lower: some.map(({ figure }) => figure.lower),
      upper: some.map(({ figure }) => figure.upper),
      labels: some.map(({ name }) => name),
    };
    return some.length > 0 ? [series] : [];
  });
  const ends = [placed[0].x, placed[placed.length - 1].x];
  return {
    title: `${MEASURE_LABELS[measure].title}, by region`,
    note: `Each region leans on the whole as far as its own data are thin. It differs from the whole where its ${coverageLabel(all)} interval misses the line.`,
    caption: captionOf(all, measure),
    x: isNamed
      ? { title: '', names: ranked.map(({ name }) => name) }
      : { title: 'Rank, from the lightest mortality', kind: 'whole' },
    y: { title: MEASURE_LABELS[measure].title, wholeBands: true },
    sideways: isNamed,
    readsNearest: true,
    series: [
      ...points,
      { name: all.whole.name, style: 'dashed', colour: 'text', x: ends, y: [shared, shared] },
    ],
    table: () => regionsSheet(all),
  };
}

export function funnelPlot(all: Regions): Curves {
  const shown = all.regions.filter(({ expected }) => expected > 0);
  const expected = shown.map((region) => region.expected);
  const [least, most] = [0.9 * Math.min(...expected), 1.1 * Math.max(...expected)];
  const x = Array.from(
    { length: FUNNEL_POINTS },
    (_, k) => least * (most / least) ** (k / (FUNNEL_POINTS - 1)),
  );
  const limits = FUNNEL_LEVELS.flatMap(({ level, name, style }) =>
    [-1, 1].map((side): Series => {
      const z = side * normalMultiplier(level);
      // A Poisson count's quantile, by Cornish and Fisher's expansion.
      const y = x.map((mean) => Math.max(0, 1 + z / Math.sqrt(mean) + (z * z - 1) / (6 * mean)));
      return { name, style, colour: 'muted', x, y, legend: side > 0, mayLeave: true };
    }),
  );
  return {
    title: 'Funnel plot',
    note: 'Each region’s own deaths, with no leaning. If all had the whole’s rates, chance would keep these shares of them within the limits.',
    caption: captionOf(all),
    x: { title: 'Expected deaths', kind: 'rate' },
    y: { title: MEASURE_LABELS.ratio.title },
    readsNearest: true,
    series: [
      { name: all.whole.name, style: 'thin', colour: 'text', x: [least, most], y: [1, 1] },
      ...limits,
      {
        name: 'Regions',
        style: 'points',
        colour: 0,
        x: expected,
        y: shown.map((region) => region.deaths / region.expected),
        labels: shown.map(({ name }) => name),
        written: shown.length <= MOST_NAMES,
      },
    ],
  };
}

/** The whole, and the first and last region of the ranking. */
export function regionForecastPlot(all: Regions, measure: RegionMeasure): Curves | undefined {
  if (!isExpectancy(measure) || !all.whole.forecast) return undefined;
  const ranked = ranking(all, measure);
  return {
    title: `${MEASURE_LABELS[measure].title}, forecast`,
    note: `The whole, and the first and last region of the ranking, with ${coverageLabel(all)} intervals. Every region follows the whole’s trend.`,
    caption: captionOf(all),
    x: { title: 'Year', kind: 'whole' },
    y: { title: MEASURE_LABELS[measure].title, wholeBands: true },
    series: [ranked[0], all.whole, ranked[ranked.length - 1]].map(({ name, forecast = [] }) => ({
      name,
      x: forecast.map(({ year }) => year),
      y: forecast.map((point) => point[measure]?.value ?? null),
      lower: forecast.map((point) => point[measure]?.lower ?? null),
      upper: forecast.map((point) => point[measure]?.upper ?? null),
    })),
  };
}

export const REGION_FIGURES: FigureList<{ all: Regions; measure: RegionMeasure }> = {
  ranking: [
    'The regions in order, with intervals',
    ({ all, measure }) => rankingPlot(all, measure),
  ],
  funnel: [
    'Actual over expected deaths, against the limits of chance',
    ({ all }) => funnelPlot(all),
  ],
  forecast: [
    'Life expectancy in the years ahead, with --forecast',
    ({ all, measure }) => regionForecastPlot(all, measure),
  ],
};
