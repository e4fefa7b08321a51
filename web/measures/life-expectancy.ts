import { capitalised } from '../common/format.ts';
import type { Warning } from '../common/warning.ts';
import { calendarYearOf } from '../data/table.ts';
import { type Result, warningsIn } from '../engine/result.ts';
import { isCredible, livesTooLong, refusalAmong } from '../life/credible.ts';
import { curveStart, kannistoTail } from '../life/kannisto.ts';
import {
  type AgeInterval,
  expectancyGradient,
  type LifeTableRow,
  lifeTable,
} from '../life/life-table.ts';
import { entryHazardOf, openElasticity, openRateOf } from '../life/open-group.ts';
import {
  type Cell,
  cellsAlong,
  groupAt,
  isColumn,
  lineRange,
  type RateSource,
  rateAt,
} from '../results/cells.ts';
import { inSingleAges } from '../results/single.ts';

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
  /** The cell that each row's rate moves with; null on the closing curve, and if taken as observed. */
  cells: (Cell | null)[];
  /** The oldest fitted ages, where Kannisto's curve is drawn from them to close the table. */
  curveBasis?: (AgeInterval & { cell: Cell })[];
  usesForecast: boolean;
  /** Where its cells are estimated single ages: how they move with the fitted groups. */
  splitBy?: Result['splitBy'];
}

export interface LifeTables {
  tables: LineLifeTable[];
  /** Why some or all are left out. */
  withheld?: Warning;
}

type SourcedInterval = AgeInterval & { cell: Cell | null };

/** The result with its tables closed by Kannisto's curve, unless its spec says otherwise. */
export function closedByDefault(result: Result): Result {
  return result.spec.closing
    ? result
    : { ...result, spec: { ...result.spec, closing: 'kannisto' } };
}

/** The result with its tables left open, unless its spec says otherwise, whoever then reads it. */
export function closedAsSpecified(result: Result): Result {
  return { ...result, spec: { ...result.spec, closing: result.spec.closing ?? 'none' } };
}

/** Where Kannisto's curve closes the tables, the index of the first age that gives its slope. */
export function closingFrom(result: Result): number | undefined {
  const { ages, ageWidths, lastAgeIsOpen, openGroup, spec } = result;
  if (lastAgeIsOpen || openGroup || spec.closing !== 'kannisto') return undefined;
  return curveStart(ages, ageWidths);
}

/** The age at which tables stop, where neither an open group nor a curve closes them. */
export function temporaryLimit(result: Result): number | undefined {
  const { ages, ageWidths, lastAgeIsOpen, openGroup } = result;
  if (lastAgeIsOpen || openGroup || closingFrom(result) !== undefined) return undefined;
  return ages[ages.length - 1] + ageWidths[ages.length - 1];
}

/**
 * The rates that life tables are made of: the result's single ages where it has them, as far as its
 * tables run. Observed rates are only ever those of the data's own groups.
 */
export function lifeRatesOf(result: Result, rates: RateSource = 'fitted'): Result {
  if (!result.single || rates === 'observed') return result;
  const view = inSingleAges(result);
  const limit = temporaryLimit(result);
  if (limit === undefined) return view;
  const ages = view.ages.filter((age) => age < limit);
  const spec = { ...view.spec, closing: 'none' as const };
  return { ...view, spec, ages, ageWidths: ages.map(() => 1), lastAgeIsOpen: false };
}

function startIndex({ ages, ageWidths }: Result, fromAge: number | undefined): number {
  return fromAge === undefined ? 0 : Math.max(0, groupAt(ages, ageWidths, fromAge));
}

/** "Period life expectancy at birth", or "Temporary cohort life expectancy, age 10 to 91". */
export function expectancyLabel(
  result: Result,
  { along, fromAge }: Omit<LifeTableChoice, 'rates'>,
): string {
  const source = lifeRatesOf(result);
  const age = source.ages[startIndex(source, fromAge)];
  const limit = temporaryLimit(result);
  const name = `${along === 'year' ? 'period' : 'cohort'} life expectancy`;
  if (limit !== undefined) return `Temporary ${name}, age ${age} to ${limit}`;
  return `${capitalised(name)} at ${age === 0 ? 'birth' : `age ${age}`}`;
}

