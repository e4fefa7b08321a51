import { normalMultiplier } from '../common/normal.ts';
import type { Result } from '../engine/result.ts';
import {
  type Cell,
  cellsAlong,
  groupAt,
  isColumn,
  lineRange,
  type RateSource,
  rateAt,
} from './cells.ts';
import { capitalised } from './format.ts';
import {
  type AgeInterval,
  expectancyGradient,
  type LifeTableRow,
  lifeTable,
} from './life-table.ts';

/** Where the rates run out with at most this share alive, the last rate closes the table. */
const FEW_SURVIVORS = 0.05;

export interface LifeTableChoice {
  /** `year` for period tables, `cohort` for cohort tables. */
  along: 'year' | 'cohort';
  rates: RateSource;
  /** The table starts with the group that holds this age; by default, the youngest. */
  fromAge?: number;
}

export interface LineLifeTable {
  /** The calendar year or the year of birth. */
  line: number;
  rows: LifeTableRow[];
  /** The cell that each row's rate moves with; null for an open group taken as observed. */
  cells: (Cell | null)[];
  usesForecast: boolean;
}

type SourcedInterval = AgeInterval & { cell: Cell | null };

/** The age at which tables stop, where the selection falls short of the open group. */
export function temporaryLimit(result: Result): number | undefined {
  const { ages, ageWidths, lastAgeIsOpen, openGroup } = result;
  if (lastAgeIsOpen || openGroup) return undefined;
  return ages[ages.length - 1] + ageWidths[ages.length - 1];
}

function startIndex({ ages, ageWidths }: Result, fromAge: number | undefined): number {
  return fromAge === undefined ? 0 : Math.max(0, groupAt(ages, ageWidths, fromAge));
}

/** "Period life expectancy at birth", or "Temporary cohort life expectancy, age 10 to 91". */
export function expectancyLabel(
  result: Result,
  { along, fromAge }: Omit<LifeTableChoice, 'rates'>,
): string {
  const age = result.ages[startIndex(result, fromAge)];
  const limit = temporaryLimit(result);
  const name = `${along === 'year' ? 'period' : 'cohort'} life expectancy`;
  if (limit !== undefined) return `Temporary ${name}, age ${age} to ${limit}`;
  return `${capitalised(name)} at ${age === 0 ? 'birth' : `age ${age}`}`;
}

/**
 * The open group is left out of fits, so it keeps its observed ratio to the fitted rate of the age
 * below. Years without such a ratio, forecasts among them, borrow that of the nearest year.
 */
function openInterval(result: Result, source: RateSource, below: Cell): SourcedInterval | null {
  if (!result.openGroup) return null;
  const { age, rates } = result.openGroup;
  const { ageIndex, yearIndex } = below;
  const seen = rates[yearIndex];
  if (source === 'observed') return seen ? { age, width: Infinity, rate: seen, cell: null } : null;
  const ratioIn = (j: number): number | undefined => {
    const [open, fitted] = [rates[j], result.fitted[ageIndex][j]];
    return open && fitted !== null ? open / Math.exp(fitted) : undefined;
  };
  let ratio: number | undefined;
  for (let gap = 0; ratio === undefined && gap < result.years.length; gap++) {
    ratio = ratioIn(yearIndex - gap) ?? ratioIn(yearIndex + gap);
  }
  const rate = (ratio ?? 1) * (rateAt(result, source, ageIndex, yearIndex) ?? 0);
  return rate ? { age, width: Infinity, rate, cell: seen ? null : below } : null;
}

/** The intervals from the first age on, up to the first that has no rate. */
function unbrokenIntervals(
  result: Result,
  { along, rates, fromAge }: LifeTableChoice,
  line: number,
): SourcedInterval[] {
  const first = startIndex(result, fromAge);
  const last = result.ages.length - 1;
  const intervals: SourcedInterval[] = [];
  for (const cell of cellsAlong(result, { kind: along, value: line })) {
    const { ageIndex, yearIndex } = cell;
    if (ageIndex < first) continue;
    const rate = rateAt(result, rates, ageIndex, yearIndex);
    const isOpen = result.lastAgeIsOpen && ageIndex === last;
    if (ageIndex !== first + intervals.length || rate === null || (isOpen && rate === 0)) break;
    const width = isOpen ? Infinity : result.ageWidths[ageIndex];
    intervals.push({ age: result.ages[ageIndex], width, rate, cell });
    const open = ageIndex === last && openInterval(result, rates, cell);
    if (open) intervals.push(open);
  }
  return intervals;
}

