// Apart from the schema in choices.ts, so that the page's reader need not load Zod.
import { SEXES, type Sex } from './table.ts';

/** What the numbers of a table can be. `probabilities` are those of dying, qx. */
export const QUANTITIES = [
  'deaths',
  'exposures',
  'rates',
  'january-populations',
  'december-populations',
  'initial-exposures',
  'probabilities',
  'survival-probabilities',
  'log-rates',
] as const;
export type Quantity = (typeof QUANTITIES)[number];

/** When a population was counted. `mid-year` stands for a year's mean as well. */
export const POPULATION_DATES = ['january', 'mid-year', 'december'] as const;
export type PopulationDate = (typeof POPULATION_DATES)[number];

export const FILE_ROLES = [...QUANTITIES, 'ignore'] as const;
export type FileRole = (typeof FILE_ROLES)[number];

/** Columns that say which cell a row is about. `quantity` and `unit` hold words: "deaths", "thousands". */
export const KEY_ROLES = [
  'age',
  'year',
  'cohort',
  'sex',
  'population',
  'quantity',
  'unit',
] as const;
export type KeyRole = (typeof KEY_ROLES)[number];

/** A column of numbers takes what its role leaves open (quantity, sex) from the row or the file. */
export const COLUMN_ROLES = [
  ...KEY_ROLES,
  'value',
  ...QUANTITIES,
  ...SEXES,
  ...SEXES.flatMap((sex) =>
    QUANTITIES.map((quantity): `${Sex}:${Quantity}` => `${sex}:${quantity}`),
  ),
  'ignore',
] as const;
export type ColumnRole = (typeof COLUMN_ROLES)[number];

export const QUANTITY_NAMES: Record<Quantity, string> = {
  deaths: 'deaths',
  exposures: 'exposures',
  rates: 'death rates',
  'january-populations': '1 January populations',
  'december-populations': '31 December populations',
  'initial-exposures': 'initial exposures',
  probabilities: 'probabilities of dying',
  'survival-probabilities': 'probabilities of surviving',
  'log-rates': 'log death rates',
};

export const SEX_NAMES: Record<Sex, string> = {
  female: 'females',
  male: 'males',
  total: 'both sexes',
};
