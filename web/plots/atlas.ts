// The atlas's curves, and the scales that its small maps and its timeline share.

import { namerFor } from '../atlas/answers.ts';
import type { Digest, MapKind, Span } from '../atlas/digest.ts';
import { excessByAge } from '../atlas/episodes.ts';
import type { Life } from '../atlas/life.ts';
import type { Ranking } from '../atlas/rankings.ts';
import type { Colouring, Curves, Range, Series } from '../charts/chart.ts';
import { quantiles, symmetricRange } from '../charts/ranges.ts';
import { shortListOf } from '../common/wording.ts';
import type { Curve, Point } from '../measures/outlook/curves.ts';
import { midpoints } from '../results/cells.ts';
import { spanLabel } from '../results/labels.ts';

/** Beyond a trebling, a scale in per cent would flatten every other curve. */
const LARGEST_LINEAR_EXCESS = 2;
/** The eighth colour is a grey, too near that of the curves without a name. */
const NAMED_CURVES = 7;
const MOST_BANDS = 4;
/** A longer past would leave the forecasts too small to read. */
const YEARS_BACK = 50;

/** Fixed, so that a colour means the same in every atlas: up to a doubling, or a halving. */
export const EXCESS_COLOURING: Colouring = { unit: 'effect', range: [-0.7, 0.7], peaked: true };

interface MapLook extends Omit<Colouring, 'range'> {
  label: string;
  note: string;
  /** The share of a table's cells that its own range holds. */
  share: number;
}

export const MAP_LOOKS: Record<MapKind, MapLook> = {
  rates: { label: 'Rates', note: 'Fitted deaths per person-year.', unit: 'rate', share: 0.996 },
  shocks: {
    label: 'Shocks',
    note: 'How far each year departs from the trend.',
    unit: 'effect',
    share: 0.995,
    peaked: true,
  },
  cohorts: {
    label: 'Cohort ridges',
    note: 'How far each year of birth departs from its neighbours.',
    unit: 'effect',
    share: 0.999,
    peaked: true,
  },
  improvement: {
    label: 'Improvement',
    note: 'The yearly fall of the trend’s rates. Blue is better.',
    unit: 'improvement',
    share: 0.96,
  },
};

const ownRanges = new WeakMap<Float64Array, Range | undefined>();

function ownRange(values: Float64Array, share: number): Range | undefined {
  if (!ownRanges.has(values)) {
    ownRanges.set(values, quantiles([Array.from(values)], [(1 - share) / 2, (1 + share) / 2]));
  }
  return ownRanges.get(values);
}

/** One scale for all. Rates take in every table; of effects, the wildest tables may saturate. */
export function mapColouring(digests: Digest[], kind: MapKind): Colouring {
  const { unit, share, peaked } = MAP_LOOKS[kind];
  const ends = digests.flatMap(({ maps }) => (maps[kind] && ownRange(maps[kind], share)) ?? []);
  if (unit === 'rate') return { unit, range: quantiles([ends], [0, 1]) ?? [-9, 0] };
  return { unit, peaked, range: symmetricRange([ends], 0.75) };
}

function captionFor(digests: Digest[]): string {
  return `Data: ${shortListOf(digests.map(({ label }) => label))}. Each has the default analysis.`;
}

/** The tables whose curves have a colour and a name: those marked, or else the hardest hit. */
export function namedIn({ places }: Ranking, marked: Digest[]): Digest[] {
  const ranked = places.flatMap(({ digest, years }) => (years ? digest : []));
  const wanted = ranked.filter((digest) => marked.includes(digest));
  return wanted.length > 0 ? wanted : ranked.slice(0, NAMED_CURVES);
}

export function excessByAgePlot(digests: Digest[], span: Span, named: Digest[]): Curves {
  const name = namerFor(digests);
  const others = digests.filter((digest) => !named.includes(digest));
  const curves = [...others, ...named].map((digest) => ({
    digest,
    shares: excessByAge(digest, span),
  }));
  const isWide = curves.some(({ shares }) => shares.some((x) => Number(x) > LARGEST_LINEAR_EXCESS));
  const series = curves.map(({ digest, shares }): Series => {
    const place = named.indexOf(digest);
    return {
      name: name(digest),
      x: midpoints(digest.frame.ages, digest.frame.ageWidths),
      y: shares.map((share) => (share === null ? null : isWide ? 1 + share : 100 * share)),
      ...(place < 0
        ? { style: 'thin', colour: 'rule', legend: false, mayLeave: true }
        : { colour: place }),
    };
  });
  return {
    title: `Mortality against the trend by age, ${spanLabel(...span)}`,
    note: `Fitted deaths against the trend.${others.length > 0 ? ' The other tables are grey.' : ''}`,
    caption: captionFor(digests),
    x: { title: 'Age', kind: 'whole' },
    y: isWide
      ? { title: 'Times the expected deaths', kind: 'rate' }
      : { title: 'Above the expected deaths', kind: 'percent', withZero: true },
    series,
    legend: true,
    readsNearest: true,
  };
}

/** `curves` are of one age. */
export function lifePlot(
  curves: (Pick<Life, 'digest'> & { curve: Curve })[],
  { shared, wholePast }: { shared: boolean; wholePast: boolean },
): Curves {
  const digests = curves.map(({ digest }) => digest);
  const name = namerFor(digests);
  const known = curves.flatMap(({ curve }) => curve.points.filter(({ forecast }) => !forecast));
  const latest = known.reduce((last, { year }) => Math.max(last, year), 0);
  const hasBands = curves.length <= MOST_BANDS;
  const line = (points: Point[]): Pick<Series, 'x' | 'y'> => ({
    x: points.map(({ year }) => year),
    y: points.map(({ value }) => value),
  });
  const series = curves.flatMap(({ digest, curve: { points } }, k): Series[] => {
    const look = { name: name(digest), colour: k };
    const ahead = points.filter(({ forecast }, at) => forecast || points[at + 1]?.forecast);
    const past = points.filter(
      ({ forecast, year }) => !forecast && (wholePast || year >= latest - YEARS_BACK),
    );
    // A year without data is a gap, whatever the surface makes of it.
    const seen = ({ year, value }: Point): number | null =>
      digest.totals[digest.frame.years.indexOf(year)]?.expected > 0 ? value : null;
    const bands = {
      lower: ahead.map(({ lower, value }) => lower ?? value),
      upper: ahead.map(({ upper, value }) => upper ?? value),
    };
    return [
      { ...look, x: past.map(({ year }) => year), y: past.map(seen) },
      { ...look, ...line(ahead), style: 'dashed', legend: false, ...(hasBands && bands) },
    ];
  });
  const hasForecast = curves.some(({ curve }) => curve.points.at(-1)?.forecast);
  const trend = shared ? 'move to one shared trend' : 'are made for each table apart';
  const bands = hasBands ? 'with 95% intervals' : `with intervals for up to ${MOST_BANDS} tables`;
  return {
    title: [...new Set(curves.map(({ curve }) => curve.label))].join('; '),
    note: hasForecast ? `The dashed forecasts ${trend}, ${bands}.` : undefined,
    caption: captionFor(digests),
    x: { title: 'Year', kind: 'whole' },
    y: { title: 'Years' },
    series,
    legend: true,
    forecastFrom: hasForecast ? latest : undefined,
  };
}
