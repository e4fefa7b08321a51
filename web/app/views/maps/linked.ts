// What all maps and slices share. Places are kept as labels, so they outlast a new selection.

import { batch, signal } from '@preact/signals';
import * as z from 'zod';
import type { Range } from '../../../charts/chart.ts';
import type { TableFrame } from '../../../data/table.ts';
import type { Result } from '../../../engine/result.ts';
import { rankedRidges } from '../../../measures/ridges.ts';
import { edges, type Window } from '../../../plots/map-marks.ts';
import { type Cell, groupAt } from '../../../results/cells.ts';
import { viewOption } from '../../state/view.ts';

type Place = [age: number, year: number];
const pair = z.tuple([z.number(), z.number()]);

const pinned = viewOption('cell', pair.optional(), undefined, { pointer: true });
const hovered = signal<Place | undefined>(undefined);
/** With the pinned cell, it spans the selected region. */
const corner = signal<Place | undefined>(undefined);
/** For fingers, which scroll when they drag: the next tap sets the region's other corner. */
export const awaitingCorner = signal(false);

export const zoom = viewOption('zoom', z.object({ x: pair, y: pair }).optional(), undefined, {
  pointer: true,
});
export const guides = viewOption('guides', z.boolean(), false);
export const equalScales = viewOption('equal', z.boolean(), false);

function nearestGroup(starts: number[], widths: number[], value: number): number {
  const index = groupAt(starts, widths, value);
  if (index >= 0) return index;
  return value < starts[0] ? 0 : starts.length - 1;
}

/** The cell at a place, or the nearest one. */
export function cellAt(frame: TableFrame, [age, year]: Place): Cell {
  return {
    ageIndex: nearestGroup(frame.ages, frame.ageWidths, age),
    yearIndex: nearestGroup(frame.years, frame.yearWidths, year),
  };
}

function placeOf({ ages, years }: TableFrame, { ageIndex, yearIndex }: Cell): Place {
  return [ages[ageIndex], years[yearIndex]];
}

/** Until the user picks a cell, the peak of the largest shock is the one to look at. */
export function pinnedCell(result: Result): Cell {
  if (pinned.value) return cellAt(result, pinned.value);
  const [largest] = rankedRidges(result, 'period');
  if (!largest) return cellAt(result, [65, result.years[result.observedYears >> 1]]);
  return { ageIndex: largest.peak.ageIndex, yearIndex: largest.peak.yearIndex };
}

export function hoveredCell(frame: TableFrame): Cell | undefined {
  return hovered.value && cellAt(frame, hovered.value);
}

export function cornerCell(frame: TableFrame): Cell | undefined {
  return corner.value && cellAt(frame, corner.value);
}

/** The cell that the slices pass through. */
export function pointedCell(result: Result): Cell {
  return hoveredCell(result) ?? pinnedCell(result);
}

export function hover(frame: TableFrame, cell: Cell | undefined): void {
  const place = cell && placeOf(frame, cell);
  if (String(place) !== String(hovered.peek())) hovered.value = place;
}

export function clearRegion(): void {
  batch(() => {
    corner.value = undefined;
    awaitingCorner.value = false;
  });
}

export function pin(frame: TableFrame, cell: Cell): void {
  batch(() => {
    pinned.value = placeOf(frame, cell);
    clearRegion();
  });
}

/** Selects the region from the pinned cell to this one. */
export function extendTo(result: Result, cell: Cell): void {
  const [start, place] = [placeOf(result, pinnedCell(result)), placeOf(result, cell)];
  batch(() => {
    pin(result, pinnedCell(result));
    if (String(place) !== String(start)) corner.value = place;
  });
}

/** The part of the zoom that lies on this table, if any does. */
export function windowOn(frame: TableFrame): Window | undefined {
  if (!zoom.value) return undefined;
  const within = ([from, to]: Range, bounds: number[]): Range => [
    Math.max(from, bounds[0]),
    Math.min(to, bounds[bounds.length - 1]),
  ];
  const x = within(zoom.value.x, edges(frame.years, frame.yearWidths));
  const y = within(zoom.value.y, edges(frame.ages, frame.ageWidths));
  return x[0] < x[1] && y[0] < y[1] ? { x, y } : undefined;
}
