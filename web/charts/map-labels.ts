// Where a map's labels go, for a map of a given size. None covers another or leaves the map's width.
import type { CellMap, Point } from './chart.ts';
import { type Box, boxAround, hasRoom, TEXT_HEIGHT, textWidth } from './text.ts';
import { scaleOf } from './ticks.ts';

/** In type sizes above the map: an episode's bar, the middle of a label, and the room for both. */
export const BAR = { from: 0.1, to: 0.55 };
const ROW_ABOVE = 1.25;
export const ROOM_ABOVE = 2;
/** More would hide the map. */
const MOST_NAMES = 4;

export interface MapLabel {
  text: string;
  /** Its middle, from the map's top left corner. */
  at: Point;
  /** What a line from it points at. */
  target?: Point;
}

/** A label makes way for the next, but stays over its bar. */
function spanLabels(bars: { text: string; from: number; to: number }[], size: number): MapLabel[] {
  const halfOf = (text: string): number => (textWidth(text, size) + size / 2) / 2;
  let free = 0;
  return bars.flatMap(({ text, from, to }, k) => {
    const [middle, half, next] = [(from + to) / 2, halfOf(text), bars[k + 1]];
    const nextStart = next ? (next.from + next.to) / 2 - halfOf(next.text) : Infinity;
    const overlap = Math.max(0, middle + half - nextStart);
    const x = Math.max(middle - overlap / 2, Math.min(middle, to - half), free + half);
    if (x - half > Math.max(from, middle - half, 0)) return [];
    free = x + half;
    return { text, at: [x, -ROW_ABOVE * size] };
  });
}

export function mapLabels(map: CellMap, width: number, height: number, size: number): MapLabel[] {
  const [x, y] = [scaleOf(map.x, [0, width]), scaleOf(map.y, [height, 0])];
  const [placed, taken]: [MapLabel[], Box[]] = [[], []];
  const place = (label: MapLabel, isAbove = false): boolean => {
    const room = textWidth(label.text, size) + size / 2;
    const at: Point = [Math.max(room / 2, Math.min(width - room / 2, label.at[0])), label.at[1]];
    const box = boxAround(at, room, TEXT_HEIGHT * size);
    const bounds = { left: 0, right: width, top: isAbove ? -Infinity : 0, bottom: height };
    if (!hasRoom(box, bounds, taken)) return false;
    taken.push(box);
    placed.push({ ...label, at });
    return true;
  };
  const placeOnLines = (wanted: string): void => {
    for (const { look, from, to, label } of map.lines) {
      const at: Point = [x((from[0] + to[0]) / 2), y((from[1] + to[1]) / 2)];
      if (label && look === wanted) place({ text: label, at });
    }
  };

  if (map.forecastFrom !== undefined) place({ text: 'Forecast', at: [width, height - size] });
  const bars = map.spans.flatMap(({ from, to, label }) =>
    label ? { text: label, from: x(from), to: x(to) } : [],
  );
  const spans = spanLabels(bars, size).filter((label) => place(label, true));
  placeOnLines('episode');
  let left = MOST_NAMES - (map.names[0]?.side === 'above' ? spans.length : 0);
  for (const { text, at, side } of map.names) {
    const isAbove = side === 'above';
    const target: Point = [x(at[0]), isAbove ? 0 : y(at[1])];
    const drop = isAbove ? -ROW_ABOVE : side === 'lower right' ? 1.5 : -1.5;
    const middle: Point = [target[0] + (isAbove ? 0 : 2 * size), target[1] + drop * size];
    if (left > 0 && place({ text, at: middle, target }, isAbove)) left--;
  }
  placeOnLines('guide');
  return placed;
}
