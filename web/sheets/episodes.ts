import { fixed, signedPercent, significant } from '../common/format.ts';
import type { Result } from '../engine/result.ts';
import type { Toll } from '../models/episodes.ts';
import { ageRangeLabel, countedAgesLabel } from '../results/excess-labels.ts';
import { spanLabel } from '../results/labels.ts';
import type { Sheet, SheetValue } from './sheet.ts';

const TOLL_COLUMNS: Record<string, (toll: Toll) => SheetValue> = {
  deaths: ({ deaths }) => deaths,
  expected_deaths: ({ expectedDeaths }) => expectedDeaths,
  excess_deaths: ({ excessDeaths }) => excessDeaths.value,
  excess_deaths_lower_95: ({ excessDeaths }) => excessDeaths.lower,
  excess_deaths_upper_95: ({ excessDeaths }) => excessDeaths.upper,
  excess_percent: ({ excessShare }) => 100 * excessShare.value,
  mean_life_expectancy_lost: ({ lifeExpectancyLost }) => lifeExpectancyLost.mean,
  worst_life_expectancy_lost: ({ lifeExpectancyLost }) => lifeExpectancyLost.worst,
  worst_year: ({ lifeExpectancyLost }) => lifeExpectancyLost.worstYear,
  hardest_hit_from_age: ({ hardestHit }) => hardestHit.ages[0],
  hardest_hit_to_age: ({ hardestHit }) => hardestHit.ages[1],
  hardest_hit_excess_percent: ({ hardestHit }) => 100 * hardestHit.excessShare,
  counted_ages: ({ counted }) => (counted ? countedAgesLabel(counted) : null),
  baseline: ({ counted }) => counted?.baseline.description ?? null,
};

/** One row for each episode. One without data has no toll. */
export function episodeSheet({ episodes = [] }: Pick<Result, 'episodes'>): Sheet {
  return {
    columns: ['from', 'to', 'running', ...Object.keys(TOLL_COLUMNS)],
    rows: episodes.map(({ years, running, toll }) => [
      ...years,
      Number(running),
      ...Object.values(TOLL_COLUMNS).map((of) => (toll ? of(toll) : null)),
    ]),
  };
}

/** The same for people: rounded, and in words. */
export function episodeTable({ episodes = [] }: Result): { headings: string[]; rows: string[][] } {
  const count = (deaths: number): string => significant(Math.round(deaths));
  const tollCells = ({
    excessDeaths,
    excessShare,
    lifeExpectancyLost,
    hardestHit,
    counted,
  }: Toll): string[] => [
    count(excessDeaths.value),
    `${count(excessDeaths.lower)} to ${count(excessDeaths.upper)}`,
    signedPercent(100 * excessShare.value),
    Number.isFinite(lifeExpectancyLost.worst)
      ? `${fixed(lifeExpectancyLost.worst, 1)} years in ${lifeExpectancyLost.worstYear}`
      : 'withheld',
    `${ageRangeLabel(counted ?? {}, hardestHit.ages)} (${signedPercent(100 * hardestHit.excessShare)})`,
  ];
  return {
    headings: [
      'Years',
      'Excess deaths',
      '95% interval',
      'Excess',
      'Life expectancy lost',
      'Ages hit hardest',
    ],
    rows: episodes.map(({ years, running, toll }) => [
      `${spanLabel(...years)}${running ? ', running' : ''}`,
      ...(toll ? tollCells(toll) : ['no data', '', '', '', '']),
    ]),
  };
}