/** The intervals of a whole table, or null where too much of it is unknown. */
function completed(result: Result, intervals: SourcedInterval[]): SourcedInterval[] | null {
  const last = intervals.at(-1);
  if (!last) return null;
  if (last.age + last.width >= (temporaryLimit(result) ?? Infinity)) return intervals;
  const rows = lifeTable(intervals, result.sex);
  const closing = intervals.findLastIndex(({ rate }) => rate > 0);
  if (closing < 0 || rows[closing].lx - rows[closing].dx > FEW_SURVIVORS * rows[0].lx) return null;
  return [...intervals.slice(0, closing), { ...intervals[closing], width: Infinity }];
}

/** The life table of one year or cohort, or null where its rates do not cover the ages. */
export function lifeTableOf(
  result: Result,
  choice: LifeTableChoice,
  line: number,
): LineLifeTable | null {
  const intervals = completed(result, unbrokenIntervals(result, choice, line));
  if (!intervals) return null;
  const cells = intervals.map(({ cell }) => cell);
  const usesForecast = cells.some((cell) => cell && cell.yearIndex >= result.observedYears);
  return { line, rows: lifeTable(intervals, result.sex), cells, usesForecast };
}

/** The life table of every year, or of every cohort, that has one. */
export function lifeTablesOf(result: Result, choice: LifeTableChoice): LineLifeTable[] {
  const [first, last] = lineRange(result, choice.along);
  const lines = isColumn(result, choice.along)
    ? result.years
    : Array.from({ length: last - first + 1 }, (_, index) => first + index);
  return lines.flatMap((line) => lifeTableOf(result, choice, line) ?? []);
}

/** The delta method's weights: to first order, the expectancy is this sum of log rates. */
export function expectancyContrast(
  { rows, cells }: LineLifeTable,
  sex: Result['sex'],
): (Cell & { weight: number })[] {
  const weights = expectancyGradient(rows, sex);
  const byCell = new Map<Cell, number>();
  cells.forEach((cell, index) => {
    if (cell) byCell.set(cell, (byCell.get(cell) ?? 0) + weights[index]);
  });
  return [...byCell].map(([cell, weight]) => ({ ...cell, weight }));
}

/** Intervals at the result's level around the tables' expectancies, given their standard errors. */
export function expectancyBand(
  result: Result,
  tables: LineLifeTable[],
  errors: number[],
): { lower: number[]; upper: number[] } {
  const multiplier = normalMultiplier(result.spec.level ?? 0.95);
  const limit = temporaryLimit(result) ?? Infinity;
  return {
    lower: tables.map(({ rows }, k) => Math.max(0, rows[0].ex - multiplier * errors[k])),
    upper: tables.map(({ rows }, k) =>
      Math.min(limit - rows[0].age, rows[0].ex + multiplier * errors[k]),
    ),
  };
}

/** By calendar year, the period life expectancy without that year's shock minus that with it. */
export function yearsLostToShocks(result: Result, fromAge?: number): Map<number, number> {
  const lost = new Map<number, number>();
  const { period } = result;
  if (!period) return lost;
  // The calm rates stand in for the smooth ones, so that the open group follows them too.
  const smooth = result.fitted.map((row, i) =>
    row.map((value, j) => (value === null ? null : value - (period[i][j] ?? 0))),
  );
  const calm = { ...result, smooth };
  for (const table of lifeTablesOf(result, { along: 'year', rates: 'fitted', fromAge })) {
    const without = lifeTableOf(calm, { along: 'year', rates: 'smooth', fromAge }, table.line);
    if (without && !table.usesForecast) lost.set(table.line, without.rows[0].ex - table.rows[0].ex);
  }
  return lost;
}
