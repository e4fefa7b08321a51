// Several rows for one cell: a further column splits them, by cause, smoking or duration.
// Its total is read if it has one, and its rows are added up only where that is known to be right.
import { listOf, quoted, shortListOf } from '../../common/wording.ts';
import { distinct, groupBy } from '../collections.ts';
import { byChoosing, fileError } from '../problems.ts';
import { isNumber } from '../text/numbers.ts';
import { isHeading, isRate, isWhole, phraseOf, quantityIn, wordsOf } from '../text/vocabulary.ts';
import { DECOY_LABEL, POLICY_TIME } from '../text/words.ts';
import type { Body } from './body.ts';
import { type Column, nameOf } from './column.ts';
import { keyOf } from './column-keys.ts';
import { summedColumns } from './columns.ts';
import type { OpenTable } from './open-table.ts';
import type { DataRow } from './rows.ts';

interface Entry {
  row: DataRow;
  /** The same for all rows of one cell. */
  key: string;
  cells: string[];
  numbers: number[];
}

function cellKey({ age, year, sex, measure, second }: DataRow): string {
  return `${age?.start} ${age?.width} ${year?.start} ${year?.width} ${sex} ${measure?.quantity} ${second}`;
}

function groupsBy(entries: Entry[], columns: Column[]): Entry[][] {
  const keyFor = ({ key, cells }: Entry): string =>
    [key, ...columns.map(({ index }) => cells[index])].join('\n');
  return [...groupBy(entries, keyFor).values()];
}

const labelsOf = (entries: Entry[], { index }: Column): string[] =>
  distinct(entries.map(({ cells }) => cells[index] ?? ''));

/** Words, or a few whole numbers that come again and again: not a count, an amount or a flag. */
export function maySplit(column: Column, labels: string[], rows: number): boolean {
  if (labels.length < 2 || isHeading('flag', column.heading)) return false;
  // A serial number, in letters or figures, is new in every row.
  if (!labels.filter(Boolean).every(isNumber)) return labels.length <= Math.max(8, rows / 2);
  const isCount = quantityIn(wordsOf(column.heading)) && !/cause/i.test(column.heading);
  return !isCount && labels.every((label) => /^\d*$/.test(label)) && 2 * labels.length <= rows;
}

/** Keeps the rows of a column's total. A quantity that has no such rows is not split by it. */
function withTotalOnly(table: OpenTable, entries: Entry[], column: Column, body: Body): Entry[] {
  // A row that opens with "Total" leaves blank the columns that it sums over.
  const labelOf = ({ cells }: Entry): string =>
    cells[column.index] || (cells[0] === 'Total' ? cells[0] : '');
  const labels = distinct(entries.map(labelOf));
  const real = labels.filter((label) => !DECOY_LABEL.test(phraseOf(label)));
  const wholes =
    real.length === 1
      ? real
      : labels.filter(
          (label) => isWhole(label, column.heading) || table.dataset?.wholes?.includes(label),
        );
  if (wholes.length !== 1) return entries;
  const isTotal = (entry: Entry): boolean => labelOf(entry) === wholes[0];
  const split = new Set(entries.filter(isTotal).map(({ row }) => row.measure?.quantity));
  body.notes.add(
    `its column ${nameOf(column)} splits the rows, and only those of ${real.length === 1 ? quoted(wholes[0]) : `the total, ${quoted(wholes[0])},`} are read`,
  );
  return entries.filter((entry) => isTotal(entry) || !split.has(entry.row.measure?.quantity));
}

function splitError(
  table: OpenTable,
  entries: Entry[],
  splitting: Column[],
  canAdd: boolean,
): Error {
  const { name, columns, choice } = table;
  const keys = splitting.map((column) => keyOf(columns, column));
  const where = Object.fromEntries(
    keys.map((key, at) => [key, entries[0].cells[splitting[at].index]]),
  );
  const described = splitting.map(
    (column) => `${nameOf(column)} (${shortListOf(labelsOf(entries, column).map(quoted))})`,
  );
  const remedies = [
    { where: { ...choice.where, ...where } },
    ...(canAdd ? [{ sum: [...(choice.sum ?? []), ...keys] }] : []),
  ];
  return fileError(
    name,
    `it has several rows for one age and year, and no total. They differ in the ${splitting.length > 1 ? 'columns' : 'column'} ${listOf(described)}. Keep one kind of row${canAdd ? ', or add them up if they do not overlap,' : ''} ${byChoosing(name, ...remedies)}.`,
  );
}

