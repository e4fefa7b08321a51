import { describe, expect, it } from 'vitest';
import { populationOf, uncutPopulationOf } from '../../../web/data/origin.ts';
import type { Population } from '../../../web/data/population.ts';
import { besideReference, selectTable, wholeTable } from '../../../web/data/select.ts';
import { firstColumns } from '../../../web/engine/earlier.ts';

const ages = [0, 1, 2, 3];
const years = [2000, 2001, 2002, 2003, 2004];
const cells = (base: number) => Float64Array.from({ length: 20 }, (_, k) => base + k);
const population: Population = {
  ...{ id: 'X', name: 'X', layout: 'period', lastAgeIsOpen: true, files: [], notes: [] },
  ...{ ages, ageWidths: ages.map(() => 1), years, yearWidths: years.map(() => 1) },
  series: (['female', 'male', 'total'] as const).map((sex, k) => ({
    sex,
    deaths: cells(100 * k),
    exposures: cells(1000),
    rates: cells(100 * k).map((deaths, cell) => deaths / (1000 + cell)),
  })),
};
const select = (from = population) =>
  selectTable(from, { sex: 'male', ages: [1, 2], years: [2002, 2003] });

describe('the population of a table', () => {
  it('has both sexes, the open group and the earlier years, but no later one', () => {
    const whole = wholeTable(besideReference(select(), population));
    expect(whole).toMatchObject({ sex: 'total', ages, lastAgeIsOpen: true });
    expect(whole.years).toEqual([2000, 2001, 2002, 2003]);
    expect(whole.deaths?.[3]).toEqual([215, 216, 217, 218]);
    expect(uncutPopulationOf(select())).toBe(population);
    expect(wholeTable(select(), 'female').deaths?.[1]).toEqual([5, 6, 7, 8]);
  });

  it('ends at the origin of a back-test', () => {
    expect(wholeTable(firstColumns(select(), 1)).years).toEqual([2000, 2001, 2002]);
  });

  it('has no later calendar year in a table of cohorts', () => {
    const whole = wholeTable(select({ ...population, layout: 'cohort' }));
    expect(whole.deaths?.[3]).toEqual([215, 216, 217, null]);
  });

  it('is the table itself once that is copied or changed', () => {
    const changed = select();
    changed.deaths?.[0].fill(7);
    for (const table of [structuredClone(select()), changed]) {
      expect(populationOf(table).series).toHaveLength(1);
      expect(wholeTable(table)).toEqual({ ...table, openGroup: undefined });
    }
  });
});
