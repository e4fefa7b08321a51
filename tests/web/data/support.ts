import { expect } from 'vitest';
import type { LexiscopeError } from '../../../web/common/errors.ts';
import { type ReadOptions, readTable } from '../../../web/data/read.ts';
import type { Table } from '../../../web/data/table.ts';

export type Files = Record<string, string | Uint8Array>;

export function filesOf(files: Files) {
  return Object.entries(files).map(([name, content]) => ({
    name,
    bytes: typeof content === 'string' ? new TextEncoder().encode(content) : content,
  }));
}

export function read(files: Files, options?: ReadOptions) {
  return readTable(filesOf(files), options);
}

/** The message with which the files are refused as bad input. */
export async function refusal(files: Files, options?: ReadOptions) {
  const error: LexiscopeError | undefined = await read(files, options).then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error?.kind, error?.stack ?? 'The files were accepted').toBe('input');
  return error?.message;
}

export function cell(
  table: Table,
  grid: 'deaths' | 'exposures' | 'rates',
  age: number,
  year: number,
) {
  return table[grid]?.[table.ages.indexOf(age)]?.[table.years.indexOf(year)];
}

export const lines = (...rows: string[]) => `${rows.join('\n')}\n`;

export const AGES = ['0', '1', '2', '3', '4', '5+'];
export const YEARS = [2000, 2001, 2002];

/** A file in the HMD's layout. Females have `base` + age + 10 for each year after 2000, males twice that. */
export function hmd(title: string, base: number, { ages = AGES, years = YEARS } = {}) {
  const rows = years.flatMap((year) =>
    ages.map((age) => {
      const female = base + Number.parseInt(age, 10) + 10 * (year - 2000);
      const values = [1, 2, 3].map((times) => (times * female).toFixed(2).padStart(14));
      return `  ${year}  ${age.padStart(6)}${values.join('')}`;
    }),
  );
  const heading = title
    ? [`${title}, \tLast modified: 15 Mar 2019;  Methods Protocol: v6 (2017)`, '']
    : [];
  return lines(...heading, '  Year     Age        Female          Male         Total', ...rows);
}

export const hmdDeaths = (name: string, options = {}) =>
  hmd(`${name}, Deaths (period 1x1)`, 20.25, options);
export const hmdExposures = (name: string, options = {}) =>
  hmd(`${name}, Exposure to risk (period 1x1)`, 5000.5, options);
export const FEMALE = { select: { sex: 'female' } } as const;
