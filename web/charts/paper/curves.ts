import type { Curves, Point } from '../chart.ts';
import { FLOOR_SHARE, type PlacedCurves, type PlacedSeries, placeCurves } from '../curves.ts';
import { boxAround, LINE_HEIGHT, textWidth } from '../text.ts';
import { isLogarithmic, scaleOf } from '../ticks.ts';
import { drawFrame, type Frame, heightOfRows } from './axes.ts';
import { corners, type Paper, type Shape } from './drawing.ts';
import { drawLegend } from './keys.ts';
import { bandShapes, type Place, sampleShapes, seriesShapes } from './series.ts';

/** The grid, the zero line, and whatever is shaded or marked. */
function backdrop(
  chart: Curves,
  { x, y }: PlacedCurves,
  frame: Frame,
  place: Place,
  paper: Paper,
): Shape[] {
  const { theme, pixel: width } = paper;
  const level = (value: number): Point[] => x.range.map((end) => place(end, value));
  const upright = (at: number): Point[] => y.range.map((end) => place(at, end));
  const shade = (from: number, to: number, fill: string, opacity: number): Shape => {
    const outline = [...upright(Math.max(from, x.range[0])), ...upright(to).reverse()];
    return { kind: 'lines', lines: [outline], closed: true, fill, opacity };
  };
  const grid = frame.ticks[chart.sideways ? 'across' : 'up'].map(({ value }) => level(value));
  const marks = (chart.marks ?? []).map((mark) => upright(mark.x));
  return [
    { kind: 'lines', lines: grid, stroke: theme.grid, width },
    ...(chart.forecastFrom === undefined
      ? []
      : [shade(chart.forecastFrom, x.range[1], theme.muted, 0.1)]),
    ...(chart.spans ?? []).map(({ from, to, label }) =>
      shade(from, to, theme.episode, label ? 0.08 : 0.2),
    ),
    { kind: 'lines', lines: isLogarithmic(y) ? [] : [level(0)], stroke: theme.rule, width },
    { kind: 'lines', lines: marks, stroke: theme.muted, width, dash: [2 * width, 3 * width] },
  ];
}

/** Along the frame's top, each in the first row that has room. */
function writeGuides(
  chart: Curves,
  { x, y }: PlacedCurves,
  frame: Frame,
  place: Place,
  paper: Paper,
): void {
  const { em } = paper;
  const guides = [
    ...(chart.forecastFrom === undefined ? [] : [{ x: chart.forecastFrom, label: 'Forecast' }]),
    ...(chart.spans ?? []).map(({ from, label }) => ({ x: from, label })),
    ...(chart.marks ?? []),
  ];
  for (const { x: at, label = '' } of guides.filter(({ label }) => label)) {
    const [start, top] = place(Math.max(at, x.range[0]), y.range[1]);
    const left = Math.min(start + em / 3, frame.right - textWidth(label, em) - em / 4);
    const look = { align: 0, colour: paper.theme.muted, within: frame };
    [0.6, 1.6, 2.6].some((row) => paper.write(label, [left, top + row * LINE_HEIGHT * em], look));
  }
}

function writeLabels(
  { x, y, labels = [] }: PlacedSeries,
  frame: Frame,
  place: Place,
  paper: Paper,
): void {
  const { em } = paper;
  const sides = [
    { dx: 0.4, dy: 0, align: 0 },
    { dx: -0.4, dy: 0, align: 1 },
    { dx: 0, dy: -0.9, align: 0.5 },
    { dx: 0, dy: 0.9, align: 0.5 },
  ];
  labels.forEach((label, k) => {
    const [across, up] = place(x[k], y[k]);
    sides.some(({ dx, dy, align }) =>
      paper.write(label, [across + dx * em, up + dy * em], { align, within: frame }),
    );
  });
}

export function drawCurves(paper: Paper, chart: Curves, height: number): void {
  const placed = placeCurves(chart, paper.theme, true);
  const { x, y, series } = placed;
  const named = placed.hasLegend ? series.filter(({ legend }) => legend !== false) : [];
  drawLegend(
    paper,
    named.map((one) => ({ name: one.name, sample: (box) => sampleShapes(one, box, paper) })),
  );
  const frame = chart.sideways
    ? drawFrame(
        paper,
        y,
        { ...x, range: [x.range[1], x.range[0]] },
        { height: x.names ? heightOfRows(paper, x.names) : height },
      )
    : drawFrame(paper, x, y, { height });
  const [along, up] = chart.sideways ? [frame.up, frame.across] : [frame.across, frame.up];
  // A band that runs wild is cut far outside the frame, where a PDF's numbers can still reach.
  const farthest = 10 * (paper.width + frame.bottom);
  const place: Place = (at, value) => {
    const rise = Math.max(-farthest, Math.min(farthest, up(value ?? Number.NaN) ?? Number.NaN));
    return chart.sideways ? [rise, along(at)] : [along(at), rise];
  };
  const floor = scaleOf(y, [0, 1]).invert(FLOOR_SHARE);
  const onFloor: Place = (at, value) => place(at, value === null ? null : floor);
  const shapes = [
    ...backdrop(chart, placed, frame, place, paper),
    ...series.flatMap((one) => bandShapes(one, place)),
    ...series.flatMap((one, k) =>
      seriesShapes(one, one.style === 'floor' ? onFloor : place, (k + 0.5) / series.length, paper),
    ),
  ];
  paper.add({ kind: 'clipped', outlines: [corners(frame)], shapes });
  const [topLeft, , bottomRight, bottomLeft] = corners(frame);
  paper.rule([[topLeft, bottomLeft, bottomRight]]);
  writeGuides(chart, placed, frame, place, paper);
  const written = series.filter((one) => one.written);
  const centres = written.flatMap((one) => one.x.map((at, k) => place(at, one.y[k])));
  for (const centre of centres.filter((point) => point.every(Number.isFinite)))
    paper.keepClear(boxAround(centre, paper.em / 2, paper.em / 2));
  for (const one of written) writeLabels(one, frame, place, paper);
}
