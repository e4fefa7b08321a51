// A gap in life expectancy, in sentences.
import { fixed } from '../common/format.ts';
import { listOf } from '../common/wording.ts';
import { GAP_PARTS, type GapFigures, type GapSide, groupLabels } from '../measures/gap/gap.ts';
import type { GapChange } from '../measures/gap/series.ts';

/** A group is named if its part is this share of the largest one's. */
const NOTABLE_SHARE = 0.25;
const MOST_NAMED = 3;
const PART_NAMES = { trend: 'the trend', cohorts: 'birth cohorts', shocks: 'period shocks' };

/** A small gap needs a second decimal. */
const decimalsFor = (difference: number): number => (Math.abs(difference) < 1 ? 2 : 1);

export function sideLabel({ name, period, forecast }: GapSide): string {
  return `${[name, period].filter(Boolean).join(', ')}${forecast ? ' (forecast)' : ''}`;
}

/** life expectancy at birth */
export function gapMeasure({ age, limit }: Pick<GapFigures, 'age' | 'limit'>): string {
  if (limit !== undefined) return `life expectancy between ages ${age} and ${limit}`;
  return `life expectancy at ${age === 0 ? 'birth' : age}`;
}

function headline(gap: GapFigures): string {
  const { from, to, difference } = gap;
  const decimals = decimalsFor(difference);
  const told = (side: GapSide): string => {
    const when = `in ${side.period}`;
    const who =
      from.name === to.name
        ? when
        : `for ${side.name}${from.period === to.period ? '' : ` ${when}`}`;
    return `${who} (${fixed(side.lifeExpectancy, decimals)}${side.forecast ? ', forecast' : ''})`;
  };
  const shared =
    from.name === to.name
      ? `For ${from.name}, `
      : from.period && from.period === to.period
        ? `In ${from.period}, `
        : 'The ';
  const size = `${fixed(Math.abs(difference), decimals)} years ${difference < 0 ? 'lower' : 'higher'}`;
  return `${shared}${gap.rates} ${gapMeasure(gap)} is ${size} ${told(to)} than ${told(from)}.`;
}

function byAge(gap: GapFigures, { difference, contributions }: Omit<GapChange, 'years'>): string[] {
  if (contributions.length < 2) return [];
  const labels = groupLabels(gap);
  const decimals = decimalsFor(difference);
  const sign = difference < 0 ? -1 : 1;
  const least = Math.max(NOTABLE_SHARE * Math.max(...contributions.map(Math.abs)), 10 ** -decimals);
  const named = (direction: number, verb: string): string =>
    listOf(
      contributions
        .map((years, k) => ({ years: direction * years, ages: labels[k] }))
        .filter(({ years }) => years >= least)
        .sort((a, b) => b.years - a.years)
        .slice(0, MOST_NAMED)
        .map(
          ({ years, ages }, k) =>
            `${fixed(years, decimals)} ${k === 0 ? verb : ''}at ${/\D/.test(ages) ? 'ages' : 'age'} ${ages}`,
        ),
    );
  const [along, against] = [named(sign, 'arise '), named(-sign, '')];
  return [
    along && `Of the ${fixed(Math.abs(difference), decimals)} years, ${along}.`,
    against && `Other ages go the opposite way, by ${against}.`,
  ].filter(Boolean);
}

function byPart({ parts, difference }: GapFigures): string[] {
  if (!parts) return [];
  const sign = difference < 0 ? -1 : 1;
  const decimals = decimalsFor(difference);
  const shown = GAP_PARTS.map((part) => ({
    name: PART_NAMES[part],
    years: sign * parts[part].reduce((sum, one) => sum + one, 0),
  }))
    .filter(({ years }) => Math.abs(years) >= 10 ** -decimals / 2)
    .sort((a, b) => b.years - a.years);
  if (shown.length < 2)
    return shown.map(({ name }) => `The fits put nearly all of it down to ${name}.`);
  const told = shown.map(({ name, years }) => `${fixed(years, decimals)} from ${name}`);
  return [`The fits divide the gap into ${listOf(told)}.`];
}

export function gapSentences(gap: GapFigures): string[] {
  return [headline(gap), ...byAge(gap, gap), ...byPart(gap)];
}

export function changeSentences(gap: GapFigures, change: GapChange): string[] {
  const { years, difference } = change;
  const size = fixed(Math.abs(difference), decimalsFor(difference));
  const gainer = difference < 0 ? gap.from : gap.to;
  const moved =
    gap.from.name === gap.to.name
      ? `${gapMeasure(gap)} ${difference < 0 ? 'fell' : 'rose'} by ${size} years`
      : `the gap moved by ${size} years in favour of ${gainer.name}`;
  return [`From ${years[0]} to ${years[1]}, ${moved}.`, ...byAge(gap, change)];
}
