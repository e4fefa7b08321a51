// Finishes a table's grids: says what each holds, adds up triangles and applies units.
import { shortListOf } from '../../common/wording.ts';
import { type Doubt, doubtAbout, type Notes } from '../doubts.ts';
import { fileError } from '../problems.ts';
import type { PopulationDate } from '../roles.ts';
import { NO_YEAR } from '../table.ts';
import { labelOf } from '../text/labels.ts';
import { isHeading, isRate, type QuantityWord } from '../text/vocabulary.ts';
import { atLastBirthday, doubtAgeBasis } from './age-basis.ts';
import { settleBlanks } from './blanks.ts';
import { type Body, readBody } from './body.ts';
import { checkColumns } from './check-columns.ts';
import { countsRows, largest, nameOf, roleOf, spareColumns } from './column.ts';
import { keyOf } from './column-keys.ts';
import { type Draft, type Drafts, draftsOf, type Layer } from './drafts.ts';
import { withOpenClassPlaced } from './open-class.ts';
import { columnFor, lacksYears, type OpenTable } from './open-table.ts';
import type { Piece } from './piece.ts';
import { withoutSplits } from './splits.ts';
import { withTriangles } from './triangles.ts';
import { datedQuantity, scaleOf } from './units.ts';

const SELECT_RATES = /\[ ?x|x ?[+-] ?\d|select|ultimate|\b(dur\w*|year|yr)[ _]?\d|^\d{1,2}\+?$/i;

interface Job extends Drafts {
  table: OpenTable;
  notes: Notes;
  /** The day of the year that its years' labels give. */
  date?: PopulationDate;
}

type Grids = Pick<Piece, 'values' | 'valuesBefore' | 'quantity'>;

function labelFor(
  { choice, hints, columns }: OpenTable,
  draft: Draft,
): Pick<Piece, 'quantity' | 'labelledBy'> {
  const role = choice.role === 'ignore' ? undefined : choice.role;
  const values = columns.filter(({ kind }) => kind === 'value');
  const isOnlyKind = values.every(({ quantity }) => quantity === draft.quantity);
  if (draft.quantity && draft.column.chosen)
    return { quantity: draft.quantity, labelledBy: 'choice' };
  if (role && (isOnlyKind || !draft.quantity)) return { quantity: role, labelledBy: 'choice' };
  if (draft.quantity === 'population' && hints.quantity === 'january-populations')
    return { quantity: hints.quantity, labelledBy: 'table' };
  if (draft.quantity) return { quantity: draft.quantity, labelledBy: 'table' };
  // A title cannot speak for several unlabelled columns at once.
  if (!hints.quantity || values.filter(({ sex, group }) => !sex && !group).length > 1) return {};
  return { quantity: hints.quantity, labelledBy: hints.quantityFromName ? 'name' : 'table' };
}

/** Only logs of rates may be negative; an unlabelled grid is taken for them if most of it is. */
function checkSigns({ name }: OpenTable, { values, lines }: Layer, quantity?: QuantityWord): void {
  let [negative, positive, first] = [0, 0, -1];
  for (let at = 0; at < values.length; at++) {
    if (values[at] > 0) positive += 1;
    if (!(values[at] < 0)) continue;
    negative += 1;
    if (first < 0 || lines[at] < lines[first]) first = at;
  }
  if (negative === 0 || quantity === 'log-rates' || (!quantity && negative > 3 * positive)) return;
  throw fileError(
    name,
    `${values[first]} is negative, which no count or rate can be. Correct it, or write "." for a missing value.`,
    lines[first],
  );
}

function withTerritories(
  { table }: Job,
  first: Layer,
  second: Layer,
  quantity?: QuantityWord,
): Grids {
  if (quantity && quantity !== 'population' && quantity !== 'january-populations') {
    throw fileError(
      table.name,
      'a year with a minus sign marks a change of territory, which only 1 January populations have. Correct the year or the role of the file.',
      second.lines.find(Boolean),
    );
  }
  const valuesBefore = first.values.map((value, at) =>
    second.lines[at] ? second.values[at] : value,
  );
  return { values: first.values, valuesBefore, quantity: 'january-populations' };
}

function gridsOf(
  job: Job,
  { first, second }: Draft,
  quantity: QuantityWord | undefined,
  isHeadCount: boolean,
): Grids {
  checkSigns(job.table, first, quantity);
  if (!second) return { values: first.values, quantity };
  checkSigns(job.table, second, quantity);
  const byTriangle = job.table.columns.some(
    ({ kind, heading }) => kind === 'cohort' || isHeading('triangle', heading),
  );
  return byTriangle
    ? withTriangles(job, { first, second }, quantity, isHeadCount)
    : withTerritories(job, first, second, quantity);
}

function finish(job: Job, draft: Draft): Piece {
  const { table, ages, years } = job;
  const { choice, hints } = table;
  const label = labelFor(table, draft);
  const grids = gridsOf(
    job,
    draft,
    datedQuantity(table, draft, label.quantity, job.date, job.notes),
    /population/.test(label.quantity ?? ''),
  );
  const scale = scaleOf(table, draft, grids.quantity, job.notes);
  if (scale !== 1) {
    grids.values = grids.values.map((value) => value * scale);
    grids.valuesBefore = grids.valuesBefore?.map((value) => value * scale);
  }
  const hasCohorts = columnFor(table, 'cohort') !== undefined;
  const byColumns = columnFor(table, 'year') ? 'period' : 'cohort';
  return {
    file: table.name,
    column:
      draft.column.sex || draft.column.group
        ? undefined
        : draft.column.heading || String(draft.column.index + 1),
    ...(job.drafts.some(({ quantity }) => quantity !== draft.quantity) && {
      columnKeys: [keyOf(table.columns, draft.column)],
    }),
    spareColumns: spareColumns(table.columns).map((column) => keyOf(table.columns, column)),
    scale,
    plausible: choice.plausible,
    ...label,
    ...grids,
    sex: draft.sex ?? choice.sex ?? hints.sex,
    layout: choice.layout ?? (hasCohorts ? byColumns : (hints.layout ?? 'period')),
    ages: ages.groups,
    years: years.groups,
    lines: draft.first.lines,
  };
}

function noteColumns({ name, columns, hints }: OpenTable, notes: Notes): void {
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
function noteOtherRates({ name, columns }: OpenTable, pieces: Piece[], notes: Notes): void {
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

function noteLayout(table: OpenTable, { years }: Drafts, notes: Notes): void {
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

function dateOf({ rows, columns }: Body): PopulationDate | undefined {
  return rows[0].year?.date ?? columns[0].group?.date;
}

/** Reads the given rows of a table, or all of them. */
export function readPieces(
  table: OpenTable,
  only?: number[],
): { pieces: Piece[]; notes: string[]; doubts: Doubt[] } {
  checkColumns(table);
  const body = withoutSplits(table, readBody(table, only));
  const { ages, years, drafts } = draftsOf(table, body, only !== undefined);
  const job = { table, ages, years, drafts, notes: body.notes, date: dateOf(body) };
  const finished = drafts.map((draft) => finish(job, draft));
  settleBlanks(table, body, drafts, finished);
  doubtAgeBasis(table, finished, body.notes);
  const pieces = withOpenClassPlaced(finished, body.notes).map((piece) =>
    atLastBirthday(table, piece, body.notes),
  );
  noteColumns(table, body.notes);
  noteOtherRates(table, pieces, body.notes);
  noteLayout(table, job, body.notes);
  const notes = [...table.notes, ...body.notes, ...ages.notes, ...years.notes];
  const inFull = (note: string): string => `${table.name}: ${note}.`;
  const doubts = body.notes.doubts.map((doubt) => ({ ...doubt, notes: doubt.notes?.map(inFull) }));
  return { pieces, notes: notes.map(inFull), doubts };
}
