import { type Command, Option } from 'commander';
import { type Catalogue, openFiles } from '../data/catalogue.ts';
import type { FileReport } from '../data/population.ts';
import { MissingPartnerError } from '../data/problems.ts';
import { selectTable } from '../data/select.ts';
import { isUndated, type Table } from '../data/table.ts';
import type { Spec } from '../engine/spec.ts';
import { ageLabel, yearLabel } from '../results/labels.ts';
import { toCsv } from '../sheets/csv.ts';
import { describeTable } from './describe.ts';
import { chooseFormat } from './formats.ts';
import { readFiles } from './inputs.ts';
import { type DataFlags, dataCommand, specOf } from './options.ts';
import { columns, toJson } from './output.ts';
import { Reporter } from './reporter.ts';
import { writeOutput } from './write.ts';

const FORMATS = ['summary', 'json', 'csv'] as const;
type Format = (typeof FORMATS)[number];
type Flags = DataFlags & { format?: Format; list?: boolean };

function tableCsv(table: Table): string {
  const grids = (['deaths', 'exposures', 'rates'] as const).filter((name) => table[name]);
  const rows = table.years.flatMap((_year, j) =>
    table.ages.map((_age, i) => [
      yearLabel(table, j, '-'),
      ageLabel(table, i, '-'),
      ...grids.map((name) => table[name]?.[i][j] ?? null),
    ]),
  );
  const header = [table.layout === 'cohort' ? 'cohort' : 'year', 'age', ...grids];
  const first = isUndated(table) ? 1 : 0;
  return toCsv({ columns: header.slice(first), rows: rows.map((row) => row.slice(first)) });
}

function describeFiles(files: FileReport[]): string {
  const rows = files
    .filter(({ used }) => used)
    .map(({ name, contents }) => [name, contents?.quantities.join(', ') ?? '']);
  return rows.length > 0 ? `\nRead from\n${columns(rows, 2)}\n` : '';
}

function listing({ populations }: Catalogue, format: Format): string {
  const rows = populations.map(({ id, name }) => [id, name]);
  if (format === 'json') return toJson(populations);
  if (format === 'csv') return toCsv({ columns: ['id', 'name'], rows });
  return `${columns(
    rows.map(([id, name]) => (id === name ? [id] : [id, name])),
    2,
  )}\n`;
}

function selection(
  catalogue: Catalogue,
  { select }: Spec,
  format: Format,
  reporter: Reporter,
): string {
  const { length } = catalogue.populations;
  const isOpenChoice = format === 'summary' && length > 1 && select?.population === undefined;
  // The deaths of one population with the exposures of another are still a slip.
  if (isOpenChoice && !(catalogue.inspect().error instanceof MissingPartnerError)) {
    return `The files hold ${length} populations. Name one with --population to see its tables.\n${listing(catalogue, format)}`;
  }
  const population = catalogue.load(select?.population);
  const sexes =
    format === 'summary' && !select?.sex ? population.series.map(({ sex }) => sex) : [select?.sex];
  const tables = sexes.map((sex) => selectTable(population, { ...select, sex }));
  reporter.warn(tables[0].notes);
  if (format === 'json') return toJson(tables[0]);
  return format === 'csv'
    ? tableCsv(tables[0])
    : tables.map(describeTable).join('\n') + describeFiles(population.files);
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const spec = await specOf(flags);
  const format = chooseFormat(flags, FORMATS);
  const catalogue = await openFiles(await readFiles(paths), spec.files);
  const content = flags.list
    ? listing(catalogue, format)
    : selection(catalogue, spec, format, new Reporter(flags.quiet));
  await writeOutput(content, flags.out);
}

export function readCommand(): Command {
  return dataCommand('read')
    .description('show the selected table as it was understood')
    .option('--list', 'list the populations in the files')
    .addOption(
      new Option('-f, --format <format>', 'by default, as the name of --out says').choices(FORMATS),
    )
    .action(run);
}
