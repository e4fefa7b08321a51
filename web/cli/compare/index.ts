import { type Command, InvalidArgumentError, Option } from 'commander';
import { compare } from '../../compare/compare.ts';
import type { Comparison } from '../../compare/result.ts';
import {
  FOLDS,
  MAX_BACKTEST_YEARS,
  MAX_ORIGINS,
  MAX_SEED,
  parseComparisonSpec,
  TESTS,
  TUNINGS,
} from '../../compare/spec.ts';
import { comparisonSheet, warningsOf } from '../../compare/tables.ts';
import { readTable } from '../../data/read.ts';
import { COMPARED } from '../../engine/defaults.ts';
import { FORECASTS } from '../../forecasts/list.ts';
import { MODEL_KINDS } from '../../models/registry.ts';
import { COMPARISON_FIGURES } from '../../plots/named.ts';
import { toCsv } from '../../sheets/csv.ts';
import {
  checkFigure,
  type FigureFlags,
  figureFile,
  IMAGE_FORMATS,
  isImage,
  withFigureFlags,
} from '../figure.ts';
import { number, type Setting, wholeNumber } from '../flag-values.ts';
import { chooseFormat } from '../formats.ts';
import { readFiles } from '../inputs.ts';
import { type FitFlags, fittingCommand, uncheckedSpecOf } from '../options.ts';
import { toJson } from '../output.ts';
import { withSession } from '../session.ts';
import { writeOutput } from '../write.ts';
import { describeComparison } from './describe.ts';

const FORMATS = ['summary', 'json', 'csv', ...IMAGE_FORMATS] as const;
type Format = (typeof FORMATS)[number];

interface Flags extends FitFlags, FigureFlags {
  methods?: string[];
  tests?: string[];
  folds?: number;
  seed?: number;
  tuning?: string;
  holdOut?: number;
  origins?: number;
  standard?: boolean;
  forecastBy?: string;
  level?: number;
  format?: Format;
  fits?: boolean;
}

const HELP = `
Examples:
  lexiscope compare Deaths_1x1.txt Exposures_1x1.txt --sex female --ages 0:60 --years 1935:1955
  lexiscope compare SWE.zip --sex male --methods pspline,shocks,ridges --tuning each-fold
  lexiscope compare SWE.zip --sex male --tests backtest --origins 3 --forecast-by trend
  lexiscope compare SWE.zip --sex male --spec '{"methods": ["respect", {"kind": "respect", "weighted": true}]}'`;

function listFrom(allowed: readonly string[]): (text: string) => string[] {
  return (text) => {
    const names = text.split(',').map((name) => name.trim());
    if (names.every((name) => allowed.includes(name))) return names;
    throw new InvalidArgumentError(`Choose from ${allowed.join(', ')}, with commas between.`);
  };
}

function settingsOf(flags: Flags): Setting[] {
  const values = {
    methods: flags.methods,
    tests: flags.tests?.filter((test) => test !== 'none'),
    'crossValidation.folds': flags.folds,
    'crossValidation.seed': flags.seed,
    'crossValidation.tuning': flags.tuning,
    'backtest.years': flags.holdOut,
    'backtest.origins': flags.origins,
    'backtest.method': flags.forecastBy,
    'backtest.standard': flags.standard ? 'hmd' : undefined,
    'backtest.level': flags.level,
  };
  return Object.entries(values)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ({ path: key.split('.'), value }));
}

function formatted(comparison: Comparison, format: Format, withFits = false): string {
  if (format === 'summary') return describeComparison(comparison);
  if (format === 'csv') return toCsv(comparisonSheet(comparison));
  const methods = comparison.methods.map(({ fit, ...report }) => ({
    ...report,
    ...(withFits && { fit }),
  }));
  return toJson({ ...comparison, methods });
}

function run(paths: string[], flags: Flags): Promise<void> {
  return withSession(flags, async ({ pool, signal, reporter }) => {
    const set = [...settingsOf(flags), ...(flags.set ?? [])];
    const spec = parseComparisonSpec(await uncheckedSpecOf({ ...flags, level: undefined, set }));
    const format = chooseFormat(flags, FORMATS);
    checkFigure(format, flags);
    const table = await readTable(await readFiles(paths), spec);
    const comparison = await compare(pool, table, spec, { signal, onProgress: reporter.progress });
    reporter.clear();
    reporter.warn(warningsOf(comparison));
    const content = isImage(format)
      ? await figureFile(COMPARISON_FIGURES, comparison, format, flags, { pool })
      : formatted(comparison, format, flags.fits);
    await writeOutput(content, flags.out);
  });
}

export function compareCommand(): Command {
  return withFigureFlags(fittingCommand('compare'), COMPARISON_FIGURES)
    .description('compare methods on a table, by cross-validation, forecasts and BIC')
    .option(
      '-m, --methods <list>',
      `such as ${COMPARED.join(',')} (the default)`,
      listFrom(MODEL_KINDS),
    )
    .option(
      '--tests <list>',
      'cross-validation, backtest or none (default: both)',
      listFrom([...TESTS, 'none']),
    )
    .option('--folds <count>', `(default: ${FOLDS.usual})`, wholeNumber(FOLDS.min, FOLDS.max))
    .option('--seed <number>', 'decides the folds (default: 1)', wholeNumber(0, MAX_SEED))
    .addOption(new Option('--tuning <when>', 'once unless chosen').choices(TUNINGS))
    .option(
      '--hold-out <years>',
      'for the back-test (default: 10, at most a quarter of the table)',
      wholeNumber(1, MAX_BACKTEST_YEARS),
    )
    .option(
      '--origins <count>',
      'how many times the back-test goes that far back (default: 1)',
      wholeNumber(1, MAX_ORIGINS),
    )
    .addOption(
      new Option('--forecast-by <method>', 'in the back-test, for the models that have it').choices(
        Object.keys(FORECASTS),
      ),
    )
    .option('--standard', 'with --forecast-by trend: lean on the standard, and score alone too')
    .option('--level <share>', "the coverage of the back-test's intervals (default: 0.95)", number)
    .addOption(
      new Option('-f, --format <format>', 'by default, as the name of --out says').choices(FORMATS),
    )
    .option('--fits', "put each method's whole result in the JSON")
    .addHelpText('after', HELP)
    .action(run);
}
