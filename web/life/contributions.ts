// Stepwise replacement, as the mean of both directions (Andreev, Shkolnikov and Begun 2002).
// With l = 1 at the first age, H(x) = (l1(x) + l2(x)) (e2(x) - e1(x)) / 2 is the part of the gap
// that arises from age x on. It needs l and e only where groups begin, so the two tables may be
// grouped differently within them.
import type { LifeTableRow } from './life-table.ts';

/** The ages at which both tables begin an interval. */
export function sharedAges(one: { age: number }[], other: { age: number }[]): number[] {
  const starts = new Set(other.map(({ age }) => age));
  return one.map(({ age }) => age).filter((age) => starts.has(age));
}

/**
 * For each group, its part of the expectancy of `to` less that of `from`. Both tables begin at
 * the first group's age. A group that begins inside an open interval has no part.
 */
export function contributions(
  from: LifeTableRow[],
  to: LifeTableRow[],
  groups: number[],
): number[] {
  const [ones, others] = [from, to].map((rows) => new Map(rows.map((row) => [row.age, row])));
  const fromHereOn = groups.map((age) => {
    const [one, other] = [ones.get(age), others.get(age)];
    if (!one || !other) return 0;
    return ((one.lx / from[0].lx + other.lx / to[0].lx) * (other.ex - one.ex)) / 2;
  });
  return fromHereOn.map((years, k) => years - (fromHereOn[k + 1] ?? 0));
}
