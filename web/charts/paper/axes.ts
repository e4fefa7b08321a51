// The frame of a chart: its margins are made to fit its labels, and its ticks to fit its sides.
import type { Point, Range } from '../chart.ts';
import { type Box, LINE_HEIGHT, TEXT_HEIGHT, textWidth, wrapped } from '../text.ts';
import { type RangedAxis, type Scale, scaleOf, type Tick, ticksOn } from '../ticks.ts';
import type { Paper } from './drawing.ts';

type TitledAxis = RangedAxis & { title: string };

export interface Frame extends Box {
  across: Scale;
  up: Scale;
  ticks: { across: Tick[]; up: Tick[] };
}

interface Room {
  /** About how high the frame is. */
  height: number;
  /** Kept free above it and to its right. */
  above?: number;
  right?: number;
  /** Its height over its width, where that is fixed. It then fits within twice the height. */
  shape?: number;
}

/** In type sizes. */
const TICK = 0.35;
const LABEL_GAP = 0.55;
/** The share of the sheet that the names of a ranking may take. Longer ones get more lines. */
const NAMES_SHARE = 0.4;
const MOST_TICKS = 10;

/** The most ticks whose labels keep clear of each other. */
function fittingTicks(
  ticksFor: (most: number) => Tick[],
  most: number,
  place: (value: number) => number,
  room: (label: string) => number,
): Tick[] {
  const ticks = ticksFor(most);
  const isClear = ticks.slice(1).every(({ value, label }, k) => {
    const distance = Math.abs(place(value) - place(ticks[k].value));
    return distance >= (room(label) + room(ticks[k].label)) / 2;
  });
  return isClear || most <= 1 ? ticks : fittingTicks(ticksFor, most - 1, place, room);
}

function ticksAlong(axis: RangedAxis, scale: Scale, room: (label: string) => number): Tick[] {
  return fittingTicks((most) => ticksOn(axis, most), axis.names?.length ?? MOST_TICKS, scale, room);
}

function widest(labels: string[], size: number): number {
  return Math.max(0, ...labels.map((label) => textWidth(label, size)));
}

function nameLines({ em, width }: Paper, name: string): string[] {
  return wrapped(name, em, NAMES_SHARE * width);
}

/** The height that gives each name of a ranking its row. */
export function heightOfRows(paper: Paper, names: string[]): number {
  const lines = Math.max(1, ...names.map((name) => nameLines(paper, name).length));
  return (names.length + 0.2) * (lines * LINE_HEIGHT + 0.2) * paper.em;
}

/** Sets out a frame below what is on the paper, and writes its axes. */
export function drawFrame(paper: Paper, x: TitledAxis, y: TitledAxis, room: Room): Frame {
  const { em } = paper;
  const line = LINE_HEIGHT * em;
  const top = paper.filled + Math.max(room.above ?? 0, 0.7 * em);
  const linesOf = (label: string): string[] => (y.names ? nameLines(paper, label) : [label]);
  const upright = (height: number): { ticks: Tick[]; titles: string[]; left: number } => {
    const ticks = ticksAlong(y, scaleOf(y, [height, 0]), () => (y.names ? line : 2 * em));
    const titles = wrapped(y.title, em, Math.max(height, 2 * em));
    const labels = widest(
      ticks.flatMap(({ label }) => linesOf(label)),
      em,
    );
    return { ticks, titles, left: titles.length * line + labels + (LABEL_GAP + 0.3) * em };
  };
  const free = (left: number): number => paper.width - left - Math.max(room.right ?? 0, em / 2);
  const height = room.shape
    ? Math.min(2 * room.height, room.shape * free(upright(room.height).left))
    : room.height;
  const { ticks: ups, titles, left } = upright(height);
  const bottom = top + height;
  const inRows = (right: number, rows: number): Tick[] =>
    ticksAlong(
      x,
      scaleOf(x, [left, right]),
      (label) => (textWidth(label, em) + (x.names ? 0.5 : 1.2) * em) / rows,
    );
  // A class that is not named cannot be inferred, so names take turns in two rows before any goes.
  const rows = inRows(left + free(left), 1).length < (x.names?.length ?? 0) ? 2 : 1;
  const level = (right: number): Tick[] => inRows(right, rows);
  let right = left + Math.min(free(left), room.shape ? height / room.shape : Infinity);
  // The last label may reach past the frame, but not past the sheet.
  for (const { value, label } of level(right).slice(-1)) {
    const share = scaleOf(x, [0, 1])(value);
    const reach = paper.width - textWidth(label, em) / 2 - left;
    if (share > 0) right = Math.min(right, left + reach / share);
  }
  const [across, up] = [scaleOf(x, [left, right]), scaleOf(y, [bottom, top])];
  const ticks = { across: level(right), up: ups };

  titles.forEach((title, k) => {
    paper.write(title, [(k + 0.5) * line, (top + bottom) / 2], { upright: true });
  });
  for (const { value, label } of ticks.up) {
    linesOf(label).forEach((text, k, all) => {
      const middle = up(value) + (k - (all.length - 1) / 2) * line;
      paper.write(text, [left - LABEL_GAP * em, middle], { align: 1 });
    });
  }
  const labelsAt = bottom + (TEXT_HEIGHT + 0.05) * em;
  ticks.across.forEach(({ value, label }, k) => {
    paper.write(label, [across(value), labelsAt + (k % rows) * line]);
  });
  paper.filled = Math.max(paper.filled, labelsAt + (rows - 0.5) * line);
  const middle = (left + right) / 2;
  const half = Math.min(middle, paper.width - middle);
  paper.paragraph(x.title, { align: 0.5 }, [middle - half, middle + half] satisfies Range);
  paper.rule([
    ...ticks.across.map(({ value }): Point[] => [
      [across(value), bottom],
      [across(value), bottom + TICK * em],
    ]),
    ...ticks.up.map(({ value }): Point[] => [
      [left, up(value)],
      [left - TICK * em, up(value)],
    ]),
  ]);
  return { left, top, right, bottom, across, up, ticks };
}
