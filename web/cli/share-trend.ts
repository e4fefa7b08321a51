// `--share-trend`: several tables, each fitted alone, whose forecasts move to one trend.

import { inputError, LexiscopeError } from '../common/errors.ts';
import { fixed } from '../common/format.ts';
import { mapInLanes } from '../common/lanes.ts';
import type { Catalogue } from '../data/catalogue.ts';
import type { Selection } from '../data/selection.ts';
import type { Result } from '../engine/result.ts';
import { shareTrend } from '../engine/shared-trend.ts';
import { centralCurve } from '../measures/outlook/curves.ts';
import { sourcesOf, type TableSource } from './every-table.ts';
import { chooseSave, type Fitter } from './fit-all.ts';
import type { OutputFlags } from './formats.ts';
import { columns } from './output.ts';
import type { Session } from './session.ts';
import { writeOutput } from './write.ts';

type Flags = OutputFlags & { all?: boolean; shareTrend?: string };

/** Each population's women and men, unless a sex is chosen. Their total would count them twice. */
function membersOf(catalogue: Catalogue, group: string, select: Selection = {}): TableSource[] {
  if (group !== 'sexes' && select.population !== undefined) {
    throw inputError(
      '--share-trend names the populations, but one is chosen too. Drop one of the two.',
    );
  }
  const names = group === 'sexes' ? [select.population] : group.split(',').map((one) => one.trim());
  const ids =
    group === 'all'
      ? catalogue.populations.map(({ id }) => id)
      : names.map((name) => catalogue.load(name).id);
  const members = [...new Set(ids)].flatMap((id) => {
    const sources = sourcesOf(catalogue, { id, name: id }, select);
    return sources.length > 2 ? sources.filter(({ sex }) => sex !== 'total') : sources;
  });
  if (members.length > 1) return members;
  throw inputError(
    `A shared trend needs at least two tables, and this is ${members[0].label} alone. Choose no sex, or name more populations.`,
  );
}

function overview(
  members: TableSource[],
  results: Result[],
  files: (string | undefined)[],
): string {
  const rows = results.map((result, k) => {
    const { label, points } = centralCurve(result, {
      measure: 'expectancy',
      basis: 'period',
      age: 0,
    });
    const ends = [points.findLast(({ forecast }) => !forecast), points.at(-1)];
    const texts = ends.map((end) => (end ? `${fixed(end.value, 1)} in ${end.year}` : ''));
    return [members[k].label, label, ...texts, files[k] ?? ''];
  });
  const rate = fixed(100 * (results[0].trend?.longTermRate ?? 0), 2);
  const table = columns(
    [['Table', 'Measure', 'Fitted', 'Forecast', files[0] ? 'File' : ''], ...rows],
    2,
  );
  return `These tables share a trend, which moves to an improvement of ${rate}% a year.\n${table}\n`;
}

/** Unlike `--all`, it stops at a table that fails: without it, the others' trend would differ. */
export async function fitTogether(
  { pool, signal, reporter }: Session,
  catalogue: Catalogue,
  selection: Selection | undefined,
  flags: Flags,
  fitter: Fitter,
  finish = async (result: Result): Promise<Result> => result,
): Promise<void> {
  if (flags.all)
    throw inputError('For one trend in every table, give --share-trend all, without --all.');
  const members = membersOf(catalogue, flags.shareTrend ?? '', selection);
  const folder = flags.out === '-' ? undefined : flags.out;
  const saveFor = await chooseSave(pool, flags, folder);
  const alone = await mapInLanes(members.values(), pool.size, async (source) => {
    try {
      const select = { ...selection, population: source.entry.id, sex: source.sex };
      const result = await fitter(source, select);
      if (result.spec.forecast?.method !== 'trend') {
        throw inputError(
          'Only forecasts by trend can be shared. Give --forecast a year, and choose a model with a smooth surface.',
        );
      }
      reporter.say(`${source.label}: fitted`);
      return result;
    } catch (error) {
      if (!(error instanceof LexiscopeError) || signal.aborted) throw error;
      throw new LexiscopeError(error.kind, `${source.label}: ${error.message}`);
    }
  });
  const to = Math.max(...alone.map(({ spec }) => spec.forecast?.to ?? 0));
  const results = await shareTrend(pool, alone, { ...alone[0].spec.forecast, to }, { signal });
  const files: (string | undefined)[] = [];
  for (const [k, result] of results.entries()) {
    reporter.warn(result.warnings.map((warning) => `${members[k].label}: ${warning}`));
    files.push(await saveFor?.(members[k])(await finish(result)));
  }
  if (folder !== undefined || !saveFor) await writeOutput(overview(members, results, files));
}
