// Life tables by the HMD's Methods Protocol v6. In its symbols: rate m, probability of dying q,
// years lived by those who die a, survivors l, deaths d, years lived L, years left T, expectancy e.
import type { Sex } from '../data/table.ts';

const RADIX = 100_000;

/** The usual yearly rise of adult log rates, which puts deaths late in a group (Greville 1943). */
export const ADULT_SLOPE = 0.09;

export interface AgeInterval {
  age: number;
  /** Infinity for the open group, which closes the table. */
  width: number;
  rate: number;
}

export interface LifeTableRow extends AgeInterval {
  qx: number;
  ax: number;
  lx: number;
  dx: number;
  Lx: number;
  Tx: number;
  /** Without an open group, the years lived up to the end of the last interval. */
  ex: number;
}

/** Andreev and Kingkade (2015). */
function infantYearsLived(rate: number, sex: Sex | undefined): number {
  if (sex === 'female') {
    if (rate < 0.01724) return 0.14903 - 2.05527 * rate;
    return rate < 0.06891 ? 0.04667 + 3.88089 * rate : 0.31411;
  }
  if (sex === 'male') {
    if (rate < 0.023) return 0.14929 - 1.99545 * rate;
    return rate < 0.08307 ? 0.02832 + 3.26021 * rate : 0.29915;
  }
  // The HMD weights the sexes by their deaths, which one table of both sexes does not give.
  return (infantYearsLived(rate, 'female') + infantYearsLived(rate, 'male')) / 2;
}

/** The protocol has no rule for groups, since the HMD abridges its complete tables. */
function groupYearsLived({ age, width, rate }: AgeInterval): number {
  if (age <= 1) return width * (age === 0 ? 0.2 : 0.4);
  const hazard = width * rate;
  if (hazard < 1e-6) return width / 2;
  const underConstantRate = 1 / rate - width / Math.expm1(hazard);
  // To first order, a slope in the hazard shifts the mean time of death by slope x variance.
  const variance = 1 / rate ** 2 - (width / (2 * Math.sinh(hazard / 2))) ** 2;
  const shift = age < 15 ? 0 : ADULT_SLOPE * (hazard < 1e-3 ? width ** 2 / 12 : variance);
  return underConstantRate + shift;
}

/** What becomes of one person who enters the interval. */
function passage(interval: AgeInterval, sex?: Sex): { qx: number; ax: number; lived: number } {
  const { age, width, rate } = interval;
  const allDie = { qx: 1, ax: 1 / rate, lived: 1 / rate };
  if (width === Infinity) return allDie;
  const single = age === 0 ? infantYearsLived(rate, sex) : 0.5;
  const ax = width === 1 ? single : groupYearsLived(interval);
  if (ax * rate >= 1) return allDie;
  const qx = (width * rate) / (1 + (width - ax) * rate);
  return { qx, ax, lived: width - (width - ax) * qx };
}

export function lifeTable(intervals: AgeInterval[], sex?: Sex): LifeTableRow[] {
  const passages = intervals.map((interval) => passage(interval, sex));
  // Backwards, so that the expectancy is defined even at ages that nobody reaches.
  const expectancies = new Array<number>(intervals.length + 1).fill(0);
  for (let i = intervals.length - 1; i >= 0; i--) {
    expectancies[i] = passages[i].lived + (1 - passages[i].qx) * expectancies[i + 1];
  }
  let survivors = RADIX;
  return intervals.map(({ age, width, rate }, i) => {
    const { qx, ax, lived } = passages[i];
    const [lx, ex] = [survivors, expectancies[i]];
    survivors *= 1 - qx;
    return { age, width, rate, qx, ax, lx, dx: lx * qx, Lx: lx * lived, Tx: lx * ex, ex };
  });
}

/** The derivative of the first row's expectancy with respect to each row's log rate. */
export function expectancyGradient(rows: LifeTableRow[], sex?: Sex): number[] {
  const step = 1e-6;
  return rows.map(({ age, width, rate, lx }, i) => {
    const expectancyAt = (shift: number): number => {
      const { qx, lived } = passage({ age, width, rate: rate * Math.exp(shift) }, sex);
      return lived + (1 - qx) * (rows[i + 1]?.ex ?? 0);
    };
    return ((lx / RADIX) * (expectancyAt(step) - expectancyAt(-step))) / (2 * step);
  });
}

/** The value, on entering an interval, of 1 paid on each birthday within it to those then alive. */
function paymentsWithin({ width, rate, qx, ax }: LifeTableRow, discount: number): number {
  if (width === Infinity) return 1 / Math.max(0, 1 - discount * Math.exp(-rate));
  // Within a group, deaths lean to one end just enough for their mean time to be a(x).
  const lean = 3 - (6 * ax) / width;
  let value = 0;
  for (let year = 0; year < width; year++) {
    const share = year / width;
    value += discount ** year * (1 - qx * Math.min(1, share + lean * share * (1 - share)));
  }
  return value;
}

/** The annuity-due at the first row's age: 1 a year, paid in advance for as long as the table runs. */
export function annuityValue(rows: LifeTableRow[], interest: number): number {
  const discount = 1 / (1 + interest);
  return rows.reduceRight(
    (later, row) =>
      paymentsWithin(row, discount) +
      (row.qx < 1 ? discount ** row.width * (1 - row.qx) * later : 0),
    0,
  );
}

/** The derivative of the annuity's value with respect to each row's log rate. */
export function annuityGradient(rows: LifeTableRow[], interest: number, sex?: Sex): number[] {
  const step = 1e-6;
  return rows.map((row, i) => {
    const valueAt = (shift: number): number => {
      const moved = rows.with(i, { ...row, rate: row.rate * Math.exp(shift) });
      return annuityValue(lifeTable(moved, sex), interest);
    };
    return (valueAt(step) - valueAt(-step)) / (2 * step);
  });
}