/** The columns that may speak for others at one age: those of full weight, outside any episode. */
function ordinaryColumns(result: Result, ageIndex: number): (yearIndex: number) => boolean {
  const weights = result.weights[ageIndex];
  const full = Math.max(...weights.map(Number));
  return (j) => {
    const year = calendarYearOf(result.layout, result.ages[ageIndex], result.years[j]);
    const inEpisode = result.episodes?.some(({ years: [from, to] }) => from <= year && year <= to);
    return full > 0 && weights[j] === full && !inEpisode;
  };
}

/**
 * The open group is left out of fits, so the hazard on entering it keeps its observed ratio to the
 * fitted rate of the age below. Excluded years, forecasts and years without that ratio borrow the
 * nearest ordinary year's.
 */
function openInterval(result: Result, source: RateSource, below: Cell): SourcedInterval | null {
  if (!result.openGroup) return null;
  const { age, rates } = result.openGroup;
  const { ageIndex, yearIndex } = below;
  const seen = rates[yearIndex];
  if (source === 'observed') return seen ? { age, width: Infinity, rate: seen, cell: null } : null;
  const ratioIn = (j: number): number | undefined => {
    const [open, fitted] = [rates[j], result.fitted[ageIndex][j]];
    return (open && fitted !== null && entryHazardOf(age, open) / Math.exp(fitted)) || undefined;
  };
  const own = result.weights[ageIndex][yearIndex] ? ratioIn(yearIndex) : undefined;
  const isOrdinary = ordinaryColumns(result, ageIndex);
  const lent = (j: number): number | undefined => (isOrdinary(j) ? ratioIn(j) : undefined);
  let ratio = own;
  for (let gap = 1; ratio === undefined && gap < result.years.length; gap++) {
    ratio = lent(yearIndex - gap) ?? lent(yearIndex + gap);
  }
  const hazard = (ratio ?? 1) * (rateAt(result, source, ageIndex, yearIndex) ?? 0);
  return hazard
    ? { age, width: Infinity, rate: openRateOf(age, hazard), cell: own ? null : below }
    : null;
}

/** The line's ages that give the closing curve, if it has two or more and reaches the last age. */
function curveBasisOf(
  result: Result,
  { along, rates }: LifeTableChoice,
  line: number,
): LineLifeTable['curveBasis'] {
  const from = closingFrom(result);
  if (from === undefined) return undefined;
  const basis = cellsAlong(result, { kind: along, value: line })
    .filter(({ ageIndex }) => ageIndex >= from)
    .map((cell) => ({
      age: result.ages[cell.ageIndex],
      width: result.ageWidths[cell.ageIndex],
      rate:
        rateAt(result, rates === 'smooth' ? rates : 'fitted', cell.ageIndex, cell.yearIndex) ?? 0,
      cell,
    }));
  const isWhole = basis.at(-1)?.cell.ageIndex === result.ages.length - 1;
  return isWhole && basis.length > 1 && basis.every(({ rate }) => rate > 0) ? basis : undefined;
}

