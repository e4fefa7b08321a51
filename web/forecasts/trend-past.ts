// The past that a trend forecast continues: a fit whose surface no episode has bent.
import { type Warning, warningKind } from '../common/warning.ts';
import { type Grid, makeGrid } from '../data/table.ts';
import type { ModelFit } from '../models/job.ts';
import { coreTable, flatten } from '../workers/grids.ts';
import type { Span } from '../workers/tasks/episodes.ts';
import type { FittedTable } from '../workers/tasks/trend.ts';
import type { ForecastJob } from './method.ts';

type Job = Pick<
  ForecastJob<unknown>,
  'pool' | 'table' | 'weights' | 'fit' | 'descriptor' | 'findEpisodes' | 'signal' | 'onProgress'
>;

interface Past {
  fit: FittedTable;
  warnings: Warning[];
}

/** So that a new horizon or assumption fits nothing. */
const screened = new WeakMap<ModelFit, Past>();

function coreFit(
  { table, weights }: Job,
  { smooth, period, cohort }: Pick<ModelFit, 'smooth' | 'period' | 'cohort'>,
  episodes?: Span[],
): FittedTable {
  return {
    table: coreTable(table, weights),
    smooth: flatten(smooth),
    period: period && flatten(period),
    cohort: cohort && flatten(cohort),
    episodes,
  };
}

/** A model that smooths each year alone has no value in a year that was left out. */
function carriedOn(smooth: Grid): Grid {
  return smooth.map((row) => {
    let last: number | null = null;
    return row.map((value) => {
      last = value ?? last;
      return last;
    });
  });
}

export const endsInEpisode = warningKind(
  'ends-in-episode',
  ({ years }: { years: Span }) =>
    `The data end in an episode (${[...new Set(years)].join('-')}), which has bent this fit. The forecast starts from a fit without it, so the two may not join.`,
);

/** Finds the episodes, and fits the model again without their years and with no search. */
async function withoutEpisodes(job: Job): Promise<Past> {
  const { pool, table, fit, descriptor, signal, onProgress } = job;
  const asFitted = coreFit(job, fit);
  const { spans } = await job.findEpisodes();
  if (spans.length === 0) return { fit: asFitted, warnings: [] };

  const spanOf = (j: number): Span | undefined =>
    spans.find(([from, to]) => table.years[j] >= from && table.years[j] <= to);
  const weights = makeGrid(table, (i, j) => (spanOf(j) ? 0 : job.weights[i][j]));
  const again = { pool, table, weights, model: fit.model, forecastYears: [], signal, onProgress };
  const { smooth, cohort } = await descriptor.fit(again);
  const running = spanOf(table.years.length - 1);
  return {
    fit: coreFit(job, { smooth: carriedOn(smooth), cohort }, spans),
    warnings: running ? [endsInEpisode({ years: running })] : [],
  };
}

/** A spec that speaks of episodes, even to say "none", is taken at its word. */
export async function pastOf(job: Job): Promise<Past> {
  const { fit } = job;
  if ('episodes' in fit.model && fit.model.episodes) {
    const spans = fit.episodes?.map(({ years }) => years);
    return { fit: coreFit(job, fit, spans), warnings: [] };
  }
  const past = screened.get(fit) ?? (await withoutEpisodes(job));
  screened.set(fit, past);
  return past;
}
