// One period graduated by age: actual against expected deaths, and the actuary's tests of the
// deviations (Forfar, McCutcheon and Wilkie, 1988).

import { fixed, signed } from '../common/format.ts';
import type { Result } from '../engine/result.ts';
import { cellStatus, isGraduation } from '../results/cells.ts';
import { chiSquaredTail, normalTail, runsTail, signsTail } from './tail-probabilities.ts';

/** With fewer expected deaths, a deviation is too far from normal for the tests. */
const FEWEST_EXPECTED = 5;
const FEWEST_GROUPS = 6;
const LAGS = [1, 2, 3];
const SIGNIFICANCE = 0.05;
/** An L1 fit passes through some of the rates, up to its solver's tolerance. */
const NO_DEVIATION = 1e-6;

/** An age, or neighbouring ages that expect few deaths. */
export interface AgeGroup {
  ages: [from: number, to: number];
  exposure: number;
  actual: number;
  expected: number;
  /** (actual - expected) / sqrt(expected) */
  deviation: number;
}

export interface GraduationTest {
  name: string;
  statistic: number;
  /** The statistic in words, with what it is measured against. */
  text: string;
  p: number;
  passes: boolean;
  /** What a failure means. */
  meaning: string;
}

export interface Graduation {
  /** Empty where the table has rates alone. */
  groups: AgeGroup[];
  actual: number;
  expected: number;
  /** Empty where there are too few ages. */
  tests: GraduationTest[];
}

const sumOf = (values: number[]): number => values.reduce((sum, value) => sum + value, 0);

function usedAges(result: Result): number[] {
  return [...result.ages.keys()].filter(
    (i) => cellStatus(result, i, 0) === 'data' && result.fitted[i][0] !== null,
  );
}

function groupsOf(result: Result): AgeGroup[] {
  const { ages, ageWidths, deaths, exposures, fitted } = result;
  if (!deaths || !exposures) return [];
  const expectedAt = (i: number): number =>
    Number(exposures[i][0]) * Math.exp(Number(fitted[i][0]));
  const isShort = (group: number[]): boolean => sumOf(group.map(expectedAt)) < FEWEST_EXPECTED;
  const groups: number[][] = [];
  for (const i of usedAges(result)) {
    const last = groups.at(-1);
    if (last && isShort(last)) last.push(i);
    else groups.push([i]);
  }
  if (groups.length > 1 && isShort(groups[groups.length - 1]))
    groups.push(groups.splice(-2).flat());
  return groups.map((group) => {
    const last = group[group.length - 1];
    const actual = sumOf(group.map((i) => Number(deaths[i][0])));
    const expected = sumOf(group.map(expectedAt));
    return {
      ages: [ages[group[0]], ages[last] + ageWidths[last] - 1],
      exposure: sumOf(group.map((i) => Number(exposures[i][0]))),
      actual,
      expected,
      deviation: (actual - expected) / Math.sqrt(expected),
    };
  });
}

type Outcome = Omit<GraduationTest, 'passes'>;

function chiSquared(deviations: number[], dimension: number): Outcome[] {
  const statistic = sumOf(deviations.map((z) => z * z));
  const freedom = deviations.length - dimension;
  if (freedom < 1) return [];
  return [
    {
      name: 'Chi-squared',
      statistic,
      text: `${fixed(statistic, 1)} on ${fixed(freedom, 1)} degrees of freedom`,
      p: chiSquaredTail(statistic, freedom),
      meaning:
        'The deviations are larger than chance: too smooth a curve, or lives counted more than once.',
    },
  ];
}

function signsAndRuns(deviations: number[]): Outcome[] {
  const signs = deviations.filter((z) => Math.abs(z) > NO_DEVIATION).map(Math.sign);
  const above = signs.filter((sign) => sign > 0).length;
  const below = signs.length - above;
  const runs = signs.filter((sign, at) => sign !== signs[at - 1]).length;
  if (signs.length === 0) return [];
  return [
    {
      name: 'Signs',
      statistic: above,
      text: `${above} above the curve, ${below} below`,
      p: signsTail(above, below),
      meaning: 'The curve lies too high, or too low, at most ages.',
    },
    {
      name: 'Runs',
      statistic: runs,
      text: `${runs}, where chance gives ${fixed(1 + (2 * above * below) / signs.length, 1)}`,
      p: runsTail(runs, above, below),
      meaning:
        'The data stay on one side of the curve over stretches of ages: it misses their shape.',
    },
  ];
}

function serialCorrelations(deviations: number[]): Outcome[] {
  const mean = sumOf(deviations) / deviations.length;
  const centred = deviations.map((z) => z - mean);
  const squares = sumOf(centred.map((z) => z * z));
  if (squares < NO_DEVIATION ** 2) return [];
  return LAGS.map((lag) => {
    const statistic = sumOf(centred.slice(lag).map((z, at) => z * centred[at])) / squares;
    return {
      name: `Serial correlation, lag ${lag}`,
      statistic,
      text: signed(statistic, 2),
      p: normalTail(statistic * Math.sqrt(deviations.length)),
      meaning: 'Nearby ages deviate alike: the curve is too smooth.',
    };
  });
}

/** Undefined unless the result is one period's curve over age. */
export function graduationOf(result: Result): Graduation | undefined {
  if (!isGraduation(result)) return undefined;
  const groups = groupsOf(result);
  const hasCounts = groups.length > 0;
  const deviations = hasCounts
    ? groups.map(({ deviation }) => deviation)
    : usedAges(result).flatMap((i) => result.residuals[i][0] ?? []);
  const { ed } = result.summary;
  const outcomes =
    deviations.length < FEWEST_GROUPS
      ? []
      : [
          ...(hasCounts && ed !== undefined ? chiSquared(deviations, ed) : []),
          ...signsAndRuns(deviations),
          ...serialCorrelations(deviations),
        ];
  return {
    groups,
    actual: sumOf(groups.map(({ actual }) => actual)),
    expected: sumOf(groups.map(({ expected }) => expected)),
    tests: outcomes.map((outcome) => ({ ...outcome, passes: outcome.p >= SIGNIFICANCE })),
  };
}
