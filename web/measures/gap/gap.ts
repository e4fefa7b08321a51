// Why two life expectancies differ: by age, and with fitted rates by trend, cohorts and shocks.
import { inputError } from '../../common/errors.ts';
import { type Warning, warningKind } from '../../common/warning.ts';
import { listOf } from '../../common/wording.ts';
import { isUndated, type Sex } from '../../data/table.ts';
import { type AgesAtDeath, agesAtDeath } from '../../life/ages-at-death.ts';
import { contributions } from '../../life/contributions.ts';
import { groupAt } from '../../results/cells.ts';
import { populationLabel, spanLabel, yearLabel } from '../../results/labels.ts';
import { POOLED_FROM, type Side } from './sides.ts';
import { type GapRates, USUAL_GROUPS } from './spec.ts';
import { both, type Pair, type Tables, tablesOf, whatEachHas } from './tables.ts';

export const GAP_PARTS = ['trend', 'cohorts', 'shocks'] as const;

export interface GapSide extends AgesAtDeath {
  population: string;
  sex?: Sex;
  year: number;
  /** Such as "Italy, males", and "2019" or "2015–2019". A table with no years has no period. */
  name: string;
  period?: string;
  forecast: boolean;
  lifeExpectancy: number;
}

export interface GapFigures {
  from: GapSide;
  to: GapSide;
  rates: GapRates;
  /** The expectancies are those at `age`, and stop at `limit` if there is one. */
  age: number;
  limit?: number;
  /** `to` less `from`, in years. */
  difference: number;
  /** The first age of each group. */
  groups: number[];
  contributions: number[];
  /** Each by group. The three add up to `contributions`. */
  parts?: Record<(typeof GAP_PARTS)[number], number[]>;
}

export interface Gap extends GapFigures {
  warnings: Warning[];
}

export interface GapQuestion {
  years: Pair<number>;
  age?: number;
  groups?: number[];
}

const pooledLower = warningKind(
  'gap-open-age',
  ({ age }: { age: number }) =>
    `Both sides pool the ages from ${age}, the highest open age that their tables and deaths allow.`,
);
const stopsShort = warningKind(
  'gap-temporary',
  ({ limit }: { limit: number }) =>
    `A table has no open age group, so these are the years lived up to age ${limit}.`,
);
const agesMoved = warningKind(
  'gap-ages-moved',
  ({ ages }: { ages: number[] }) =>
    `No group can begin at ${listOf(ages.map(String), 'or')}: the two tables do not both begin one there.`,
);

/** The usual groups move to the next age that the tables have. The user's own do not move. */
function groupsIn({ ages }: Tables, wanted?: number[]): number[] {
  const starts = wanted ?? USUAL_GROUPS.map((usual) => ages.find((age) => age >= usual));
  return ages.filter((age, k) => k === 0 || starts.includes(age));
}

function warningsOn(sides: Pair<Side>, tables: Tables, { age, groups }: GapQuestion): Warning[] {
  const { ages, limit } = tables;
  const open = ages[ages.length - 1];
  const ownOpenAges = both(sides, ({ frame, rates }, k) =>
    rates === 'observed'
      ? Math.min(POOLED_FROM, frame.ages[frame.ages.length - 1])
      : (tables.rows[k].at(-1)?.age ?? open),
  );
  const asked = [
    ...(age === undefined ? [] : [age]),
    ...(groups ?? []).filter((start) => start > ages[0]),
  ];
  const moved = asked.filter((start) => !ages.includes(start));
  return [
    limit !== undefined && stopsShort({ limit }),
    limit === undefined &&
      open < Math.min(POOLED_FROM, Math.max(...ownOpenAges)) &&
      pooledLower({ age: open }),
    moved.length > 0 && agesMoved({ ages: moved }),
  ].filter((warning) => warning !== false);
}

/** The trend's gap first, then what the cohorts add to it, then what the shocks add to that. */
function partsOf(
  sides: Pair<Side>,
  years: Pair<number>,
  gap: Pick<Gap, 'age' | 'groups' | 'contributions'>,
): Gap['parts'] {
  if (!sides.some(({ without }) => without)) return undefined;
  const [trend, calm] = (['ridges', 'shocks'] as const).map((lacking) => {
    const tables = tablesOf(
      both(sides, (side) => side.without?.[lacking] ?? side),
      years,
      gap.age,
    );
    return tables && contributions(...tables.rows, gap.groups);
  });
  if (!trend || !calm) return undefined;
  const less = (all: number[], some: number[]): number[] => all.map((value, k) => value - some[k]);
  return { trend, cohorts: less(calm, trend), shocks: less(gap.contributions, calm) };
}

/** 0, 1–14, ..., 85+ */
export function groupLabels(
  { groups, limit }: Pick<Gap, 'groups' | 'limit'>,
  dash?: string,
): string[] {
  return groups.map((age, k) => {
    const end = groups[k + 1] ?? limit;
    return end === undefined ? `${age}+` : spanLabel(age, end - 1, dash);
  });
}

function noTableError(sides: Pair<Side>, years: Pair<number>): Error {
  const k = sides[0].intervals(years[0]) ? 1 : 0;
  const { frame, rates } = sides[k];
  const name = populationLabel(frame);
  if (groupAt(frame.years, frame.yearWidths, years[k]) < 0) {
    const forecast = rates === 'observed' ? ', or fitted rates, which can be forecast' : '';
    return inputError(
      `There is no year ${years[k]} to compare: ${whatEachHas(sides)}. Choose another${forecast}.`,
    );
  }
  const remedy =
    rates === 'observed'
      ? 'Choose another year, or fitted rates.'
      : 'Choose another year, or see the warnings of its fit.';
  return inputError(`The ${rates} rates of ${name} make no life table in ${years[k]}. ${remedy}`);
}

export function gapOf(sides: Pair<Side>, question: GapQuestion): Gap {
  const { years } = question;
  if (sides[0].frame.layout !== sides[1].frame.layout) {
    throw inputError(
      'One side is by calendar year and the other by year of birth. Give period files for both, or cohort files.',
    );
  }
  const tables = tablesOf(sides, years, question.age ?? question.groups?.[0]);
  if (!tables) throw noTableError(sides, years);
  const [from, to] = both(sides, ({ frame, observedYears }, k): GapSide => {
    const j = groupAt(frame.years, frame.yearWidths, years[k]);
    return {
      population: frame.population,
      ...(frame.sex && { sex: frame.sex }),
      year: years[k],
      name: populationLabel(frame),
      ...(!isUndated(frame) && { period: yearLabel(frame, j) }),
      forecast: j >= observedYears,
      lifeExpectancy: tables.rows[k][0].ex,
      ...agesAtDeath(tables.rows[k]),
    };
  });
  const groups = groupsIn(tables, question.groups);
  const byAge = { age: groups[0], groups, contributions: contributions(...tables.rows, groups) };
  const parts = partsOf(sides, years, byAge);
  return {
    from,
    to,
    rates: sides[0].rates,
    difference: to.lifeExpectancy - from.lifeExpectancy,
    ...byAge,
    ...(tables.limit !== undefined && { limit: tables.limit }),
    ...(parts && { parts }),
    warnings: warningsOn(sides, tables, question),
  };
}
