// Two sides' life tables for one year each, brought to the same ages.
import { inputError } from '../../common/errors.ts';
import { sharedAges } from '../../life/contributions.ts';
import { type AgeInterval, type LifeTableRow, lifeTable } from '../../life/life-table.ts';
import { extentLabel, populationLabel } from '../../results/labels.ts';
import type { Side } from './sides.ts';

export type Pair<Value> = [from: Value, to: Value];

export interface Tables {
  rows: Pair<LifeTableRow[]>;
  /** Those at which both begin an interval. */
  ages: number[];
  /** The age at which both stop, unless both run on for ever. */
  limit?: number;
}

export function both<From, To>(pair: Pair<From>, convert: (one: From, k: number) => To): Pair<To> {
  return [convert(pair[0], 0), convert(pair[1], 1)];
}

export function whatEachHas(sides: Pair<Side>): string {
  return sides
    .map(({ frame }) => `${populationLabel(frame)} has ${extentLabel(frame)}`)
    .join(', and ');
}

const lastOf = (intervals: AgeInterval[]): AgeInterval => intervals[intervals.length - 1];
const isOpen = (intervals: AgeInterval[]): boolean => lastOf(intervals).width === Infinity;

/** Each lowers the other's open age, until they have the same one or neither can go further. */
function withOneOpenAge(sides: Pair<Side>, years: Pair<number>): Pair<AgeInterval[]> | undefined {
  for (let open = Infinity; ; ) {
    const [from, to] = both(sides, (side, k) => side.intervals(years[k], open));
    if (!from || !to) return undefined;
    const shared = sharedAges(from, to).at(-1);
    const isSettled = lastOf(from).age === lastOf(to).age || shared === open;
    if (isSettled || shared === undefined || !(isOpen(from) && isOpen(to))) return [from, to];
    open = shared;
  }
}

/** From the first age that both have, at or above `age`. Undefined if a year has no life table. */
export function tablesOf(sides: Pair<Side>, years: Pair<number>, age = 0): Tables | undefined {
  for (const { frame, refusal } of sides) {
    if (refusal) throw inputError(`${populationLabel(frame)}: ${refusal.text}`);
  }
  const intervals = withOneOpenAge(sides, years);
  if (!intervals) return undefined;
  const edges = both(intervals, (all) => [...all, { age: lastOf(all).age + lastOf(all).width }]);
  const ages = sharedAges(...edges).filter((edge) => edge >= age);
  const end = ages.pop();
  if (end === undefined || ages.length === 0) {
    throw inputError(
      `The two sides share no ${age > 0 ? `ages from ${age} on` : 'ages'}: ${whatEachHas(sides)}. Choose tables with the same ages${age > 0 ? ', or start younger' : ''}.`,
    );
  }
  const rows = both(intervals, (all, k) =>
    lifeTable(
      all.filter((interval) => interval.age >= ages[0] && interval.age < end),
      sides[k].frame.sex,
    ),
  );
  return { rows, ages, ...(end < Infinity && { limit: end }) };
}
