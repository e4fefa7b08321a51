import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { regionBetween } from '../../../editing/exclusions.ts';
import type { Result } from '../../../engine/result.ts';
import type { Layer } from '../../../plots/layers.ts';
import type { Cell } from '../../../results/cells.ts';
import { placeLabel } from '../../../results/labels.ts';
import type { PlotArea } from '../figure/canvas.tsx';
import {
  awaitingCorner,
  cellAt,
  clearRegion,
  cornerCell,
  extendTo,
  hover,
  hoveredCell,
  pin,
  pinnedCell,
} from './linked.ts';
import { readout, statusLabel } from './readout.ts';

/** A press that moves less than this, in pixels, is a click. */
const DRAG_THRESHOLD = 5;

/** Steps in age and year. */
const MOVES: Record<string, [number, number]> = {
  ArrowUp: [1, 0],
  ArrowDown: [-1, 0],
  ArrowRight: [0, 1],
  ArrowLeft: [0, -1],
  PageUp: [10, 0],
  PageDown: [-10, 0],
  End: [0, 10],
  Home: [0, -10],
};

const INSTRUCTIONS =
  'Arrow keys move by one cell; Page Up, Page Down, Home and End by ten. Hold Shift to select a region.';

interface PointerProps {
  result: Result;
  layer: Layer;
  area: PlotArea;
}

type Box = { x: number; y: number; width: number; height: number };

/** The pixels of the block from one cell to another. */
function boxOf({ result, area }: PointerProps, from: Cell, to = from): Box {
  const { ages, years } = regionBetween(result, from, to);
  const perYear = area.width / (area.x[1] - area.x[0]);
  const perAge = area.height / (area.y[1] - area.y[0]);
  return {
    x: (years[0] - area.x[0]) * perYear,
    y: (area.y[1] - ages[1] - 1) * perAge,
    width: (years[1] + 1 - years[0]) * perYear,
    height: (ages[1] + 1 - ages[0]) * perAge,
  };
}

function outline({ x, y, width, height }: Box, pad = 0): string {
  return `M${x - pad} ${y - pad}h${width + 2 * pad}v${height + 2 * pad}h${-width - 2 * pad}z`;
}

/** It stands well clear of the cell, whose colour is the thing to see. */
function ring({ x, y, width, height }: Box): string {
  const radius = Math.hypot(width, height) / 2 + 5;
  if (radius > 16) return outline({ x, y, width, height });
  const half = `a${radius} ${radius} 0 1 0`;
  return `M${x + width / 2 - radius} ${y + height / 2}${half} ${2 * radius} 0${half} ${-2 * radius} 0`;
}

/** The age, year and cohort lines through a box, which the slices follow. */
function crosshair({ result, area }: PointerProps, box: Box): string {
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  const slope = (area.height / (area.y[1] - area.y[0])) * ((area.x[1] - area.x[0]) / area.width);
  const fall = result.layout === 'period' ? -slope : slope;
  return `M0 ${y}H${area.width}M${x} 0V${area.height}M0 ${y - fall * x}l${area.width} ${fall * area.width}`;
}

/** Light on dark, so that it shows on any colour. */
function Mark({ path, kind }: { path: string; kind: string }): JSX.Element {
  return (
    <g class={`map-mark ${kind}`}>
      <path d={path} />
      <path d={path} />
    </g>
  );
}

function Tooltip(props: PointerProps & { cell: Cell }): JSX.Element {
  const { result, layer, area, cell } = props;
  const box = boxOf(props, cell);
  const status = statusLabel(result, cell);
  // Its offset slides with the cell, which keeps it within a narrow map.
  const share = Math.min(1, Math.max(0, box.x / area.width));
  const isAbove = box.y > area.height / 2;
  const style = {
    left: box.x,
    top: isAbove ? box.y - 14 : box.y + box.height + 18,
    translate: `${-100 * share}% ${isAbove ? -100 : 0}%`,
  };
  return (
    <div class="map-tooltip" style={style}>
      <strong>{placeLabel(result, cell)}</strong>
      {readout(result, cell, layer).map(([name, value]) => (
        <div key={name}>
          <span class="muted">{name}</span> {value}
        </div>
      ))}
      {status && <em>{status}</em>}
    </div>
  );
}

