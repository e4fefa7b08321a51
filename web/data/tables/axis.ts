// Turns the age or year labels met in a table into ordered groups that do not overlap.

import { shortListOf } from '../../common/wording.ts';
import { distinct } from '../collections.ts';
import { LIMITS } from '../limits.ts';
import { fileError, ImplausibleError } from '../problems.ts';
import { offering, remedy } from '../remedies.ts';
import { type AgeLabel, type Group, labelOf, OPEN } from '../text/labels.ts';
import type { OpenTable } from './open-table.ts';

/** The HMD's open age, whose plus sign spreadsheets and scripts drop. */
const HMD_OPEN_AGE = 110;
const LONGEST_GAP = 100;

export interface Axis {
  groups: Group[];
  /** Each label's place in `groups`. A label that sums up others has none. */
  places: Map<Group, number>;
  notes: string[];
  /** The labels that sum up others. */
  sums: Group[];
  /** A group, with the first line that has it: "5–9 (line 4)". */
  named(group: Group): string;
}

/** Each label, with the first line that has it. */
export type Labels = Map<AgeLabel, number>;

export const endOf = ({ start, width }: Group): number => start + width;

export function checkGridSize(name: string, ages: number, years: number): void {
  if (ages * years <= LIMITS.gridCells) return;
  throw fileError(
    name,
    `${ages} ages by ${years} years is over the limit of ${LIMITS.gridCells.toLocaleString('en')} cells. Keep only the years that you need.`,
  );
}

function resolved(labels: AgeLabel[]): Group[] {
  const end = Math.max(0, ...distinct(labels.filter(({ width }) => width !== OPEN).map(endOf)));
  const openStarts = labels.filter(({ width }) => width === OPEN).map(({ start }) => start);
  return labels.map(({ start, width, followsOn, floats }) => {
    if (followsOn && (start === 0 || start + 1 === end)) return { start: end, width, floats };
    // "110" in some rows and "110+" in others are one group.
    return {
      start,
      width: width === 1 && start + 1 === end && openStarts.includes(start) ? OPEN : width,
    };
  });
}

/** 1950-1955 followed by 1955-1960: each group ends where the next begins. */
function shareEnds(groups: Group[]): boolean {
  const ranges = groups.filter(({ width }) => width > 1 && width !== OPEN);
  const ends = new Map(ranges.map((group) => [group.start, endOf(group) - 1]));
  const last = Math.max(...ends.keys());
  return ends.size > 1 && [...ends].every(([start, end]) => start === last || ends.has(end));
}

function buildAxis({ name }: OpenTable, kind: 'age' | 'year', labels: Labels): Axis {
  const given = [...labels.keys()];
  const exclusive = shareEnds(given);
  const all = resolved(
    given.map((label) =>
      exclusive && label.width > 1 ? { ...label, width: label.width - 1 } : label,
    ),
  );
  const keys = all.map(labelOf);
  const lineOf = (group: Group): number | undefined =>
    labels.get(given[keys.indexOf(labelOf(group))]);
  const named = (group: Group): string => `${labelOf(group)} (line ${lineOf(group)})`;
  // In this order, a group that holds others comes just before the first of them.
  const sorted = [...new Map(all.map((group, at) => [keys[at], group])).values()].sort(
    (a, b) => a.start - b.start || (a.width > b.width ? -1 : 1),
  );
  const groups: Group[] = [];
  const sums: Group[] = [];
  for (const group of sorted) {
    while (groups.length > 0 && endOf(groups[groups.length - 1]) >= endOf(group))
      sums.push(...groups.splice(-1));
    const last = groups.at(-1);
    if (last && endOf(last) > group.start) {
      throw fileError(
        name,
        `the ${kind}s ${named(last)} and ${labelOf(group)} overlap. Keep one set of groups.`,
        lineOf(group),
      );
    }
    if (last && group.start - endOf(last) > LONGEST_GAP) {
      const stray = groups.length < sorted.length / 2 ? last : group;
      throw fileError(
        name,
        `the ${kind} ${labelOf(stray)} lies far from the others. Correct it, or delete the row.`,
        lineOf(stray),
      );
    }
    groups.push(group);
  }
  const placeOf = new Map(groups.map((group, place) => [labelOf(group), place]));
  const places = new Map<Group, number>();
  for (const [at, label] of given.entries()) {
    const place = placeOf.get(keys[at]);
    if (place !== undefined) places.set(label, place);
  }
  const notes =
    sums.length > 0
      ? [
          `the ${kind}s ${shortListOf(sums.map(labelOf))} take in finer groups, and are left out as subtotals`,
        ]
      : [];
  if (exclusive)
    notes.push(`each of its groups of ${kind}s is taken to end just before the next begins`);
  return { groups, places, notes, sums, named };
}

