// Closes a life table above its last age by Kannisto's curve, logit m(x) = a + b x.
//
// As in the HMD's protocol, the slope comes from ages 80 and over and the table ends at 110+. The
// HMD also replaces its rates at those ages. Ours are already smooth, so they stay, and the curve
// starts from the last of them: the rates then take no step where the curve begins.
// cpp/life/closing.cpp does the same along sample paths.
import type { AgeInterval } from './life-table.ts';

const CURVE_FROM = 80;
const OPEN_AGE = 110;
/** Below this, too much of life lies beyond the table for a curve to stand in for it. */
const YOUNGEST_LIMIT = 85;
/** The slope takes at least this many years of age. */
const SHORTEST_SPAN = 10;
/** A rate of one or more has no logit. */
const HIGHEST_RATE = 0.99;

/** The index of the first age that the slope takes, or undefined if these ages cannot be closed. */
export function curveStart(ages: number[], widths: number[]): number | undefined {
  const limit = ages[ages.length - 1] + widths[widths.length - 1];
  const from = Math.min(CURVE_FROM, limit - SHORTEST_SPAN, ages[ages.length - 2]);
  if (!(limit >= YOUNGEST_LIMIT && ages[0] <= limit - SHORTEST_SPAN && from >= 0)) return undefined;
  return Math.max(
    0,
    ages.findLastIndex((age) => age <= from),
  );
}

function logit(rate: number): number {
  const bounded = Math.min(rate, HIGHEST_RATE);
  return Math.log(bounded / (1 - bounded));
}

/** The single ages that follow `oldest`, which are two or more with rates above zero. */
export function kannistoTail(oldest: AgeInterval[]): AgeInterval[] {
  const middles = oldest.map(({ age, width }) => age + width / 2);
  const centre = middles.reduce((sum, middle) => sum + middle, 0) / middles.length;
  let [products, squares] = [0, 0];
  oldest.forEach(({ rate }, k) => {
    products += (middles[k] - centre) * logit(rate);
    squares += (middles[k] - centre) ** 2;
  });
  const slope = Math.max(0, products / squares);
  const last = oldest[oldest.length - 1];
  const first = last.age + last.width;
  const count = Math.max(0, OPEN_AGE - first) + 1;
  return Array.from({ length: count }, (_, k) => ({
    age: first + k,
    width: k === count - 1 ? Infinity : 1,
    rate: 1 / (1 + Math.exp(-logit(last.rate) - slope * (last.width / 2 + k + 0.5))),
  }));
}
