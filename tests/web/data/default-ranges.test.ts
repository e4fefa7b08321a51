import { expect, test } from 'vitest';
import { openFiles } from '../../../web/data/catalogue.ts';
import { selectTable } from '../../../web/data/select.ts';
import { newSpec } from '../../../web/engine/defaults.ts';
import { fit } from '../../../web/engine/fit.ts';
import { pool } from '../support/engine.ts';
import { filesOf, lines } from './support.ts';

const AGES = Array.from({ length: 12 }, (_, at) => 60 + at);
const deathsAt = (age: number, year: number) => Math.round(200 * 1.1 ** (age - 60)) + (year % 3);

async function populationOf(
  header: string,
  years: number[],
  cells: (age: number, year: number) => string,
) {
  const rows = years.flatMap((year) => AGES.map((age) => `${year},${age},${cells(age, year)}`));
  return (await openFiles(filesOf({ a: lines(`year,age,${header}`, ...rows) }))).load();
}

test('the default ages end at the last that has any exposure', async () => {
  const population = await populationOf(
    'deaths,exposure',
    [2020],
    (x, t) => `${deathsAt(x, t)},${x < 69 ? 2e4 : 'NA'}`,
  );
  expect(newSpec(population).select?.ages).toEqual([60, 68]);
});

test.each([[[2020]], [[2020, 2021]], [[2011, 2021]], [[2019, 2020, 2021]]])(
  'the default analysis answers for the years %j',
  async (years) => {
    const populations = [
      await populationOf('deaths,exposure', years, (x, t) => `${deathsAt(x, t)},20000`),
      await populationOf('mx', years, (x, t) => `${deathsAt(x, t) / 2e4}`),
    ];
    for (const population of populations) {
      const spec = newSpec(population);
      const { fitted } = await fit(pool, selectTable(population, spec.select), spec);
      expect(fitted[5][0]).toBeCloseTo(Math.log(deathsAt(65, years[0]) / 2e4), 1);
    }
  },
);
