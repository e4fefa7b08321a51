// `lexiscope fit --all`: every population of an archive or folder, on all cores.
import { join } from 'node:path';
import type { RateSource } from '../analysis/cells.ts';
import { hmdStem } from '../analysis/exports/hmd.ts';
import { fileStem } from '../analysis/labels.ts';
import { statisticRows } from '../analysis/summary.ts';
import { type ErrorReport, inputError, LexiscopeError, reportOf } from '../common/errors.ts';
import type { Catalogue } from '../data/catalogue.ts';
import { fit } from '../engine/fit.ts';
import type { Result } from '../engine/result.ts';
import type { Spec } from '../engine/spec.ts';
import { everyTable, mapInLanes, type TableSource } from './every-table.ts';
import { formatResult, RESULT_FORMATS, type ResultFormat } from './formats.ts';
import { columns, makeFolder, writeOutput } from './output.ts';
import type { Session } from './session.ts';

const STATISTICS_SHOWN = ['observations', 'ed', 'dispersion', 'bic', 'tuningError', 'seconds'];

export interface OutputFlags {
  format?: ResultFormat;
  out?: string;
  rates?: RateSource;
}

interface Outcome {
  label: string;
  status: string;
  statistics: Map<string, string>;
  failure?: ErrorReport;
}

type Save = (source: TableSource, result: Result) => Promise<void>;

/** Writes each result to a file of its own. Names that would collide get a number. */
function saveInFolder(folder: string, { format = 'json', rates }: OutputFlags): Save {
  const taken = new Set<string>();
  const { extension } = RESULT_FORMATS[format];
  return async (source, result) => {
    const parts = [fileStem(source.label), result.spec.model.kind, format !== extension && format];
    const plain = parts.filter(Boolean).join('-');
    const stem = format === 'hmd' ? hmdStem(plain) : plain;
    let name = stem;
    for (let copy = 2; taken.has(name); copy++) name = `${stem}-${copy}`;
    taken.add(name);
    const content = await formatResult(result, format, rates);
    await writeOutput(content, join(folder, `${name}.${extension}`));
  };
}

async function chooseSave(flags: OutputFlags, folder?: string): Promise<Save | undefined> {
  if (folder !== undefined) {
    await makeFolder(folder);
    return saveInFolder(folder, flags);
  }
  const { format = 'summary' } = flags;
  if (format === 'summary') return undefined;
  if (format === 'json')
    return async (_source, result) => writeOutput(await formatResult(result, format));
  throw inputError(`With --all, ${format} makes one file for each fit. Name a folder with --out.`);
}

function overview(outcomes: Outcome[]): string {
  const headings = [...new Set(outcomes.flatMap(({ statistics }) => [...statistics.keys()]))];
  const rows = outcomes.map(({ label, status, statistics }) => [
    label,
    status,
    ...headings.map((heading) => statistics.get(heading) ?? ''),
  ]);
  return `${columns([['Table', 'Outcome', ...headings], ...rows], 2)}\n`;
}

async function fitOne(
  { pool, signal, reporter }: Session,
  source: TableSource,
  spec: Spec,
  save?: Save,
): Promise<Outcome> {
  const { label } = source;
  const select = { ...spec.select, population: source.entry.id, sex: source.sex };
  try {
    const result = await fit(pool, source.table(), { ...spec, select }, { signal });
    reporter.warn(result.warnings.map((warning) => `${label}: ${warning}`));
    await save?.(source, result);
    const shown = statisticRows(result).filter(({ key }) => STATISTICS_SHOWN.includes(key));
    const status = result.summary.converged ? 'fitted' : 'did not converge';
    return { label, status, statistics: new Map(shown.map((row) => [row.label, row.text])) };
  } catch (error) {
    if (signal.aborted) throw error;
    const failure = reportOf(error);
    reporter.insist(`error: ${label}: ${failure.message}`);
    return { label, status: 'failed', statistics: new Map(), failure };
  }
}

export async function fitAll(
  session: Session,
  catalogue: Catalogue,
  spec: Spec,
  flags: OutputFlags,
): Promise<void> {
  if (spec.select?.population !== undefined) {
    throw inputError('--all fits every population, but one is named too. Drop one of the two.');
  }
  const folder = flags.out === '-' ? undefined : flags.out;
  const save = await chooseSave(flags, folder);
  let fraction = 0;
  // One lane more than there are workers keeps them busy while the next files are read.
  const lanes = session.pool.size + 1;
  const outcomes = await mapInLanes(everyTable(catalogue, spec.select), lanes, async (source) => {
    const outcome = await fitOne(session, source, spec, save);
    fraction += source.share;
    session.reporter.say(`[${Math.round(100 * fraction)}%] ${outcome.label}: ${outcome.status}`);
    return outcome;
  });
  if (folder !== undefined || !save) await writeOutput(overview(outcomes));
  const failed = outcomes.filter(({ failure }) => failure);
  if (failed.length === 0) return;
  throw new LexiscopeError(
    failed.every(({ failure }) => failure?.kind === 'input') ? 'input' : 'numerical',
    `${failed.length} of ${outcomes.length} tables failed, for the reasons above: ${failed.map(({ label }) => label).join(', ')}.`,
  );
}
