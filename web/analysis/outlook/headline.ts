// The forecast in one sentence.
import { listOf } from '../../common/wording.ts';
import type { Result } from '../../engine/result.ts';
import type { Pool } from '../../workers/pool.ts';
import { fixed } from '../format.ts';
import { lastObservedYear, levelLabel } from '../labels.ts';
import { closedAsSpecified } from '../life-expectancy.ts';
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
/** Survival is told as the share that reaches this age. */
const OLD_AGE = 90;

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

/** Life expectancy at the usual ages in the last year of the data, closed as the spec says. */
export function lifeSentence(result: Result): string | undefined {
  const latest = usualAges(result).flatMap((age) => {
    const curve = centralCurve(closedAsSpecified(result), {
      measure: 'expectancy',
      basis: 'period',
      age,
    });
    const point = curve.points.findLast(({ forecast }) => !forecast);
    return point
      ? { year: point.year, text: `${fixed(point.value, 1)} years ${ageText(curve)}` }
      : [];
  });
  const texts = latest.filter(({ year }) => year === latest[0].year).map(({ text }) => text);
  return texts.length > 0
    ? `At the fitted rates of ${latest[0].year}, life expectancy is ${listOf(texts)}.`
    : undefined;
}

/** What a trend forecast took from the table, where that is not plain to see. */
export function trendSentence(result: Result): string | undefined {
  if (!result.trend) return undefined;
  const { origin, longTermRate, convergenceYears } = result.trend;
  const start = origin < lastObservedYear(result) ? `${origin}, the last ordinary year` : origin;
  return `The forecast starts from the trend of ${start}. Over ${fixed(convergenceYears)} years, each age’s improvement moves to ${fixed(100 * longTermRate, 1)}% a year, and to less above age 85.`;
}

/** What a curve comes to at its two ends. */
export function curveSentence(result: Result, curve: Curve): string | undefined {
  const { measure, basis, age, points } = curve;
  const lead = `${levelLabel(result)} interval `;
  if (measure === 'survival') {
    const reached =
      points.find((point) => point.age >= Math.max(OLD_AGE, age + 1)) ?? points.at(-1);
    if (!reached) return undefined;
    const { value, lower, upper } = reached;
    const percent = {
      ...reached,
      value: 100 * value,
      ...(lower !== undefined && { lower: 100 * lower, upper: 100 * (upper ?? 0) }),
    };
    return `${curve.label}: ${pointText(percent, 0, lead)} in 100 reach age ${reached.age}.`;
  }
  const now = points.findLast(({ year }) => year <= lastObservedYear(result)) ?? points.at(0);
  const then = points.at(-1);
  if (!now || !then) return undefined;
  const decimals = measure === 'annuity' ? 2 : 1;
  const when = ({ year }: Point): string =>
    basis === 'period'
      ? `in ${year}`
      : `for those ${age === 0 ? 'born' : `aged ${age}`} in ${year}`;
  const ends = [...new Set([now, then])].map(
    (point) => `${pointText(point, decimals, point === then ? lead : '')} ${when(point)}`,
  );
  return `${curve.label}: ${ends.join(', and ')}.`;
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
