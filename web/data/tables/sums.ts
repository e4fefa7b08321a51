// Whether the rows of one label are the total of the others is settled by their counts.
import { bestOf, distinct, groupBy } from '../collections.ts';
import { roughNumber } from '../text/numbers.ts';
import { isRate } from '../text/vocabulary.ts';
import type { Column } from './column.ts';
import type { OpenTable } from './open-table.ts';

/** One number of one row. */
export interface Count {
  /** The same for all counts of one quantity, age and year. */
  cell: string;
  label: string;
  value: number;
}

/** `more` is at least each of the others but not their sum, as all causes are beside a few. */
export type Verdict = 'sum' | 'more' | 'less' | 'unknown';

/** Rounding, and a few cases of unknown class, may part a total from the sum. */
const isNear = (total: number, sum: number): boolean =>
  Math.abs(total - sum) <= Math.max(0.002 * total, total >= 100 ? 1 : 0.02);
const SHARE_THAT_MUST_AGREE = 0.9;

function verdictIn(counts: Count[], label: string): Verdict {
  const byLabel = groupBy(counts, (count) => count.label);
  const own = byLabel.get(label)?.map(({ value }) => value);
  byLabel.delete(label);
  const others = [...byLabel.values()].map((same) => same.map(({ value }) => value));
  // Zeros, and a population that every row repeats, tell nothing.
  const isFlat = counts.every(({ value }) => value === counts[0].value);
  if (!own || others.length === 0 || isFlat || counts.some(({ value }) => Number.isNaN(value)))
    return 'unknown';
  // Where a second column splits the rows too, it may or may not have totals of its own.
  const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);
  const most = (values: number[]): number => Math.max(...values);
  if ([sum, most].some((pool) => isNear(pool(own), sum(others.map(pool))))) return 'sum';
  return most(own) >= most(others.map(most)) ? 'more' : 'less';
}

/** How one label's counts stand to those of the other labels. */
export function verdictOn(counts: Count[], label: string): Verdict {
  const verdicts = [...groupBy(counts, ({ cell }) => cell).values()]
    .map((same) => verdictIn(same, label))
    .filter((verdict) => verdict !== 'unknown');
  const mostAre = (...wanted: Verdict[]): boolean =>
    verdicts.filter((verdict) => wanted.includes(verdict)).length >=
    SHARE_THAT_MUST_AGREE * verdicts.length;
  if (verdicts.length === 0) return 'unknown';
  if (mostAre('sum')) return 'sum';
  return mostAre('sum', 'more') ? 'more' : 'less';
}

/** The label, of three or more, whose counts are the sum of the others'. */
export function summingLabel(counts: Count[]): string | undefined {
  const byLabel = groupBy(counts, ({ label }) => label);
  if (byLabel.size < 3) return undefined;
  // A row of sums under the table has a large count and a label of its own.
  const [{ length: commonest }] = bestOf([...byLabel.values()], ({ length }) => length);
  const usual = [...byLabel].filter(([, own]) => 2 * own.length >= commonest);
  const [[label]] = bestOf(usual, ([, own]) =>
    own.reduce((sum, { value }) => sum + (value || 0), 0),
  );
  // In a sparse table the one class with any deaths is trivially their sum.
  const active = distinct(counts.filter(({ value }) => value > 0).map((count) => count.label));
  return active.length >= 3 && verdictOn(counts, label) === 'sum' ? label : undefined;
}

const totalSexCodes = new WeakMap<OpenTable, string | undefined>();

/** The code in a column of sexes that stands for both, to judge by the counts. */
export function totalSexCode(table: OpenTable, sex: Column): string | undefined {
  if (totalSexCodes.has(table)) return totalSexCodes.get(table);
  const { sheet, header, columns, hints } = table;
  const keys = columns.filter(
    ({ kind }) => kind !== 'value' && kind !== 'ignore' && kind !== 'sex',
  );
  const values = columns.filter(
    ({ kind, quantity }) => kind === 'value' && !isRate(quantity ?? hints.quantity),
  );
  const counts: Count[] = [];
  for (let row = header.firstDataRow; row < sheet.rowCount; row++) {
    const cells = sheet.cells(row);
    const place = keys.map(({ index }) => cells[index]).join('\n');
    for (const { index } of cells[sex.index] ? values : []) {
      const value = roughNumber(cells[index] ?? '') ?? Number.NaN;
      counts.push({ cell: `${place}\n${index}`, label: cells[sex.index], value });
    }
  }
  totalSexCodes.set(table, summingLabel(counts));
  return totalSexCodes.get(table);
}
