// What every drawer must work out from curves, worked out once: ranges, colours, steps and piles.
import type { Axis, Curves, Point, Range, Series, Values } from './chart.ts';
import { colourOf, type Theme } from './theme.ts';
import { isLogarithmic } from './ticks.ts';

/** Set at intervals along lines that their colours and dashes would not tell apart. */
export const SYMBOLS = ['square', 'triangle-up', 'diamond', 'circle', 'triangle-down'] as const;
export const SYMBOLS_ON_A_LINE = 7;
export const BAND_OPACITY = 0.2;
export const POINT_OPACITY = 0.75;
/** The share of its room that a bar fills. */
export const BAR_SHARE = 0.85;

export interface LineSymbol {
  shape: (typeof SYMBOLS)[number];
  open: boolean;
}

/** In pixels, beside type of 11. */
const STROKES = {
  line: { width: 2.2, dash: [] },
  thin: { width: 1, dash: [] },
  dashed: { width: 1.8, dash: [6, 4] },
  dotted: { width: 1.8, dash: [2, 3] },
};

export interface PlacedSeries extends Omit<Series, 'colour'> {
  colour: string;
  /** For a line. */
  stroke?: { width: number; dash: number[] };
  symbol?: LineSymbol;
  /** For points: how wide each is, in pixels. */
  size: number;
  /** For bars: where each begins. */
  bases?: number[];
  /** The outlines of a line's bands, the widest band first. */
  bands: Point[][][];
}

export interface PlacedCurves {
  x: Axis & { range: Range };
  y: Axis & { range: Range };
  series: PlacedSeries[];
  hasLegend: boolean;
}

function extent(values: Values, logarithmic: boolean): Range | undefined {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    const position = logarithmic ? Math.log10(value ?? Number.NaN) : (value ?? Number.NaN);
    if (Number.isFinite(position))
      [low, high] = [Math.min(low, position), Math.max(high, position)];
  }
  return low <= high ? [low, high] : undefined;
}

function padded([low, high]: Range, share: number): Range {
  const pad = (high - low) * share || Math.abs(low) * 0.05 || 1;
  return [low - pad, high + pad];
}

function unlogged([low, high]: Range, axis: Axis): Range {
  return isLogarithmic(axis) ? [10 ** low, 10 ** high] : [low, high];
}

/** A band may widen the range only so far, or it would flatten the curves. */
function yRange(y: Axis, series: PlacedSeries[]): Range {
  const of = (values: Values): Range | undefined => extent(values, isLogarithmic(y));
  const ends = ({ y: values, bases }: PlacedSeries): Values =>
    bases ? [0, ...values.map((value, k) => value && value + bases[k])] : values;
  const kept = series.flatMap((one) => (one.mayLeave ? [] : ends(one)));
  const curves = of([y.withZero ? 0 : null, ...kept]);
  if (!curves) return unlogged([-1, 1], y);
  const bands =
    of(series.flatMap((one) => [...ends(one), ...(one.lower ?? []), ...(one.upper ?? [])])) ??
    curves;
  const [floor, ceiling] = y.wholeBands ? bands : padded(curves, 1);
  const low = Math.min(curves[0], Math.max(bands[0], floor));
  return unlogged(padded([low, Math.max(curves[1], Math.min(bands[1], ceiling))], 0.06), y);
}

function xRange(x: Axis, series: PlacedSeries[]): Range {
  if (x.names) return [-0.6, x.names.length - 0.4];
  const reach = series.flatMap(({ x: values, widths, bases }) =>
    bases && widths ? values.flatMap((at, k) => [at - widths[k] / 2, at + widths[k] / 2]) : values,
  );
  const [low, high] = extent(reach, isLogarithmic(x)) ?? [0, 1];
  return unlogged(low === high ? [low - 1, high + 1] : padded([low, high], 0.015), x);
}

/** The least distance between neighbours, so that bars keep their width where some are absent. */
function barWidths(x: number[]): number[] {
  const least = x.length > 1 ? Math.min(...x.slice(1).map((at, k) => Math.abs(at - x[k]))) : 1;
  return x.map(() => least);
}

/** Each value three times: at the start, the middle and the end of its stretch. */
function inSteps(series: Series, widths: number[]): Series {
  const thrice = (values: Values): Values => values.flatMap((value) => [value, value, value]);
  const { x, y, lower, upper, inner } = series;
  return {
    ...series,
    x: x.flatMap((at, k) => [at - widths[k] / 2, at, at + widths[k] / 2]),
    y: thrice(y),
    lower: lower && thrice(lower),
    upper: upper && thrice(upper),
    inner: inner?.map((band) => ({
      ...band,
      lower: thrice(band.lower),
      upper: thrice(band.upper),
    })),
  };
}