/** Observed rates are too rough to start a curve. They take the fitted one, at their own level. */
function closingIntervals(
  result: Result,
  source: RateSource,
  basis: NonNullable<LineLifeTable['curveBasis']>,
): SourcedInterval[] {
  let [seen, expected] = [0, 0];
  for (const { rate, cell } of source === 'observed' ? basis : []) {
    const observed = rateAt(result, source, cell.ageIndex, cell.yearIndex);
    const exposure = result.exposures?.[cell.ageIndex][cell.yearIndex] ?? 1;
    if (observed === null) continue;
    seen += exposure * observed;
    expected += exposure * rate;
  }
  const level = seen > 0 ? seen / expected : 1;
  return kannistoTail(basis).map((one) => ({ ...one, rate: level * one.rate, cell: null }));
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

/** Null where the line's rates do not cover the ages. */
function uncheckedTable(
  result: Result,
  choice: LifeTableChoice,
  line: number,
): LineLifeTable | null {
  const given = unbrokenIntervals(result, choice, line);
  const reachesLastAge = given.at(-1)?.age === result.ages.at(-1);
  const curveBasis = reachesLastAge ? curveBasisOf(result, choice, line) : undefined;
  const tail = curveBasis ? closingIntervals(result, choice.rates, curveBasis) : [];
  const intervals = completed(result, [...given, ...tail]);
  if (!intervals) return null;
  const cells = intervals.map(({ cell }) => cell);
  const usesForecast = cells.some((cell) => cell && cell.yearIndex >= result.observedYears);
  const rows = lifeTable(intervals, result.sex);
  return { line, rows, cells, curveBasis, usesForecast, splitBy: result.splitBy };
}

/** The warning for which the result has no life tables at all. */
export function lifeRefusal(result: Result): Warning | undefined {
  return refusalAmong(warningsIn(result));
}

/** Every life table of a result comes through here, so that none is given that has no meaning. */
function credibleTables(result: Result, choice: LifeTableChoice, lines: number[]): LifeTables {
  const refusal = lifeRefusal(result);
  if (refusal) return { tables: [], withheld: refusal };
  const source = lifeRatesOf(result, choice.rates);
  const { fromAge = -Infinity } = choice;
  // Beside a table from a single age, one from the start of its group would mislead.
  if (source.single && fromAge > source.ages[0] && !source.ages.includes(fromAge))
    return { tables: [] };
  const all = lines.flatMap((line) => uncheckedTable(source, choice, line) ?? []);
  const tables = all.filter(({ rows }) => isCredible(rows));
  return { tables, ...(tables.length < all.length && { withheld: livesTooLong() }) };
}

/** The life table of one year or cohort, if it has one. */
export function lifeTableOf(
  result: Result,
  choice: LifeTableChoice,
  line: number,
): LineLifeTable | null {
  return credibleTables(result, choice, [line]).tables[0] ?? null;
}

/** The life table of every year, or of every cohort, that has one, from `from` to `to`. */
export function surveyLifeTables(
  result: Result,
  choice: LifeTableChoice,
  [from, to] = [-Infinity, Infinity],
): LifeTables {
  const [first, last] = lineRange(lifeRatesOf(result, choice.rates), choice.along);
  const lines = isColumn(result, choice.along)
    ? result.years
    : Array.from({ length: last - first + 1 }, (_, index) => first + index);
  return credibleTables(
    result,
    choice,
    lines.filter((line) => line >= from && line <= to),
  );
}

export function lifeTablesOf(result: Result, choice: LifeTableChoice): LineLifeTable[] {
  return surveyLifeTables(result, choice).tables;
}

/** The delta method's weights: to first order, the expectancy is this sum of log rates. */
export function expectancyContrast(
  table: LineLifeTable,
  sex: Result['sex'],
): (Cell & { weight: number })[] {
  return contrastOf(table, expectancyGradient(table.rows, sex));
}

/** Carries weights on a table's rows over to the fitted cells that their rates come from. */
export function contrastOf(
  { rows, cells, curveBasis = [], splitBy }: LineLifeTable,
  weights: number[],
): (Cell & { weight: number })[] {
  const byAge = new Map<number, Cell & { weight: number }>();
  const add = (cell: Cell, weight: number): unknown =>
    byAge.set(cell.ageIndex, { ...cell, weight: (byAge.get(cell.ageIndex)?.weight ?? 0) + weight });
  cells.forEach((cell, index) => {
    const isOpenGroup = cell?.ageIndex === cells[index - 1]?.ageIndex;
    if (cell)
      add(
        cell,
        weights[index] * (isOpenGroup ? openElasticity(rows[index].age, rows[index].rate) : 1),
      );
  });
  const step = 1e-6;
  for (const moved of curveBasis) {
    const nudged = { ...moved, rate: moved.rate * Math.exp(step) };
    const tail = kannistoTail(curveBasis.map((one) => (one === moved ? nudged : one)));
    tail.forEach(({ rate }, k) => {
      const row = rows.length - tail.length + k;
      add(moved.cell, (weights[row] * Math.log(rate / rows[row].rate)) / step);
    });
  }
  return splitBy ? onGroups([...byAge.values()], splitBy) : [...byAge.values()];
}

/** Carries weights on single ages over to the groups that they were estimated from. */
function onGroups(
  contrast: (Cell & { weight: number })[],
  response: number[][],
): (Cell & { weight: number })[] {
  const byYear = new Map<number, number[]>();
  for (const { ageIndex, yearIndex, weight } of contrast) {
    const sums = byYear.get(yearIndex);
    byYear.set(
      yearIndex,
      response[ageIndex].map((share, group) => (sums?.[group] ?? 0) + weight * share),
    );
  }
  return [...byYear].flatMap(([yearIndex, sums]) =>
    sums.map((weight, ageIndex) => ({ ageIndex, yearIndex, weight })),
  );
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