/** Lies over a map's cells. It takes the mouse, fingers and keys, and draws the shared marks. */
export function MapPointer(props: PointerProps): JSX.Element {
  const { result, layer, area } = props;
  const [speaking, setSpeaking] = useState(false);
  const press = useRef<{ x: number; y: number }>();
  const [pinned, corner, hovered] = [pinnedCell(result), cornerCell(result), hoveredCell(result)];

  // A map that is removed from under the mouse hears no pointerleave.
  useEffect(() => () => hover(result, undefined), []);

  const cellUnder = ({ currentTarget, clientX, clientY }: PointerEvent): Cell => {
    const { left, bottom, width, height } = (currentTarget as HTMLElement).getBoundingClientRect();
    const along = ([from, to]: number[], share: number): number =>
      from + Math.min(0.9999, Math.max(0, share)) * (to - from);
    return cellAt(result, [
      along(area.y, (bottom - clientY) / height),
      along(area.x, (clientX - left) / width),
    ]);
  };
  const choose = (event: PointerEvent): void => {
    (event.shiftKey || awaitingCorner.value ? extendTo : pin)(result, cellUnder(event));
    setSpeaking(true);
  };
  const onPointerDown = (event: PointerEvent): void => {
    if (event.pointerType === 'touch' || event.button !== 0) return;
    press.current = { x: event.clientX, y: event.clientY };
    (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
    choose(event);
  };
  const onPointerMove = (event: PointerEvent): void => {
    hover(result, cellUnder(event));
    setSpeaking(true);
    const start = press.current;
    if (start && Math.hypot(event.clientX - start.x, event.clientY - start.y) > DRAG_THRESHOLD) {
      extendTo(result, cellUnder(event));
    }
  };
  const onPointerUp = (event: PointerEvent): void => {
    press.current = undefined;
    // A finger chooses as it lifts, since until then it may be scrolling the page.
    if (event.pointerType === 'touch') choose(event);
  };
  const onPointerLeave = (event: PointerEvent): void => {
    hover(result, undefined);
    if (event.pointerType !== 'touch') setSpeaking(false);
  };
  const onPointerCancel = (): void => {
    press.current = undefined;
    setSpeaking(false);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Escape') {
      clearRegion();
      setSpeaking(false);
    }
    const move = MOVES[event.key];
    if (!move || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const from = (event.shiftKey && cornerCell(result)) || pinnedCell(result);
    const within = (index: number, count: number): number =>
      Math.min(count - 1, Math.max(0, index));
    hover(result, undefined);
    (event.shiftKey ? extendTo : pin)(result, {
      ageIndex: within(from.ageIndex + move[0], result.ages.length),
      yearIndex: within(from.yearIndex + move[1], result.years.length),
    });
    setSpeaking(true);
  };

  const handlers = {
    onPointerDown,
    onPointerMove,
    onPointerUp,
    onPointerLeave,
    onPointerCancel,
    onKeyDown,
  };
  const { left, top, width, height } = area;
  const spoken = hovered ?? corner ?? pinned;
  return (
    <div
      class="map-pointer"
      style={{ left, top, width, height }}
      role="application"
      aria-label={`Cells of ${layer.title}. ${INSTRUCTIONS}`}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys move over the cells.
      tabIndex={0}
      onBlur={() => setSpeaking(false)}
      {...handlers}
    >
      <svg width={width} height={height} aria-hidden="true">
        {hovered && <Mark kind="lines" path={crosshair(props, boxOf(props, hovered))} />}
        {hovered && <Mark kind="hovered" path={outline(boxOf(props, hovered), 1)} />}
        <Mark kind="pinned" path={(corner ? outline : ring)(boxOf(props, pinned, corner))} />
      </svg>
      <div aria-live={hovered ? 'off' : 'polite'} aria-atomic="true">
        {speaking && <Tooltip {...props} cell={spoken} />}
      </div>
    </div>
  );
}
