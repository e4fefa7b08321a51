import { percentOf, signed, signedPercent, significant } from '../common/format.ts';
import type { Grid } from '../data/table.ts';
import { colourAt, type PlotTheme, SEQUENTIAL } from './theme.ts';

export type Range = [number, number];

/**
 * What a grid holds. `rate`, `effect` and `ratio` are logarithms, read as rates, per cent and
 * multiples; `improvement` is per cent, and good when positive; `number` is centred on zero.
 */
export type Unit = 'rate' | 'effect' | 'ratio' | 'improvement' | 'number';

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
};

/** The given quantiles of a grid's finite values; undefined if it has none. */
export function quantiles(grid: Grid, shares: Range): Range | undefined {
  const values: number[] = [];
  for (const row of grid) {
    for (const value of row) if (value !== null && Number.isFinite(value)) values.push(value);
  }
  if (values.length === 0) return undefined;
  const sorted = Float64Array.from(values).sort();
  return shares.map((share) => sorted[Math.round(share * (sorted.length - 1))]) as Range;
}

export function roundNumber(value: number, steps: number[], direction: 'up' | 'down'): number {
  const decade = 10 ** Math.floor(Math.log10(value));
  const candidates = [...steps, 10].map((step) => Number((step * decade).toPrecision(3)));
  const found =
    direction === 'up'
      ? candidates.find((candidate) => candidate >= value)
      : candidates.findLast((candidate) => candidate <= value);
  return found ?? decade;
}

/** A range around zero that holds `share` of the values. It is rounded, so it seldom moves. */
export function symmetricRange(grid: Grid, share: number): Range {
  const [low, high] = quantiles(grid, [(1 - share) / 2, (1 + share) / 2]) ?? [0, 0];
  const limit = roundNumber(Math.max(-low, high, 0.01), [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8], 'up');
  return [-limit, limit];
}

/** Round rates for an axis or a colour bar that spans these logarithms. */
export function rateTicks([low, high]: Range): number[] {
  const decades = (high - low) / Math.LN10;
  const ticks: number[] = [];
  if (decades < 0.75) {
    const [from, to] = [Math.exp(low), Math.exp(high)];
    const step = roundNumber((to - from) / 6, [1, 2, 5], 'up');
    for (let k = Math.ceil(from / step); k * step <= to; k++) ticks.push(k * step);
  } else {
    const steps = decades < 2.2 ? [1, 2, 5] : decades < 3.2 ? [1, 3] : [1];
    const stride = Math.ceil(decades / 8);
    for (
      let power = Math.floor(low / Math.LN10);
      power * Math.LN10 <= high + 1e-9;
      power += stride
    ) {
      ticks.push(...steps.map((step) => step * 10 ** power));
    }
  }
  return ticks
    .map((tick) => Number(tick.toPrecision(6)))
    .filter((tick) => Math.log(tick) >= low - 1e-9 && Math.log(tick) <= high + 1e-9);
}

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

function ticksOf(unit: Unit, range: Range): { tickvals: number[]; ticktext: string[] } {
  if (unit === 'rate') {
    const rates = rateTicks(range);
    return { tickvals: rates.map(Math.log), ticktext: rates.map((rate) => significant(rate, 6)) };
  }
  const logged = unit === 'effect' || unit === 'ratio';
  const changes = roundChanges(range[1], logged);
  const text = (change: number): string => {
    if (unit === 'ratio') return `× ${significant(1 + change, 6)}`;
    const size = significant(unit === 'effect' ? 100 * change : change);
    return `${change > 0 ? '+' : ''}${size}${unit === 'number' ? '' : '%'}`;
  };
  return { tickvals: logged ? changes.map(Math.log1p) : changes, ticktext: changes.map(text) };
}

/** Rates are coloured in bands that divide each power of ten evenly: their edges read as contours. */
function rateBands([low, high]: Range): { range: Range; stops: [number, string][] } {
  const decades = Math.max(high - low, 0.05) / Math.LN10;
  const width = Math.LN10 / (6 * 2 ** Math.round(Math.log2(4 / decades)));
  const first = Math.floor(low / width);
  const count = Math.max(2, Math.ceil(high / width) - first);
  const stops = Array.from({ length: count }, (_, band): [number, string][] => {
    const colour = colourAt(SEQUENTIAL, band / (count - 1));
    return [
      [band / count, colour],
      [(band + 1) / count, colour],
    ];
  }).flat();
  return { range: [first * width, (first + count) * width], stops };
}

export function evenStops(colours: string[]): [number, string][] {
  return colours.map((colour, k) => [k / (colours.length - 1), colour]);
}

export interface Colouring {
  unit: Unit;
  /** What the colours span. Values beyond it take the end colours. */
  range: Range;
  /** A few values dwarf the rest, so the colours crowd towards zero, where the rest then show. */
  peaked?: boolean;
}

export interface ColourScale {
  range: Range;
  stops: [number, string][];
  ticks: { tickvals: number[]; ticktext: string[] };
}

/** In every diverging scale, warm colours mean more deaths. */
export function colourScale({ unit, range, peaked }: Colouring, theme: PlotTheme): ColourScale {
  if (unit === 'rate') {
    const bands = rateBands(range);
    return { ...bands, ticks: ticksOf(unit, bands.range) };
  }
  const colours = unit === 'improvement' ? theme.diverging.toReversed() : theme.diverging;
  const stops = evenStops(colours).map(([at, colour]): [number, string] => {
    const offset = 2 * at - 1;
    return [peaked ? (1 + Math.sign(offset) * Math.abs(offset) ** 1.6) / 2 : at, colour];
  });
  return { range, stops, ticks: ticksOf(unit, range) };
}

export function colourBar({ ticks }: ColourScale): object {
  return {
    ...ticks,
    thickness: 10,
    outlinewidth: 0,
    xpad: 6,
    ypad: 0,
    x: 1,
    tickfont: { size: 11 },
  };
}
