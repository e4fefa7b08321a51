import type { Curves, Ink, Series } from '../charts/chart.ts';
import { type Grid, isUndated } from '../data/table.ts';
import type { Result } from '../engine/result.ts';
import {
  type Cell,
  cellStatus,
  cellsAlong,
  hasRidges,
  isColumn,
  type Line,
  midpoints,
  observedRate,
} from '../results/cells.ts';
import { ageLabel, captionOf, columnTitle, levelLabel, yearLabel } from '../results/labels.ts';
import { episodeSpans } from './episodes.ts';

/** The cells of a line, and where each stands on the slice's axis. */
export interface Slice {
  cells: Cell[];
  x: number[];
  /** A grid of log rates along the slice, as rates. */
  rates(grid: Grid): (number | null)[];
}

export function sliceOf(result: Result, line: Line): Slice {
  const cells = cellsAlong(result, line);
  const [ages, years] = [
    midpoints(result.ages, result.ageWidths),
    midpoints(result.years, result.yearWidths),
  ];
  return {
    cells,
    x: cells.map((cell) => (line.kind === 'age' ? years[cell.yearIndex] : ages[cell.ageIndex])),
    rates: (grid) =>
      cells.map(({ ageIndex, yearIndex }) => {
        const value = grid[ageIndex][yearIndex];
        return value === null ? null : Math.exp(value);
      }),
  };
}

/** Age 65, Year 1918 or Born 1919. */
export function lineLabel(result: Result, line: Line): string {
  const [cell] = cellsAlong(result, line);
  if (line.kind === 'age') return `Age ${cell ? ageLabel(result, cell.ageIndex) : line.value}`;
  if (isUndated(result)) return 'Death rates by age';
  const label =
    cell && isColumn(result, line.kind) ? yearLabel(result, cell.yearIndex) : line.value;
  return `${line.kind === 'year' ? 'Year' : 'Born'} ${label}`;
}

/** The data along a line: points, hollow where excluded, and on the floor where nobody died. */
export function observedSeries(result: Result, line: Line): Series[] {
  const { cells, x } = sliceOf(result, line);
  const where = (wanted: (rate: number, excluded: boolean) => boolean): (number | null)[] =>
    cells.map(({ ageIndex: i, yearIndex: j }) => {
      const rate = observedRate(result, i, j);
      return rate !== null && wanted(rate, cellStatus(result, i, j) === 'excluded') ? rate : null;
    });
  const shared = { x, colour: 'points' as const };
  return [
    { ...shared, name: 'Observed', style: 'points', y: where((rate, out) => rate > 0 && !out) },
    { ...shared, name: 'Excluded', style: 'hollow', y: where((rate, out) => rate > 0 && out) },
    { ...shared, name: 'No deaths', style: 'floor', y: where((rate) => rate === 0) },
  ];
}

/** The fitted rates along a line, in their band if the model has one. */
export function fittedSeries(result: Result, line: Line, name: string, colour: Ink): Series {
  const { x, rates } = sliceOf(result, line);
  const { fitted, lower, upper } = result;
  const band = lower && upper && { lower: rates(lower), upper: rates(upper) };
  return { name, colour, x, y: rates(fitted), ...band };
}

function nearest(values: number[], target: number): number {
  const distances = values.map((value) => Math.abs(value - target));
  return distances.indexOf(Math.min(...distances));
}

/** The finer grid's points that lie nearest to the line. */
function predictionSeries(result: Result, line: Line, colour: Ink): Series[] {
  const [first] = cellsAlong(result, line);
  if (!result.prediction || !first) return [];
  const { ages, years, smooth } = result.prediction;
  const age = midpoints(result.ages, result.ageWidths)[first.ageIndex];
  const column = midpoints(result.years, result.yearWidths)[first.yearIndex];
  const series = (x: number[], logRates: (number | null)[]): Series[] => {
    const y = logRates.map((value) => (value === null ? null : Math.exp(value)));
    return [{ name: 'Finer grid', style: 'dotted', colour, x, y }];
  };
  if (line.kind === 'age') return series(years, smooth[nearest(ages, age)]);
  const slope = isColumn(result, line.kind) ? 0 : line.kind === 'cohort' ? 1 : -1;
  const logRates = ages.map((at, i) => {
    const wanted = slope === 0 ? column : line.value + slope * at;
    const j = nearest(years, wanted);
    return slope === 0 || Math.abs(years[j] - wanted) < 1e-6 ? smooth[i][j] : null;
  });
  return series(
    ages.filter((_age, i) => logRates[i] !== null),
    logRates.filter((value) => value !== null),
  );
}

/** The words, axes and shading of a slice. With series added, it is a chart. */
export function sliceFrame(result: Result, line: Line): Omit<Curves, 'series'> {
  const { cells, x } = sliceOf(result, line);
  const firstForecast = cells.findIndex(({ yearIndex }) => yearIndex >= result.observedYears);
  // Along a calendar year of a cohort file, the forecast cohorts are the youngest: on the left.
  const shaded = firstForecast >= 0 && (cells.at(-1)?.yearIndex ?? 0) >= result.observedYears;
  return {
    title: lineLabel(result, line),
    caption: captionOf(result),
    x: { title: line.kind === 'age' ? columnTitle(result) : 'Age', kind: 'whole' },
    y: { title: 'Death rate', kind: 'rate' },
    spans: episodeSpans(result, cells, x),
    ...(shaded && {
      forecastFrom: firstForecast > 0 ? (x[firstForecast - 1] + x[firstForecast]) / 2 : -Infinity,
    }),
  };
}

export interface SliceOptions {
  /** A cell to mark on the slice. */
  marked?: Cell;
  /** For small figures that share a key: no legend and no note. */
  compact?: boolean;
}

/** One age, year or cohort: the data, the fit with its band, and the smooth surface beneath it. */
export function slicePlot(
  result: Result,
  line: Line,
  { marked, compact }: SliceOptions = {},
): Curves {
  const { cells, x, rates } = sliceOf(result, line);
  const smooth: Series[] = hasRidges(result)
    ? [{ name: 'Smooth', style: 'dashed', colour: 1, x, y: rates(result.smooth) }]
    : [];
  const isMarked = ({ ageIndex, yearIndex }: Cell): boolean =>
    ageIndex === marked?.ageIndex && yearIndex === marked.yearIndex;
  return {
    ...sliceFrame(result, line),
    series: [
      ...observedSeries(result, line),
      ...smooth,
      fittedSeries(result, line, 'Fitted', 0),
      ...predictionSeries(result, line, 2),
    ],
    marks: x.filter((_x, k) => isMarked(cells[k])).map((at) => ({ x: at })),
    ...(compact && { legend: false }),
    ...(!compact &&
      result.lower && { note: `The band is a pointwise ${levelLabel(result)} interval.` }),
  };
}
