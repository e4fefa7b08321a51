// `lexiscope excess`: excess deaths alone, with no fit, for one population or all of them.

import { type Command, Option } from 'commander';
import { type ErrorReport, inputError, LexiscopeError, reportOf } from '../common/errors.ts';
import { mapInLanes } from '../common/lanes.ts';
import { openFiles } from '../data/catalogue.ts';
import { excessOfPopulation } from '../engine/excess/excess.ts';
import type { Excess } from '../engine/excess/types.ts';
import { withExcessFindings } from '../findings/excess.ts';
import { EXCESS_FIGURES } from '../plots/named.ts';
import { excessLabel } from '../results/excess-labels.ts';
import { spanLabel } from '../results/labels.ts';
import { excessCsv, FIGURE_HEADINGS, figureCells } from '../sheets/excess.ts';
import { describeExcess, paragraphs } from './describe.ts';
import { type ExcessFlags, withExcessFlags } from './excess-flags.ts';
import {
  checkFigure,
  type FigureFlags,
  figureFile,
  IMAGE_FORMATS,
  isImage,
  withFigureFlags,
} from './figure.ts';
import { chooseFormat } from './formats.ts';
import { readFiles } from './inputs.ts';
import { type FitFlags, fittingCommand, specOf } from './options.ts';
import { columns, toJson, wrapped } from './output.ts';
import { withSession } from './session.ts';
import { writeOutput } from './write.ts';

const FORMATS = ['summary', 'json', 'csv', ...IMAGE_FORMATS] as const;
type Flags = FitFlags &
  ExcessFlags &
  FigureFlags & { all?: boolean; format?: (typeof FORMATS)[number] };

const HELP = `
Unless chosen otherwise, it counts all ages of both sexes, from the start of the last episode,
against the forecast made before it. The CSV has a row for each sex, year and age group.

Examples:
  lexiscope excess Deaths_1x1.txt Exposures_1x1.txt --years 2020:2022
  lexiscope excess SWE.zip --years 2020:2023 --sex male --groups 0,50,70,90 --baseline line
  lexiscope excess hmd/ --all --years 2020:2021 --out excess.csv`;

function overview(all: Excess[]): string {
  const rows = all.map((excess) => [
    excessLabel(excess),
    spanLabel(...excess.years),
    ...figureCells(excess.total),
  ]);
  const baselines = new Set(all.map(({ baseline }) => baseline.description));
  const namesOf = (description: string): string[] =>
    all.flatMap(({ baseline, population }) =>
      baseline.description === description ? population : [],
    );
  return paragraphs(
    columns([['Population', 'Years', ...FIGURE_HEADINGS], ...rows], 2),
    [...baselines].map((one) => wrapped(`Against ${one}: ${namesOf(one).join('; ')}.`)).join('\n'),
  );
}

function run(paths: string[], { years, ...flags }: Flags): Promise<void> {
  return withSession(flags, async ({ pool, signal, reporter }) => {
    const spec = await specOf({ ...flags, excess: years });
    const format = chooseFormat(flags, FORMATS);
    checkFigure(format, flags);
    if (flags.all && isImage(format)) {
      throw inputError(
        'A figure is of one population. Name it with --population, in place of --all.',
      );
    }
    if (flags.all && spec.select?.population !== undefined) {
      throw inputError('--all counts every population, but one is named too. Drop one of the two.');
    }
    const catalogue = await openFiles(await readFiles(paths), spec.files);
    const countOne = async (id?: string): Promise<Excess> => {
      const population = catalogue.load(id);
      const excess = await excessOfPopulation(pool, population, spec, { signal });
      const remarks = [
        ...population.notes,
        ...(format === 'summary' && !flags.all ? [] : excess.notes),
      ];
      reporter.warn(remarks.map((remark) => (flags.all ? `${id}: ${remark}` : remark)));
      return excess;
    };
    const failures: ErrorReport[] = [];
    const orNone = (id: string): Promise<Excess | []> =>
      countOne(id).catch((error: unknown) => {
        if (signal.aborted) throw error;
        failures.push(reportOf(error));
        reporter.insist(`error: ${id}: ${reportOf(error).message}`);
        return [];
      });
    const all = flags.all
      ? (
          await mapInLanes(catalogue.populations.values(), pool.size + 1, ({ id }) => orNone(id))
        ).flat()
      : [await countOne(spec.select?.population)];
    const sexes = all.map((one) => (spec.select?.sex ? { ...one, bySex: [one] } : one));
    const write = {
      summary: () => (flags.all ? overview(all) : paragraphs(...describeExcess(all[0]))),
      json: () => all.map((excess) => toJson(withExcessFindings(excess))).join(''),
      csv: () => excessCsv(...sexes),
    };
    if (all.length > 0) {
      const content = isImage(format)
        ? await figureFile(EXCESS_FIGURES, all[0], format, flags, { pool })
        : write[format]();
      await writeOutput(content, flags.out);
    }
    if (failures.length === 0) return;
    throw new LexiscopeError(
      failures.every(({ kind }) => kind === 'input') ? 'input' : 'numerical',
      `${failures.length} of ${catalogue.populations.length} populations failed, for the reasons above.`,
    );
  });
}

export function excessCommand(): Command {
  const command = withFigureFlags(withExcessFlags(fittingCommand('excess')), EXCESS_FIGURES)
    .description('count excess deaths, by year, sex and age')
    .option('--all', 'every population, in one table')
    .addOption(
      new Option('-f, --format <format>', 'by default, as the name of --out says').choices(FORMATS),
    )
    .addHelpText('after', HELP)
    .action(run);
  const years = command.options.find(({ long }) => long === '--years');
  if (years) years.description = 'the years to count, such as 2020:2022, or one year';
  return command;
}
