// How an open group's rate follows a change in mortality. If every rate falls, its members live on
// to ages where rates are higher and improve more slowly, so the group's own rate falls by less.
//
// Under Gompertz's law with slope b, those who enter at hazard h live about g = ln(1 + b / h) / b
// years. As in the trend forecast, gains taper to none at age 110, which lies `room` years on: each
// year more of g adds 1 - e / room to the expectancy e. The group's rate is 1 / e.
// cpp/life/passage.cpp does the same along sample paths.
import { ADULT_SLOPE } from './life-table.ts';

/** Ages between which gains taper. A group that opens later keeps the same room. */
const TAPER = { from: 85, to: 110 };

const roomAbove = (age: number): number => TAPER.to - Math.min(age, TAPER.from);

export function openRateOf(age: number, entryHazard: number): number {
  const room = roomAbove(age);
  const untapered = Math.log1p(ADULT_SLOPE / entryHazard) / ADULT_SLOPE;
  return -1 / (room * Math.expm1(-untapered / room));
}

/** NaN for a rate so low that the group would outlive its room. */
export function entryHazardOf(age: number, openRate: number): number {
  const room = roomAbove(age);
  const untapered = -room * Math.log1p(-1 / (openRate * room));
  return ADULT_SLOPE / Math.expm1(ADULT_SLOPE * untapered);
}

/** The derivative of the group's log rate with respect to the log hazard. */
export function openElasticity(age: number, openRate: number): number {
  return (openRate - 1 / roomAbove(age)) / (entryHazardOf(age, openRate) + ADULT_SLOPE);
}
