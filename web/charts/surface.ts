// What both drawers work out from a surface.
import type { Grid } from '../data/table.ts';
import type { Range, Surface } from './chart.ts';
import { type ColourScale, colourScale, evenStops, UNITS, unitTicks } from './colours.ts';
import { quantiles } from './ranges.ts';
import type { Theme } from './theme.ts';
import { type Tick, ticksOn } from './ticks.ts';

/** The box that a surface fills, and where it is first seen from. */
export const PROPORTIONS = { x: 1.35, y: 1.1, z: 0.75 };
export const USUAL_EYE = { x: 1.25, y: -1.4, z: 0.45 };
export const FORECAST_OPACITY = 0.6;

export interface Relief {
  /** Rates stay logged. Effects are in per cent. */
  heights: Grid;
  range: Range;
  ticks: Tick[];
  scale: ColourScale;
}

export function reliefOf({ values, colouring }: Surface, theme: Theme): Relief {
  const isRate = colouring.unit === 'rate';
  const heightOf = isRate ? Number : UNITS[colouring.unit].shown;
  const heights = values.map((row) =>
    row.map((value) => (value !== null && Number.isFinite(value) ? heightOf(value) : null)),
  );
  const [low, high] = quantiles(heights, [0, 1]) ?? colouring.range;
  const range: Range = [low, Math.max(high, low + 0.01)];
  const scale = colourScale(colouring, theme);
  return {
    heights,
    range,
    ticks: isRate ? unitTicks('rate', range) : ticksOn({ kind: 'percent', range }),
    // Bands of colour would read as terraces.
    scale: isRate ? { ...scale, stops: evenStops(theme.sequential) } : scale,
  };
}
