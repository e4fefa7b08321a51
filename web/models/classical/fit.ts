import { type Warning, warningKind } from '../../common/warning.ts';
import { coreTable, unflattenAll } from '../../workers/grids.ts';
import type { OutputOf } from '../../workers/tasks/index.ts';
import { filledEpisodes, findingsOf } from '../episodes.ts';
import type { ModelFit, ModelJob, Summary } from '../job.ts';
import type { ModelSpec } from '../registry.ts';
import type { ClassicalSpec, Member } from './member.ts';
import { termsOf } from './terms.ts';

function summaryOf({ summary, seconds }: OutputOf<'fitClassical'>): Summary {
  const { observations, ed, deviance } = summary;
  return {
    ...summary,
    aic: deviance + 2 * ed,
    bic: deviance + Math.log(observations) * ed,
    dispersion: observations > ed ? deviance / (observations - ed) : 1,
    seconds,
  };
}

export const modelForOldAges = warningKind(
  'model-for-old-ages',
  ({ model }: { model: string }) =>
    `${model} is a model for old ages, and cannot follow the rates of children and young adults. Select ages from about 55, or choose Lee-Carter.`,
);

const cohortTrendHeld = warningKind(
  'cohort-trend-held',
  'The free fit ran away, with the cohort term and the index trending ever more steeply against each other. The cohort term was therefore given no linear trend, as Hunt and Villegas (2015) propose.',
);

export const noMaximum = warningKind(
  'no-maximum',
  ({ freeCohortTrend }: { freeCohortTrend: boolean }) =>
    `The fit did not converge: on these data its likelihood seems to have no maximum, so its terms and its forecast cannot be relied on. ${freeCohortTrend ? 'Give the cohort term no trend' : 'Leave out the ages with the fewest deaths'}, or choose a model with fewer terms.`,
);

const bootstrapFailed = warningKind(
  'bootstrap-failed',
  ({ failed, asked }: { failed: number; asked: number }) =>
    `${failed} of the ${asked} bootstrap fits did not converge and were left out, so the intervals may be too narrow.`,
);

function warningsOf(
  { table, model }: ModelJob<ClassicalSpec>,
  member: Member,
  done: OutputOf<'fitClassical'>,
): Warning[] {
  const asked = model.bootstrap ?? 0;
  const failed = asked - done.replicates.length;
  return [
    table.ages[0] < (member.firstAge ?? 0) && modelForOldAges({ model: member.label }),
    done.model.cohortTrend === 'zero' && model.cohortTrend !== 'zero' && cohortTrendHeld(),
    !done.summary.converged && noMaximum({ freeCohortTrend: model.cohortTrend === 'free' }),
    failed > 0 && bootstrapFailed({ failed, asked }),
    ...done.warnings,
  ].filter((warning) => warning !== false);
}

export async function fitClassical(
  job: ModelJob<ClassicalSpec>,
  member: Member,
): Promise<ModelFit> {
  const { pool, table, weights, model } = job;
  const done = await pool.run('fitClassical', { table: coreTable(table, weights), model }, job);
  const { fewestCohortCells, cohortTrend, seed } = done.model;
  const filled: ClassicalSpec = {
    ...model,
    ...filledEpisodes(model, done.findings),
    ...(done.values.cohort && { fewestCohortCells }),
    ...(cohortTrend !== 'auto' && { cohortTrend }),
    ...(model.bootstrap ? { seed } : {}),
  };
  return {
    model: filled as ModelSpec,
    ...unflattenAll(done.values),
    ...findingsOf(model, done.findings),
    terms: termsOf(done, member),
    carried: { terms: done.terms, replicates: done.replicates },
    parameters: { lambda: {} },
    summary: summaryOf(done),
    warnings: warningsOf(job, member, done),
  };
}
