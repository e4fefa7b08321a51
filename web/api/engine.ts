import { compare } from '../compare/compare.ts';
import { parseComparisonSpec } from '../compare/spec.ts';
import { openFiles } from '../data/catalogue.ts';
import { splitReference } from '../data/read.ts';
import type { Table } from '../data/table.ts';
import { analyse, analyseTable, parseWantedSpec } from '../engine/analyse.ts';
import { excessOf, excessOfPopulation } from '../engine/excess/excess.ts';
import { fit } from '../engine/fit.ts';
import type { Result } from '../engine/result.ts';
import { shareTrend } from '../engine/shared-trend.ts';
import { parseSpec } from '../engine/spec.ts';
import { exportResult } from '../exports/formats.ts';
import { withExcessFindings } from '../findings/excess.ts';
import { changeSentences, gapSentences } from '../findings/gap.ts';
import { regionSentences } from '../findings/regions.ts';
import { withFindings } from '../findings/with-findings.ts';
import { explainGap, parseWantedGap } from '../measures/gap/explain.ts';
import { outlookOf } from '../measures/outlook/outlook.ts';
import { loadRegions } from '../measures/regions/load.ts';
import { regionsOf } from '../measures/regions/regions.ts';
import { parseRegionsSpec } from '../measures/regions/spec.ts';
import type { Pool } from '../workers/pool.ts';
import {
  checkedExportOptions,
  checkedFormat,
  checkedResult,
  checkedSpec,
  isTable,
} from './checks.ts';
import { guarded } from './guard.ts';
import { gatherFiles, type PathReader } from './reading.ts';
import type { Engine } from './types.ts';

export function engineOn(pool: Pool, readPath: PathReader): Engine {
  return {
    analyse: (data, spec = {}, given) =>
      guarded(given, async (options) => {
        const wanted = parseWantedSpec(spec);
        const fromFiles = async (files: Exclude<typeof data, Table>): Promise<Result> => {
          const all = await openFiles(await gatherFiles(files, readPath), wanted.files);
          const { catalogue, reference } = splitReference(all, wanted);
          return analyse(
            pool,
            catalogue.load(wanted.select?.population),
            wanted,
            options,
            reference,
          );
        };
        const result = await (isTable(data)
          ? analyseTable(pool, data, checkedSpec(data, wanted), options)
          : fromFiles(data));
        return withFindings(pool, result, { signal: options.signal });
      }),
    fit: (table, spec = {}, given) =>
      guarded(given, (options) => fit(pool, table, checkedSpec(table, parseSpec(spec)), options)),
    compare: (table, spec = {}, given) =>
      guarded(given, (options) =>
        compare(pool, table, checkedSpec(table, parseComparisonSpec(spec)), options),
      ),
    shareTrend: (results, forecast, given) =>
      guarded(given, async (options) => {
        const shared = await shareTrend(
          pool,
          [results].flat().map(checkedResult),
          forecast,
          options,
        );
        // The findings of `analyse` speak of the forecast that has just been replaced.
        const run = { signal: options.signal };
        return Promise.all(
          shared.map((result) => ('findings' in result ? withFindings(pool, result, run) : result)),
        );
      }),
    excess: (data, asked = {}, given) =>
      guarded(given, async (options) => {
        const spec = parseSpec(asked);
        if (isTable(data)) {
          return withExcessFindings(await excessOf(pool, data, checkedSpec(data, spec), options));
        }
        const catalogue = await openFiles(await gatherFiles(data, readPath), spec.files);
        const population = catalogue.load(spec.select?.population);
        return withExcessFindings(await excessOfPopulation(pool, population, spec, options));
      }),
    gap: (files, spec = {}, given) =>
      guarded(given, async (options) => {
        const wanted = parseWantedGap(spec);
        const catalogue = await openFiles(await gatherFiles(files, readPath), wanted.files);
        const { gap } = await explainGap(pool, catalogue, wanted, options);
        const change = gap.change ? changeSentences(gap, gap.change) : [];
        return { ...gap, findings: [...gapSentences(gap), ...change] };
      }),
    regions: (files, asked = {}, given) =>
      guarded(given, async (options) => {
        const spec = parseRegionsSpec(asked);
        const catalogue = await openFiles(await gatherFiles(files, readPath), spec.files);
        const loaded = await loadRegions(catalogue, spec.regions?.whole, options);
        const all = await regionsOf(pool, loaded, spec, options);
        return { ...all, findings: regionSentences(all) };
      }),
    outlook: (result, request, given) =>
      guarded(given, (options) => outlookOf(pool, checkedResult(result), request, options)),
    exportResult: (result, format, options) =>
      guarded({}, () =>
        exportResult(
          pool,
          checkedResult(result),
          checkedFormat(format),
          checkedExportOptions(options),
        ),
      ),
    close: () => pool.close(),
  };
}
