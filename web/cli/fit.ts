import { basename } from 'node:path';
import { type Command, Option } from 'commander';
import { inputError } from '../common/errors.ts';
import { shortListOf } from '../common/wording.ts';
import { openFiles } from '../data/catalogue.ts';
import { readTable, splitReference } from '../data/read.ts';
import { besideReference } from '../data/select.ts';
import { SEXES } from '../data/table.ts';
import { fit } from '../engine/fit.ts';
import type { Result } from '../engine/result.ts';
import { BASES, USUAL_INTEREST, USUAL_PATHS } from '../measures/outlook/curves.ts';
import { MAX_PATHS, parseOutlookRequest } from '../measures/outlook/outlook.ts';
import { DEFAULT_MODEL, MODEL_KINDS } from '../models/registry.ts';
import { RESULT_FIGURES } from '../plots/named.ts';
import { RATE_SOURCES } from '../results/cells.ts';
import { describeBriefly } from './describe-analysis.ts';
import { withExcessFlags } from './excess-flags.ts';
import { checkFigure, withFigureFlags } from './figure.ts';
import { fitAll } from './fit-all.ts';
import { ageList, namedNumbers, number, range, wholeNumber, yearList } from './flag-values.ts';
import {
  chooseFormat,
  formatResult,
  type OutputFlags,
  RESULT_FORMATS,
  type ResultFormat,
} from './formats.ts';
import { readFiles } from './inputs.ts';
import { modelHelp } from './model-help.ts';
import { type FitFlags, fittingCommand, type ModelFlags, specOf } from './options.ts';
import { columns } from './output.ts';
import { type Session, withSession } from './session.ts';
import { fitTogether } from './share-trend.ts';
import { writeOutput } from './write.ts';

export type ResultFlags = FitFlags &
  ModelFlags &
  OutputFlags & { all?: boolean; shareTrend?: string };

const FORMAT_NAMES = Object.keys(RESULT_FORMATS) as ResultFormat[];

const FORMATS_HELP = `
Formats:
${columns(
  Object.entries(RESULT_FORMATS).map(([name, { description }]) => [name, description]),
  2,
)}
`;

const HELP = `
Examples:
  lexiscope fit Deaths_1x1.txt Exposures_1x1.txt --sex male --ages 10:90 --model shocks
  lexiscope fit SWE.zip --sex female --ages 50:105 --forecast 2050 --out sweden.xlsx
  lexiscope fit hmd/ --all --model ridges --format csv --out fits/`;

/** Refuses an output that cannot be written, before any work is done for it. */
export function checkOutput(flags: ResultFlags): void {
  const toFile = flags.out !== undefined && flags.out !== '-';
  if (chooseFormat(flags, FORMAT_NAMES) === 'xlsx' && !toFile && process.stdout.isTTY) {
    throw inputError('A workbook cannot be shown on a terminal. Name a file with --out.');
  }
  checkFigure(chooseFormat(flags, FORMAT_NAMES), flags);
  parseOutlookRequest({ interest: flags.interest });
}

export async function writeResult(
  { pool, reporter }: Session,
  result: Result,
  flags: ResultFlags,
  paths: string[],
): Promise<void> {
  reporter.clear();
  reporter.warn(result.warnings);
  const format = chooseFormat(flags, FORMAT_NAMES);
  const source = shortListOf(paths.map((path) => basename(path)));
  await writeOutput(await formatResult(pool, result, format, flags, source), flags.out);
  if (flags.out === undefined || flags.out === '-') return;
  reporter.say(`${describeBriefly(result)}\nWrote ${flags.out}`);
}

function run(paths: string[], flags: ResultFlags): Promise<void> {
  return withSession(flags, async (session) => {
    const { pool, signal, reporter } = session;
    const spec = await specOf(flags);
    if (flags.all || flags.shareTrend) {
      if (flags.shareTrend && spec.forecast) spec.forecast.method ??= 'trend';
      const all = await openFiles(await readFiles(paths), spec.files);
      const { catalogue, reference } = splitReference(all, spec);
      return (flags.shareTrend ? fitTogether : fitAll)(
        session,
        catalogue,
        spec.select,
        flags,
        (source, select) =>
          fit(pool, besideReference(source.table(), reference), { ...spec, select }, { signal }),
      );
    }
    checkOutput(flags);
    const table = await readTable(await readFiles(paths), spec);
    const result = await fit(pool, table, spec, { signal, onProgress: reporter.progress });
    await writeResult(session, result, flags, paths);
  });
}

/** A command that takes files and the flags of `ResultFlags`. */
export function resultCommand(name: string, usualModel: string, examples: string): Command {
  const command = fittingCommand(name)
    .option('--excess <years>', 'count their excess deaths, such as 2020:2022', range)
    .option('--excess-ages <range>', 'by default those of --ages, or else all', range);
  return withFigureFlags(withExcessFlags(command), RESULT_FIGURES)
    .addOption(
      new Option('--figure-years <list>', 'the years, or years of birth, that it shows')
        .argParser(yearList)
        .helpGroup('Figures:'),
    )
    .addOption(
      new Option('--basis <basis>', 'of its life tables').choices(BASES).helpGroup('Figures:'),
    )
    .addOption(new Option('-m, --model <kind>', `${usualModel} unless chosen`).choices(MODEL_KINDS))
    .option('--lambda <values>', 'such as age=10,year=300; searched if absent', namedNumbers)
    .option('--theta <values>', 'such as period=0.05,cohort=0.05', namedNumbers)
    .option('--forecast <year>', 'forecast up to this year', wholeNumber(0, 9999))
    .option('--reference <name>', 'another population in the files, to fit a small one against')
    .addOption(new Option('--reference-sex <sex>', 'by default, the same').choices(SEXES))
    .option('--level <share>', 'the coverage of intervals (default: 0.95)', number)
    .option('--all', 'fit every population, and every sex unless one is chosen; --out is a folder')
    .option(
      '--share-trend <group>',
      'forecast together: sexes, all, or such as SWE,NOR; --out is a folder',
    )
    .addOption(
      new Option('-f, --format <format>', 'by default, as the name of --out says').choices(
        FORMAT_NAMES,
      ),
    )
    .addOption(
      new Option(
        '--rates <which>',
        'for matrix, hmd, life tables and maps (default: fitted)',
      ).choices(RATE_SOURCES),
    )
    .option('--at <ages>', 'of life expectancies, annuities and survival (default: 0,65)', ageList)
    .option('--interest <share>', `for annuities (default: ${USUAL_INTEREST})`, number)
    .option('--survival-year <year>', 'the year of the survival curves', wholeNumber(0, 9999))
    .option('--paths <count>', `sample paths (default: ${USUAL_PATHS})`, wholeNumber(1, MAX_PATHS))
    .addHelpText(
      'after',
      ({ command }) => modelHelp(command.opts().model) + FORMATS_HELP + examples,
    );
}

export function fitCommand(): Command {
  return resultCommand('fit', DEFAULT_MODEL.kind, HELP)
    .description('fit a model to a table')
    .action(run);
}
