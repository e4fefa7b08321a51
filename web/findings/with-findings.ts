import type { Result } from '../engine/result.ts';
import { graduationOf } from '../measures/graduation.ts';
import type { PathOptions } from '../measures/outlook/curves.ts';
import type { Pool } from '../workers/pool.ts';
import { findingsIn } from './findings.ts';
import { forecastSentence, headlineOf, noForecastSentence, standardSentence } from './forecast.ts';
import { graduationSentences } from './graduation.ts';

/** What `analyse` gives. */
export interface Analysed extends Result {
  /** Sentences for the user on what was found. */
  findings: string[];
}

export async function withFindings(
  pool: Pool,
  result: Result,
  options?: PathOptions,
): Promise<Analysed> {
  const forecast = forecastSentence(result, await headlineOf(pool, result, options));
  const ahead = [standardSentence(result), forecast, noForecastSentence(result)];
  const graduation = graduationOf(result);
  const past = graduation
    ? graduationSentences(graduation)
    : findingsIn(result).map(({ text }) => text);
  return { ...result, findings: [...past, ...ahead.flatMap((text) => text ?? [])] };
}
