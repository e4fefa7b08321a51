import { type Command, Option } from 'commander';
import { RATE_SOURCES } from '../analysis/cells.ts';
import { inputError } from '../common/errors.ts';
import { openFiles } from '../data/catalogue.ts';
import { readTable } from '../data/read.ts';
import { fit } from '../engine/fit.ts';
import type { Spec } from '../engine/spec.ts';
import { DEFAULT_MODEL, MODEL_KINDS } from '../models/registry.ts';
import { describeResult } from './describe.ts';
import { fitAll, type OutputFlags } from './fit-all.ts';
import { namedNumbers, number, wholeNumber } from './flag-values.ts';
import { chooseFormat, formatResult, RESULT_FORMATS, type ResultFormat } from './formats.ts';
import { readFiles } from './inputs.ts';
import { modelHelp } from './model-help.ts';
import { type FitFlags, fittingCommand, type ModelFlags, specOf } from './options.ts';
import { columns, refuseToOverwrite, writeOutput } from './output.ts';
import { type Session, withSession } from './session.ts';

type Flags = FitFlags & ModelFlags & OutputFlags & { all?: boolean };

const FORMAT_NAMES = Object.keys(RESULT_FORMATS) as ResultFormat[];

const HELP = `
Formats:
${columns(
  Object.entries(RESULT_FORMATS).map(([name, { description }]) => [name, description]),
  2,
)}

Examples:
  lexiscope fit Deaths_1x1.txt Exposures_1x1.txt --sex male --ages 10:90 --model shocks
  lexiscope fit SWE.zip --sex female --ages 50:105 --forecast 2050 --out sweden.xlsx
  lexiscope fit hmd/ --all --model ridges --format csv --out fits/`;

async function fitSelection(
  { pool, signal, reporter }: Session,
  paths: string[],
  spec: Spec,
  flags: Flags,
): Promise<void> {
  const format = chooseFormat(flags, FORMAT_NAMES);
  const toFile = flags.out !== undefined && flags.out !== '-';
  if (format === 'xlsx' && !toFile && process.stdout.isTTY) {
    throw inputError('A workbook cannot be shown on a terminal. Name a file with --out.');
  }
  await refuseToOverwrite(flags.out, paths);
  const table = await readTable(await readFiles(paths), spec);
  const result = await fit(pool, table, spec, { signal, onProgress: reporter.progress });
  reporter.clear();
  reporter.warn(result.warnings);
  await writeOutput(await formatResult(result, format, flags.rates), flags.out);
  if (toFile) reporter.say(`${describeResult(result)}\nWrote ${flags.out}`);
}

function run(paths: string[], flags: Flags): Promise<void> {
  return withSession(flags, async (session) => {
    const spec = await specOf(flags);
    if (!flags.all) return fitSelection(session, paths, spec, flags);
    return fitAll(session, await openFiles(await readFiles(paths), spec.files), spec, flags);
  });
}

export function fitCommand(): Command {
  return fittingCommand('fit')
    .description('fit a model to a table')
    .addOption(
      new Option('-m, --model <kind>', `${DEFAULT_MODEL.kind} unless chosen`).choices(MODEL_KINDS),
    )
    .option('--lambda <values>', 'such as age=10,year=300; searched if absent', namedNumbers)
    .option('--theta <values>', 'such as period=0.05,cohort=0.05', namedNumbers)
    .option('--forecast <year>', 'forecast up to this year', wholeNumber(0, 9999))
    .option('--level <share>', 'the coverage of intervals (default: 0.95)', number)
    .option('--all', 'fit every population, and every sex unless one is chosen; --out is a folder')
    .addOption(
      new Option('-f, --format <format>', 'by default, as the name of --out says').choices(
        FORMAT_NAMES,
      ),
    )
    .addOption(
      new Option('--rates <which>', 'for matrix, hmd and life tables (default: fitted)').choices(
        RATE_SOURCES,
      ),
    )
    .addHelpText('after', ({ command }) => modelHelp(command.opts().model) + HELP)
    .action(run);
}
