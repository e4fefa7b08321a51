import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { gapSentences } from '../../../web/findings/gap.ts';
import { agesAtDeath } from '../../../web/life/ages-at-death.ts';
import { contributions } from '../../../web/life/contributions.ts';
import { lifeTable } from '../../../web/life/life-table.ts';
import { gapOf } from '../../../web/measures/gap/gap.ts';
import { surfaceRatio } from '../../../web/measures/gap/ratio.ts';
import { changeOver, seriesOf } from '../../../web/measures/gap/series.ts';
import { fittedSide, observedSide } from '../../../web/measures/gap/sides.ts';
import { lexiscope, lexiscopeJson } from '../support/command-line.ts';
import { gompertz, knownResult, range } from '../support/results.ts';
import { scratchFolder } from '../support/scratch.ts';
import { SHOCK_YEAR, writeSimulatedHmd } from '../support/simulated-files.ts';

const sum = (values: number[]) => values.reduce((all, one) => all + one, 0);
const tableOf = (rates: number[]) =>
  lifeTable(
    rates.map((rate, age) => ({ age, rate, width: age === rates.length - 1 ? Infinity : 1 })),
  );

/** One year of a stationary population with Gompertz rates, in groups that begin at `ages`. */
function observed(ages: number[], level = 1, { open = true, population = 'A' } = {}) {
  const rows = tableOf(
    range(0, 110).map((age) => level * Math.min(0.7, Math.exp(gompertz(age, 2000)))),
  );
  const ends = [...ages.slice(1), open ? 111 : ages[ages.length - 1] + 1];
  const summed = (key: 'dx' | 'Lx') =>
    ages.map((age, i) => [sum(rows.slice(age, ends[i]).map((row) => row[key]))]);
  const [deaths, exposures] = [summed('dx'), summed('Lx')];
  return {
    ...{ population, layout: 'period', ages, lastAgeIsOpen: open, years: [2000], yearWidths: [1] },
    ageWidths: ages.map((age, i) => (i < ages.length - 1 ? ends[i] - age : 1)),
    ...{
      deaths,
      exposures,
      rates: deaths.map(([count], i) => [count / exposures[i][0]]),
      notes: [],
    },
  };
}
const between = (one, other, question = {}) =>
  gapOf([observedSide(one), observedSide(other)], { years: [2000, 2000], ...question });

test('a contribution is the mean effect of replacing one more rate, from either side', () => {
  const rates = fc.array(fc.double({ min: 0.001, max: 0.9, noNaN: true }), {
    minLength: 6,
    maxLength: 6,
  });
  const property = fc.property(rates, rates, (one, other) => {
    const mixed = (young: number[], old: number[], age: number) =>
      tableOf([...young.slice(0, age), ...old.slice(age)])[0].ex;
    const step = (from: number[], to: number[], age: number) =>
      mixed(to, from, age + 1) - mixed(to, from, age);
    const expected = range(0, 5).map((age) => (step(one, other, age) - step(other, one, age)) / 2);
    expect(contributions(tableOf(one), tableOf(other), range(0, 5))).toEqual(
      expected.map((years) => expect.closeTo(years, 8)),
    );
  });
  fc.assert(property, { seed: 1 });
});

test('ages at death match the closed forms', () => {
  const constant = agesAtDeath(tableOf(range(0, 60).map(() => 0.02)));
  expect(constant).toEqual({
    lifeDisparity: expect.closeTo(50, 6),
    medianAge: expect.closeTo(Math.LN2 / 0.02, 1),
    modalAge: null,
  });
  const [level, slope] = [2e-5, 0.1];
  const rising = agesAtDeath(
    tableOf(range(0, 110).map((age) => level * Math.exp(slope * (age + 0.5)))),
  );
  expect(rising.modalAge).toBeCloseTo(Math.log(slope / level) / slope, 1);
  expect(rising.medianAge).toBeCloseTo(Math.log(1 + (slope * Math.LN2) / level) / slope, 1);
});

describe('observed tables that differ in their ages', () => {
  const single = observed(range(0, 110));
  const fives = [0, 1, ...range(1, 17).map((k) => 5 * k)];

  test('are brought to the lower open age, with a note, and the grouping makes no gap', () => {
    const gap = between(single, observed(fives), { groups: [0, 42, 65, 90] });
    expect(Math.abs(gap.difference)).toBeLessThan(0.02);
    expect(gap.groups).toEqual([0, 65]);
    expect(gap.warnings).toMatchObject([
      { code: 'gap-open-age', values: { age: 85 } },
      { code: 'gap-ages-moved', values: { ages: [42, 90] } },
    ]);
  });

  test('stop together where one has no open group', () => {
    const gap = between(single, observed(range(50, 79), 1.2, { open: false }));
    expect(gap).toMatchObject({ age: 50, limit: 80, warnings: [{ code: 'gap-temporary' }] });
    expect(sum(gap.contributions)).toBeCloseTo(gap.difference, 10);
    expect(gapSentences(gap)[0]).toContain('between ages 50 and 80');
  });

  test('pool the oldest ages from where somebody died', () => {
    const few = (grid) => grid.map(([count]) => [count / 1000]);
    const thin = {
      ...structuredClone(single),
      deaths: few(single.deaths),
      exposures: few(single.exposures),
    };
    for (const age of range(97, 110)) thin.deaths[age] = thin.rates[age] = [0];
    const gap = between(single, thin);
    expect(gap.warnings).toMatchObject([{ values: { age: 96 } }]);
    expect(Math.abs(gap.difference)).toBeLessThan(1);
  });

  test('are refused if they share none, with what each has', () => {
    const [young, old] = [range(0, 30), range(60, 90)].map((ages) =>
      observed(ages, 1, { open: false, population: `From ${ages[0]}` }),
    );
    expect(() => between(young, old)).toThrow(
      /share no ages: From 0 has ages 0–30, 2000, and From 60 has ages 60–90/,
    );
  });
});

