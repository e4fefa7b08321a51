import { type ScaleContinuousNumeric, scaleLinear, scaleLog } from 'd3-scale';
import { significant } from '../common/format.ts';
import type { Axis, Range } from './chart.ts';

export interface Tick {
  value: number;
  label: string;
}

export type RangedAxis = Omit<Axis, 'title'> & { range: Range };
export type Scale = ScaleContinuousNumeric<number, number>;

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
/** Over fewer powers of ten, round multiples are too rare, and even steps look even enough. */
const FEWEST_DECADES = 0.75;

export function isLogarithmic({ kind }: Pick<Axis, 'kind'>): boolean {
  return kind === 'rate' || kind === 'log';
}

/** From an axis's values to places between two ends. */
export function scaleOf(axis: RangedAxis, ends: Range): Scale {
  return isLogarithmic(axis) ? scaleLog(axis.range, ends) : scaleLinear(axis.range, ends);
}

function evenValues(range: Range, most: number, whole: boolean): number[] {
  // d3 gives about so many, and at times more.
  for (let count = 1.2 * most; ; count *= 0.85) {
    const values = scaleLinear(range, [0, 1]).ticks(count);
    const kept = whole ? values.filter(Number.isInteger) : values;
    if (kept.length <= most) return kept;
  }
}

function roundMultiples([low, high]: Range, most: number, digitSets: number[][]): number[] {
  const first = Math.floor(Math.log10(low));
  const decades = Array.from(
    { length: Math.ceil(Math.log10(high)) - first + 1 },
    (_, k) => first + k,
  );
  const sets = digitSets.map((digits) =>
    decades
      .flatMap((power) => digits.map((digit) => Number(`${digit}e${power}`)))
      .filter((value) => value > low * (1 - 1e-9) && value < high * (1 + 1e-9)),
  );
  const powers = sets[sets.length - 1];
  const stride = Math.ceil(powers.length / most);
  return (
    sets.find((set) => set.length <= most) ??
    powers.filter((value) => Math.round(Math.log10(value)) % stride === 0)
  );
}

function powerLabel(value: number): string {
  const power = Math.round(Math.log10(value));
  if (power === 0 || power === 1) return String(10 ** power);
  return `10${[...String(power)].map((digit) => SUPERSCRIPTS[Number(digit)] ?? '⁻').join('')}`;
}

/** Round values within an axis's range, in rising order, and at most so many. */
export function ticksOn({ kind, range, names }: RangedAxis, most = 7): Tick[] {
  const span: Range = [Math.min(...range), Math.max(...range)];
  const labelled = (values: number[], label: (value: number) => string): Tick[] =>
    values.map((value) => ({ value, label: label(value) }));
  const plain = (value: number): string => significant(value, 9);
  if (names) {
    const stride = Math.ceil(names.length / most);
    return names.flatMap((label, value) => (value % stride === 0 ? { value, label } : []));
  }
  if (kind === 'whole') return labelled(evenValues(span, most, true), String);
  if (kind === 'percent') return labelled(evenValues(span, most, false), (x) => `${plain(x)}%`);
  const decades = isLogarithmic({ kind }) ? Math.log10(span[1] / span[0]) : 0;
  if (decades < FEWEST_DECADES) return labelled(evenValues(span, most, false), plain);
  if (kind === 'log' && decades >= 2)
    return labelled(roundMultiples(span, most, [[1]]), powerLabel);
  return labelled(roundMultiples(span, most, [[1, 2, 5], [1, 3], [1]]), plain);
}
