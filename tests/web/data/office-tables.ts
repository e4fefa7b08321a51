// One small simulated population, to be written out in the layouts of offices and insurers.
import { lines } from './support.ts';

export const AGES = [60, 61, 62, 63];
export const YEARS = [2018, 2019, 2020];

export const deathsAt = (age: number, year: number) => 100 + 12 * (age - 60) + 4 * (year - 2018);
/** On 1 January. */
export const headsAt = (age: number, year: number) =>
  10_000 - 200 * (age - 60) + 400 * (year - 2018);
export const exposureAt = (age: number, year: number) => headsAt(age, year) + 200;
export const rateAt = (age: number, year: number) => deathsAt(age, year) / exposureAt(age, year);
export const riskAt = (age: number, year: number) => -Math.expm1(-rateAt(age, year));

type Cell = (age: number, year: number) => string | number;

/** A header, and the rows that `rows` gives for each year and age. */
export function long(
  header: string,
  rows: (age: number, year: number) => string | string[],
  years = YEARS,
) {
  return lines(header, ...years.flatMap((year) => AGES.flatMap((age) => rows(age, year))));
}

export function wide(header: string, label: (age: number) => string, cell: Cell, years = YEARS) {
  const separator = header.includes(';') ? ';' : ',';
  const rows = AGES.map((age) => [label(age), ...years.map((year) => cell(age, year))]);
  return lines(header, ...rows.map((row) => row.join(separator)));
}

export const counts = (age: number, year: number) =>
  `${deathsAt(age, year)},${exposureAt(age, year)}`;
export const DEATHS = long('year,age,deaths', (x, t) => `${t},${x},${deathsAt(x, t)}`);
export const EXPOSURES = long('year,age,exposure', (x, t) => `${t},${x},${exposureAt(x, t)}`);

export const gridOf = <Value>(cell: (age: number, year: number) => Value) =>
  AGES.map((age) => YEARS.map((year) => cell(age, year)));
