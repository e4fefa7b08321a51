import type { Result } from '../engine/result.ts';
import type { Pool } from '../workers/pool.ts';
import { findingsIn } from './findings/findings.ts';
import { graduationOf, graduationSentences } from './graduation.ts';
import type { PathOptions } from './outlook/curves.ts';
import { forecastSentence, headlineOf } from './outlook/headline.ts';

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
  const graduation = graduationOf(result);
  const past = graduation
    ? graduationSentences(graduation)
    : findingsIn(result).map(({ text }) => text);
  return { ...result, findings: forecast ? [...past, forecast] : past };
}
