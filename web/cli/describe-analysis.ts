// The findings of an analysis, and its forecast, for people.
import { dataLabel, levelLabel, modelLabel } from '../analysis/labels.ts';
import { type Curve, interestLabel } from '../analysis/outlook/curves.ts';
import { pointText, trendSentence, yearText } from '../analysis/outlook/headline.ts';
import { type OutlookRequest, outlookOf } from '../analysis/outlook/outlook.ts';
import type { Analysed } from '../analysis/with-findings.ts';
import type { Result } from '../engine/result.ts';
import type { Pool } from '../workers/pool.ts';
import { describeResult, listedEpisodes, paragraphs } from './describe.ts';
import { columns, wrapped } from './output.ts';

const YEARS_APART = 10;

function headingOf({ measure, basis, interest = 0 }: Curve): string {
  if (measure === 'annuity') return `Annuity at ${interestLabel(interest)} (${basis})`;
  return basis === 'period' ? 'Period' : 'Cohort';
}

function tableAtAge(result: Result, curves: Curve[]): string {
  const { age, limit, points } = curves[0];
  const annuities = curves.filter(({ measure }) => measure === 'annuity');
  // An annuity is priced for the cohort that buys it, if the forecast follows that cohort.
  const annuity = annuities.findLast((curve) => curve.points.at(-1)?.year === points.at(-1)?.year);
  const shown = curves.filter(
    (one) => one.measure === 'expectancy' || (one === annuity && age > 0),
  );
  const now = points.findLastIndex(({ forecast }) => !forecast);
  const years = points
    .map(({ year }) => year)
    .filter(
      (year, k) => k === now || k === points.length - 1 || (k > now && year % YEARS_APART === 0),
    );
  const rows = years.map((year) => [
    yearText(result, curves[0], year),
    ...shown.map((curve) => {
      const point = curve.points.find((one) => one.year === year);
      return point ? pointText(point, curve === annuity ? 2 : 1) : '';
    }),
  ]);
  const start = age === 0 ? 'birth' : `age ${age}`;
  const title =
    limit === undefined ? `Life expectancy at ${start}` : `Years lived from ${start} to ${limit}`;
  return `${title}, with ${levelLabel(result)} intervals\n${columns([['Year', ...shown.map(headingOf)], ...rows])}`;
}

/** A table for each age asked for. None without paths. */
async function describeForecast(
  pool: Pool,
  result: Result,
  request: OutlookRequest,
): Promise<string[]> {
  if (!result.paths || result.ages.length === 1) return [];
  const { curves } = await outlookOf(pool, result, request);
  const overTime = curves.filter(({ measure }) => measure !== 'survival');
  return [...new Set(overTime.map(({ age }) => age))].map((age) =>
    tableAtAge(
      result,
      overTime.filter((curve) => curve.age === age),
    ),
  );
}

/** In a few lines: the findings of `analyse`, or the statistics of `fit`. `more` follows them. */
export function describeBriefly(result: Result | Analysed, ...more: string[]): string {
  if (!('findings' in result)) return describeResult(result, ...more);
  const status = result.summary.converged ? '' : ' (did not converge)';
  return paragraphs(
    `${dataLabel(result)}\n${modelLabel(result)}${status}`,
    ...result.findings.map(wrapped),
    Boolean(result.episodes?.length) && listedEpisodes(result),
    ...more,
  );
}

/** The same, and then what a forecast with paths comes to. */
export async function describeAnalysis(
  pool: Pool,
  result: Result | Analysed,
  request: OutlookRequest,
): Promise<string> {
  const tables = await describeForecast(pool, result, request);
  return describeBriefly(result, ...tables, wrapped(trendSentence(result) ?? ''));
}
