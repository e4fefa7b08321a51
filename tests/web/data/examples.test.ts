import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { drawPoisson, seededRandom } from '../../../web/common/random.ts';
import { readTable } from '../../../web/data/read.ts';
import { parseSpec } from '../../../web/engine/spec.ts';
import { simulate } from '../../../web/simulation/simulate.ts';
import { cell } from './support.ts';

const shipped = (name: string) =>
  readFileSync(new URL(`../../../public/examples/${name}`, import.meta.url));
const index: { id: string; files: string[]; spec: unknown }[] = JSON.parse(
  shipped('index.json').toString(),
);

function readExample(id: string, select?: object) {
  const { files = [], spec } = index.find((example) => example.id === id) ?? {};
  return readTable(
    files.map((name) => ({ name, bytes: shipped(name) })),
    parseSpec(select ? { select } : spec),
  );
}

const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;

test.each(index)('the example $id opens with its spec and without a note', async ({ id }) => {
  expect((await readExample(id)).notes).toEqual([]);
});

test('the Danish example has its figures and its open age', async () => {
  const table = await readExample('denmark', { sex: 'male' });
  expect([cell(table, 'deaths', 0, 1974), table.years.at(-1), table.openGroup?.age]).toEqual([
    459, 2012, 99,
  ]);
});

test('the simulated example is what its planted effects give', async () => {
  for (const options of JSON.parse(shipped('simulated/planted.json').toString())) {
    const table = await readExample('simulated', { sex: options.sex });
    expect(table.population).toMatch(/simulated/i);
    expect(table.deaths).toEqual(simulate(options).table.deaths.slice(0, 100));
  }
});

test('simulated deaths scatter round the truth as Poisson counts do', () => {
  const { table, truth } = simulate({
    periods: [{ line: 1950, size: 1 }],
    cohorts: [{ line: 1930, size: 0.5, peak: { age: 40, spread: 10 } }],
  });
  expect([truth.period[7][1950 - 1921], truth.cohort[40][1970 - 1921]]).toEqual([1, 0.5]);
  const residuals = table.deaths.flatMap((row, i) =>
    row.map((deaths, j) => {
      const log = Object.values(truth).reduce((sum, grid) => sum + Number(grid[i][j]), 0);
      const expected = Number(table.exposures[i][j]) * Math.exp(log);
      return (Number(deaths) - expected) / Math.sqrt(expected);
    }),
  );
  expect(Math.abs(mean(residuals))).toBeLessThan(0.04);
  expect(Math.abs(mean(residuals.map((value) => value ** 2)) - 1)).toBeLessThan(0.06);
});

test.each([0.3, 40, 499, 5000])(
  'Poisson draws of mean %d have that mean and variance',
  (expected) => {
    const random = seededRandom(3);
    const draws = Array.from({ length: 20_000 }, () => drawPoisson(random, expected));
    expect(Math.abs(mean(draws) - expected)).toBeLessThan(4 * Math.sqrt(expected / draws.length));
    expect(mean(draws.map((draw) => (draw - expected) ** 2)) / expected).toBeCloseTo(1, 1);
  },
);
