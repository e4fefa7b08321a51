import type { CellMap, MapAxis, MarkedCells, Point } from '../chart.ts';
import { type ColourScale, colourScale, paletteOf } from '../colours.ts';
import { BAR, mapLabels, ROOM_ABOVE } from '../map-labels.ts';
import type { Box } from '../text.ts';
import { channels } from '../theme.ts';
import { drawFrame, type Frame } from './axes.ts';
import { corners, type Paper, type Shape } from './drawing.ts';
import { colourBarWidth, drawColourBar, drawLegend } from './keys.ts';
import { pixelsOf } from './options.ts';
import { pngOf } from './png.ts';

/** The cell under each pixel. Viewers blur pixels into each other, so each cell gets several. */
function cellsUnder({ edges, range: [from, to] }: MapAxis, pixels: number): number[] {
  const perUnit = Math.ceil(pixels / (to - from));
  return Array.from({ length: Math.round(perUnit * (to - from)) }, (_, k) =>
    edges.findLastIndex((edge) => edge <= from + (k + 0.5) / perUnit),
  );
}

function cells(map: CellMap, scale: ColourScale, box: Box, dpi: number, { theme }: Paper): Shape {
  const [colourAt, gap] = [paletteOf(scale), channels(theme.gap)];
  const colours = map.values.map((row) =>
    row.map((value) => (value === null || Number.isNaN(value) ? gap : colourAt(value))),
  );
  const columns = cellsUnder(map.x, pixelsOf(box.right - box.left, dpi));
  const rows = cellsUnder(map.y, pixelsOf(box.bottom - box.top, dpi));
  const picture = rows.reverse().map((i) => colours[i]);
  return { kind: 'picture', box, png: pngOf(picture, columns) };
}

/** Dots or hatching over a box, seen only within the outlines. */
function pattern(kind: MarkedCells['pattern'], outlines: Point[][], box: Box, paper: Paper): Shape {
  const { pixel, theme } = paper;
  const [step, height] = [5 * pixel, box.bottom - box.top];
  const starts = (from: number, to: number): number[] =>
    Array.from({ length: Math.ceil((to - from) / step) }, (_, k) => from + (k + 0.5) * step);
  const [foot, head] = kind === 'rising' ? [box.bottom, box.top] : [box.top, box.bottom];
  const lines =
    kind === 'dots'
      ? starts(box.top, box.bottom).map((y) => [box.left, box.right].map((x): Point => [x, y]))
      : starts(box.left - height, box.right).map((x): Point[] => [
          [x, foot],
          [x + height, head],
        ]);
  const look = kind === 'dots' ? { dash: [0.01, step], round: true, width: 1.5 * pixel } : {};
  const shapes: Shape[] = [
    { kind: 'lines', lines: [corners(box)], closed: true, fill: theme.gap, opacity: 0.5 },
    { kind: 'lines', lines, stroke: theme.text, width: pixel, opacity: 0.7, ...look },
  ];
  return { kind: 'clipped', outlines, shapes };
}

function overlays(map: CellMap, frame: Frame, paper: Paper): Shape[] {
  const { pixel, theme } = paper;
  const place = ([x, y]: Point): Point => [frame.across(x), frame.up(y)];
  const guide = map.colouring.unit === 'rate' ? theme.paper : theme.text;
  const looks = {
    guide: { stroke: guide, width: 0.8 * pixel, opacity: 0.5 },
    episode: { stroke: theme.episode, width: 1.5 * pixel },
  };
  const shapes: Shape[] = [
    ...map.marked.map((one) => {
      const outlines = one.outlines.map((outline) => outline.map(place));
      return pattern(one.pattern, outlines, frame, paper);
    }),
    ...map.lines.map(
      ({ look, from, to }): Shape => ({
        kind: 'lines',
        lines: [[from, to].map(place)],
        ...looks[look],
      }),
    ),
  ];
  if (map.forecastFrom === undefined) return shapes;
  // The line stands clear of the last year of data, which may be a shock.
  const veil = corners({ ...frame, left: frame.across(map.forecastFrom) + pixel });
  const dashes = { stroke: theme.text, width: pixel, dash: [6 * pixel, 4 * pixel] };
  return [
    ...shapes,
    { kind: 'lines', lines: [veil], closed: true, fill: theme.paper, opacity: 0.14 },
    { kind: 'lines', lines: [[veil[0], veil[3]]], ...dashes },
  ];
}

export function drawMap(paper: Paper, map: CellMap, height: number, dpi: number): void {
  const { em, theme } = paper;
  const { x, y, spans } = map;
  const scale = colourScale(map.colouring, theme);
  const hasLabelsAbove = spans.length > 0 || map.names.some(({ side }) => side === 'above');
  const frame = drawFrame(
    paper,
    { ...x, kind: 'whole' },
    { ...y, kind: 'whole' },
    {
      height,
      above: hasLabelsAbove ? ROOM_ABOVE * em : 0,
      right: colourBarWidth(paper, scale),
      shape: map.equalScales ? (y.range[1] - y.range[0]) / (x.range[1] - x.range[0]) : undefined,
    },
  );
  const { left, top, right, bottom } = frame;
  paper.add(cells(map, scale, { left, top, right, bottom }, dpi, paper));
  paper.add({ kind: 'clipped', outlines: [corners(frame)], shapes: overlays(map, frame, paper) });
  const bars = spans.map(({ from, to }) =>
    corners({
      ...{ left: frame.across(from), right: frame.across(to) },
      ...{ top: top - BAR.to * em, bottom: top - BAR.from * em },
    }),
  );
  paper.add({ kind: 'lines', lines: bars, closed: true, fill: theme.episode });
  drawColourBar(paper, scale, frame);
  for (const { text, at, target } of mapLabels(map, right - left, bottom - top, em)) {
    const [across, down] = [left + at[0], top + at[1]];
    if (!paper.write(text, [across, down], { backed: at[1] > 0 }) || !target) continue;
    const edge: Point = [across, down + 0.55 * em * Math.sign(target[1] - at[1])];
    paper.rule([[[left + target[0], top + target[1]], edge]], theme.muted);
  }
  drawLegend(
    paper,
    map.marked.map((one) => ({
      name: one.name,
      sample: (box) => [pattern(one.pattern, [corners(box)], box, paper)],
    })),
  );
}
