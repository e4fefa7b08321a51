// `lexiscope gap`: why two life expectancies differ.
import { type Command, Option } from 'commander';
import { openFiles } from '../data/catalogue.ts';
import { SEXES } from '../data/table.ts';
import { changeSentences, gapSentences } from '../findings/gap.ts';
import { explainGap, type GapResult, parseWantedGap } from '../measures/gap/explain.ts';
import { GAP_RATES, type GapRates, type SideChoice, USUAL_GROUPS } from '../measures/gap/spec.ts';
import { MODEL_KINDS } from '../models/registry.ts';
import { GAP_FIGURES } from '../plots/gap.ts';
import { toCsv } from '../sheets/csv.ts';
import { contributionRows, gapSheet, seriesSheet, sideRows } from '../sheets/gap.ts';
import {
  checkFigure,
  type FigureFlags,
  figureFile,
  IMAGE_FORMATS,
  isImage,
  withFigureFlags,
} from './figure.ts';
import { ageList, range, type Setting, wholeNumber } from './flag-values.ts';
import { chooseFormat } from './formats.ts';
import { readFiles } from './inputs.ts';
import { type FitFlags, fittingCommand, type ModelFlags, uncheckedSpecOf } from './options.ts';
import { columns, printable, toJson, wrapped } from './output.ts';
import { withSession } from './session.ts';
import { writeOutput } from './write.ts';

const FORMATS = ['summary', 'json', 'csv', ...IMAGE_FORMATS] as const;
type Format = (typeof FORMATS)[number];

interface Flags extends FitFlags, FigureFlags, Pick<ModelFlags, 'model'> {
  from?: SideChoice;
  to?: SideChoice;
  rates?: GapRates;
  at?: number;
  groups?: number[];
  over?: [number, number];
  format?: Format;
}

const HELP = `
A side is a population, a sex and a year, with commas between. What it leaves out is as on the
other side, and the year is by default the last that both have.

Examples:
  lexiscope gap hmd/USA hmd/ITA --from USA --to ITA --sex male
  lexiscope gap hmd/ITA --sex male --from 2019 --to 2020 --rates fitted
  lexiscope gap hmd/FRATNP --from male --to female --at 65 --over 1950:2019 --out gap.csv`;

/** USA,male,2019, or any of the three. A population's own name may hold commas. */
function side(text: string): SideChoice {
  const parts = text.split(',');
  const year = /^\s*\d{4}\s*$/.test(parts[parts.length - 1]) ? Number(parts.pop()) : undefined;
  const sex = SEXES.find((one) => one === parts.at(-1)?.trim());
  return {
    population:
      parts
        .slice(0, sex && -1)
        .join(',')
        .trim() || undefined,
    sex,
    year,
  };
}

function settingsOf({ from, to, rates, at, groups, over }: Flags): Setting[] {
  const values = { from, to, rates, age: at, groups, years: over };
  return Object.entries(values)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ({ path: ['gap', key], value }));
}

function summaryOf(gap: GapResult): string {
  const paragraphs = [gapSentences(gap), ...(gap.change ? [changeSentences(gap, gap.change)] : [])];
  return `${[
    ...paragraphs.map((sentences) => wrapped(printable(sentences.join(' ')))),
    columns(contributionRows(gap, gap.change)),
    columns(sideRows(gap)),
  ].join('\n\n')}\n`;
}

function formatted(gap: GapResult, format: Format): string {
  if (format === 'csv') return toCsv(gap.series ? seriesSheet(gap, gap.series) : gapSheet(gap));
  return format === 'json' ? toJson(gap) : summaryOf(gap);
}

function run(paths: string[], flags: Flags): Promise<void> {
  return withSession(flags, async ({ pool, signal, reporter }) => {
    const set = [...settingsOf(flags), ...(flags.set ?? [])];
    const spec = parseWantedGap(await uncheckedSpecOf({ ...flags, set }, {}));
    const format = chooseFormat(flags, FORMATS);
    checkFigure(format, flags);
    const catalogue = await openFiles(await readFiles(paths), spec.files);
    const explained = await explainGap(pool, catalogue, spec, {
      signal,
      onProgress: reporter.progress,
    });
    reporter.clear();
    reporter.warn(explained.gap.warnings);
    const content = isImage(format)
      ? await figureFile(GAP_FIGURES, explained, format, flags, { pool })
      : formatted(explained.gap, format);
    await writeOutput(content, flags.out);
  });
}

export function gapCommand(): Command {
  const rates = 'observed, unless a model or a forecast year is asked for';
  return withFigureFlags(fittingCommand('gap'), GAP_FIGURES)
    .description('explain a gap in life expectancy by age: two populations, sexes or years')
    .option('--from <side>', 'such as USA,male,2019', side)
    .option('--to <side>', 'the gap is this side less the other', side)
    .addOption(new Option('--rates <rates>', rates).choices(GAP_RATES))
    .addOption(new Option('-m, --model <kind>', 'for fitted rates').choices(MODEL_KINDS))
    .option('--at <age>', 'compare life expectancy at this age', wholeNumber(0, 130))
    .option('--groups <ages>', `the first age of each group (default: ${USUAL_GROUPS})`, ageList)
    .option('--over <years>', 'also each of these years, and the change, such as 2000:2019', range)
    .addOption(
      new Option('-f, --format <format>', 'by default, as the name of --out says').choices(FORMATS),
    )
    .addHelpText('after', HELP)
    .action(run);
}
