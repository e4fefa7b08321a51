// Decides which columns of a long table hold the numbers, and what those are.

import { bestOf, groupBy } from '../collections.ts';
import { SEXES } from '../table.ts';
import { isMissingMark } from '../text/numbers.ts';
import {
  isDecoy,
  isHeading,
  isPlainPhrase,
  isTotal,
  parseSex,
  type QuantityWord,
  quantityIn,
  sexIn,
  squashed,
  wordsOf,
} from '../text/vocabulary.ts';
import { type Column, countsRows, isNumeric, largest, nameOf, numbersOf } from './column.ts';
import { lifeTableColumns } from './life-table.ts';

export const LETTERS = new Map<string, QuantityWord>([
  ['d', 'deaths'],
  ['e', 'exposures'],
  ['y', 'exposures'],
  ['n', 'population'],
  ['p', 'population'],
  ['m', 'rates'],
  ['q', 'probabilities'],
  ['mortality', 'rates'],
  ['actual', 'deaths'],
  ['claims', 'deaths'],
  ['claimcount', 'deaths'],
  ['numberofclaims', 'deaths'],
  ['lives', 'population'],
]);
const HMD_LIFE_TABLE_COLUMNS = 8;

/** Px is also a head count, and a survival curve, which begins at 1, is no px. */
function isFalseSurvival(column: Column): boolean {
  if (column.quantity !== 'survival-probabilities') return false;
  return (
    largest(column) > (column.per ?? 1) ||
    (numbersOf(column)[0] === 1 && !/px/i.test(column.heading))
  );
}

function readHeadings(free: Column[]): void {
  const letters = free.map(({ heading }) => squashed(heading));
  const hasBothSexes = ['female', 'male'].every((sex) =>
    letters.some((letter) => parseSex(letter) === sex),
  );
  const hasDeaths = letters.some((letter) => letter === 'd' || quantityIn([letter]) === 'deaths');
  for (const [at, column] of free.entries()) {
    const words = wordsOf(column.heading);
    const letter = letters[at];
    const isSex = letter.length > 1 || hasBothSexes;
    // "N" is a head count beside deaths, and otherwise whatever the table counts.
    const lettered =
      (letter === 'm' && hasBothSexes) || (letter === 'n' && !hasDeaths)
        ? undefined
        : LETTERS.get(letter);
    column.quantity = quantityIn(words) ?? quantityIn([letter]) ?? lettered;
    column.sex = (isSex ? parseSex(letter) : undefined) ?? sexIn(words);
    const hasText =
      !isNumeric(column) &&
      column.samples.filter((cell) => /\p{L}{4}/u.test(cell) && !isMissingMark(cell)).length >
        column.samples.length / 2;
    if (hasText || isFalseSurvival(column)) column.quantity = undefined;
    else if (isDecoy(words) || /[£$€¥]/.test(column.heading))
      Object.assign(column, { kind: 'ignore', passedOver: 'decoy' });
    else if (column.quantity || column.sex) column.kind = 'value';
  }
}

/** The order in which quantities that stand in for one another are preferred. */
const STAND_INS: (QuantityWord | undefined)[][] = [
  ['exposures', 'initial-exposures', 'january-populations', 'december-populations', 'population'],
  ['rates', 'log-rates', 'probabilities', 'survival-probabilities'],
];

/** Head counts at the start and the end of each year, with no exposure beside them. */
function bothEnds(rivals: Column[]): Column[] | undefined {
  const dates = rivals.map(({ quantity, date }) => (quantity === 'population' ? date : undefined));
  return dates.toSorted().join() === 'december,january' ? rivals : undefined;
}

