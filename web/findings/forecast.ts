// The forecast in one sentence.

import { fixed, significant } from '../common/format.ts';
import { listOf } from '../common/wording.ts';
import type { Grid } from '../data/table.ts';
import { FEWEST_LINES } from '../engine/defaults.ts';
import type { Result } from '../engine/result.ts';
import { closedAsSpecified, lifeRefusal } from '../measures/life-expectancy.ts';
import {
  type Curve,
  centralCurve,
  curvesOf,
  type PathOptions,
  type Point,
  type Question,
  usualAges,
} from '../measures/outlook/curves.ts';
import { lastObservedYear, levelLabel, yearLabel } from '../results/labels.ts';
import type { Pool } from '../workers/pool.ts';

/** Survival is told as the share that reaches this age. */
const OLD_AGE = 90;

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

/** 2040, or 2040–2044 where a period table is that of a group of years. */
export function yearText(result: Result, { basis }: Curve, year: number): string {
  const column = basis === 'period' && result.layout === 'period' ? result.years.indexOf(year) : -1;
  return column < 0 ? String(year) : yearLabel(result, column);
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
      ? {
          year: yearText(result, curve, point.year),
          text: `${fixed(point.value, 1)} years ${ageText(curve)}`,
        }
      : [];
  });
  const texts = latest.filter(({ year }) => year === latest[0].year).map(({ text }) => text);
  return texts.length > 0
    ? `At the fitted rates of ${latest[0].year}, life expectancy is ${listOf(texts)}${result.single ? ', from single ages that are estimated from the groups' : ''}.`
    : undefined;
}

/** Where the table stands against the standard that it leans on, and where its pace goes. */
export function standardSentence({ trend, reference }: Result): string | undefined {
  if (!trend?.standard) return undefined;
  const { ratio, ownPace, standardPace } = trend.standard;
  const percent = (share: number): string => `${fixed(100 * Math.abs(share), 1)}%`;
  const moving = (pace: number): string => `${pace < 0 ? 'rising' : 'falling'} by ${percent(pace)}`;
  const gap = Math.round(100 * (ratio - 1));
  const level = gap === 0 ? 'level with' : `${Math.abs(gap)}% ${gap > 0 ? 'above' : 'below'}`;
  const whose = reference ? 'the reference’s death rates' : 'death rates';
  const isAlike = Math.sign(ownPace) === Math.sign(standardPace);
  const theirs = isAlike ? `by ${percent(standardPace)}` : moving(standardPace);
  const end = `${trend.longTermRate < 0 ? 'a rise' : 'a fall'} of ${percent(trend.longTermRate)}`;
  return `The forecast leans on a standard of 16 countries: in ${trend.origin} ${whose} were ${level} it and ${moving(ownPace)} a year (the standard’s ${theirs}), and they move to ${end} a year.`;
}

/** Why the default analysis has no forecast, if it is for want of years. */
export function noForecastSentence(result: Result): string | undefined {
  const { spec, layout, observedYears, yearWidths } = result;
  const isShort = observedYears > 1 && observedYears < FEWEST_LINES;
  if (spec.forecast || spec.reference || layout !== 'period' || !isShort) return undefined;
  const unit = yearWidths[0] > 1 ? 'periods' : 'years';
  return `There is no forecast: it takes ${FEWEST_LINES} ${unit} to tell a trend from noise, and the table has ${observedYears}. Add earlier years, or fit it against a reference, such as its nation, whose forecast it then follows.`;
}

/** What a trend forecast took from the table, where that is not plain to see. */
export function trendSentence(result: Result): string | undefined {
  if (!result.trend) return undefined;
  const { origin, longTermRate, convergenceYears } = result.trend;
  const taper = result.ages[result.ages.length - 1] > 85 ? ', and to less above age 85' : '';
  const start = origin < lastObservedYear(result) ? `${origin}, the last ordinary year` : origin;
  const between = result.trend.standard
    ? ' Its pace lies between that and the standard’s, and the gap between them slowly closes.'
    : '';
  return `The forecast starts from the trend of ${start}.${between} Over ${fixed(convergenceYears)} years, each age’s improvement moves to ${fixed(100 * longTermRate, 1)}% a year${taper}.`;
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
  const whose = basis === 'period' ? '' : `for those ${age === 0 ? 'born' : `aged ${age}`} `;
  const when = (point: Point): string => `${whose}in ${yearText(result, curve, point.year)}`;
  const ends = [...new Set([now, then])].map(
    (point) => `${pointText(point, decimals, point === then ? lead : '')} ${when(point)}`,
  );
  return `${curve.label}: ${ends.join(', and ')}.`;
}

/** One age makes no life table, so its rate is told instead. */
function rateSentence(result: Result): string | undefined {
  const { ages, years, observedYears, spec, fitted, lower, upper } = result;
  if (ages.length > 1 || !spec.forecast) return undefined;
  const [first, last] = [observedYears - 1, years.length - 1];
  const perThousand = (grid: Grid | undefined, j: number): string =>
    significant(1000 * Math.exp(grid?.[0][j] ?? Number.NaN));
  const interval = lower
    ? ` (${levelLabel(result)} interval ${perThousand(lower, last)} to ${perThousand(upper, last)})`
    : '';
  return `Deaths per 1,000 are forecast to go from ${perThousand(fitted, first)} in ${yearLabel(result, first)} to ${perThousand(fitted, last)}${interval} in ${yearLabel(result, last)}.`;
}

/** Without `curves`, which `headlineOf` gives, the sentence has no intervals. */
export function forecastSentence(
  result: Result,
  curves = headlineQuestions(result).map((question) => centralCurve(result, question)),
): string | undefined {
  if (curves.length > 0 && lifeRefusal(result)) {
    return 'No life expectancy is forecast, since deaths are missing from the table.';
  }
  const withheld = curves.find((curve) => curve.withheld)?.withheld?.text;
  const changes = curves.flatMap((curve) => {
    const now = curve.points.findLast(({ forecast }) => !forecast);
    const then = curve.points.findLast(({ forecast }) => forecast);
    return now && then ? { curve, now, then } : [];
  });
  if (changes.length === 0) return withheld ?? rateSentence(result);
  const [{ curve, now, then }, ...others] = changes;
  const when = (point: Point): string =>
    curve.basis === 'period'
      ? `in ${yearText(result, curve, point.year)}`
      : `for those born in ${point.year - point.age}`;
  const verb = then.value >= now.value ? 'rise' : 'fall';
  const first = `Life expectancy ${ageText(curve)} is forecast to ${verb} from ${fixed(now.value, 1)} years ${when(now)} to ${pointText(then, 1, `${levelLabel(result)} interval `)} ${when(then)}`;
  const rest = others.map(
    (other) =>
      `; ${ageText(other.curve)}, from ${fixed(other.now.value, 1)} to ${pointText(other.then)}`,
  );
  return `${first}${rest.join('')}.${withheld ? ` ${withheld}` : ''}`;
}
