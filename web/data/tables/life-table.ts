// A life table's deaths and person-years are those of an imagined cohort, and its commutation
// columns are discounted. They go by the same names as real counts, so their numbers decide.
import { isRate, phraseOf, squashed, wordsOf } from '../text/vocabulary.ts';
import { LIFE_EXPECTANCY, SURVIVORS } from '../text/words.ts';
import { type Column, largest, numbersOf } from './column.ts';

const LONGEST_LIFE = 125;
const AGE_WIDTHS = [1, 4, 5, 10];

function hasSymbol({ heading }: Column, symbol: RegExp): boolean {
  return [squashed(heading), ...wordsOf(heading)].some((word) => symbol.test(word));
}

/** Whether, in most rows that have both, `values` over `others` lies within the bounds. */
function inRatio(values: number[], others: number[], low: number, high: number): boolean {
  const ratios = values.map((value, at) => value / others[at]).filter(Number.isFinite);
  return 2 * ratios.filter((ratio) => ratio >= low && ratio <= high).length > ratios.length;
}

const scaled = (column: Column): number[] =>
  numbersOf(column).map((value) => value / (column.per ?? 1));
const falls = (values: number[]): number[] => values.map((value, at) => value - values[at + 1]);

function isExpectancy(column: Column, columns: Column[]): boolean {
  if (LIFE_EXPECTANCY.test(phraseOf(column.heading))) return true;
  return (
    hasSymbol(column, /^ex$/) &&
    column.heading !== 'Ex' &&
    largest(column) <= LONGEST_LIFE &&
    !numbersOf(column).every(Number.isInteger) &&
    columns.every((other) => other.quantity !== 'deaths' || largest(other) > LONGEST_LIFE)
  );
}

/** N(x) is the sum of D(x) from x on, and D(x) falls with age. */
function hasCommutation(columns: Column[]): boolean {
  const [d, n] = [/^dx?$/, /^nx?$/].map((symbol) =>
    columns.findLast((column) => hasSymbol(column, symbol) && !/^n?d/.test(column.heading)),
  );
  if (!d || !n) return false;
  const discounted = numbersOf(d);
  return (
    inRatio(falls(numbersOf(n)), discounted, 0.99, 1.01) &&
    inRatio(falls(discounted), discounted, 0, 1)
  );
}

/** Whether a count is what the survivors and their chances of dying imply. */
function isImplied(column: Column, survivors: Column, risk?: Column): boolean {
  const [values, alive] = [numbersOf(column), numbersOf(survivors)];
  if (column.quantity !== 'deaths')
    return AGE_WIDTHS.some((width) => inRatio(values, alive, 0.9 * width, width));
  const dying = risk ? scaled(risk).map((chance, at) => chance * alive[at]) : [];
  return inRatio(values, falls(alive), 0.97, 1.03) || inRatio(values, dying, 0.97, 1.03);
}

function ownColumns(columns: Column[], isTitled: boolean): Column[] {
  const survivors = columns.filter(
    (column) =>
      hasSymbol(column, /^(n?lx|tx)$/) ||
      wordsOf(column.heading).some((word) => SURVIVORS.has(word)),
  );
  const risk = columns.find(({ quantity }) => quantity === 'probabilities');
  const commutes = hasCommutation(columns);
  const expectancies = columns.filter((column) => isExpectancy(column, columns));
  if (!commutes && survivors.length + expectancies.length === 0 && !(isTitled && risk)) return [];

  const isFalseRate = (column: Column): boolean =>
    hasSymbol(column, /^mx?$/) &&
    !column.per &&
    (risk
      ? !inRatio(numbersOf(column), numbersOf(risk), 0.05, 3) &&
        !inRatio(numbersOf(column), scaled(risk), 0.05, 3)
      : commutes);
  const rates = columns.filter((column) => isRate(column.quantity) && !isFalseRate(column));
  // Capitals tell real counts, Dx and Ex, only where the life table's own are in small letters.
  const casesDiffer = survivors.some(({ heading }) => /\bl\(?x/.test(heading));
  const counts = columns.filter(
    (column) =>
      column.quantity &&
      !isRate(column.quantity) &&
      ![...survivors, ...expectancies].includes(column) &&
      !(hasSymbol(column, /^n?[de]x$/) && !(casesDiffer && /[DE]\(?x/.test(column.heading))) &&
      !survivors.slice(0, 1).some((alive) => isImplied(column, alive, risk)),
  );
  const [deaths, exposed] = [true, false].map((wanted) =>
    counts.find(({ quantity }) => (quantity === 'deaths') === wanted),
  );
  const ratios = deaths && exposed && numbersOf(deaths).map((n, at) => n / numbersOf(exposed)[at]);
  const agree =
    !commutes && ratios && rates.every((rate) => inRatio(ratios, scaled(rate), 0.05, 3));
  const real = counts.filter(
    (column) =>
      (agree || !hasSymbol(column, /^n?[dn]x?$/)) &&
      // With no survivors to check them by, a life table's lone deaths are its own.
      (exposed || survivors.length > 0 || !risk),
  );
  return columns.filter((column) => ![...rates, ...real].includes(column));
}

/** The columns of a life table that are neither rates nor real counts. Empty for other tables. */
export function lifeTableColumns(columns: Column[], isTitled: boolean): Column[] {
  const sexes = [...new Set(columns.map(({ sex }) => sex))];
  return sexes.flatMap((sex) =>
    ownColumns(
      columns.filter((column) => column.sex === sex),
      isTitled,
    ),
  );
}
