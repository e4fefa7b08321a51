// The findings of an analysis, and its forecast, for people.

import type { Result } from '../engine/result.ts';
import { trendSentence } from '../findings/forecast.ts';
import type { Analysed } from '../findings/with-findings.ts';
import type { OutlookRequest } from '../measures/outlook/outlook.ts';
import { dataLabel, modelLabel } from '../results/labels.ts';
import { decadeTables } from '../sheets/decades.ts';
import type { Pool } from '../workers/pool.ts';
import { describeExcess, describeResult, listedEpisodes, paragraphs } from './describe.ts';
import { columns, wrapped } from './output.ts';

/** In a few lines: the findings of `analyse`, or the statistics of `fit`. `more` follows them. */
export function describeBriefly(result: Result | Analysed, ...more: string[]): string {
  if (!('findings' in result)) return describeResult(result, ...more);
  const status = result.summary.converged ? '' : ' (did not converge)';
  return paragraphs(
    `${dataLabel(result)}\n${modelLabel(result)}${status}`,
    ...result.findings.map(wrapped),
    Boolean(result.episodes?.length) && listedEpisodes(result),
    ...describeExcess(result.excess),
    ...more,
  );
}

/** The same, and then what a forecast with paths comes to. */
export async function describeAnalysis(
  pool: Pool,
  result: Result | Analysed,
  request: OutlookRequest,
): Promise<string> {
  const tables = (await decadeTables(pool, result, request)).map(
    ({ title, headings, rows }) => `${title}\n${columns([headings, ...rows])}`,
  );
  return describeBriefly(result, ...tables, wrapped(trendSentence(result) ?? ''));
}
