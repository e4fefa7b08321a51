// The reference's result on the small table's own groups of ages and years.
import { type Grid, makeGrid, type TableFrame } from '../../data/table.ts';
import type { Result } from '../result.ts';

type Frame = Pick<TableFrame, 'ages' | 'ageWidths' | 'lastAgeIsOpen' | 'years' | 'yearWidths'>;

/** One of the reference's cells, and its share of the people in a group. */
export interface Member {
  i: number;
  j: number;
  share: number;
}

export interface Components {
  smooth: Grid;
  period?: Grid;
  cohort?: Grid;
  fitted: Grid;
  se?: Grid;
}

/** Exposures, and beyond the data the last year's. Without them, a life table's survivors. */
function peopleIn({ exposures, observedYears, fitted, ageWidths }: Result, j: number): number[] {
  const counted = exposures?.map((row) => row[Math.min(j, observedYears - 1)] ?? 0);
  let alive = 1;
  return ageWidths.map((width, i) => {
    const lived = alive * width;
    alive *= Math.exp(-width * Math.exp(fitted[i][j] ?? -Infinity));
    // The trace of survivors keeps a group without exposures from having no members.
    return (counted?.[i] ?? 0) + 1e-9 * lived + Number.MIN_VALUE;
  });
}

export function membersOf(frame: Frame, reference: Result): (i: number, j: number) => Member[] {
  const within = (labels: number[], from: number, width: number): number[] =>
    labels.flatMap((label, k) => (label >= from && label < from + width ? k : []));
  const rows = frame.ages.map((age, i) => {
    const isOpen = frame.lastAgeIsOpen && i === frame.ages.length - 1;
    return within(reference.ages, age, isOpen ? Infinity : frame.ageWidths[i]);
  });
  const columns = frame.years.map((year, j) => within(reference.years, year, frame.yearWidths[j]));
  const people = reference.years.map((_year, j) => peopleIn(reference, j));
  return (row, column) => {
    const cells = rows[row].flatMap((i) => columns[column].map((j) => ({ i, j })));
    const total = cells.reduce((sum, { i, j }) => sum + people[j][i], 0);
    return cells.map(({ i, j }) => ({ i, j, share: people[j][i] / total }));
  };
}

/** A group's rate is the mean of its members' rates. The components still add up to it. */
export function regrouped(frame: Frame, reference: Result): Components {
  const members = membersOf(frame, reference);
  const mean = (of: (i: number, j: number) => number, then: (mean: number) => number): Grid =>
    makeGrid(frame, (row, column) => {
      const value = then(
        members(row, column).reduce((sum, { i, j, share }) => sum + share * of(i, j), 0),
      );
      return Number.isFinite(value) ? value : null;
    });
  const logMean = (base: Grid, added?: Grid): Grid =>
    mean((i, j) => Math.exp((base[i][j] ?? Number.NaN) + (added?.[i][j] ?? 0)), Math.log);
  const [smooth, calm, fitted] = [
    logMean(reference.smooth),
    logMean(reference.smooth, reference.cohort),
    logMean(reference.fitted),
  ];
  const less = (a: Grid, b: Grid): Grid => combined(a, b, (x, y) => x - y);
  const { se } = reference;
  return {
    smooth,
    ...(reference.period && { period: less(fitted, calm) }),
    ...(reference.cohort && { cohort: less(calm, smooth) }),
    fitted,
    ...(se && { se: mean((i, j) => se[i][j] ?? 0, Number) }),
  };
}

/** Cell by cell. A grid that is absent counts as zeros; a missing cell stays missing. */
export function combined(
  a: Grid,
  b: Grid | undefined,
  join: (x: number, y: number) => number,
): Grid {
  return a.map((row, i) =>
    row.map((x, j) => {
      const y = b ? b[i][j] : 0;
      return x === null || y === null ? null : join(x, y);
    }),
  );
}
