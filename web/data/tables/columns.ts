// Gives each column its role: from the user's choice, its heading, or failing those its contents.
import type { FileChoice } from '../choices.ts';
import { bestOf, distinct, groupBy } from '../collections.ts';
import { type Sheet, sampleOf } from '../files/sheet.ts';
import { type ColumnRole, KEY_ROLES, QUANTITIES } from '../roles.ts';
import { SEXES } from '../table.ts';
import { isFigure } from '../text/figures.ts';
import { yearIn } from '../text/labels.ts';
import { isMissingMark } from '../text/numbers.ts';
import {
  dateIn,
  isDecoy,
  isHeading,
  isPercent,
  isPlainPhrase,
  isTotal,
  parseSex,
  quantityIn,
  sexIn,
  squashed,
  unitIn,
  wordsOf,
} from '../text/vocabulary.ts';
import { POLICY_TIME } from '../text/words.ts';
import { assignAxes } from './axis-columns.ts';
import { areTwins, type Column, holds, isNumeric } from './column.ts';
import { chosenRole, namesColumn } from './headings.ts';
import { fullHeading, type Header } from './leading-rows.ts';
import { lifeTableColumns } from './life-table.ts';
import { parseAcross } from './matrix-header.ts';
import { assignTotalSex, assignValueColumns, LETTERS } from './value-columns.ts';

const SAMPLED_ROWS = 80;
const MOST_UNITS = 4;
/** In words. */
const LONGEST_UNIT = 6;

function applyChoice(column: Column, role: ColumnRole): void {
  const parts = role.split(':');
  column.chosen = true;
  column.kind = role === 'ignore' ? role : (KEY_ROLES.find((key) => key === role) ?? 'value');
  column.sex = SEXES.find((sex) => parts.includes(sex));
  column.quantity = QUANTITIES.find((quantity) => parts.includes(quantity));
}

/** The columns whose rows the user adds up. */
export function summedColumns(columns: Column[], { sum = [], where = {} }: FileChoice): Column[] {
  const lists = Object.keys(where).filter((key) => Array.isArray(where[key]));
  return columns.filter(({ heading, index }) =>
    [...sum, ...lists].some((key) => namesColumn(key, heading, index)),
  );
}

function findSexes(free: Column[]): Column | undefined {
  const named = free.filter(
    ({ heading, samples }) => isHeading('sex', heading) && samples.some(Boolean),
  );
  // A column of F and T alone may be R's logical values.
  const spelt = free.filter(
    (column) =>
      holds(column, parseSex) &&
      column.samples.some((cell) => /^m$|../i.test(cell) && /male$/.test(parseSex(cell) ?? '')),
  );
  return named.find((column) => holds(column, parseSex)) ?? spelt[0] ?? named[0];
}

function findPopulations(free: Column[], all: Column[], choice: FileChoice): Column | undefined {
  const summed = summedColumns(all, choice);
  const named = free.filter((column) => {
    const heading = squashed(column.heading);
    const isCount = /^pop(?!name)/.test(heading) && !holds(column, (cell) => !/^\W*\d/.test(cell));
    const isSummed = summed.some((other) => areTwins(column, other));
    const isKept = Object.keys(choice.where ?? {}).some((key) =>
      namesColumn(key, column.heading, column.index),
    );
    return (
      (isHeading('population', column.heading) ||
        (isHeading('place', column.heading) && !isKept)) &&
      !isCount &&
      !isSummed &&
      column.samples.some(Boolean)
    );
  });
  // Beside countries, "Area" may split them into "Total", "Urban" and "Rural".
  const places = named.filter(({ samples }) => !samples.includes('Total'));
  const finest = bestOf(
    places.length > 0 ? places : named,
    ({ samples }) => distinct(samples).length,
  );
  const isName = (column: Column): boolean => holds(column, (cell) => /\p{Ll}{2}/u.test(cell));
  const labels = free.filter(({ heading }) =>
    /^(name|label|nom|naam|namn|navn)$/.test(squashed(heading)),
  );
  const twins = finest[0]
    ? [...finest, ...labels].filter((column) => areTwins(column, finest[0]))
    : [];
  const names = twins.find(isName) ?? finest[0];
  if (names && isName(names)) names.codes = twins.find((column) => !isName(column));
  return names;
}

function findQuantities(free: Column[]): Column | undefined {
  const names = (cell: string): unknown => quantityIn(wordsOf(cell));
  return (
    free.find(({ heading, samples }) => isHeading('quantity', heading) && samples.some(names)) ??
    free.find(
      ({ heading, samples }) =>
        !/cause/i.test(heading) &&
        samples.some((cell) => names(cell) && isPlainPhrase(wordsOf(cell))),
    )
  );
}

/** Whatever its heading: a column of few labels, of which some state a unit and nothing else. */
function statesUnits({ samples }: Column): boolean {
  const labels = distinct(samples);
  const isUnit = (label: string): boolean =>
    /\p{L}/u.test(label) &&
    Object.keys(unitIn(label)).length > 0 &&
    wordsOf(label).every((word) => /^(\D+|[01]+)$/.test(word)) &&
    wordsOf(label).length <= LONGEST_UNIT;
  return labels.length <= MOST_UNITS && labels.some(isUnit);
}

