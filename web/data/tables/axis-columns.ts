// Finds the columns of ages and years, by their headings or failing those their contents.
import { bestOf, distinct } from '../collections.ts';
import { isCalendarYear, parseAge, parseYear } from '../text/labels.ts';
import {
  isHeading,
  isTotal,
  isUnknown,
  parseSex,
  phraseOf,
  quantityIn,
  wordsOf,
} from '../text/vocabulary.ts';
import { POLICY_TIME } from '../text/words.ts';
import { type Column, countsRows, holds, nameOf } from './column.ts';
import { type AxisRole, axisScores, findAxisColumn } from './headings.ts';
import type { Header } from './leading-rows.ts';

export function holdsAges(column: Column): boolean {
  return holds(column, (cell) => parseAge(cell) || isTotal(cell) || isUnknown(cell));
}

/** A code such as "-4" is no age, and leaves the ages to the labels beside it. */
function isAllAges({ samples }: Column): boolean {
  return samples.every((cell) => !cell || parseAge(cell) || isTotal(cell) || isUnknown(cell));
}

/** Labels such as "5-9" or "2022 (partial)" say more than the codes beside them. */
export function isSpeltOut({ samples }: Column, role: AxisRole): boolean {
  const parse = role === 'age' ? parseAge : parseYear;
  return samples.some((cell) => !/^[\d.,]+$/.test(cell) && parse(cell));
}

function assignByHeading(columns: Column[], header: Header, role: AxisRole): void {
  if (columns.some(({ kind }) => kind === role)) return;
  const scores = axisScores(header.headings, role);
  const named = columns.filter(({ kind, index }) => !kind && scores[index] > 0);
  const fits = (column: Column): boolean =>
    role === 'age' ? holdsAges(column) : holds(column, (cell) => parseYear(cell) || isTotal(cell));
  const [best] = bestOf(
    // A heading that only mentions the word must be borne out by the cells.
    named.filter((column) => scores[column.index] !== 1.5 || fits(column)),
    (column) => {
      const score = scores[column.index];
      if (score === 1 || !fits(column)) return score;
      const isClean = role === 'age' && isAllAges(column);
      return (
        10 * (score === 4 ? 2 : 1) +
        3 * Number(isSpeltOut(column, role)) +
        score +
        1.2 * Number(isClean)
      );
    },
  );
  if (!best) return;
  best.kind = role;
  const rivals = named.filter(
    (column) => column !== best && scores[column.index] > 1 && fits(column),
  );
  for (const rival of rivals) rival.kind = 'ignore';
  // Codes beside labels change with them; another age or year does not.
  const startOf = (cell: string): unknown => (role === 'age' ? parseAge : parseYear)(cell)?.start;
  best.rivals = rivals.filter(
    (rival) =>
      isSpeltOut(rival, role) === isSpeltOut(best, role) &&
      rival.samples.some((cell, at) => startOf(cell) !== startOf(best.samples[at])),
  );
  if (best.rivals.length > 0) best.note = `its column ${nameOf(best)} is taken as the ${role}s`;
  // In a select table, the age beside a duration is that at entry.
  const hasDuration = columns.some(({ heading }) => /^(duration|dur)$/i.test(heading));
  const hasEntryAge = columns.some(
    ({ heading }) => /\bage\b/.test(phraseOf(heading)) && POLICY_TIME.test(phraseOf(heading)),
  );
  if (role === 'age' && hasDuration && !hasEntryAge && scores[best.index] < 4)
    best.note = `its column ${nameOf(best)} is taken as the attained ages, not those at entry`;
}

function assignSide(columns: Column[], header: Header): void {
  if (!header.across || columns.some(({ kind }) => /^(age|year|cohort)$/.test(kind ?? ''))) return;
  const { axis, side, from } = header.across;
  if (axis === 'age') {
    const isCohort = findAxisColumn([header.headings[side]], 'cohort') === 0;
    columns[side].kind = isCohort ? 'cohort' : 'year';
    return;
  }
  // Codes of sexes and regions pass for ages in the first few rows.
  const scores = axisScores(header.headings, 'age');
  const [best] = bestOf(
    [columns[side], ...columns.slice(0, from).filter((each) => !each.kind && holdsAges(each))],
    (column) =>
      4 * Number(scores[column.index] > 1) +
      2 * Number(isSpeltOut(column, 'age')) +
      0.5 * Number(isAllAges(column)) +
      Number(distinct(column.samples).length > 3 && !countsRows(column)) *
        Number(distinct(columns[side].samples).length <= 3),
  );
  best.kind = 'age';
}

export function assignAxes(columns: Column[], header: Header): void {
  if (header.across) {
    assignSide(columns, header);
    return;
  }
  for (const role of ['age', 'cohort', 'year'] as const) assignByHeading(columns, header, role);
  const has = (...kinds: Column['kind'][]): boolean =>
    columns.some(({ kind }) => kinds.includes(kind));
  // A heading that names something else, such as "Female" or "Issue age", rules its column out.
  const free = (): Column[] =>
    columns.filter(
      ({ kind, heading }) =>
        !kind &&
        !parseSex(heading) &&
        !quantityIn(wordsOf(heading)) &&
        !isHeading('sex', heading) &&
        !POLICY_TIME.test(phraseOf(heading)),
    );
  const year = has('year', 'cohort')
    ? undefined
    : free().find((column) => holds(column, isCalendarYear));
  if (year) year.kind = 'year';
  if (has('age')) return;
  const ages = free().filter(holdsAges);
  const likely = ages.filter(
    (column) => !countsRows(column) && distinct(column.samples).length > 2,
  );
  const spelt = likely.filter((column) => isSpeltOut(column, 'age'));
  const age = spelt.find(isAllAges) ?? spelt[0] ?? likely[0] ?? ages[0];
  if (!age?.samples.some(parseAge)) return;
  age.kind = 'age';
  age.isGuessed = !isSpeltOut(age, 'age');
  if (age.heading) age.note = `its column ${age.index + 1} is taken as the ages`;
}
