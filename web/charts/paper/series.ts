// The shapes of one series.
import type { Point } from '../chart.ts';
import {
  BAND_OPACITY,
  BAR_SHARE,
  type LineSymbol,
  type PlacedSeries,
  POINT_OPACITY,
  SYMBOLS_ON_A_LINE,
  stretches,
} from '../curves.ts';
import type { Box } from '../text.ts';
import { corners, type Paint, type Paper, type Shape } from './drawing.ts';

/** From a series' values to the paper. What no axis can show is NaN. */
export type Place = (x: number, y: number | null) => Point;

/** Each symbol but the circle is a regular polygon: its corners, and the angle of the first. */
const POLYGONS = {
  square: [4, 45],
  diamond: [4, 0],
  'triangle-up': [3, -90],
  'triangle-down': [3, 90],
};

const isOnPaper = (point: Point): boolean => point.every(Number.isFinite);

function symbols(
  centres: Point[],
  shape: LineSymbol['shape'],
  radius: number,
  paint: Paint,
): Shape {
  if (shape === 'circle') return { kind: 'circles', centres, radius, ...paint };
  const [length, first] = POLYGONS[shape];
  const around = ([x, y]: Point): Point[] =>
    Array.from({ length }, (_, k) => {
      const angle = (first / 180 + (2 * k) / length) * Math.PI;
      return [x + 1.3 * radius * Math.cos(angle), y + 1.3 * radius * Math.sin(angle)];
    });
  return { kind: 'lines', lines: centres.map(around), closed: true, ...paint };
}

function points({ style, colour, size }: PlacedSeries, centres: Point[], { pixel }: Paper): Shape {
  const paint =
    style === 'hollow'
      ? { stroke: colour, width: pixel }
      : { fill: colour, opacity: POINT_OPACITY };
  const shape = style === 'floor' ? 'triangle-down' : 'circle';
  return symbols(centres, shape, 0.45 * size * pixel, paint);
}

function line(series: PlacedSeries, lines: Point[][], marked: Point[], paper: Paper): Shape[] {
  const { colour, stroke = { width: 0, dash: [] }, symbol } = series;
  const { pixel, theme } = paper;
  const dash = stroke.dash.map((length) => length * pixel);
  const drawn: Shape = { kind: 'lines', lines, stroke: colour, width: stroke.width * pixel, dash };
  if (!symbol) return [drawn];
  const paint = { fill: symbol.open ? theme.paper : colour, stroke: colour, width: pixel };
  return [drawn, symbols(marked, symbol.shape, 2.8 * pixel, paint)];
}

export function bandShapes({ bands, colour }: PlacedSeries, place: Place): Shape[] {
  return bands.map((outlines) => ({
    kind: 'lines',
    lines: outlines.map((outline) => outline.map(([x, y]) => place(x, y)).filter(isOnPaper)),
    closed: true,
    fill: colour,
    opacity: BAND_OPACITY,
  }));
}

/** `offset`, from 0 to 1, staggers the symbols of lines that run together. */
export function seriesShapes(
  series: PlacedSeries,
  place: Place,
  offset: number,
  paper: Paper,
): Shape[] {
  const { x, y, lower, upper, colour, bases, widths } = series;
  const centres = x.map((at, k) => place(at, y[k]));
  const runs = stretches(x.length, (k) => isOnPaper(centres[k]));
  const shown = runs.flat();
  if (series.stroke) {
    const stride = Math.ceil(shown.length / SYMBOLS_ON_A_LINE);
    const marked = shown.filter((_k, n) => n % stride === Math.floor(offset * stride));
    const along = (run: number[]): Point[] => run.map((k) => centres[k]);
    return line(series, runs.map(along), along(marked), paper);
  }
  const whiskers: Shape = {
    kind: 'lines',
    lines: shown
      .map((k) => [place(x[k], lower?.[k] ?? null), place(x[k], upper?.[k] ?? null)])
      .filter((ends) => ends.every(isOnPaper)),
    stroke: bases ? paper.theme.text : colour,
    width: 1.2 * paper.pixel,
  };
  if (!bases || !widths)
    return [
      whiskers,
      points(
        series,
        shown.map((k) => centres[k]),
        paper,
      ),
    ];
  const bars = shown.map((k) => {
    const half = (BAR_SHARE * widths[k]) / 2;
    const [left, top] = place(x[k] - half, bases[k] + Number(y[k]));
    const [right, bottom] = place(x[k] + half, bases[k]);
    return corners({ left, top, right, bottom });
  });
  return [{ kind: 'lines', lines: bars, closed: true, fill: colour }, whiskers];
}

/** What stands for the series in a legend. */
export function sampleShapes(series: PlacedSeries, box: Box, paper: Paper): Shape[] {
  const middle: Point = [(box.left + box.right) / 2, (box.top + box.bottom) / 2];
  if (series.bases) {
    const swatch = corners({ ...box, left: middle[0] });
    return [{ kind: 'lines', lines: [swatch], closed: true, fill: series.colour }];
  }
  if (!series.stroke) return [points(series, [middle], paper)];
  const ends = [box.left, box.right].map((x): Point => [x, middle[1]]);
  return line(series, [ends], [middle], paper);
}
