// Excess deaths as tables: one long one for programs, and a few short ones for people.

import { capitalised, fixed, signedPercent } from '../common/format.ts';
import { BASELINES } from '../engine/excess/spec.ts';
import type { Excess, ExcessFigures, SexExcess } from '../engine/excess/types.ts';
import type { Estimate } from '../models/episodes.ts';
import { ageRangeLabel, countedAgesLabel, lifeSpanLabel } from '../results/excess-labels.ts';
import { SEX_LABELS, spanLabel } from '../results/labels.ts';
import { toCsv } from './csv.ts';
import type { Sheet, SheetValue } from './sheet.ts';

type Range = [from: number, to: number];

const withBounds = (name: string): string[] => [name, `${name}_lower_95`, `${name}_upper_95`];
const valuesOf = (estimate: Estimate | undefined, factor = 1): SheetValue[] =>
  (['value', 'lower', 'upper'] as const).map((key) => (estimate ? factor * estimate[key] : null));

const FIGURE_COLUMNS = [
  'deaths',
  'expected_deaths',
  ...['excess_deaths', 'excess_percent', 'excess_per_100k'].flatMap(withBounds),
];

function figureValues(figures: ExcessFigures): SheetValue[] {
  const { deaths, expected, share, per100k } = figures;
  return [deaths, expected, ...valuesOf(figures), ...valuesOf(share, 100), ...valuesOf(per100k)];
}

function rowsOf(excess: Excess, { sex, total, byYear, byAge }: SexExcess): SheetValue[][] {
  const { population, baseline, openAge = Infinity } = excess;
  const row = (
    by: string,
    years: Range,
    ages: Range,
    figures: ExcessFigures & { cumulative?: ExcessFigures },
    lifeLost?: number,
  ): SheetValue[] => [
    ...[population, sex ?? null, by, ...years, ages[0], ages[1] < openAge ? ages[1] : null],
    ...figureValues(figures),
    lifeLost ?? null,
    ...valuesOf(figures.cumulative),
    ...[baseline.kind, baseline.description],
  ];
  return [
    row('total', excess.years, excess.ages, total),
    ...byYear.map((year) => row('year', year.years, excess.ages, year, year.lifeExpectancy?.lost)),
    ...byAge.map((group) => row('age', excess.years, group.ages, group)),
    ...byYear.flatMap(({ years, byAge: groups }) =>
      groups.map((group) => row('year and age', years, group.ages, group)),
    ),
  ];
}

/** Every sex of every population. `by` says what a row is split by, and an open group has no end. */
export function excessSheet(...all: Excess[]): Sheet {
  return {
    columns: [
      ...['population', 'sex', 'by', 'year_from', 'year_to', 'age_from', 'age_to'],
      ...FIGURE_COLUMNS,
      'life_expectancy_lost',
      ...withBounds('cumulative_excess_deaths'),
      ...['baseline', 'baseline_description'],
    ],
    rows: all.flatMap((excess) => excess.bySex.flatMap((one) => rowsOf(excess, one))),
  };
}

export function excessCsv(...all: Excess[]): string {
  return toCsv(excessSheet(...all));
}

/** The selected sex's total under each baseline. */
export function baselinesSheet({ population, sex, years, baselines }: Excess): Sheet {
  return {
    columns: [
      ...['population', 'sex', 'year_from', 'year_to', 'baseline', 'baseline_description'],
      ...FIGURE_COLUMNS,
    ],
    rows: baselines.map(({ kind, description, total }) => [
      ...[population, sex ?? null, ...years, kind, description],
      ...figureValues(total),
    ]),
  };
}

export interface ExcessTable {
  title: string;
  /** States the baseline. */
  note: string;
  headings: string[];
  rows: string[][];
}

export const FIGURE_HEADINGS = [
  'Deaths',
  'Expected',
  'Excess',
  '95% interval',
  'Per cent',
  'Per 100,000',
];

export function figureCells(figures: ExcessFigures): string[] {
  const { deaths, expected, value, lower, upper, share, per100k } = figures;
  return [
    ...[deaths, expected, value].map((count) => fixed(count)),
    `${fixed(lower)} to ${fixed(upper)}`,
    share ? signedPercent(100 * share.value) : '',
    per100k ? fixed(per100k.value, Math.abs(per100k.value) < 9.95 ? 1 : 0) : '',
  ];
}

export function excessTables(excess: Excess): ExcessTable[] {
  const { total, byYear, byAge, bySex, baselines, baseline } = excess;
  const period = spanLabel(...excess.years);
  const against = `Against ${baseline.description}.`;
  const tables: (ExcessTable | false)[] = [
    {
      title: 'By year',
      note: `${against} Years lost are of life expectancy${lifeSpanLabel(excess) || ' at birth'}.`,
      headings: ['Year', ...FIGURE_HEADINGS, 'Years lost', 'Cumulated'],
      rows: [
        ...byYear.map((year) => [
          spanLabel(...year.years),
          ...figureCells(year),
          year.lifeExpectancy ? fixed(year.lifeExpectancy.lost, 2) : '',
          fixed(year.cumulative.value),
        ]),
        ...(byYear.length > 1 ? [[period, ...figureCells(total), '', '']] : []),
      ],
    },
    byAge.length > 1 && {
      title: `By age, ${period}`,
      note: against,
      headings: ['Ages', ...FIGURE_HEADINGS],
      rows: byAge.map((group) => [ageRangeLabel(excess, group.ages), ...figureCells(group)]),
    },
    bySex.length > 1 && {
      title: `By sex, ${period}`,
      note: `${capitalised(countedAgesLabel(excess))}. ${against}`,
      headings: ['Sex', ...FIGURE_HEADINGS],
      rows: bySex.map((one) => [
        capitalised(SEX_LABELS[one.sex ?? 'total']),
        ...figureCells(one.total),
      ]),
    },
    baselines.length > 1 && {
      title: `By baseline, ${period}`,
      note: 'Each interval takes its own baseline as right, so the spread between them is doubt too.',
      headings: ['Baseline', ...FIGURE_HEADINGS],
      rows: baselines.map(({ kind, years, total: its }) => [
        `${BASELINES[kind].label}, ${spanLabel(...years)}`,
        ...figureCells(its),
      ]),
    },
  ];
  return tables.filter((table) => table !== false);
}