export function yearAxis(table: OpenTable, labels: Labels): Axis {
  return buildAxis(table, 'year', labels);
}

/** Ages written 0, 1, 5, 10... or 30, 35, 40... are the first ages of groups. */
function widenAbridged(axis: Axis): void {
  const { groups } = axis;
  const steps = groups.slice(1).map(({ start }, at) => start - groups[at].start);
  const step = steps[steps.length - 1];
  const regular = steps.every((each, at) => each === step || groups[at].start + each <= 5);
  const bare = groups.every(({ width }) => width === 1 || width === OPEN);
  if (!bare || steps.length < 2 || !regular || (step !== 5 && step !== 10)) return;
  for (const [at, group] of groups.entries()) {
    if (group.width === OPEN) continue;
    group.width = steps[at] ?? step;
    if (at === steps.length) group.unsure = true;
  }
  axis.notes.push(`its ages go in steps of ${step}, and are taken as the first ages of groups`);
}

/** A gap as wide as whole groups is rows that are missing. Any other is a wrong label. */
function checkGaps(
  { name, choice }: OpenTable,
  { groups, sums, named, notes }: Axis,
  mayRefuse: boolean,
): void {
  for (const [at, next] of groups.slice(1).entries()) {
    const before = groups[at];
    const gap = { start: endOf(before), width: next.start - endOf(before) };
    const over = sums.findLast(
      (sum) => sum.start <= gap.start && gap.start < endOf(sum) && sum.width !== OPEN,
    );
    const isSingle = [before, next].every(({ width }) => width === 1 || width === OPEN);
    if (gap.width === 0 || (isSingle && !over)) continue;
    const part = groups.find((group) => over && over.start <= group.start);
    const problem =
      over && part
        ? `the ages ${named(over)} and ${named(part)} overlap, and the first is no subtotal, since no row gives ${labelOf(gap)}`
        : `the ages ${named(before)} and ${named(next)} leave a gap, since no row gives ${labelOf(gap)}`;
    const fits = [5, before.width, next.width].some((width) => gap.width % width === 0);
    const isSound = fits && (!over || sums.some((sum) => sum !== over && sum.width < OPEN));
    if (isSound || choice.plausible || !mayRefuse) {
      notes.push(problem);
      continue;
    }
    const words = 'correct the labels, or confirm them and leave those ages missing,';
    throw offering(
      new ImplausibleError(`${name}: ${problem}.`),
      [remedy(words, name, { plausible: true })],
      'Correct the labels.',
    );
  }
}

/** `isPart`: the labels are those of one region, which may lack the rows in which nobody died. */
export function ageAxis(table: OpenTable, labels: Labels, isPart: boolean): Axis {
  const axis = buildAxis(table, 'age', labels);
  checkGaps(table, axis, !isPart);
  const last = axis.groups[axis.groups.length - 1];
  const lostItsPlus = last.start === HMD_OPEN_AGE && last.width === 1;
  widenAbridged(axis);
  const { lastAgeIsOpen } = table.choice;
  if (lastAgeIsOpen ?? lostItsPlus) last.width = OPEN;
  if (lastAgeIsOpen === false && last.width === OPEN) last.width = 1;
  if (lastAgeIsOpen === undefined && lostItsPlus) {
    axis.notes.push(
      `age ${HMD_OPEN_AGE} is taken as the open group ${HMD_OPEN_AGE}+, as in the HMD`,
    );
  }
  return axis;
}
