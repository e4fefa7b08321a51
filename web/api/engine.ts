import { inputError } from '../common/errors.ts';
import { compare } from '../compare/compare.ts';
import { parseComparisonSpec } from '../compare/spec.ts';
import { openFiles } from '../data/catalogue.ts';
import { splitReference } from '../data/read.ts';
import type { Table } from '../data/table.ts';
import { analyse, parseWantedSpec } from '../engine/analyse.ts';
import { withNewDefaults } from '../engine/defaults.ts';
import { excessOf, excessOfPopulation } from '../engine/excess/excess.ts';
import { fit } from '../engine/fit.ts';
import type { Result } from '../engine/result.ts';
import { shareTrend } from '../engine/shared-trend.ts';
import { parseSpec, type Spec } from '../engine/spec.ts';
import { exportResult } from '../exports/formats.ts';
import { withExcessFindings } from '../findings/excess.ts';
import { changeSentences, gapSentences } from '../findings/gap.ts';
import { withFindings } from '../findings/with-findings.ts';
import { explainGap, parseWantedGap } from '../measures/gap/explain.ts';
import { outlookOf } from '../measures/outlook/outlook.ts';
import type { Pool } from '../workers/pool.ts';
import { gatherFiles, type PathReader } from './reading.ts';
import type { Engine } from './types.ts';

function isSelected(table: Table, { sex, ages, years }: NonNullable<Spec['select']>): boolean {
  const spans = (starts: number[], widths: number[], range?: [number, number]): boolean => {
    const holds = (group: number, value: number): boolean =>
      value >= starts[group] && value < starts[group] + widths[group];
    return !range || (holds(0, range[0]) && holds(starts.length - 1, range[1]));
  };
  return (
    (!sex || sex === (table.sex ?? sex)) &&
    spans(table.ages, table.ageWidths, ages) &&
    spans(table.years, table.yearWidths, years)
  );
}

/** Only `read` selects, so a selection that the table does not have would be ignored in silence. */
function checked<Checked extends Pick<Spec, 'select'>>(table: Table, spec: Checked): Checked {
  if (!isTable(table)) throw inputError('Give the table that `await read(...)` gave.');
  if (isSelected(table, spec.select ?? {})) return spec;
  throw inputError('The spec selects other data than the table holds. Give it to read() as well.');
}

function isTable(data: unknown): data is Table {
  return Array.isArray((data as Table | undefined)?.rates);
}

function checkedResult(result: Result): Result {
  if (Array.isArray(result?.fitted)) return result;
  throw inputError('Give the result that `await fit(...)` or `await analyse(...)` gave.');
}

export function engineOn(pool: Pool, readPath: PathReader): Engine {
  return {
    async analyse(data, spec = {}, options) {
      const wanted = parseWantedSpec(spec);
      const fromFiles = async (files: Exclude<typeof data, Table>): Promise<Result> => {
        const all = await openFiles(await gatherFiles(files, readPath), wanted.files);
        const { catalogue, reference } = splitReference(all, wanted);
        return analyse(pool, catalogue.load(wanted.select?.population), wanted, options, reference);
      };
      const fromTable = (table: Table): Promise<Result> => {
        const extent = { ...table, hasCounts: Boolean(table.deaths && table.exposures) };
        return fit(pool, table, withNewDefaults(extent, checked(table, wanted)), options);
      };
      const result = await (isTable(data) ? fromTable(data) : fromFiles(data));
      return withFindings(pool, result, { signal: options?.signal });
    },
    fit: async (table, spec = {}, options) =>
      fit(pool, table, checked(table, parseSpec(spec)), options),
    compare: async (table, spec = {}, options) =>
      compare(pool, table, checked(table, parseComparisonSpec(spec)), options),
    async shareTrend(results, forecast, options) {
      const given = [results].flat().map(checkedResult);
      const shared = await shareTrend(pool, given, forecast, options);
      // The findings of `analyse` speak of the forecast that has just been replaced.
      const run = { signal: options?.signal };
      return Promise.all(
        shared.map((result) => ('findings' in result ? withFindings(pool, result, run) : result)),
      );
    },
    async excess(data, given = {}, options) {
      const spec = parseSpec(given);
      if (isTable(data)) {
        return withExcessFindings(await excessOf(pool, data, checked(data, spec), options));
      }
      const catalogue = await openFiles(await gatherFiles(data, readPath), spec.files);
      const population = catalogue.load(spec.select?.population);
      return withExcessFindings(await excessOfPopulation(pool, population, spec, options));
    },
    async gap(files, spec = {}, options) {
      const wanted = parseWantedGap(spec);
      const catalogue = await openFiles(await gatherFiles(files, readPath), wanted.files);
      const { gap } = await explainGap(pool, catalogue, wanted, options);
      const change = gap.change ? changeSentences(gap, gap.change) : [];
      return { ...gap, findings: [...gapSentences(gap), ...change] };
    },
    outlook: async (result, request, options) =>
      outlookOf(pool, checkedResult(result), request, options),
    exportResult: (result, format, options) => exportResult(pool, result, format, options),
    close: () => pool.close(),
  };
}
