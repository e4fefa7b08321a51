import { pValueText } from '../common/format.ts';
import type { Graduation } from '../measures/graduation.ts';
import { spanLabel } from '../results/labels.ts';
import type { Sheet } from './sheet.ts';

export function testRows({ tests }: Graduation): string[][] {
  return tests.map(({ name, text, p, passes }) => [
    name,
    text,
    pValueText(p),
    passes ? 'Passes' : 'Fails',
  ]);
}

export function experienceSheet({ groups }: Graduation): Sheet {
  return {
    columns: ['Ages', 'Exposure', 'Actual', 'Expected', 'Actual / expected (%)', 'Deviation'],
    rows: groups.map(({ ages, exposure, actual, expected, deviation }) => [
      spanLabel(...ages),
      exposure,
      actual,
      expected,
      (100 * actual) / expected,
      deviation,
    ]),
  };
}
