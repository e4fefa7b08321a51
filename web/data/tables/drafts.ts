// Lays a table's numbers on one grid for each quantity and sex.
import type { Sex } from '../table.ts';
import { cellLabelOf, type Group } from '../text/labels.ts';
import type { Measure, QuantityWord } from '../text/vocabulary.ts';
import { type Axis, ageAxis, checkGridSize, type Labels, yearAxis } from './axis.ts';
import type { Body } from './body.ts';
import type { Column } from './column.ts';
import type { OpenTable } from './open-table.ts';
import { withSharedLabels } from './pooled.ts';
import { conflictError } from './row-errors.ts';
import type { DataRow } from './rows.ts';

/** A grid's numbers, and the line that gave each: 0 where none did. */
export interface Layer {
  values: Float64Array;
  lines: Int32Array;
}

export interface Draft {
  /** The first of the columns that fill it. */
  column: Column;
  quantity?: QuantityWord;
  /** What its rows say of it. */
  measure?: Measure;
  sex?: Sex;
  first: Layer;
  /** For the rows that are `second`, if there are any. */
  second?: Layer;
}

export interface Drafts {
  ages: Axis;
  years: Axis;
  drafts: Draft[];
}

function labelsOf({ header }: OpenTable, { rows, columns }: Body, kind: 'age' | 'year'): Labels {
  if (header.across?.axis === kind)
    return new Map(columns.map(({ group }) => [group as Group, header.firstDataRow]));
  const labels: Labels = new Map();
  let last: Group | undefined;
  for (const row of rows) {
    const label = (kind === 'age' ? row.age : row.year) as Group;
    if (label !== last && !labels.has(label)) labels.set(label, row.line);
    last = label;
  }
  return labels;
}

/** For each row, its place on an axis: -1 for a subtotal, and 0 if the columns give the place. */
function placesOf(rows: DataRow[], { places }: Axis, kind: 'age' | 'year'): Int32Array {
  const found = new Int32Array(rows.length);
  for (let at = 0; at < rows.length; at++) {
    const label = kind === 'age' ? rows[at].age : rows[at].year;
    if (label) found[at] = places.get(label) ?? -1;
  }
  return found;
}

class Drafter implements Drafts {
  readonly ages: Axis;
  readonly years: Axis;
  private readonly table: OpenTable;
  private readonly body: Body;
  private readonly byKey = new Map<string, Draft>();
  private readonly rowAges: Int32Array;
  private readonly rowYears: Int32Array;

  constructor(table: OpenTable, body: Body, isPart: boolean) {
    this.table = table;
    this.body = body;
    const labelsFor = (kind: 'age' | 'year'): Labels => {
      const own = labelsOf(table, body, kind);
      return isPart ? withSharedLabels(table, own, kind) : own;
    };
    this.ages = ageAxis(table, labelsFor('age'), isPart);
    this.years = yearAxis(table, labelsFor('year'));
    checkGridSize(table.name, this.ages.groups.length, this.years.groups.length);
    this.rowAges = placesOf(body.rows, this.ages, 'age');
    this.rowYears = placesOf(body.rows, this.years, 'year');
  }

  get drafts(): Draft[] {
    return [...this.byKey.values()];
  }

  /** Places the numbers of the body's `place`-th column of values. */
  fill(place: number): void {
    const { rows, columns, numbers } = this.body;
    const column = columns[place];
    const width = this.years.groups.length;
    const offset = this.offsetOf(column);
    if (offset === undefined) return;
    const isBefore =
      !!column.group && 'territory' in column.group && column.group.territory === '-';
    let draft = this.draftFor(column, rows[0]);
    for (let r = 0; r < rows.length; r++) {
      const row = rows[r];
      if (r > 0 && (row.sex !== rows[r - 1].sex || row.measure !== rows[r - 1].measure))
        draft = this.draftFor(column, row);
      if (this.rowAges[r] < 0 || this.rowYears[r] < 0) continue;
      const { values, lines } = row.second || isBefore ? this.secondOf(draft) : draft.first;
      const at = offset + this.rowAges[r] * width + this.rowYears[r];
      const value = numbers[r * columns.length + place];
      if (lines[at] > 0 && !Object.is(values[at], value)) {
        const [age, year] = [
          this.ages.groups[Math.floor(at / width)],
          this.years.groups[at % width],
        ];
        throw conflictError(this.table, row.line, lines[at], cellLabelOf(age, year), column.index);
      }
      values[at] = value;
      lines[at] = row.line;
    }
  }

  /** What a matrix's column adds to a cell's place; undefined for a column of subtotals. */
  private offsetOf({ group }: Column): number | undefined {
    if (!group) return 0;
    const age = this.ages.places.get(group);
    return age === undefined ? this.years.places.get(group) : age * this.years.groups.length;
  }

  private emptyLayer(): Layer {
    const size = this.ages.groups.length * this.years.groups.length;
    return { values: new Float64Array(size).fill(Number.NaN), lines: new Int32Array(size) };
  }

  private secondOf(draft: Draft): Layer {
    draft.second ??= this.emptyLayer();
    return draft.second;
  }

  private draftFor(column: Column, row: DataRow): Draft {
    const { measure } = row;
    // "Rate" in a row's unit unsays "Deaths" over its column.
    const isUnsaid =
      !column.chosen && column.quantity === 'deaths' && measure?.quantity === 'rates';
    const quantity = isUnsaid ? 'rates' : (column.quantity ?? measure?.quantity);
    const sex = column.sex ?? row.sex;
    const unit = [measure, column].map((each) => [each?.per, each?.times, each?.date]);
    const key = `${quantity ?? (column.sex || column.group ? '' : column.index)} ${sex} ${unit}`;
    const draft = this.byKey.get(key) ?? {
      column,
      quantity,
      measure,
      sex,
      first: this.emptyLayer(),
    };
    this.byKey.set(key, draft);
    return draft;
  }
}

/** `isPart`: the body is one population's rows, of several. */
export function draftsOf(table: OpenTable, body: Body, isPart: boolean): Drafts {
  const drafter = new Drafter(table, body, isPart);
  for (const place of body.columns.keys()) drafter.fill(place);
  return drafter;
}