describe('fitted sides', () => {
  const ages = range(30, 100);
  const plain = knownResult({ ages, period: () => 0, cohort: () => 0 });
  const struck = knownResult({
    ages,
    population: 'Struck',
    smooth: (age, year) => gompertz(age, year) + (age >= 65 ? 0.1 : 0),
    period: (age, year) => (year === 2004 && age < 40 ? 1 : 0),
    cohort: (age, year) => (year - age === 1950 ? 0.2 : 0),
  });
  const sides = [fittedSide(plain), fittedSide(struck)];

  test('put trend, cohorts and shocks at the ages where they were planted', () => {
    const gap = gapOf(sides, { years: [2004, 2004], groups: [30, 40, 65] });
    const signs = (years: number[]) =>
      years.map((one) => (Math.abs(one) < 1e-9 ? 0 : Math.sign(one)));
    expect(signs(gap.parts.trend)).toEqual([0, 0, -1]);
    // A shock and a ridge also change how many reach the later ages, and so those ages' weight.
    expect(gap.parts.shocks[0]).toBeLessThan(-10 * Math.abs(gap.parts.shocks[2]));
    expect(gap.parts.cohorts[1]).toBeLessThan(-10 * Math.abs(gap.parts.cohorts[2]));
    expect(sum(Object.values(gap.parts).flat())).toBeCloseTo(gap.difference, 10);
    const swapped = gapOf(sides.toReversed(), { years: [2004, 2004], groups: [30, 40, 65] });
    expect(swapped.parts.shocks).toEqual(
      gap.parts.shocks.map((years) => expect.closeTo(-years, 10)),
    );
  });

  test('give the change between two years as the difference of their gaps', () => {
    const [early, late] = [2002, 2004].map((year) => gapOf(sides, { years: [year, year] }));
    const change = changeOver(seriesOf(sides, late, [2002, 2004]));
    expect(change.contributions).toEqual(
      late.contributions.map((years, k) => expect.closeTo(years - early.contributions[k], 10)),
    );
  });

  test('have a ratio that keeps each shock, marks noise, and inverts when they are swapped', () => {
    const { logRatio, differs } = surfaceRatio([plain, struck]);
    expect([logRatio[0][4], logRatio[50][4]]).toEqual([
      expect.closeTo(1, 8),
      expect.closeTo(0.1, 8),
    ]);
    expect([differs[0][4], differs[50][4]]).toEqual([1, 0]);
    expect(surfaceRatio([struck, plain]).logRatio[0][4]).toBeCloseTo(-1, 8);
  });
});

describe('the command', () => {
  const { files } = writeSimulatedHmd(join(scratchFolder(), 'SIM'));

  test('compares two years, and its spec repeats it', () => {
    const gap = lexiscopeJson(
      'gap',
      ...files,
      '--from',
      `male,${SHOCK_YEAR - 1}`,
      '--to',
      `${SHOCK_YEAR}`,
      '--groups',
      '0,15,50',
    );
    expect(gap).toMatchObject({ rates: 'observed', to: { sex: 'male', year: SHOCK_YEAR } });
    expect(gap.contributions[1]).toBeLessThan(-0.5);
    expect(lexiscopeJson('gap', ...files, '--spec', JSON.stringify(gap.spec))).toEqual(gap);
  });

  test('fits and forecasts for a later year, and writes a range as CSV', () => {
    const flags = ['--from', 'male', '--to', 'female,2010', '--ages', '50:90', '--groups', '50,70'];
    const { stdout } = lexiscope(
      'gap',
      ...files,
      ...flags,
      '--over',
      '2009:2010',
      '--format',
      'csv',
    );
    const rows = stdout.trim().split('\n');
    expect(rows).toHaveLength(5);
    expect(rows[4]).toMatch(/^"Simulated, males",2010,"Simulated, females",2010,fitted,70,,\d/);
  });

  test('refuses two sides that are the same', () => {
    expect(lexiscope('gap', ...files)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('are the same'),
    });
  });
});
