import * as z from 'zod';
import { COLUMN_ROLES, FILE_ROLES, POPULATION_DATES } from './roles.ts';
import { SEXES } from './table.ts';

const fileChoiceSchema = z.strictObject({
  role: z.enum(FILE_ROLES).optional(),
  /** The line of the headings, from 1; 0 where there are none. */
  headerRow: z.int().min(0).optional(),
  /** By the column's heading, or by its number from 1. */
  columns: z.record(z.string(), z.enum(COLUMN_ROLES)).optional(),
  /** Keeps the rows with this value in a column, or adds up those with any of several. */
  where: z.record(z.string(), z.union([z.string(), z.array(z.string()).min(1)])).optional(),
  /** Columns whose rows are added up. */
  sum: z.array(z.string()).optional(),
  /** The year of a table that has none. */
  year: z.int().min(1).max(9999).optional(),
  sex: z.enum(SEXES).optional(),
  /** What the values of a sex column stand for, such as {"1": "male", "2": "female"}. */
  sexCodes: z.record(z.string(), z.enum(SEXES)).optional(),
  population: z.string().min(1).optional(),
  layout: z.enum(['period', 'cohort']).optional(),
  /** What runs down the side of a matrix. */
  rows: z.enum(['ages', 'years']).optional(),
  decimal: z.enum(['.', ',']).optional(),
  encoding: z.string().optional(),
  sheet: z.string().optional(),
  /** 1000 for rates per thousand. */
  ratesPer: z.number().positive().optional(),
  /** 1000 for counts in thousands. */
  deathsIn: z.number().positive().optional(),
  exposuresIn: z.number().positive().optional(),
  populationDate: z.enum(POPULATION_DATES).optional(),
  /** `zero` reads empty cells and dashes among counts as 0, and so the deaths that have no row. */
  blanks: z.enum(['missing', 'zero']).optional(),
  /** Ages by next or nearest birthday are brought to age last birthday. */
  ageBasis: z.enum(['last', 'nearest', 'next']).optional(),
  /** The user has checked numbers that would be refused as implausible. */
  plausible: z.boolean().optional(),
  /** Whether the last age is an open group, where its label does not show it. */
  lastAgeIsOpen: z.boolean().optional(),
});

/** The user's corrections to how each file is understood, by file name. */
export const fileChoicesSchema = z.record(z.string(), fileChoiceSchema);

export type FileChoice = z.infer<typeof fileChoiceSchema>;
export type FileChoices = z.infer<typeof fileChoicesSchema>;
