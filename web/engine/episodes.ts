// Episodes belong to the population: no choice of sex, ages or first year changes them.
import { wholeTable } from '../data/select.ts';
import type { Table } from '../data/table.ts';
import type { ModelFit, ModelJob } from '../models/job.ts';
import { modelOf } from '../models/registry.ts';
import { coreTable } from '../workers/grids.ts';
import type { Pool, RunOptions } from '../workers/pool.ts';
import type { Detection } from '../workers/tasks/episodes.ts';
import type { ModelSpec, Spec } from './spec.ts';
import { cellWeights } from './weights.ts';

/** Found on both sexes and all ages, up to the table's last year, less what the spec excludes. */
export function populationEpisodes(
  pool: Pool,
  table: Table,
  spec: Spec = {},
  { signal }: RunOptions = {},
): Promise<Detection> {
  const whole = wholeTable(table);
  const input = {
    table: coreTable(table, cellWeights(table, spec)),
    population: coreTable(whole, cellWeights(whole, spec)),
    lastAgeIsOpen: whole.lastAgeIsOpen,
  };
  return pool.run('findEpisodes', input, { signal });
}

/** The model's fit, which is handed the population's episodes where it asks to detect them. */
export async function fitWithEpisodes(
  job: ModelJob<ModelSpec> & { spec: Spec },
): Promise<ModelFit> {
  const { pool, table, spec, model } = job;
  if (!('episodes' in model && model.episodes === 'detect')) return modelOf(job).fit(job);
  const { spans, tooShort, warnings } = await populationEpisodes(pool, table, spec, job);
  const fit = await modelOf(job).fit({ ...job, model: { ...model, episodes: spans } });
  return {
    ...fit,
    ...(tooShort && { tooShortForEpisodes: true }),
    warnings: [...fit.warnings, ...warnings],
  };
}
