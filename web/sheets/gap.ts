import { capitalised, fixed } from '../common/format.ts';
import { sideLabel } from '../findings/gap.ts';
import { GAP_PARTS, type GapFigures, type GapSide, groupLabels } from '../measures/gap/gap.ts';
import type { GapChange, GapSeries } from '../measures/gap/series.ts';
import type { Sheet } from './sheet.ts';

const SIDE_COLUMNS = ['from', 'from_year', 'to', 'to_year', 'rates'];
/** As two numbers, since spreadsheets take 1-14 for a date. The open group has no last age. */
const AGE_COLUMNS = ['first_age', 'last_age'];

function agesOf({ groups, limit }: GapFigures, k: number): [number, number | null] {
  const end = groups[k + 1] ?? limit;
  return [groups[k], end === undefined ? null : end - 1];
}

/** One row for each age group. */
export function gapSheet(gap: GapFigures): Sheet {
  const { from, to, rates, contributions, parts } = gap;
  return {
    columns: [
      ...SIDE_COLUMNS,
      ...AGE_COLUMNS,
      'contribution',
      ...(parts ? GAP_PARTS : []),
      'from_life_expectancy',
      'to_life_expectancy',
    ],
    rows: contributions.map((years, k) => [
      ...[from.name, from.year, to.name, to.year, rates],
      ...agesOf(gap, k),
      years,
      ...(parts ? GAP_PARTS.map((part) => parts[part][k]) : []),
      ...[from.lifeExpectancy, to.lifeExpectancy],
    ]),
  };
}

/** One row for each year and age group. `change` is that since the first year. */
export function seriesSheet(gap: GapFigures, series: GapSeries): Sheet {
  return {
    columns: [
      ...SIDE_COLUMNS,
      ...AGE_COLUMNS,
      'contribution',
      'change',
      'from_life_expectancy',
      'to_life_expectancy',
    ],
    rows: series.years.flatMap((year, j) =>
      series.contributions.map((row, k) => [
        ...[gap.from.name, series.base ?? year, gap.to.name, year, gap.rates],
        ...agesOf(gap, k),
        ...[row[j], row[j] - row[0], series.from[j], series.to[j]],
      ]),
    ),
  };
}

/** For people: the groups and their sum, with a row of headings. */
export function contributionRows(gap: GapFigures, change?: GapChange): string[][] {
  const { contributions, parts } = gap;
  const lists = [
    contributions,
    ...(parts ? GAP_PARTS.map((part) => parts[part]) : []),
    ...(change ? [change.contributions] : []),
  ];
  return [
    [
      'Ages',
      'Years',
      ...(parts ? GAP_PARTS.map(capitalised) : []),
      ...(change ? [`Change, ${change.years.join('–')}`] : []),
    ],
    ...groupLabels(gap).map((label, k) => [label, ...lists.map((list) => fixed(list[k], 2))]),
    [
      'All',
      ...lists.map((list) =>
        fixed(
          list.reduce((sum, years) => sum + years, 0),
          2,
        ),
      ),
    ],
  ];
}

/** For people: each side's measures, with a row of headings. */
export function sideRows(gap: GapFigures): string[][] {
  const row = (side: GapSide): string[] => [
    sideLabel(side),
    ...[side.lifeExpectancy, side.lifeDisparity, side.medianAge, side.modalAge].map((value) =>
      value === null ? '–' : fixed(value, 2),
    ),
  ];
  return [
    ['Side', 'Expectancy', 'Disparity', 'Median age', 'Modal age'],
    row(gap.to),
    row(gap.from),
  ];
}
