// The forecast in one sentence.
import type { Result } from '../../engine/result.ts';
import type { Pool } from '../../workers/pool.ts';
import { fixed } from '../format.ts';
import { levelLabel } from '../labels.ts';
import {
  type Curve,
  centralCurve,
  curvesOf,
  type PathOptions,
  type Point,
  type Question,
  startingAge,
} from './curves.ts';

const PENSION_AGE = 65;

/** Birth and 65, as far as the table has them: its first age stands in for a younger one. */
export function usualAges(result: Result): number[] {
  const reachesPension = result.ages[result.ages.length - 1] > PENSION_AGE;
  const ages = reachesPension ? [0, PENSION_AGE] : [0];
  return [...new Set(ages.map((age) => startingAge(result, age)))];
}

function headlineQuestions(result: Result): Question[] {
  if (!result.spec.forecast || result.ages.length === 1) return [];
  const basis = result.layout;
  return usualAges(result).map((age) => ({ measure: 'expectancy', basis, age }));
}

/** Life expectancy at the usual ages, with its intervals. Empty without a forecast. */
export function headlineOf(pool: Pool, result: Result, options?: PathOptions): Promise<Curve[]> {
  return curvesOf(pool, result, headlineQuestions(result), options);
}

/** 84.1 (82.0 to 86.3) */
export function pointText({ value, lower, upper }: Point, decimals = 1, lead = ''): string {
  const [centre, low, high] = [value, lower, upper].map((one) => fixed(one ?? 0, decimals));
  return lower === undefined ? centre : `${centre} (${lead}${low} to ${high})`;
}

function ageText({ age, limit }: Curve): string {
  if (limit !== undefined) return `between ages ${age} and ${limit}`;
  return age === 0 ? 'at birth' : `at ${age}`;
}

/** Without `curves`, which `headlineOf` gives, the sentence has no intervals. */
export function forecastSentence(
  result: Result,
  curves = headlineQuestions(result).map((question) => centralCurve(result, question)),
): string | undefined {
  const changes = curves.flatMap((curve) => {
    const now = curve.points.findLast(({ forecast }) => !forecast);
    const then = curve.points.findLast(({ forecast }) => forecast);
    return now && then ? { curve, now, then } : [];
  });
  if (changes.length === 0) return undefined;
  const [{ curve, now, then }, ...others] = changes;
  const when = ({ year, age }: Point): string =>
    curve.basis === 'period' ? `in ${year}` : `for those born in ${year - age}`;
  const verb = then.value >= now.value ? 'rise' : 'fall';
  const first = `Life expectancy ${ageText(curve)} is forecast to ${verb} from ${fixed(now.value, 1)} years ${when(now)} to ${pointText(then, 1, `${levelLabel(result)} interval `)} ${when(then)}`;
  const rest = others.map(
    (other) =>
      `; ${ageText(other.curve)}, from ${fixed(other.now.value, 1)} to ${pointText(other.then)}`,
  );
  return `${first}${rest.join('')}.`;
}
