// Several rows for one cell: a further column splits them, by cause, smoking or duration.
// Its total is read if it has one, and its rows are added up only where that is known to be right.
import { listOf, quoted, shortListOf } from '../../common/wording.ts';
import { distinct, groupBy } from '../collections.ts';
import { doubtAbout } from '../doubts.ts';
import { fileError } from '../problems.ts';
import { offering, remedy } from '../remedies.ts';
import { isNumber } from '../text/numbers.ts';
import { isHeading, isRate, isWhole, phraseOf, quantityIn, wordsOf } from '../text/vocabulary.ts';
import { DECOY_LABEL, POLICY_TIME } from '../text/words.ts';
import type { Body } from './body.ts';
import { type Column, nameOf } from './column.ts';
import { keyOf } from './column-keys.ts';
import { summedColumns } from './columns.ts';
import { namesColumn } from './headings.ts';
import type { OpenTable } from './open-table.ts';
import type { DataRow } from './rows.ts';
import { type Count, summingLabel, verdictOn } from './sums.ts';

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

/** A row that opens with "Total" leaves blank the columns that it sums over. */
function labelIn({ cells }: Entry, { index }: Column): string {
  return cells[index] || (cells[0] === 'Total' ? cells[0] : '');
}

function countsBy(table: OpenTable, entries: Entry[], column: Column, body: Body): Count[] {
  return entries.flatMap((entry) =>
    body.columns.flatMap(({ quantity }, place) =>
      isRate(entry.row.measure?.quantity ?? quantity ?? table.hints.quantity)
        ? []
        : {
            cell: `${entry.key} ${place}`,
            label: labelIn(entry, column),
            value: entry.numbers[place],
          },
    ),
  );
}

/** The label of a column's total. Its words may suggest one, and its counts must bear that out. */
function totalIn(
  table: OpenTable,
  entries: Entry[],
  column: Column,
  body: Body,
): string | undefined {
  const { name, columns, choice, dataset } = table;
  const labels = distinct(entries.map((entry) => labelIn(entry, column)));
  const known = labels.filter((label) => dataset?.wholes?.includes(label));
  if (known.length === 1) return known[0];
  const counts = countsBy(table, entries, column, body);
  const named = labels.filter((label) => isWhole(label, column.heading));
  // Durations 0, 1 and 2+ are known to be parts.
  if (named.length !== 1)
    return POLICY_TIME.test(phraseOf(column.heading)) ? undefined : summingLabel(counts);
  const [label] = named;
  const verdict = verdictOn(counts, label);
  // "T" may be true, and "Both" a class like any other.
  if (/^(t|both|any|combined)$/i.test(label))
    return labels.length > 2 && /sum|unknown/.test(verdict) ? label : summingLabel(counts);
  if (verdict === 'less') return summingLabel(counts);
  if (verdict === 'more' && labels.length === 2 && !/cause/i.test(column.heading + label)) {
    const key = keyOf(columns, column);
    const text = `${quoted(label)} is taken to include the other rows of ${nameOf(column)}`;
    if (summedColumns([column], choice).length > 0) return undefined;
    body.notes.addDoubt(
      `${text}, though it is not their sum`,
      doubtAbout(name, `${text}.`, { 'Add them up': { sum: [...(choice.sum ?? []), key] } }),
    );
  }
  return label;
}

/** Keeps the rows of a column's total. A quantity that has no such rows is not split by it. */
function withTotalOnly(table: OpenTable, entries: Entry[], column: Column, body: Body): Entry[] {
  const labels = distinct(entries.map((entry) => labelIn(entry, column)));
  const real = labels.filter((label) => !DECOY_LABEL.test(phraseOf(label)));
  const total = real.length === 1 ? real[0] : totalIn(table, entries, column, body);
  if (total === undefined) return entries;
  const isTotal = (entry: Entry): boolean => labelIn(entry, column) === total;
  const split = new Set(entries.filter(isTotal).map(({ row }) => row.measure?.quantity));
  body.notes.add(
    `its column ${nameOf(column)} splits the rows, and only those of ${real.length === 1 ? quoted(total) : `the total, ${quoted(total)},`} are read`,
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
  const sum = [...(choice.sum ?? []), ...keys];
  return offering(
    fileError(
      name,
      `it has several rows for one age and year, and no total. They differ in the ${splitting.length > 1 ? 'columns' : 'column'} ${listOf(described)}.`,
    ),
    [
      remedy('keep one kind of row', name, { where: { ...choice.where, ...where } }),
      ...(canAdd ? [remedy('add them up, if they do not overlap,', name, { sum })] : []),
    ],
    'Keep one kind of row, and delete the others.',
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
  let lost = 0;
  const sums = groups.map((group) => ({
    ...group[0],
    numbers: group[0].numbers.map((first, place) => {
      if (once.has(`${group[0].row.measure?.quantity} ${place}`)) return first;
      const sum = group.reduce((all, { numbers }) => all + numbers[place], 0);
      if (Number.isNaN(sum) && group.some(({ numbers }) => numbers[place] > 0)) lost += 1;
      return sum;
    }),
  }));
  body.lostSums = lost;
  if (lost > 0)
    body.notes.add(
      `${lost.toLocaleString('en')} of its sums are missing, since one of their rows has no value`,
    );
  return sums;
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

/** The classes that the user keeps or adds up, in words: "Smoker: Yes", "Plan: all". */
export function classesOf({ columns, choice: { where = {}, sum = [] } }: OpenTable): string[] {
  return columns.flatMap(({ kind, heading, index }) => {
    const names = (key: string): boolean => namesColumn(key, heading, index);
    const kept = Object.entries(where).find(([key]) => names(key))?.[1];
    const labels = kept === undefined ? sum.some(names) && 'all' : [kept].flat().join(' + ');
    // A population, a sex or a year has a name of its own.
    return kind === 'ignore' && labels ? [[heading, labels].filter(Boolean).join(': ')] : [];
  });
}
