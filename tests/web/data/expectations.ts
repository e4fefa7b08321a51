import { expect } from 'vitest';
import type { Table } from '../../../web/data/table.ts';
import { AGES, deathsAt, exposureAt, gridOf, rateAt, YEARS } from './office-tables.ts';

const near = (cell: (age: number, year: number) => number, digits: number) =>
  gridOf((age, year) => expect.closeTo(cell(age, year), digits));

export function expectCounts(table: Table) {
  expect(table).toMatchObject({
    ages: AGES,
    years: YEARS,
    deaths: near(deathsAt, 6),
    exposures: near(exposureAt, 4),
  });
}

export function expectRatesAlone(table: Table) {
  expect(table).toMatchObject({ ages: AGES, years: YEARS, rates: near(rateAt, 9) });
  expect([table.deaths, table.exposures]).toEqual([undefined, undefined]);
}
