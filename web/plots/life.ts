import type { Curves, Series } from '../charts/chart.ts';
import { capitalised } from '../common/format.ts';
import type { Result } from '../engine/result.ts';
import {
  expectancyLabel,
  type LifeTableChoice,
  lifeTablesOf,
  temporaryLimit,
  yearsLostToShocks,
} from '../measures/life-expectancy.ts';
import { hasRidges, isColumn, midpoints, type RateSource } from '../results/cells.ts';
import { captionOf, levelLabel } from '../results/labels.ts';
import { yearSpans } from './episodes.ts';
import { signedBars } from './ridges.ts';

export interface ExpectancyOptions extends Omit<LifeTableChoice, 'rates'> {
  /** By year or year of birth, the intervals of the fitted expectancies, once they are known. */
  intervals?: Map<number, [lower: number, upper: number]>;
}

/** Period or cohort life expectancy over time; undefined if no line has a whole table. */
export function expectancyPlot(
  result: Result,
  { intervals, ...choice }: ExpectancyOptions,
): Curves | undefined {
  const fitted = lifeTablesOf(result, { ...choice, rates: 'fitted' });
  if (fitted.length === 0) return undefined;
  const middles = midpoints(result.years, result.yearWidths);
  const position = (line: number): number =>
    isColumn(result, choice.along) ? middles[result.years.indexOf(line)] : line;
  const curve = (rates: RateSource, look: Partial<Series>): Series => {
    const tables = rates === 'fitted' ? fitted : lifeTablesOf(result, { ...choice, rates });
    const [x, y] = [tables.map(({ line }) => position(line)), tables.map(({ rows }) => rows[0].ex)];
    return { name: capitalised(rates), x, y, ...look };
  };
  const bound = (end: number): Series['y'] =>
    fitted.map(({ line }) => intervals?.get(line)?.[end] ?? null);
  const band = intervals?.size ? { lower: bound(0), upper: bound(1) } : undefined;
  const firstForecast = fitted.find(({ usesForecast }) => usesForecast);
  const isPeriod = choice.along === 'year';
  const [first, last] = [fitted[0], fitted[fitted.length - 1]].map(({ line }) => position(line));
  const basis = isPeriod
    ? 'At each year’s own rates'
    : 'At the rates that each generation meets as it ages';
  return {
    title: expectancyLabel(result, choice),
    note: `${basis}${band ? `, with a ${levelLabel(result)} interval` : ''}.`,
    caption: captionOf(result),
    x: { title: isPeriod ? 'Year' : 'Year of birth', kind: 'whole' },
    y: { title: 'Years' },
    series: [
      curve('observed', { style: 'points', colour: 'points' }),
      curve('fitted', { colour: 0, ...band }),
      ...(hasRidges(result) ? [curve('smooth', { style: 'dashed', colour: 1 })] : []),
    ],
    // A generation meets an episode at one age, so no stretch of its curve lies in it.
    spans: isPeriod ? yearSpans(result, first, last) : undefined,
    forecastFrom: firstForecast && firstForecast.line - 0.5,
  };
}

/** Of the tolls that are of the same ages as the life tables, so that the findings and the plot agree. */
function lossesInTolls(result: Result, fromAge = result.ages[0]): { year: number; lost: number }[] {
  return (result.episodes ?? []).flatMap(({ toll }) => {
    if (toll?.counted?.ages[0] !== fromAge) return [];
    const { ages, openAge, losses } = toll.counted;
    return temporaryLimit(result) === (openAge === undefined ? ages[1] + 1 : undefined)
      ? losses
      : [];
  });
}

export function yearsLostPlot(result: Result, fromAge: number | undefined): Curves | undefined {
  const lost = yearsLostToShocks(result, fromAge);
  if (lost.size === 0) return undefined;
  const counted = lossesInTolls(result, fromAge);
  for (const { year, lost: years } of counted) lost.set(year, years);
  const episodes =
    counted.length > 0
      ? ' In an episode, the loss of its toll: against the forecast made before it.'
      : '';
  return {
    title: 'Years of life that each shock cost',
    note: `${expectancyLabel(result, { along: 'year', fromAge })}: the gain without that shock.${episodes}`,
    caption: captionOf(result),
    x: { title: 'Year', kind: 'whole' },
    y: { title: 'Years lost' },
    series: signedBars(['Bad year', 'Good year'], [...lost.keys()], [...lost.values()]),
    legend: false,
  };
}
