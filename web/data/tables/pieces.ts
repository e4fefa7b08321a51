// Finishes a table's grids: says what each holds, adds up triangles and applies units.
import type { Doubt, Notes } from '../doubts.ts';
import { fileError } from '../problems.ts';
import type { PopulationDate } from '../roles.ts';
import { isHeading, type QuantityWord } from '../text/vocabulary.ts';
import { atLastBirthday, doubtAgeBasis } from './age-basis.ts';
import { settleBlanks } from './blanks.ts';
import { type Body, readBody } from './body.ts';
import { checkColumns } from './check-columns.ts';
import { spareColumns } from './column.ts';
import { keyOf } from './column-keys.ts';
import { type Draft, type Drafts, draftsOf, type Layer } from './drafts.ts';
import { withOpenClassPlaced } from './open-class.ts';
import { columnFor, type OpenTable } from './open-table.ts';
import type { Piece } from './piece.ts';
import { withoutSplits } from './splits.ts';
import { noteColumns, noteLayout, noteOtherRates } from './table-notes.ts';
import { withTriangles } from './triangles.ts';
import { datedQuantity, scaleOf } from './units.ts';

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
