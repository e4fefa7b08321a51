// `lexiscope fit --all`: every population of an archive or folder, on all cores.
import { join } from 'node:path';
import { type ErrorReport, inputError, LexiscopeError, reportOf } from '../common/errors.ts';
import { mapInLanes } from '../common/lanes.ts';
import type { Catalogue } from '../data/catalogue.ts';
import type { Selection } from '../data/selection.ts';
import type { Result } from '../engine/result.ts';
import { hmdStem } from '../exports/hmd.ts';
import { fileStem } from '../results/labels.ts';
import { statisticRows } from '../sheets/summary.ts';
import type { Pool } from '../workers/pool.ts';
import { everyTable, type TableSource } from './every-table.ts';
import { checkFigure } from './figure.ts';
import { formatResult, type OutputFlags, RESULT_FORMATS } from './formats.ts';
import { columns } from './output.ts';
import type { Session } from './session.ts';
import { makeFolder, writeOutput } from './write.ts';

const STATISTICS_SHOWN = ['observations', 'ed', 'dispersion', 'bic', 'tuningError', 'seconds'];

interface Outcome {
  label: string;
  status: string;
  file?: string;
  statistics: Map<string, string>;
  failure?: ErrorReport;
}

export type Fitter = (source: TableSource, select: Selection) => Promise<Result>;

/** Keeps a little of each result, to say something of all the tables together. */
export interface Gatherer<Kept> {
  keep(source: TableSource, result: Result, hasFolder: boolean): Promise<Kept>;
  /** Writes its own files, if there is a folder, and gives text for people. */
  finish(
    tables: { source: TableSource; kept?: Kept; failure?: ErrorReport }[],
    folder?: string,
  ): Promise<string>;
}

/** Writes a result, and gives the name of its file, if it has one. */
type Save = (result: Result) => Promise<string | undefined>;
/** Call it in the order of the tables, before their fits, since that order settles the names. */
type SaveFor = (source: TableSource) => Save;

/** Writes each result to a file of its own. Names that would collide get a number. */
function saveInFolder(pool: Pool, folder: string, flags: OutputFlags): SaveFor {
  const { format = 'json' } = flags;
  const copies = new Map<string, number>();
  const { extension } = RESULT_FORMATS[format];
  return (source) => {
    const plain = `${fileStem(source.label)}-`;
    const stem = format === 'hmd' ? hmdStem(plain) : plain;
    const copy = (copies.get(stem) ?? 0) + 1;
    copies.set(stem, copy);
    return async (result) => {
      const parts = [
        result.spec.model.kind,
        flags.figure,
        format !== extension && format,
        copy > 1 && copy,
      ];
      const name = `${stem}${parts.filter(Boolean).join('-')}.${extension}`;
      await writeOutput(await formatResult(pool, result, format, flags), join(folder, name));
      return name;
    };
  };
}

export async function chooseSave(
  pool: Pool,
  flags: OutputFlags,
  folder?: string,
): Promise<SaveFor | undefined> {
  checkFigure(flags.format ?? 'json', { ...flags, out: folder });
  if (folder !== undefined) {
    await makeFolder(folder);
    return saveInFolder(pool, folder, flags);
  }
  const { format = 'summary' } = flags;
  if (format === 'summary') return undefined;
  if (format === 'json') {
    return () => async (result) => {
      await writeOutput(await formatResult(pool, result, format, flags));
      return undefined;
    };
  }
  throw inputError(
    `With several tables, ${format} makes one file for each fit. Name a folder with --out.`,
  );
}

function overview(outcomes: Outcome[]): string {
  const headings = [...new Set(outcomes.flatMap(({ statistics }) => [...statistics.keys()]))];
  const hasFiles = outcomes.some(({ file }) => file);
  const rows = outcomes.map(({ label, status, file = '', statistics }) => [
    label,
    status,
    ...(hasFiles ? [file] : []),
    ...headings.map((heading) => statistics.get(heading) ?? ''),
  ]);
  const names = ['Table', 'Outcome', ...(hasFiles ? ['File'] : [])];
  return `${columns([[...names, ...headings], ...rows], names.length)}\n`;
}

async function fitOne(
  { signal, reporter }: Session,
  source: TableSource,
  fitSource: () => Promise<Result>,
  save?: Save,
): Promise<Outcome> {
  const { label } = source;
  try {
    const result = await fitSource();
    reporter.warn(result.warnings.map((warning) => `${label}: ${warning}`));
    const file = await save?.(result);
    const shown = statisticRows(result).filter(({ key }) => STATISTICS_SHOWN.includes(key));
    const status = result.summary.converged ? 'fitted' : 'did not converge';
    return { label, status, file, statistics: new Map(shown.map((row) => [row.label, row.text])) };
  } catch (error) {
    if (signal.aborted) throw error;
    const failure = reportOf(error);
    reporter.insist(`error: ${label}: ${failure.message}`);
    return { label, status: 'failed', statistics: new Map(), failure };
  }
}

export async function fitAll<Kept>(
  session: Session,
  catalogue: Catalogue,
  selection: Selection | undefined,
  flags: OutputFlags,
  fitter: Fitter,
  gatherer?: Gatherer<Kept>,
): Promise<void> {
  if (selection?.population !== undefined) {
    throw inputError('--all fits every population, but one is named too. Drop one of the two.');
  }
  const folder = flags.out === '-' ? undefined : flags.out;
  const saveFor = await chooseSave(session.pool, flags, folder);
  let fraction = 0;
  // One lane more than there are workers keeps them busy while the next files are read.
  const lanes = session.pool.size + 1;
  const outcomes = await mapInLanes(everyTable(catalogue, selection), lanes, async (source) => {
    const select = { ...selection, population: source.entry.id, sex: source.sex };
    let kept: Kept | undefined;
    const fitSource = async (): Promise<Result> => {
      const result = await fitter(source, select);
      kept = await gatherer?.keep(source, result, folder !== undefined);
      return result;
    };
    const outcome = await fitOne(session, source, fitSource, saveFor?.(source));
    fraction += source.share;
    session.reporter.say(`[${Math.round(100 * fraction)}%] ${outcome.label}: ${outcome.status}`);
    return { ...outcome, source, kept };
  });
  const together = (await gatherer?.finish(outcomes, folder)) ?? '';
  if (folder !== undefined || !saveFor) await writeOutput(overview(outcomes) + together);
  const failed = outcomes.filter(({ failure }) => failure);
  if (failed.length === 0) return;
  throw new LexiscopeError(
    failed.every(({ failure }) => failure?.kind === 'input') ? 'input' : 'numerical',
    `${failed.length} of ${outcomes.length} tables failed, for the reasons above: ${failed.map(({ label }) => label).join(', ')}.`,
  );
}
