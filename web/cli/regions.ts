// `lexiscope regions`: life expectancy and standardised mortality of many regions, however small.
import { type Command, Option } from 'commander';
import { inputError } from '../common/errors.ts';
import { listOf } from '../common/wording.ts';
import { openFiles } from '../data/catalogue.ts';
import { regionSentences } from '../findings/regions.ts';
import { loadRegions } from '../measures/regions/load.ts';
import { regionsOf } from '../measures/regions/regions.ts';
import { parseRegionsSpec } from '../measures/regions/spec.ts';
import { STANDARD_NAMES, type StandardName } from '../measures/regions/standard-populations.ts';
import { REGION_MEASURES, type RegionMeasure, type Regions } from '../measures/regions/types.ts';
import { REGION_FIGURES } from '../plots/regions.ts';
import { rankingRows, regionsCsv } from '../sheets/regions.ts';
import {
  checkFigure,
  type FigureFlags,
  figureFile,
  IMAGE_FORMATS,
  isImage,
  withFigureFlags,
} from './figure.ts';
import { number, wholeNumber } from './flag-values.ts';
import { chooseFormat } from './formats.ts';
import { readFiles } from './inputs.ts';
import { type DataFlags, dataCommand, type ModelFlags, uncheckedSpecOf } from './options.ts';
import { columns, printable, toJson, wrapped } from './output.ts';
import { withSession } from './session.ts';
import { writeOutput } from './write.ts';

const FORMATS = ['summary', 'json', 'csv', ...IMAGE_FORMATS] as const;
type Format = (typeof FORMATS)[number];

interface Flags extends DataFlags, FigureFlags, Pick<ModelFlags, 'forecast' | 'level'> {
  whole?: string;
  standard?: StandardName;
  measure?: RegionMeasure;
  format?: Format;
}

const HELP = `
The years of --years are pooled. By default the last year stands alone.

Examples:
  lexiscope regions districts.csv --sex male --years 2017:2019
  lexiscope regions districts.csv hmd/ITA --whole ITA --forecast 2040 --out districts-2040.csv
  lexiscope regions districts.csv --figure funnel --out funnel.pdf`;

function formatted(all: Regions, measure: RegionMeasure, format: Format): string {
  if (format === 'csv') return regionsCsv(all);
  const findings = regionSentences(all, measure);
  if (format === 'json') return toJson({ ...all, findings });
  const rows = rankingRows(all, measure).map((row) => row.map(printable));
  return `${wrapped(printable(findings.join(' ')))}\n\n${columns(rows)}\n`;
}

function run(paths: string[], flags: Flags): Promise<void> {
  return withSession(flags, async ({ pool, signal, reporter }) => {
    const own = (['whole', 'standard'] as const)
      .filter((key) => flags[key] !== undefined)
      .map((key) => ({ path: ['regions', key], value: flags[key] }));
    const set = [...own, ...(flags.set ?? [])];
    const spec = parseRegionsSpec(await uncheckedSpecOf({ ...flags, set }));
    const format = chooseFormat(flags, FORMATS);
    checkFigure(format, flags);
    const options = { signal, onProgress: reporter.progress };
    const catalogue = await openFiles(await readFiles(paths), spec.files);
    const loaded = await loadRegions(catalogue, spec.regions?.whole, options);
    const all = await regionsOf(pool, loaded, spec, options);
    reporter.clear();
    reporter.warn(all.warnings);
    const { measure = all.measures[0] } = flags;
    if (!all.measures.includes(measure)) {
      throw inputError(`These data give no ${measure}. Choose ${listOf(all.measures, 'or')}.`);
    }
    const content = isImage(format)
      ? await figureFile(REGION_FIGURES, { all, measure }, format, flags, { pool })
      : formatted(all, measure, format);
    await writeOutput(content, flags.out);
  });
}

export function regionsCommand(): Command {
  const command = dataCommand('regions');
  // Every region is taken, at all ages.
  for (const option of command.options) {
    if (option.long === '--population' || option.long === '--ages') option.hideHelp();
  }
  return withFigureFlags(command, REGION_FIGURES)
    .description('rank regions by life expectancy and standardised mortality, with intervals')
    .option(
      '--whole <name>',
      "a population to lean on, or sum (default: the files' total, or the sum)",
    )
    .addOption(
      new Option('--standard <name>', 'of the rate (default: esp2013)').choices(STANDARD_NAMES),
    )
    .addOption(
      new Option('--measure <name>', 'of the summary and figures (default: e0)').choices(
        REGION_MEASURES,
      ),
    )
    .option('--forecast <year>', "follow the whole's trend to this year", wholeNumber(1, 9999))
    .option('--level <share>', 'of the intervals (default: 0.95)', number)
    .addOption(
      new Option('-f, --format <format>', 'by default, as the name of --out says').choices(FORMATS),
    )
    .addHelpText('after', HELP)
    .action(run);
}
