// Decides which columns of a long table hold the numbers, and what those are.

import { quoted } from '../../common/wording.ts';
import { bestOf, groupBy } from '../collections.ts';
import { SEXES } from '../table.ts';
import { roughNumber } from '../text/numbers.ts';
import {
  isPlainPhrase,
  parseSex,
  type QuantityWord,
  quantityIn,
  sexIn,
  squashed,
  wordSet,
  wordsOf,
} from '../text/vocabulary.ts';
import { type Column, countsRows, isNumeric } from './column.ts';

const VALUE_HEADINGS = wordSet(
  'value values val obsvalue count number n freq data wert valeur valor',
);
const LETTERS = new Map<string, QuantityWord>([
  ['d', 'deaths'],
  ['e', 'exposures'],
  ['y', 'exposures'],
  ['n', 'population'],
  ['p', 'population'],
  ['m', 'rates'],
  ['q', 'probabilities'],
  ['mortality', 'rates'],
]);
const HMD_LIFE_TABLE_COLUMNS = 8;
const LONGEST_LIFE = 125;

function numbersOf({ samples }: Column): number[] {
  return samples.map((cell) => roughNumber(cell) ?? Number.NaN);
}

function largest(column: Column): number {
  return Math.max(...numbersOf(column).filter(Number.isFinite));
}

/** In a life table, dx and ex are no deaths and exposures, though people write those so too. */
function lifeTableColumns(columns: Column[]): Column[] {
  const named = (pattern: RegExp): Column[] =>
    columns.filter(
      ({ heading }) =>
        wordsOf(heading).some((word) => pattern.test(word)) || pattern.test(squashed(heading)),
    );
  const [survivors, expectancies, deaths] = [named(/^n?(lx|tx)$/), named(/^ex$/), named(/^n?dx$/)];
  const isExpectancy = (column: Column): boolean =>
    column.heading !== 'Ex' &&
    largest(column) <= LONGEST_LIFE &&
    !numbersOf(column).every(Number.isInteger) &&
    columns.every(
      (other) => quantityIn(wordsOf(other.heading)) !== 'deaths' || largest(other) > LONGEST_LIFE,
    );
  if (survivors.length === 0 && !expectancies.some(isExpectancy)) return [];
  const casesDiffer = survivors.some(({ heading }) => heading === 'lx');
  return [...deaths, ...expectancies].filter(
    ({ heading }) => !(casesDiffer && /^n?[DE]x$/.test(heading)),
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
      column.samples.filter((cell) => /\p{L}{4}/u.test(cell)).length > column.samples.length / 2;
    if ((column.quantity || column.sex) && !hasText) column.kind = 'value';
  }
}

/** The order in which quantities that stand in for one another are preferred. */
const STAND_INS: (QuantityWord | undefined)[][] = [
  ['exposures', 'january-populations', 'population'],
  ['rates', 'log-rates', 'probabilities'],
];

/** Keeps, for each sex, the plainest column of each kind, and rates only where they are needed. */
function dropRedundant(values: Column[]): void {
  const familyOf = ({ quantity }: Column): QuantityWord | undefined =>
    STAND_INS.find((family) => family.includes(quantity))?.[0] ?? quantity;
  const isPlain = ({ heading }: Column): boolean =>
    isPlainPhrase(wordsOf(heading)) || wordsOf(heading).length === 1;
  const scoreOf = (column: Column): number =>
    100 * Number(column.chosen ?? false) +
    10 * Number(isPlain(column)) -
    Math.max(...STAND_INS.map((family) => family.indexOf(column.quantity)));
  for (const ofSex of groupBy(values, ({ sex }) => sex).values()) {
    const families = groupBy(ofSex, familyOf);
    const hasCounts = families.has('deaths') && families.has('exposures');
    for (const [family, rivals] of families) {
      const kept = family === 'rates' && hasCounts ? [] : bestOf(rivals, scoreOf);
      for (const column of rivals.filter(({ chosen }) => !chosen)) {
        if (!kept.includes(column)) column.kind = 'ignore';
        else if (!isPlain(column))
          column.note = `its column ${quoted(column.heading)} is read as ${column.quantity ?? `${column.sex}s`}`;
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
  const named = free.filter(({ heading }) => VALUE_HEADINGS.has(squashed(heading)));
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

export function assignValueColumns(columns: Column[]): void {
  const free = (): Column[] => columns.filter(({ kind }) => !kind);
  const values = (): Column[] => columns.filter(({ kind }) => kind === 'value');
  for (const column of lifeTableColumns(columns)) column.kind ??= 'ignore';
  const isLifeTable = columns.some(({ kind, chosen }) => kind === 'ignore' && !chosen);
  readHeadings(free());
  // Where rows give the sex, "deaths_total" is no column for both sexes.
  if (columns.some(({ kind }) => kind === 'sex')) {
    for (const column of values())
      if (!column.chosen && column.sex === 'total') column.sex = undefined;
  }
  dropRedundant(values().filter(({ sex, quantity }) => sex || quantity));
  if (values().length === 0 && !isLifeTable) assignUnnamed(free());
}
