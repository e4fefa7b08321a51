// A forecast's life expectancies and annuities every ten years, as tables for people.
import type { Result } from '../engine/result.ts';
import { pointText, yearText } from '../findings/forecast.ts';
import { type Curve, interestLabel } from '../measures/outlook/curves.ts';
import { type OutlookRequest, outlookOf } from '../measures/outlook/outlook.ts';
import { levelLabel } from '../results/labels.ts';
import type { Pool } from '../workers/pool.ts';

const YEARS_APART = 10;

export interface DecadeTable {
  title: string;
  headings: string[];
  rows: string[][];
}

function headingOf({ measure, basis, interest = 0 }: Curve): string {
  if (measure === 'annuity') return `Annuity at ${interestLabel(interest)} (${basis})`;
  return basis === 'period' ? 'Period' : 'Cohort';
}

function tableAtAge(result: Result, curves: Curve[]): DecadeTable {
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
  const withheld = shown.find((curve) => curve.withheld)?.withheld;
  const start = age === 0 ? 'birth' : `age ${age}`;
  const title =
    limit === undefined ? `Life expectancy at ${start}` : `Years lived from ${start} to ${limit}`;
  return {
    title: `${title}, with ${levelLabel(result)} intervals${withheld ? `. ${withheld.text}` : ''}`,
    headings: ['Year', ...shown.map(headingOf)],
    rows,
  };
}

/** A table for each age that the curves start from. */
export function decadesOf(result: Result, curves: Curve[]): DecadeTable[] {
  const overTime = curves.filter(({ measure }) => measure !== 'survival');
  return [...new Set(overTime.map(({ age }) => age))].map((age) =>
    tableAtAge(
      result,
      overTime.filter((curve) => curve.age === age),
    ),
  );
}

/** A table for each age asked for. None without paths. */
export async function decadeTables(
  pool: Pool,
  result: Result,
  request: OutlookRequest,
): Promise<DecadeTable[]> {
  if (!result.paths || result.ages.length === 1) return [];
  return decadesOf(result, (await outlookOf(pool, result, request)).curves);
}
