// From the core's sums to the figures and the words of a result.
import { listOf } from '../../common/wording.ts';
import type { Sex } from '../../data/table.ts';
import type { Estimate } from '../../models/episodes.ts';
import type { Span } from '../../workers/tasks/episodes.ts';
import type { CoreCount, CoreExcess } from '../../workers/tasks/excess.ts';
import type { BaselineKind } from './spec.ts';
import type { Baseline, ExcessFigures, ExcessYear, SexExcess, YearFigures } from './types.ts';

const DESCRIPTIONS: Record<BaselineKind, string> = {
  forecast: 'the forecast of death rates by age from',
  line: 'a straight line through the deaths of',
  rates: 'death rates by age on their trend of',
  mean: 'the mean of the deaths of',
};

/** 1918, or 1914–1918. */
export function spanText([from, to]: Span): string {
  return from === to ? `${from}` : `${from}–${to}`;
}

/** The calendar years from one of the core's columns to another. */
export function yearsOf({ calendar }: CoreExcess, first: number, last = first): Span {
  return [calendar.starts[first], calendar.starts[last] + calendar.widths[last] - 1];
}

export function baselineOf(done: CoreExcess): Baseline {
  const { baseline: kind, learned } = done;
  const years = yearsOf(done, learned[0], learned[learned.length - 1]);
  const gaps = learned
    .slice(1)
    .flatMap((column, k) =>
      column > learned[k] + 1 ? spanText(yearsOf(done, learned[k] + 1, column - 1)) : [],
    );
  const without = gaps.length > 0 ? ` without ${listOf(gaps)}` : '';
  return { kind, years, description: `${DESCRIPTIONS[kind]} ${spanText(years)}${without}` };
}

/** `yearCount` is of the years that have data, which turns person-years into people. */
function figuresAt(
  { sums }: CoreCount,
  row: number,
  column: number,
  yearCount: number,
): ExcessFigures {
  const at = (name: keyof typeof sums): number => sums[name].values[row + column * sums[name].rows];
  const [deaths, expected, exposure] = [at('deaths'), at('expected'), at('exposures')];
  const times = (factor: number): Estimate => ({
    value: factor * (deaths - expected),
    lower: factor * (deaths - at('upper')),
    upper: factor * (deaths - at('lower')),
  });
  return {
    ...times(1),
    deaths,
    expected,
    exposure,
    ...(expected > 0 && { share: times(1 / expected) }),
    ...(exposure > 0 && { per100k: times((1e5 * yearCount) / exposure) }),
  };
}

/** A year with no data is left out, so `byYear` may be empty. */
export function sexExcessOf(
  done: CoreExcess,
  groups: Span[],
  sex: Sex | undefined,
  hasLifeTables: boolean,
): SexExcess {
  const { count, counted, calendar } = done;
  let yearsSoFar = 0;
  const byYear = counted.flatMap((column, k): ExcessYear[] => {
    if (Number.isNaN(count.yearlyDeaths[column])) return [];
    yearsSoFar += calendar.widths[column];
    const inRow = (row: number): YearFigures => ({
      ...figuresAt(count, row, k, calendar.widths[column]),
      cumulative: figuresAt(count, row, counted.length + k, yearsSoFar),
    });
    const [observed, expected] = [count.observedLife[k], count.expectedLife[k]];
    const lost = expected - observed;
    return [
      {
        years: yearsOf(done, column),
        ...inRow(groups.length),
        ...(hasLifeTables &&
          Number.isFinite(lost) && { lifeExpectancy: { observed, expected, lost } }),
        byAge: groups.map((ages, row) => ({ ages, ...inRow(row) })),
      },
    ];
  });
  const overall = (row: number): ExcessFigures =>
    figuresAt(count, row, 2 * counted.length - 1, yearsSoFar);
  return {
    ...(sex && { sex }),
    total: overall(groups.length),
    byYear,
    byAge: groups.map((ages, row) => ({ ages, ...overall(row) })),
    hardestHit: count.hardestHit,
  };
}
