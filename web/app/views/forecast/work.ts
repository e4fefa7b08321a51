// The fits and the sample paths behind the Forecast view.

import { reportOf } from '../../../common/errors.ts';
import type { Table } from '../../../data/table.ts';
import { firstColumns, specFor } from '../../../engine/earlier.ts';
import type { Result } from '../../../engine/result.ts';
import type { Spec } from '../../../engine/spec.ts';
import { centralCurve, curvesOf, type Question } from '../../../measures/outlook/curves.ts';
import { reachOf } from '../../../measures/outlook/outlook.ts';
import type { Rival } from '../../../measures/outlook/rivals.ts';
import type { ForecastCurve } from '../../../plots/fan.ts';
import { cachedFit } from '../../state/fit.ts';
import { pool } from '../../state/pool.ts';
import { identityOf, Recent } from '../../state/recent.ts';
import { questionFor } from './choices.ts';

const pasts = new Recent<Table>(8);

/** What every forecast of the view starts from. */
export interface Ground {
  table: Table;
  /** The page's fit, to the whole table. */
  actual: Result;
  columns: number;
}

/** A forecast, and the same carried on until the question's cohorts have died out. */
interface Forecasted {
  result: Result;
  question: Question;
  longer: Result;
  actual: Result;
}

export type Answer = Forecasted & ForecastCurve;

export interface RivalAnswers {
  answers: Answer[];
  /** Sentences on those that failed. */
  failures: string[];
}

/** The same columns give the same object, so that cached fits can be found by it. */
function pastOf({ table, columns }: Ground): Table {
  if (columns === table.years.length) return table;
  const key = `${identityOf(table)} ${columns}`;
  return pasts.get(key) ?? pasts.set(key, firstColumns(table, columns));
}

/** From an earlier year, everything is searched for again: the forecast has no hindsight. */
export async function forecastOn(
  ground: Ground,
  asked: Spec,
  signal: AbortSignal,
): Promise<Forecasted> {
  const past = pastOf(ground);
  const spec = specFor(past, asked);
  const result = await cachedFit(past, spec, { signal });
  const question = questionFor(result, ground.actual);
  const to = reachOf(result, question);
  const longer = to
    ? await cachedFit(past, { ...spec, forecast: { ...spec.forecast, to } }, { signal })
    : result;
  return { result, longer, question, actual: ground.actual };
}

export async function withIntervals(
  answer: Forecasted,
  paths: number,
  signal?: AbortSignal,
): Promise<Answer> {
  const [curve] = await curvesOf(pool, answer.longer, [answer.question], {
    paths,
    signal,
  });
  return { ...answer, curve };
}

export async function rivalAnswers(
  ground: Ground,
  rivals: Rival[],
  signal: AbortSignal,
): Promise<RivalAnswers> {
  const outcomes = await Promise.allSettled(
    rivals.map(async ({ spec }): Promise<Answer> => {
      const made = await forecastOn(ground, spec, signal);
      return { ...made, curve: centralCurve(made.longer, made.question) };
    }),
  );
  return {
    answers: outcomes.flatMap((outcome) => (outcome.status === 'fulfilled' ? outcome.value : [])),
    failures: outcomes.flatMap((outcome, k) =>
      outcome.status === 'rejected'
        ? `${rivals[k].label} is not drawn. ${reportOf(outcome.reason).message}`
        : [],
    ),
  };
}
