import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { gapToStandard } from '../../../web/data/standard/gap.ts';
import { standardOf } from '../../../web/data/standard/standard.ts';
import { makeGrid, SEXES, type Table } from '../../../web/data/table.ts';
import { simulate } from '../../../web/simulation/simulate.ts';
import { lacks, realPath, realTable } from '../support/real-data.ts';

describe('the shipped standard', () => {
  test.each(SEXES)('has every age of %s, rising from 35', (sex) => {
    expect(standardOf(sex).length).toBeGreaterThan(10);
    for (const { logRates, recent } of standardOf(sex)) {
      expect([logRates.length, recent.length]).toEqual([111, 111]);
      expect(logRates.slice(36).every((value, k) => value > logRates[35 + k])).toBe(true);
    }
  });

  test('has women below men, and one long-term rate for both', () => {
    standardOf('female').forEach((women, k) => {
      const men = standardOf('male')[k];
      expect(women.logRates.slice(0, 101).every((one, age) => one < men.logRates[age])).toBe(true);
      expect(women.longTerm).toBe(men.longTerm);
    });
  });
});

describe('the gap to the standard', () => {
  const nation = simulate({ years: [1990, 2020] }).table;
  const scaled = (share: (age: number) => number): Table => {
    const times = (grid) => makeGrid(nation, (i, j) => grid[i][j] * share(nation.ages[i]));
    return { ...nation, deaths: times(nation.deaths), rates: times(nation.rates) };
  };

  test('is within nations for a whole population, however few its deaths', () => {
    expect(gapToStandard(nation)).toBeUndefined();
    for (let seed = 1; seed <= 20; seed++) {
      const { table } = simulate({ seed, size: 1000, years: [2001, 2020] });
      expect(gapToStandard(table)).toBeUndefined();
    }
  });

  test('names the ages at which one cause falls short, with counts or without', () => {
    const heart = scaled((age) => (age < 15 ? 0.02 : 0.8));
    for (const table of [heart, { ...heart, deaths: undefined, exposures: undefined }]) {
      expect(gapToStandard(table)?.ages).toEqual([0, 14]);
      expect(gapToStandard(table)?.ratio).toBeLessThan(0.1);
    }
  });

  test('finds rates above any nation’s', () => {
    expect(gapToStandard(scaled((age) => (age < 85 ? 1 : 6)))?.ratio).toBeGreaterThan(4);
  });

  test.skipIf(lacks('hmd-more'))('is within nations for those that are not in it', async () => {
    for (const code of readdirSync(realPath('hmd-more'))) {
      const files = ['Deaths', 'Exposures'].map((kind) => `hmd-more/${code}/${kind}_1x1.txt`);
      expect(gapToStandard(await realTable(files, { sex: 'male' })), code).toBeUndefined();
    }
  });
});
