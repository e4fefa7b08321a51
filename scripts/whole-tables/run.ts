// Fits every smoother, with default settings, to the whole table of each sex of every population.
import { availableParallelism } from 'node:os';
import { Command, InvalidArgumentError, Option } from 'commander';
import { readPath } from '../../web/api/node-files.ts';
import { everyTable, type TableSource } from '../../web/cli/every-table.ts';
import { wholeNumber } from '../../web/cli/flag-values.ts';
import { reportOf } from '../../web/common/errors.ts';
import { mapInLanes } from '../../web/common/lanes.ts';
import { openFiles } from '../../web/data/catalogue.ts';
import { SEXES, type Sex } from '../../web/data/table.ts';
import { fit } from '../../web/engine/fit.ts';
import type { ModelKind } from '../../web/engine/spec.ts';
import { kindsThat, MODEL_KINDS } from '../../web/models/registry.ts';
import { createThreadPool } from '../../web/workers/node.ts';
import type { Pool } from '../../web/workers/pool.ts';
import { hmdFolder } from '../validation/support.ts';
import { faultsOf } from './faults.ts';

/** The smallest population, with many zero counts, and the one with missing years. */
const QUICK_SAMPLE = ['ISL male', 'BEL female'];
/** Of the tables, one in so many has its L1 models tuned. Coprime to 3, so it meets every sex. */
const TUNING_STRIDE = 8;
/** The classical models are too rigid to follow a whole table, and are not meant to. */
const SMOOTHERS = kindsThat(({ gives }) => !gives.terms);
const BUILT = new URL('../../dist/node/', import.meta.url);

interface Flags {
  model: ModelKind[];
  population?: string[];
  sex?: Sex;
  tune: 'sample' | 'all' | 'none';
  quick?: boolean;
  workers: number;
}

interface Job {
  source: TableSource;
  kind: ModelKind;
  tuned: boolean;
}

function modelList(text: string): ModelKind[] {
  const kinds = text.split(',') as ModelKind[];
  if (kinds.every((kind) => MODEL_KINDS.includes(kind))) return kinds;
  throw new InvalidArgumentError(`Choose from ${MODEL_KINDS.join(', ')}.`);
}

function* jobsOf(sources: Iterable<TableSource>, flags: Flags): Generator<Job> {
  let count = 0;
  for (const source of sources) {
    const unreadable = source.sex === undefined;
    if (flags.quick && !unreadable && !QUICK_SAMPLE.includes(source.label)) continue;
    const sampled = flags.tune === 'sample' && !flags.quick && count++ % TUNING_STRIDE === 0;
    for (const kind of flags.model) {
      const isL1 = kind === 'median' || kind === 'respect';
      yield { source, kind, tuned: !isL1 || sampled || flags.tune === 'all' };
    }
  }
}

async function passes(pool: Pool, { source, kind, tuned }: Job): Promise<boolean> {
  const start = performance.now();
  let faults: string[];
  try {
    // Tuning that is stopped before it starts leaves the default parameters.
    const stop = tuned ? undefined : AbortSignal.abort();
    faults = faultsOf(await fit(pool, source.table(), { model: { kind } }, { stop }));
  } catch (error) {
    faults = [reportOf(error).message];
  }
  const seconds = ((performance.now() - start) / 1e3).toFixed(1);
  const title = `${source.label}, ${kind}${tuned ? '' : ', untuned'} (${seconds} s)`;
  console.log([`${faults.length > 0 ? 'FAIL' : 'ok  '} ${title}`, ...faults].join('\n       '));
  return faults.length === 0;
}

async function run(folder: string, flags: Flags): Promise<void> {
  const catalogue = await openFiles(await readPath(folder));
  const wanted = flags.quick ? QUICK_SAMPLE.map((label) => label.split(' ')[0]) : flags.population;
  const populations = (wanted ?? catalogue.populations.map(({ id }) => id)).map((id) => ({
    id,
    name: id,
  }));
  const sources = everyTable({ ...catalogue, populations }, { sex: flags.sex });
  const wasm = new URL('lexiscope-core.wasm', BUILT);
  const pool = createThreadPool(wasm, new URL('worker.js', BUILT), flags.workers);
  const passed = await mapInLanes(jobsOf(sources, flags), pool.size, (job) => passes(pool, job));
  const failures = passed.filter((outcome) => !outcome).length;
  console.log(`${passed.length - failures} passed, ${failures} failed`);
  process.exitCode = failures > 0 || passed.length === 0 ? 1 : 0;
}

const program = new Command('npm run whole-tables --')
  .addArgument(hmdFolder())
  .option('--model <kinds>', 'such as pspline,ridges', modelList, SMOOTHERS)
  .option('--population <codes>', 'such as ISL,SWE', (text) => text.split(','))
  .addOption(new Option('--sex <sex>', 'only this sex').choices(SEXES))
  .addOption(
    new Option('--tune <tables>', 'where the L1 models are tuned')
      .choices(['sample', 'all', 'none'])
      .default('sample'),
  )
  .option('--quick', `only ${QUICK_SAMPLE.join(' and ')}, with no L1 tuning`)
  .option('--workers <count>', 'threads', wholeNumber(1, 256), availableParallelism())
  .action(run);
await program.parseAsync().catch((error: unknown) => program.error(reportOf(error).message));
