import type { CellMap, Curves, MapAxis } from '../charts/chart.ts';
import { symmetricRange } from '../charts/ranges.ts';
import { capitalised } from '../common/format.ts';
import { gapMeasure, sideLabel } from '../findings/gap.ts';
import type { Explained } from '../measures/gap/explain.ts';
import { GAP_PARTS, type GapFigures, groupLabels } from '../measures/gap/gap.ts';
import type { SurfaceRatio } from '../measures/gap/ratio.ts';
import { finestSeriesOf, type GapSeries, seriesOf } from '../measures/gap/series.ts';
import { gapSheet, seriesSheet } from '../sheets/gap.ts';
import { matrixSheet } from '../sheets/sheet.ts';
import { edges, outlinesOf } from './map-marks.ts';
import type { FigureList } from './named.ts';

const DAYS_A_YEAR = 365.25;

function captionOf({ from, to, rates }: GapFigures): string {
  return `Data: ${[...new Set([to.name, from.name])].join('; ')}. ${capitalised(rates)} rates.`;
}

function seriesNote(gap: GapFigures, { base }: GapSeries): string {
  const sides =
    base === undefined ? `${gap.to.name} less ${gap.from.name}` : `each year less ${base}`;
  return `${capitalised(gapMeasure(gap))}: ${sides}.`;
}

const axisOf = (title: string, at: number[]): MapAxis => ({
  title,
  edges: at,
  range: [at[0], at[at.length - 1]],
});

/** Bars that add up to the gap. With fitted rates, each is a pile of trend, cohorts and shocks. */
export function gapBars(gap: GapFigures): Curves {
  const { parts, contributions } = gap;
  const x = [...contributions.keys()];
  return {
    title: 'The gap by age',
    note: `${capitalised(gapMeasure(gap))}: ${sideLabel(gap.to)}, less ${sideLabel(gap.from)}.`,
    caption: captionOf(gap),
    x: { title: 'Ages', names: groupLabels(gap) },
    y: { title: 'Years', withZero: true },
    series: parts
      ? [
          ...GAP_PARTS.map((part) => ({
            name: capitalised(part),
            x,
            y: parts[part],
            style: 'bars' as const,
          })),
          { name: 'Together', x, y: contributions, style: 'points', colour: 'text' },
        ]
      : [{ name: 'Contribution', x, y: contributions, style: 'bars' }],
    stacked: true,
    legend: Boolean(parts),
    table: () => gapSheet(gap),
  };
}

export function gapOverYears(gap: GapFigures, series: GapSeries): Curves {
  const { years: x, contributions, forecastFrom } = series;
  const labels = groupLabels(gap);
  return {
    title: 'The gap over the years',
    note: seriesNote(gap, series),
    caption: captionOf(gap),
    x: { title: 'Year', kind: 'whole' },
    y: { title: 'Years', withZero: true },
    series: [
      ...contributions.map((y, k) => ({
        ...{ name: labels[k], x, y, style: 'bars' as const },
        colour: { along: k / Math.max(1, labels.length - 1) },
      })),
      {
        name: 'All ages',
        x,
        y: series.to.map((years, j) => years - series.from[j]),
        style: 'thin',
        colour: 'text',
      },
    ],
    stacked: true,
    forecastFrom: forecastFrom && forecastFrom - 0.5,
    table: () => seriesSheet(gap, series),
  };
}

/** `series` has the finest groups that the sides share. Undefined for a single year. */
export function contributionMap(gap: GapFigures, series: GapSeries): CellMap | undefined {
  const { years, groups, contributions, forecastFrom } = series;
  if (years.length < 2) return undefined;
  // The open group has no width to spread its part over.
  const ages = gap.limit === undefined ? groups : [...groups, gap.limit];
  const step = Math.min(...years.slice(1).map((year, j) => year - years[j]));
  const columns = Array.from(
    { length: Math.floor((years[years.length - 1] - years[0]) / step) + 1 },
    (_, j) => years[0] + j * step,
  );
  const values = ages.slice(1).map((end, i) =>
    columns.map((year) => {
      const part = contributions[i][years.indexOf(year)];
      return part === undefined ? null : (DAYS_A_YEAR * part) / (end - ages[i]);
    }),
  );
  return {
    kind: 'map',
    title: 'Where the gap arises',
    note: `${seriesNote(gap, series)} In days for each year of age.`,
    caption: captionOf(gap),
    x: axisOf(
      'Year',
      edges(
        columns,
        columns.map(() => step),
      ),
    ),
    y: axisOf('Age', ages),
    values,
    colouring: { unit: 'gain', range: symmetricRange(values, 0.97) },
    ...{ marked: [], lines: [], spans: [], names: [], forecastFrom },
    table: () => seriesSheet({ ...gap, groups }, series),
  };
}

export function ratioMap(gap: GapFigures, ratio: SurfaceRatio): CellMap {
  const { logRatio: values, differs } = ratio;
  const outlines = outlinesOf(ratio, (i, j) => differs[i][j] === 0);
  const frame = { ...ratio, population: '', layout: 'period' } as const;
  return {
    kind: 'map',
    title: 'Ratio of the fitted rates',
    note: `${gap.to.name} over ${gap.from.name}, each with its own shocks.`,
    caption: captionOf({ ...gap, rates: 'fitted' }),
    x: axisOf('Year', edges(ratio.years, ratio.yearWidths)),
    y: axisOf('Age', edges(ratio.ages, ratio.ageWidths)),
    values,
    colouring: { unit: 'ratio', range: symmetricRange(values, 0.99) },
    marked: outlines.length > 0 ? [{ name: 'Within noise', pattern: 'rising', outlines }] : [],
    ...{ lines: [], spans: [], names: [] },
    table: () =>
      matrixSheet(
        frame,
        values.map((row) => row.map((value) => (value === null ? null : Math.exp(value)))),
      ),
  };
}

export const GAP_FIGURES: FigureList<Explained> = {
  'gap-ages': ['The gap by age group', ({ gap }) => gapBars(gap)],
  'gap-years': [
    'The gap in each year, stacked by age group',
    ({ gap, sides }) => gapOverYears(gap, gap.series ?? seriesOf(sides, gap)),
  ],
  'gap-map': [
    'A map of the contributions',
    ({ gap, sides }) => contributionMap(gap, finestSeriesOf(sides, gap, gap.spec.gap?.years)),
  ],
  'gap-ratio': [
    'A map of the ratio of two fits',
    ({ gap }) => gap.ratio && ratioMap(gap, gap.ratio),
  ],
};
