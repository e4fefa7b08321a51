import { standardOf } from '../../../web/data/standard/standard.ts';
import { range } from './results.ts';

export const ABRIDGED = [0, 1, ...range(1, 17).map((k) => 5 * k)];

const standard = standardOf('male').find(({ year }) => year === 2004)?.logRates ?? [];

/** Simulated men: the standard with a bulge in middle age, improving by 1.5% a year. */
export const trueRate = (age: number, year: number) =>
  Math.exp(standard[age] + 0.4 * Math.exp(-(((age - 45) / 25) ** 2)) - 0.015 * (year - 2004));

export const trueExposure = (age: number) =>
  1e5 *
  Math.exp(
    -0.005 * age -
      range(0, age).reduce((sum, x) => sum + trueRate(x, 2004) * (x < age ? 1 : 0.5), 0),
  );

/** Their expected deaths, in groups that begin at `firsts`. The last group is open. */
export function groupedCsv({
  firsts = ABRIDGED,
  years = range(2000, 2013),
  yearWidth = 1,
  rate = trueRate,
  columns = ['Deaths', 'Exposure'],
} = {}) {
  const rows = years.flatMap((year) =>
    firsts.map((first, k) => {
      const ages = range(first, (firsts[k + 1] ?? 111) - 1);
      const sum = (of: (age: number) => number) => ages.reduce((all, age) => all + of(age), 0);
      const Exposure = sum(trueExposure);
      const Deaths = sum((age) => trueExposure(age) * rate(age, year));
      const values: Record<string, number> = { Deaths, Exposure, Rate: Deaths / Exposure };
      const span = ages.length > 1 ? `${first}-${ages.at(-1)}` : first;
      const when = yearWidth > 1 ? `${year}-${year + yearWidth - 1}` : year;
      return [
        'male',
        when,
        k + 1 < firsts.length ? span : `${first}+`,
        ...columns.map((name) => values[name]),
      ];
    }),
  );
  return [['Sex', 'Year', 'Age', ...columns], ...rows].join('\n');
}

export const csvFile = (text: string, name = 'simulated.csv') => ({
  name,
  bytes: new TextEncoder().encode(text),
});