/** The runs of indices at which something holds. */
export function stretches(length: number, holds: (k: number) => boolean): number[][] {
  const runs: number[][] = [];
  for (let k = 0; k < length; k++) {
    if (!holds(k)) continue;
    if (runs.at(-1)?.at(-1) === k - 1) runs[runs.length - 1].push(k);
    else runs.push([k]);
  }
  return runs;
}

/** One closed outline for each stretch over which both bounds are known. */
function outlines(x: number[], lower: Values, upper: Values): Point[][] {
  const side = (run: number[], y: Values): Point[] => run.map((k) => [x[k], Number(y[k])]);
  return stretches(x.length, (k) => Number.isFinite(lower[k]) && Number.isFinite(upper[k])).map(
    (run) => [...side(run, upper), ...side(run, lower).reverse()],
  );
}

/** Gives each series of bars its bases, in turn. */
function piler(stacked: boolean): (series: Series) => number[] {
  const tops = new Map<string, number>();
  return ({ x, y }) =>
    x.map((at, k) => {
      const [value, pile] = [y[k] ?? 0, `${at} ${Number(y[k]) < 0}`];
      const base = tops.get(pile) ?? 0;
      if (stacked) tops.set(pile, base + value);
      return base;
    });
}

/** The first has none. */
function nthSymbol(n: number): LineSymbol | undefined {
  if (n <= 0) return undefined;
  const round = Math.floor((n - 1) / SYMBOLS.length);
  return { shape: SYMBOLS[(n - 1) % SYMBOLS.length], open: round % 2 === 1 };
}

/**
 * With colour to go by, a line needs a symbol once the theme's colours have run out. Without, it
 * needs one as soon as an earlier line of the legend has its dashes. Lines of one ink share theirs.
 */
function symbolsOf(
  series: Series[],
  theme: Theme,
  colourless: boolean,
): (LineSymbol | undefined)[] {
  if (!colourless) {
    const round = (k: number): number => Math.floor(k / theme.series.length);
    return series.map(({ colour }) => nthSymbol(typeof colour === 'number' ? round(colour) : 0));
  }
  const inkOf = ({ colour }: Series): string => JSON.stringify(colour);
  const named = series.filter(({ style = 'line', legend }) => style in STROKES && legend !== false);
  const isAlike = (a: Series, b: Series): boolean =>
    (a.style ?? 'line') === (b.style ?? 'line') && inkOf(a) !== inkOf(b);
  const doubles = named.filter((one, k) => named.slice(0, k).some((other) => isAlike(one, other)));
  const inks = [...new Set(doubles.map(inkOf))];
  return series.map((one) => nthSymbol(inks.indexOf(inkOf(one)) + 1));
}

/** `colourless` is for paper, which may be printed or copied in grey. */
export function placeCurves(chart: Curves, theme: Theme, colourless = false): PlacedCurves {
  const shown = chart.series
    .map((one, k): Series => ({ ...one, colour: one.colour ?? k }))
    .filter(({ y }) => y.some((value) => value !== null));
  const symbols = symbolsOf(shown, theme, colourless);
  const basesOf = piler(chart.stacked ?? false);
  const series = shown.map((one, k): PlacedSeries => {
    const { style = 'line', widths } = one;
    const size = style === 'hollow' ? 7 : style === 'points' && one.y.length > 60 ? 4 : 5.5;
    const look = { colour: colourOf(one.colour ?? k, theme), size, bands: [] };
    if (style === 'bars')
      return { ...one, ...look, widths: widths ?? barWidths(one.x), bases: basesOf(one) };
    if (style === 'points' || style === 'hollow' || style === 'floor') return { ...one, ...look };
    const line = widths ? inSteps(one, widths) : one;
    const bands = [line, ...(line.inner ?? [])].flatMap(({ lower, upper }) =>
      lower && upper ? [outlines(line.x, lower, upper)] : [],
    );
    // A line through one point would be invisible.
    const isLone = line.y.filter((value) => value !== null).length === 1;
    return {
      ...line,
      ...look,
      bands,
      ...(!isLone && { stroke: STROKES[style], symbol: symbols[k] }),
    };
  });
  return {
    x: { ...chart.x, range: chart.x.range ?? xRange(chart.x, series) },
    y: { ...chart.y, range: chart.y.range ?? yRange(chart.y, series) },
    series,
    hasLegend: chart.legend ?? series.filter(({ legend }) => legend !== false).length > 1,
  };
}

/** Where `floor` points stand: this share of the way up the axis. */
export const FLOOR_SHARE = 0.02;