function assignLabelColumns(columns: Column[], choice: FileChoice): void {
  const free = (): Column[] => columns.filter(({ kind }) => !kind);
  for (const column of free()) {
    const isCode = isNumeric(column) && !/mult|power/i.test(column.heading);
    if (isHeading('unit', column.heading) && !isCode) column.kind = 'unit';
    const words = wordsOf(column.heading);
    if (POLICY_TIME.test(words.join(' ')) && !quantityIn(words)) column.kind = 'ignore';
  }
  const finders = [
    ['sex', findSexes],
    ['population', findPopulations],
    ['quantity', findQuantities],
  ] as const;
  for (const [kind, find] of finders) {
    const column = columns.some((other) => other.kind === kind)
      ? undefined
      : find(free(), columns, choice);
    if (column) column.kind = kind;
    if (column?.codes) column.codes.kind = 'ignore';
  }
  for (const column of free().filter(statesUnits)) column.kind = 'unit';
}

function measureIn(text: string, samples: string[]): Partial<Column> {
  const inPercent = isPercent(text) && !samples.some(isPercent);
  return { ...(inPercent && { per: 100 }), ...unitIn(text), date: dateIn(text) };
}

function assignMatrixColumns(
  columns: Column[],
  { across, qualifiers }: Header,
  isLifeTable: boolean,
): void {
  if (!across) return;
  const written = ({ heading }: Column): string =>
    across.axis === 'year' ? (yearIn(heading)?.rest ?? '') : heading.replace(/\d+/g, '');
  // Beside bare years, the letter in "2020 e" marks a footnote.
  const hasBare = columns.slice(across.from).some((column) => /^\d{4}$/.test(column.heading));
  const restOf = (column: Column): string =>
    hasBare && squashed(written(column)).length === 1 ? '' : written(column);
  const letters = columns.slice(across.from).map((column) => squashed(restOf(column)));
  const areSexes = letters.includes('f') && letters.includes('m');
  for (const column of columns.slice(across.from)) {
    const qualifier = qualifiers?.[column.index] ?? '';
    const text = `${qualifier} ${restOf(column)}`;
    const [words, letter] = [wordsOf(text), squashed(restOf(column))];
    column.group = parseAcross(across.axis, column.heading);
    Object.assign(column, measureIn(text, column.samples));
    if (column.chosen) continue;
    // A heading that cannot be read stays a column of values, so that it is refused and not lost.
    const isValue =
      column.group ||
      (!isTotal(column.heading) && /\d/.test(column.heading)) ||
      (column.heading === '' && isNumeric(column));
    column.kind = isValue && !isDecoy(words) ? 'value' : undefined;
    if (!column.kind) continue;
    const isLetter = across.axis === 'year' && /^[deq]$/.test(letter);
    column.quantity = quantityIn(words) ?? (isLetter ? LETTERS.get(letter) : undefined);
    const isSex = letter.length > 1 || areSexes;
    column.sex = parseSex(qualifier) ?? sexIn(words) ?? (isSex ? parseSex(letter) : undefined);
  }
  // Beside "population_2019", "births_2019" is something else.
  const values = columns.filter(({ kind, chosen }) => kind === 'value' && !chosen);
  if (!values.some(({ quantity }) => quantity)) return;
  for (const sameYear of groupBy(values, ({ group }) => group?.start).values()) {
    for (const column of lifeTableColumns(sameYear, isLifeTable))
      Object.assign(column, { kind: 'ignore', passedOver: 'life table' });
  }
  for (const column of values) {
    const words = wordsOf(`${qualifiers?.[column.index] ?? ''} ${restOf(column)}`);
    if (column.group && !column.quantity && !isPlainPhrase(words)) column.kind = 'ignore';
  }
}

export function columnsOf(
  sheet: Sheet,
  header: Header,
  choice: FileChoice,
  isLifeTable = false,
): Column[] {
  const isEntry = (cell: string): boolean => isFigure(cell) || (cell !== '' && isMissingMark(cell));
  const rows = sampleOf(header.firstDataRow, sheet.rowCount, SAMPLED_ROWS)
    .map((row) => sheet.cells(row))
    .filter(
      (cells) => cells.length >= header.headings.length - 1 && cells.filter(isEntry).length > 1,
    );
  const columns = header.headings.map((own, index): Column => {
    const samples = rows.map((cells) => cells[index] ?? '');
    if (header.across) return { index, heading: own, samples };
    const isGap = !own && !samples.some(Boolean);
    const heading = isGap ? '' : fullHeading(header, index);
    return { index, heading, samples, ...measureIn(heading, samples) };
  });
  for (const column of columns) {
    const role = chosenRole(choice, column.heading, column.index);
    if (role) applyChoice(column, role);
  }
  for (const column of summedColumns(columns, choice)) column.kind = 'ignore';
  assignMatrixColumns(columns, header, isLifeTable);
  assignAxes(columns, header);
  assignLabelColumns(columns, choice);
  if (header.across) assignTotalSex(columns);
  else assignValueColumns(columns, isLifeTable);
  // Where rows give the sex, "Persons 2019" is no column for both sexes.
  const rowsGiveSex = columns.some(({ kind }) => kind === 'sex');
  const hasYears = columns.some(({ kind }) => kind === 'year' || kind === 'cohort');
  for (const column of columns) {
    column.kind ??= 'ignore';
    // Without years, a column of small numbers is too little to go by.
    if (column.isGuessed && !hasYears) Object.assign(column, { kind: 'ignore', note: undefined });
    if (rowsGiveSex && !column.chosen && column.sex === 'total') column.sex = undefined;
  }
  return columns;
}
