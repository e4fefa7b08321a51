// What the user should know of how a table's columns and layout were taken.
import { shortListOf } from '../../common/wording.ts';
import { doubtAbout, type Notes } from '../doubts.ts';
import { NO_YEAR } from '../table.ts';
import { labelOf } from '../text/labels.ts';
import { isRate } from '../text/vocabulary.ts';
import { countsRows, largest, nameOf, roleOf } from './column.ts';
import { keyOf } from './column-keys.ts';
import type { Drafts } from './drafts.ts';
import { columnFor, lacksYears, type OpenTable } from './open-table.ts';
import type { Piece } from './piece.ts';

const SELECT_RATES = /\[ ?x|x ?[+-] ?\d|select|ultimate|\b(dur\w*|year|yr)[ _]?\d|^\d{1,2}\+?$/i;

export function noteColumns({ name, columns, hints }: OpenTable, notes: Notes): void {
  const decoys = columns.filter(({ passedOver, quantity }) => passedOver === 'decoy' && quantity);
  if (decoys.length > 0)
    notes.add(`only observed counts and rates are read, not ${shortListOf(decoys.map(nameOf))}`);
  const isLifeTable = columns.some(
    ({ passedOver, quantity }) => passedOver === 'life table' && quantity,
  );
  if (isLifeTable && !hints.grouping)
    notes.add(
      "a life table's own deaths, person-years and commutation columns are no data, and are left out",
    );
  for (const column of columns) {
    const { note, rivals = [] } = column;
    if (!note) continue;
    const others = rivals.slice(0, 3).map((rival) => [
      `Column ${nameOf(rival)}`,
      {
        columns: { [keyOf(columns, column)]: 'ignore', [keyOf(columns, rival)]: roleOf(column) },
      },
    ]);
    notes.addDoubt(note, doubtAbout(name, `I${note.slice(1)}.`, Object.fromEntries(others)));
  }
}

/** A select table has a column of rates for each duration, and only one is read. */
export function noteOtherRates({ name, columns }: OpenTable, pieces: Piece[], notes: Notes): void {
  const read = columns.filter(({ kind }) => kind === 'value');
  const others = columns.filter(
    (column) =>
      column.kind === 'ignore' &&
      !column.chosen &&
      SELECT_RATES.test(column.heading) &&
      largest(column) <= 1 &&
      column.samples.some((cell) => /[.,]\d/.test(cell)),
  );
  if (others.length === 0 || !pieces.every(({ quantity }) => !quantity || isRate(quantity))) return;
  const text = `seems to be a select table, of which only ${shortListOf(read.map(nameOf))} is read, and not ${shortListOf(others.map(nameOf))}`;
  const choices = others.slice(0, 3).map((other) => [
    `Column ${nameOf(other)}`,
    {
      columns: { [keyOf(columns, read[0])]: 'ignore', [keyOf(columns, other)]: roleOf(read[0]) },
    },
  ]);
  notes.addDoubt(`it ${text}`, doubtAbout(name, `It ${text}.`, Object.fromEntries(choices)));
}

export function noteLayout(table: OpenTable, { years }: Drafts, notes: Notes): void {
  const { name, hints, choice } = table;
  const side = table.header.across && columnFor(table, 'age');
  if (side && side.heading === '' && side.samples[0] === '1' && countsRows(side))
    notes.add('its rows are labelled 1, 2, 3…, which are taken as ages, not as row numbers');
  if (
    hints.layout === 'cohort' &&
    !hints.grouping &&
    !choice.layout &&
    !columnFor(table, 'cohort')
  ) {
    notes.addDoubt(
      'its title or name says "cohort", so its years are taken as years of birth',
      doubtAbout(name, 'The years are taken as years of birth.', {
        'Calendar years': { layout: 'period' },
      }),
    );
  }
  if (!lacksYears(table) || choice.year || years.groups.length > 1) return;
  notes.add(
    years.groups[0].start === NO_YEAR
      ? 'it has no years, and is read as one period'
      : `it has no column of years, and is taken to be for ${labelOf(years.groups[0])}`,
  );
}
