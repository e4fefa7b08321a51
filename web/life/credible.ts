// When a life table means something: it takes all causes of death, and rates at the oldest ages
// that a person could believe. Whatever fails here is withheld, and the warning says why.
import { significant } from '../common/format.ts';
import { type Warning, warningKind } from '../common/warning.ts';
import { type Gap, gapsToStandard, missingOldestDeaths } from '../data/standard/gap.ts';
import type { Table } from '../data/table.ts';
import type { LifeTableRow } from './life-table.ts';

export const CREDIBLE = {
  /** Years. One person is known to have passed it, so no group does on average. */
  longestLife: 120,
  /** Years of a life expectancy that may rest on such lives: the last digit that is shown. */
  leeway: 0.1,
  /** Ages at which insured or working lives can be as light as one cause of death. */
  selectAges: [15, 64],
};

const WITHHELD = 'Life expectancies and annuities are withheld';

function comparison({ ages: [from, to], ratio }: Gap): string {
  const share = ratio < 0.0005 ? 'almost none' : `only ${significant(100 * ratio, 2)}%`;
  return `At ages ${from}–${to} the table has ${share} of the deaths that national rates would give.`;
}

const notAllDeaths = warningKind(
  'not-all-deaths',
  (gap: Gap) =>
    `${comparison(gap)} It probably holds one cause of death, or its exposures are too large. ${WITHHELD}: they need deaths from all causes.`,
);

const lightLives = warningKind(
  'light-lives',
  (gap: Gap) =>
    `${comparison(gap)} Select lives can be so light. If it holds only some causes of death, its life expectancies and annuities mean nothing.`,
);

export const oldestDeathsMissing = warningKind(
  'oldest-deaths-missing',
  ({ age, none }: { age: number; none: boolean }) =>
    `From age ${age}, ${none ? 'no' : 'far too few'} deaths are recorded, though people were exposed. Probably they are missing, or the dead are still counted as alive. ${WITHHELD}: select younger ages.`,
);

export const livesTooLong = warningKind(
  'lives-too-long',
  `Some life tables are withheld: their rates at the oldest ages are so low that people would live past ${CREDIBLE.longestLife} on average. Stop at an age that has enough deaths, or look less far ahead.`,
);

export const boundTooLong = warningKind(
  'bound-too-long',
  `Some intervals are withheld: the oldest ages are so poorly known that the upper bound has people live past ${CREDIBLE.longestLife} on average. Stop at an age that has enough deaths, or look less far ahead.`,
);

/** What the data say against their life tables. Cells that do not count have no rate. */
export function lifeDoubtsAbout(table: Table): Warning[] {
  const missing = missingOldestDeaths(table);
  const rates = table.rates.map((row, i) =>
    missing && table.ages[i] >= missing.age ? row.map(() => null) : row,
  );
  const gaps = gapsToStandard({ ...table, rates }).filter(({ ratio }) => ratio < 1);
  const [from, to] = CREDIBLE.selectAges;
  const telling = gaps.find(({ ages }) => ages[0] < from || ages[0] > to);
  if (telling) return [notAllDeaths(telling)];
  if (missing && missing.age > table.ages[0]) return [oldestDeathsMissing(missing)];
  // Short from its first age on, the table has no sound ages to stop at.
  if (missing) return gapsToStandard(table).slice(0, 1).map(notAllDeaths);
  return gaps.slice(0, 1).map(lightLives);
}

/** The warning, if any, for which all of a table's life tables are withheld. */
export function refusalAmong(warnings: Warning[]): Warning | undefined {
  return warnings.find(
    (one) => !('reference' in one.values) && (notAllDeaths.is(one) || oldestDeathsMissing.is(one)),
  );
}

/** No age's survivors may outlive the longest life on average, unless they are too few to matter. */
export function isCredible(rows: LifeTableRow[]): boolean {
  return rows.every(
    ({ age, lx, ex }) => (lx / rows[0].lx) * (age + ex - CREDIBLE.longestLife) <= CREDIBLE.leeway,
  );
}

/** The expectancy of the longest life from `age` or, given an interest, its annuity value. */
export function highestValue(age: number, interest = 0): number {
  const years = CREDIBLE.longestLife - age;
  return interest === 0 ? years : (1 - (1 + interest) ** -years) * (1 + 1 / interest);
}
