// The module's arguments come from programs, which the compiler may never have seen.
import * as z from 'zod';
import { inputError } from '../common/errors.ts';
import { validate } from '../common/validate.ts';
import { quoted } from '../common/wording.ts';
import { populationOf } from '../data/origin.ts';
import { type PopulationEntry, UNNAMED } from '../data/population.ts';
import type { Table } from '../data/table.ts';
import { populationKey } from '../data/text/hmd-codes.ts';
import type { Result } from '../engine/result.ts';
import type { Spec } from '../engine/spec.ts';
import { EXPORT_FORMATS, type ExportFormat, type ExportOptions } from '../exports/formats.ts';
import { RATE_SOURCES } from '../results/cells.ts';

type Selecting = Pick<Spec, 'select' | 'reference'>;

export function isTable(data: unknown): data is Table {
  return Array.isArray((data as Table | undefined)?.rates);
}

/** Files that name no population are whichever the user says. */
function isCalled({ id, name }: PopulationEntry, wanted: string): boolean {
  return name === UNNAMED || [id, name].map(populationKey).includes(populationKey(wanted));
}

function spans(starts: number[], widths: number[], [from, to]: [number, number]): boolean {
  const holds = (group: number, value: number): boolean =>
    value >= starts[group] && value < starts[group] + widths[group];
  return holds(0, from) && holds(starts.length - 1, to);
}

/** What the spec asks for and the table is not. */
function mismatchOf(table: Table, { select = {}, reference }: Selecting): string | undefined {
  const { population, sex, ages, years } = select;
  if (
    population !== undefined &&
    !isCalled({ id: populationOf(table).id, name: table.population }, population)
  ) {
    return `the population ${quoted(population)}, not ${quoted(table.population)}`;
  }
  if (sex && sex !== (table.sex ?? sex)) return `the sex ${sex}, not ${table.sex}`;
  if (ages && !spans(table.ages, table.ageWidths, ages)) return `the ages ${ages.join(' to ')}`;
  if (years && !spans(table.years, table.yearWidths, years))
    return `the years ${years.join(' to ')}`;
  const held = table.reference?.population;
  const wanted = reference?.population ?? table.population;
  if (reference && held && !isCalled(held, wanted)) {
    return `the reference ${quoted(wanted)}, not ${quoted(held.name)}`;
  }
  return undefined;
}

/** Only `read` selects, so a selection that the table does not have would be ignored in silence. */
export function checkedSpec<Checked extends Selecting>(table: Table, spec: Checked): Checked {
  if (!isTable(table)) throw inputError('Give the table that `await read(...)` gave.');
  const mismatch = mismatchOf(table, spec);
  if (!mismatch) return spec;
  throw inputError(
    `The spec selects other data than the table holds: ${mismatch}. Give it to read() as well.`,
  );
}

export function checkedResult(result: Result): Result {
  if (Array.isArray(result?.fitted)) return result;
  throw inputError('Give the result that `await fit(...)` or `await analyse(...)` gave.');
}

export function checkedFormat(format: ExportFormat): ExportFormat {
  if (Object.hasOwn(EXPORT_FORMATS, format)) return format;
  throw inputError(
    `There is no export format ${quoted(String(format))}. Choose from: ${Object.keys(EXPORT_FORMATS).join(', ')}.`,
  );
}

/** The outlook checks its own request. */
const forOutlook = z.any().optional();

const exportOptionsSchema = z.strictObject({
  rates: z.enum(RATE_SOURCES).optional(),
  source: z.string().optional(),
  ages: forOutlook,
  interest: forOutlook,
  year: forOutlook,
  paths: forOutlook,
} satisfies Record<keyof ExportOptions, z.ZodType>);

export function checkedExportOptions(options: ExportOptions = {}): ExportOptions {
  return validate(exportOptionsSchema, options, 'options');
}
