// `lexiscope analyse`: `fit`, with the page's defaults for whatever is not chosen.
import type { Command } from 'commander';
import { listOf } from '../common/wording.ts';
import { openFiles } from '../data/catalogue.ts';
import { sexesOf } from '../data/population.ts';
import { splitReference } from '../data/read.ts';
import { analyse, parseWantedSpec } from '../engine/analyse.ts';
import { withFindings } from '../findings/with-findings.ts';
import { SEX_LABELS } from '../results/labels.ts';
import { atlasGatherer } from './atlas.ts';
import { checkOutput, type ResultFlags, resultCommand, writeResult } from './fit.ts';
import { type Fitter, fitAll } from './fit-all.ts';
import { readFiles } from './inputs.ts';
import { uncheckedSpecOf } from './options.ts';
import { withSession } from './session.ts';
import { fitTogether } from './share-trend.ts';

const HELP = `
Unless chosen otherwise, it takes ages 0 to 100 from 1900 on, fits the ridge model with wars and
pandemics set aside, and forecasts the trend for 30 years. --format spec shows what it chose.

Examples:
  lexiscope analyse Deaths_1x1.txt Exposures_1x1.txt --sex male
  lexiscope analyse hmd/ --all --sex male --out atlas/
  lexiscope analyse scheme.csv SWE.zip --reference SWE --sex male
  lexiscope analyse SWE.zip --sex female --forecast 2070 --set forecast.longTermRate=0.015
  lexiscope analyse SWE.zip --sex female --at 60,65 --interest 0.02 --format outlook --out outlook.csv`;

function run(paths: string[], flags: ResultFlags): Promise<void> {
  return withSession(flags, async (session) => {
    const { pool, signal, reporter } = session;
    const wanted = parseWantedSpec(await uncheckedSpecOf(flags, {}));
    if (!flags.all && !flags.shareTrend) checkOutput(flags);
    const all = await openFiles(await readFiles(paths), wanted.files);
    const { catalogue, reference } = splitReference(all, wanted);
    const analyseOne: Fitter = (source, select) =>
      analyse(pool, source.population(), { ...wanted, select }, { signal }, reference);
    if (flags.shareTrend) {
      return fitTogether(session, catalogue, wanted.select, flags, analyseOne, (result) =>
        withFindings(pool, result, { signal, paths: flags.paths }),
      );
    }
    if (flags.all) {
      const fitter: Fitter = async (source, select) => {
        const result = await analyseOne(source, select);
        return withFindings(pool, result, { signal, paths: flags.paths });
      };
      const atlas = atlasGatherer(session, flags.paths);
      return fitAll(session, catalogue, wanted.select, flags, fitter, atlas);
    }
    const population = catalogue.load(wanted.select?.population);
    const [first, ...others] = sexesOf(population);
    if (!wanted.select?.sex && others.length > 0) {
      reporter.say(`This is for ${SEX_LABELS[first]}. --sex chooses ${listOf(others, 'or')}.`);
    }
    const options = { signal, onProgress: reporter.progress };
    const result = await analyse(pool, population, wanted, options, reference);
    await writeResult(
      session,
      await withFindings(pool, result, { signal, paths: flags.paths }),
      flags,
      paths,
    );
  });
}

export function analyseCommand(): Command {
  return resultCommand('analyse', 'to suit the table', HELP)
    .description("run the page's default analysis, and print the findings")
    .action(run);
}