/** Keeps, for each sex, the plainest column of each kind, and rates only where they are needed. */
function dropRedundant(values: Column[]): void {
  const familyOf = ({ quantity }: Column): QuantityWord | undefined =>
    STAND_INS.find((family) => family.includes(quantity))?.[0] ?? quantity;
  const isPlain = ({ heading }: Column): boolean =>
    isPlainPhrase(wordsOf(heading)) ||
    wordsOf(heading).length === 1 ||
    !!quantityIn([squashed(heading)]);
  const scoreOf = (column: Column): number =>
    100 * Number(column.chosen ?? false) +
    10 * Number(isPlain(column)) +
    0.5 * Number(column.date === 'mid-year') +
    0.2 * Number(column.date === 'january') -
    // Of a select table: the ultimate rates, unless they are for an age beyond the row's.
    0.1 * Number(column.heading.includes('[')) -
    0.3 * Number(/x\]? ?\+ ?\d/.test(column.heading)) -
    Math.max(...STAND_INS.map((family) => family.indexOf(column.quantity)));
  for (const ofSex of groupBy(values, ({ sex }) => sex).values()) {
    const families = groupBy(ofSex, familyOf);
    const hasCounts = families.has('deaths') && families.has('exposures');
    for (const [family, rivals] of families) {
      const isNeedless = family ? family === 'rates' && hasCounts : hasCounts;
      const kept = isNeedless ? [] : (bothEnds(rivals) ?? bestOf(rivals, scoreOf));
      for (const column of rivals.filter(({ chosen }) => !chosen)) {
        if (!kept.includes(column)) {
          column.kind = 'ignore';
          continue;
        }
        column.rivals = rivals.filter(
          (rival) => !kept.includes(rival) && rival.quantity === column.quantity,
        );
        if (!isPlain(column) || column.rivals.length > 0)
          column.note = `its column ${nameOf(column)} is read as ${column.quantity ?? `${column.sex}s`}`;
      }
    }
  }
}

/** The HMD's third column is the sum of the two before it for counts, and between them for rates. */
function inHmdOrder(columns: Column[]): boolean {
  const [female, male, total] = columns.map(numbersOf);
  const agrees = total.map((both, at) => {
    const [low, high] = [Math.min(female[at], male[at]), Math.max(female[at], male[at])];
    return (
      Number.isNaN(both + low) ||
      Math.abs(low + high - both) <= 0.02 + 0.001 * both ||
      (high < 10 && both >= low && both <= high)
    );
  });
  return agrees.filter(Boolean).length >= 0.9 * agrees.length;
}

function assignUnnamed(free: Column[]): void {
  const named = free.filter(({ heading }) => isHeading('value', heading));
  const numeric = (named.some(isNumeric) ? named : free).filter(isNumeric);
  const columns = numeric.filter((column) => !(column.index === 0 && countsRows(column)));
  const headless = columns.every(({ heading }) => /^([VX]?\d*)$/.test(heading));
  if (
    headless &&
    columns.length === HMD_LIFE_TABLE_COLUMNS &&
    largest(columns[1]) <= 1 &&
    largest(columns[3]) === 100_000
  ) {
    Object.assign(columns[0], {
      kind: 'value',
      quantity: 'rates',
      note: "it has no header, and is read as one of the HMD's life tables",
    });
  } else if (headless && columns.length === 3 && inHmdOrder(columns)) {
    for (const [at, column] of columns.entries())
      Object.assign(column, { kind: 'value', sex: SEXES[at] });
    columns[0].note =
      'it has no header, so its columns are taken as year, age, female, male and total, as in the HMD';
  } else if (columns.length <= 3) {
    for (const column of columns) column.kind = 'value';
  }
}

/** Beside a column for one sex, one that says "total" is for both; beside both, so is a plain one. */
export function assignTotalSex(columns: Column[]): void {
  const values = columns.filter(({ kind }) => kind === 'value');
  for (const same of groupBy(values, ({ quantity }) => quantity).values()) {
    const sexes = (['female', 'male'] as const).filter((sex) =>
      same.some((each) => each.sex === sex),
    );
    for (const column of same.filter(({ sex, chosen }) => !sex && !chosen)) {
      const words = wordsOf(column.heading);
      if (sexes.length >= (isTotal(column.heading) ? 1 : 2) && isPlainPhrase(words))
        column.sex = 'total';
    }
  }
}

export function assignValueColumns(columns: Column[], isTitledLifeTable: boolean): void {
  const free = (): Column[] => columns.filter(({ kind }) => !kind);
  const values = (): Column[] => columns.filter(({ kind }) => kind === 'value');
  const unassigned = free();
  readHeadings(unassigned);
  const own = lifeTableColumns(unassigned, isTitledLifeTable);
  for (const column of own) Object.assign(column, { kind: 'ignore', passedOver: 'life table' });
  // Where rows give the sex, "deaths_total" is a rival of "deaths".
  if (columns.some(({ kind }) => kind === 'sex')) {
    for (const column of values())
      if (!column.chosen && column.sex === 'total') column.sex = undefined;
  }
  assignTotalSex(columns);
  dropRedundant(values().filter(({ sex, quantity }) => sex || quantity));
  if (values().length === 0 && own.length === 0) assignUnnamed(free());
}
