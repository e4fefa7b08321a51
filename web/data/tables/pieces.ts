// Finishes a table's grids: says what each holds, adds up triangles and applies units.
import { shortListOf } from '../../common/wording.ts';
import { type Doubt, doubtAbout, type Notes } from '../doubts.ts';
import { fileError } from '../problems.ts';
import type { PopulationDate } from '../roles.ts';
import { NO_YEAR } from '../table.ts';
import { labelOf, OPEN } from '../text/labels.ts';
import { isHeading, isRate, type QuantityWord } from '../text/vocabulary.ts';
import { type Body, readBody } from './body.ts';
import { checkColumns } from './check-columns.ts';
import { countsRows, nameOf, roleOf } from './column.ts';
import { keyOf } from './column-keys.ts';
import { type Draft, type Drafts, draftsOf, type Layer } from './drafts.ts';
import { columnFor, lacksYears, type OpenTable } from './open-table.ts';
import type { Piece } from './piece.ts';
import { withoutSplits } from './splits.ts';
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

function withTriangles(
  { table, ages, years, notes }: Job,
  lower: Layer,
  upper: Layer,
  quantity?: QuantityWord,
): Grids {
  // With one row to a cell, the cohort column is only year minus age, reckoned another way.
  if (table.hints.grouping !== 'lexis' && !lower.lines.some(Boolean))
    return { values: upper.values, quantity };
  if (isRate(quantity)) {
    throw fileError(
      table.name,
      'rates by Lexis triangle cannot be added up. Give deaths and exposures, or rates by age and year.',
      upper.lines.find(Boolean),
    );
  }
  // Head counts do not add up: the elder cohort is there on 1 January, the younger on 31 December.
  if (quantity === 'december-populations') return { values: lower.values, quantity };
  if (quantity === 'population' || quantity === 'january-populations') {
    notes.add('its populations are those of the upper Lexis triangles, taken as of 1 January');
    return { values: upper.values, quantity: 'january-populations' };
  }
  if (table.hints.grouping !== 'lexis')
    notes.add('the two Lexis triangles of each cell are added up');
  const values = lower.values.map((value, at) => {
    const isOpen = ages.groups[Math.floor(at / years.groups.length)].width === OPEN;
    return isOpen && upper.lines[at] === 0 ? value : value + upper.values[at];
  });
  return { values, quantity };
}

function gridsOf(job: Job, { first, second }: Draft, quantity?: QuantityWord): Grids {
  checkSigns(job.table, first, quantity);
  if (!second) return { values: first.values, quantity };
  checkSigns(job.table, second, quantity);
  const byTriangle = job.table.columns.some(
    ({ kind, heading }) => kind === 'cohort' || isHeading('triangle', heading),
  );
  return (byTriangle ? withTriangles : withTerritories)(job, first, second, quantity);
}

function finish(job: Job, draft: Draft): Piece {
  const { table, ages, years } = job;
  const { choice, hints } = table;
  const label = labelFor(table, draft);
  const grids = gridsOf(
    job,
    draft,
    datedQuantity(table, draft, label.quantity, job.date, job.notes),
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

/** Some offices print no row where nobody died, and a deleted row leaves no other trace. */
function gapNotes({ drafts }: Drafts): string[] {
  const gaps = drafts.map(({ first, second }) => {
    let count = 0;
    for (let at = 0; at < first.lines.length; at++)
      if (!first.lines[at] && !second?.lines[at]) count += 1;
    return count;
  });
  const most = Math.max(...gaps);
  if (most === 0) return [];
  return [
    `it has no row for ${most.toLocaleString('en')} of its pairs of age and year, which count as missing and not as zero`,
  ];
}

/** Reads the given rows of a table, or all of them. */
export function readPieces(
  table: OpenTable,
  only?: number[],
): { pieces: Piece[]; notes: string[]; doubts: Doubt[] } {
  checkColumns(table);
  const body = withoutSplits(table, readBody(table, only));
  const { ages, years, drafts } = draftsOf(table, body);
  const job = { table, ages, years, drafts, notes: body.notes, date: dateOf(body) };
  const pieces = drafts.map((draft) => finish(job, draft));
  noteColumns(table, body.notes);
  noteLayout(table, job, body.notes);
  const notes = [...table.notes, ...body.notes, ...ages.notes, ...years.notes, ...gapNotes(job)];
  const inFull = (note: string): string => `${table.name}: ${note}.`;
  const doubts = body.notes.doubts.map((doubt) => ({ ...doubt, notes: doubt.notes?.map(inFull) }));
  return { pieces, notes: notes.map(inFull), doubts };
}
