// From a grid's values to colours, and to the numbers that people read.
import { scaleLinear } from 'd3-scale';
import { percentOf, signed, signedPercent, significant } from '../common/format.ts';
import type { Colouring, Range, Unit } from './chart.ts';
import { roundNumber } from './ranges.ts';
import { channels, ramp, type Theme } from './theme.ts';
import { type Tick, ticksOn } from './ticks.ts';

/** Odd, so that zero has a shade of its own. */
const SHADES = 1025;

interface Reading {
  /** The number that people read for a value. */
  shown(value: number): number;
  text(value: number): string;
}

export const UNITS: Record<Unit, Reading> = {
  rate: { shown: Math.exp, text: (value) => significant(Math.exp(value)) },
  effect: { shown: percentOf, text: (value) => signedPercent(percentOf(value)) },
  ratio: { shown: Math.exp, text: (value) => `× ${significant(Math.exp(value))}` },
  improvement: { shown: (value) => value, text: signedPercent },
  number: { shown: (value) => value, text: (value) => signed(value, 2) },
  gain: { shown: (value) => value, text: (value) => signed(value, 1) },
};

/** Five round changes within ±limit. Large ones on the log scale cannot be both round and even. */
function roundChanges(limit: number, logged: boolean): number[] {
  const shares = [-1, -0.5, 0, 0.5, 1];
  if (!logged || limit <= 0.3) {
    const end = roundNumber(
      logged ? -Math.expm1(-limit) : limit,
      [1, 1.2, 1.6, 2, 3, 4, 5, 6, 8],
      'down',
    );
    return shares.map((share) => share * end);
  }
  const changes = shares.map((share) => {
    const change = Math.expm1(share * limit);
    return (
      share &&
      Math.sign(change) * roundNumber(Math.abs(change), [1, 1.5, 2, 3, 4, 5, 6, 7, 8, 9], 'down')
    );
  });
  return [...new Set(changes)].filter((change) => change > -1);
}

/** At the grid's own values, which may be logarithms. */
export function unitTicks(unit: Unit, range: Range): Tick[] {
  if (unit === 'rate') {
    const rates = ticksOn({ kind: 'rate', range: [Math.exp(range[0]), Math.exp(range[1])] });
    return rates.map(({ value, label }) => ({ value: Math.log(value), label }));
  }
  const logged = unit === 'effect' || unit === 'ratio';
  const label = (change: number): string => {
    if (unit === 'ratio') return `× ${significant(1 + change, 6)}`;
    const size = significant(unit === 'effect' ? 100 * change : change);
    return `${change > 0 ? '+' : ''}${size}${unit === 'number' || unit === 'gain' ? '' : '%'}`;
  };
  return roundChanges(range[1], logged).map((change) => ({
    value: logged ? Math.log1p(change) : change,
    label: label(change),
  }));
}

export interface ColourScale {
  range: Range;
  /** Colours at shares of the range, from 0 to 1. */
  stops: [number, string][];
  ticks: Tick[];
}

/** Rates are coloured in bands that divide each power of ten evenly: their edges read as contours. */
function rateBands(
  { range: [low, high], held }: Colouring,
  theme: Theme,
): Omit<ColourScale, 'ticks'> {
  const decades = Math.max(high - low, 0.05) / Math.LN10;
  const width = Math.LN10 / (6 * 2 ** Math.round(Math.log2(4 / decades)));
  const first = Math.floor(low / width + 1e-9);
  const count = Math.max(2, Math.ceil(high / width - 1e-9) - first);
  const colourAt = ramp(theme.sequential);
  const stops = Array.from({ length: 2 * count }, (_, k): [number, string] => [
    Math.ceil(k / 2) / count,
    colourAt(Math.floor(k / 2) / (count - 1)),
  ]);
  return { range: held ? [low, high] : [first * width, (first + count) * width], stops };
}

export function evenStops(colours: string[]): [number, string][] {
  return colours.map((colour, k) => [k / (colours.length - 1), colour]);
}

/** In every diverging scale, warm colours mean more deaths. */
export function colourScale(colouring: Colouring, theme: Theme): ColourScale {
  const { unit, range, peaked } = colouring;
  if (unit === 'rate') {
    const bands = rateBands(colouring, theme);
    return { ...bands, ticks: unitTicks(unit, bands.range) };
  }
  const colours =
    unit === 'improvement' || unit === 'gain' ? theme.diverging.toReversed() : theme.diverging;
  const stops = evenStops(colours).map(([at, colour]): [number, string] => {
    const offset = 2 * at - 1;
    return [peaked ? (1 + Math.sign(offset) * Math.abs(offset) ** 1.6) / 2 : at, colour];
  });
  return { range, stops, ticks: unitTicks(unit, range) };
}

/** The red, green and blue of any value, from a table: a map asks for thousands. */
export function paletteOf({ range: [low, high], stops }: ColourScale): (value: number) => number[] {
  const colourAt = scaleLinear(
    stops.map(([at]) => at),
    stops.map(([, colour]) => colour),
  );
  const last = SHADES - 1;
  const shades = Array.from({ length: SHADES }, (_, k) => channels(colourAt(k / last)));
  return (value) =>
    shades[Math.max(0, Math.min(last, Math.round((last * (value - low)) / (high - low))))];
}