/** Causes of death share one population, which each of their rows repeats. */
function isRepeated(groups: Entry[][], place: number): boolean {
  const several = groups.filter((group) => group.length > 1);
  return (
    several.length > 0 &&
    several.every((group) =>
      group.every(({ numbers }) => Object.is(numbers[place], group[0].numbers[place])),
    )
  );
}

function addedUp(table: OpenTable, body: Body, parts: Entry[], added: Column[]): Entry[] {
  const groups = groupsBy(parts, []);
  const names = listOf(added.map(nameOf));
  const byMeasure = groupBy(groups, ([{ row }]) => row.measure?.quantity);
  const once = new Set<string>();
  for (const [measured, own] of byMeasure) {
    for (const [place, column] of body.columns.entries()) {
      const quantity = measured ?? column.quantity ?? table.choice.role ?? table.hints.quantity;
      if (isRate(quantity) && own.some((group) => group.length > 1))
        throw splitError(table, parts, added, false);
      const mayRepeat = !added.every(({ heading }) => POLICY_TIME.test(phraseOf(heading)));
      if (mayRepeat && /exposures|population/.test(quantity ?? '') && isRepeated(own, place)) {
        once.add(`${measured} ${place}`);
        body.notes.add('the rows that are added up repeat one population, which is counted once');
      }
    }
  }
  body.notes.add(`its rows that differ only in ${names} are added up`);
  return groups.map((group) => ({
    ...group[0],
    numbers: group[0].numbers.map((first, place) =>
      once.has(`${group[0].row.measure?.quantity} ${place}`)
        ? first
        : group.reduce((sum, { numbers }) => sum + numbers[place], 0),
    ),
  }));
}

/** The body with one row for each cell, unless its rows conflict for no reason that it gives. */
export function withoutSplits(table: OpenTable, body: Body): Body {
  const others = table.columns.filter(({ kind }) => /^(ignore|quantity|unit)$/.test(kind ?? ''));
  if (others.length === 0) return body;
  const keys = body.rows.map(cellKey);
  if (new Set(keys).size === keys.length) return body;
  const width = body.columns.length;
  let entries = body.rows.map((row, at) => ({
    row,
    key: keys[at],
    cells: table.sheet.cells(row.line - 1),
    numbers: body.numbers.slice(at * width, (at + 1) * width),
  }));
  const summed = summedColumns(others, table.choice);
  const isAdded = (column: Column): boolean =>
    summed.includes(column) || POLICY_TIME.test(phraseOf(column.heading));
  const splits = (column: Column, beside: Column[]): boolean =>
    groupsBy(entries, [...beside, column]).length > groupsBy(entries, beside).length;
  // Names before codes, and the coarsest first.
  const candidates = others
    .map((column) => ({ column, labels: labelsOf(entries, column) }))
    .filter(({ column, labels }) => isAdded(column) || maySplit(column, labels, entries.length))
    .map(({ column, labels }) => ({
      column,
      rank:
        labels.length +
        (labels.some((label) => /\p{Ll}/u.test(label)) ? 0 : 0.5) +
        (labels.every(isNumber) ? entries.length : 0),
    }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ column }) => column);
  for (const column of candidates)
    if (splits(column, [])) entries = withTotalOnly(table, entries, column, body);

  const added = candidates.filter((column) => isAdded(column) && splits(column, []));
  const groups = groupsBy(entries, added);
  const conflicts = groups.some((group) =>
    group.some(({ numbers }) =>
      numbers.some((value, at) => !Object.is(value, group[0].numbers[at])),
    ),
  );
  if (conflicts) {
    const splitting: Column[] = [];
    for (const column of candidates)
      if (splits(column, [...added, ...splitting])) splitting.push(column);
    const hasRates = entries.some(({ row }) =>
      body.columns.some((column) =>
        isRate(row.measure?.quantity ?? column.quantity ?? table.hints.quantity),
      ),
    );
    const canAdd = !hasRates && splitting.every(({ kind }) => kind === 'ignore');
    if (splitting.length > 0) throw splitError(table, entries, splitting, canAdd);
    // The conflict is then reported with its two lines.
    entries = groups.toSorted((a, b) => b.length - a.length).flat();
  } else if (added.length > 0) {
    entries = addedUp(
      table,
      body,
      groups.map(([first]) => first),
      added,
    );
  }
  return {
    ...body,
    rows: entries.map(({ row }) => row),
    numbers: entries.flatMap(({ numbers }) => numbers),
  };
}
