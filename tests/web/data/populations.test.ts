// Which tables are one population: a scheme beside its nation, and a file of regions.
import { describe, expect, test } from 'vitest';
import { openFiles } from '../../../web/data/catalogue.ts';
import { selectTable } from '../../../web/data/select.ts';
import { expectCounts } from './expectations.ts';
import { counts, deathsAt, exposureAt, long } from './office-tables.ts';
import { type Files, filesOf, hmd, hmdDeaths, hmdExposures, lines, read } from './support.ts';

const namesIn = async (files: Files) =>
  (await openFiles(filesOf(files))).populations.map(({ name }) => name);

describe('beside a nation', () => {
  const ages = ['60', '61', '62', '63'];
  const nation = { d: hmdDeaths('Norland', { ages }), e: hmdExposures('Norland', { ages }) };
  const untitled = {
    'Deaths_1x1.txt': hmd('', 20.25, { ages }),
    'Exposures_1x1.txt': hmd('', 5000.5, { ages }),
  };
  const own = (year: number, exposure: number, sex = 'male') =>
    long(
      'year,age,sex,deaths,exposure',
      (x, t) => `${t},${x},${sex},${exposure / 50},${exposure}`,
      [year],
    );

  test.each([2001, 2003, 2025])('a scheme for %i is a population of its own', async (year) => {
    expect(await namesIn({ ...nation, a: own(year, 300) })).toEqual(['Norland', 'Your data']);
    expect(await namesIn({ ...untitled, a: own(year, 300) })).toEqual([
      'Unnamed HMD population',
      'Your data',
    ]);
  });

  test('so is one that gives rates alone', async () => {
    const a = long('year,age,sex,mx', (x, t) => `${t},${x},male,0.01`);
    expect(await namesIn({ ...nation, a })).toEqual(['Norland', 'Your data']);
  });

  test('two schemes are called by their files', async () => {
    const files = { ...untitled, 'acme.csv': own(2001, 300), 'bolt.csv': own(2001, 50) };
    expect(await namesIn(files)).toEqual(['acme', 'bolt', 'Unnamed HMD population']);
  });

  test('a later year of the same size is more of the nation', async () => {
    const table = await read({ ...nation, a: own(2003, 10_200) }, { select: { sex: 'male' } });
    expect([table.population, table.years]).toEqual(['Norland', [2000, 2001, 2002, 2003]]);
  });

  test('a scheme’s sex is asked for', async () => {
    const files = { ...nation, a: own(2001, 300, '') };
    const select = { population: 'Your data' };
    const table = await read(files, { select });
    expect(table.sex).toBeUndefined();
    const told = await read(files, { select: { ...select, sex: 'male' } });
    expect([told.doubts, told.notes.length]).toEqual([undefined, 1]);
    const answer = table.doubts?.[0].alternatives.find(({ label }) => label === 'Males')?.files;
    expect(await read(files, { select, files: answer })).toMatchObject({ sex: 'male' });
  });
});

describe('a column of regions', () => {
  test.each(['Region', 'Municipality', 'Kreis'])(
    'headed %s gives one population each, the total first',
    async (heading) => {
      const a = long(`${heading},year,age,deaths,exposure`, (x, t) => [
        `Aby,${t},${x},${deathsAt(x, t) - 1},${exposureAt(x, t) - 90}`,
        `Bly,${t},${x},1,90`,
        `Total,${t},${x},${counts(x, t)}`,
      ]);
      expect(await namesIn({ a })).toEqual(['Total', 'Aby', 'Bly']);
      expectCounts(await read({ a }));
    },
  );

  test('is named by a column "name" beside its codes', async () => {
    const a = long('country_code,name,year,age,deaths,exposure', (x, t) => [
      `7,Aby,${t},${x},${counts(x, t)}`,
      `8,Bly,${t},${x},1,90`,
    ]);
    for (const population of ['Aby', '7'])
      expectCounts(await read({ a }, { select: { population } }));
  });

  const ages = [50, 55, 60, 65, 70];
  const rows = (region: string, own: number[], value: number) =>
    own.map((age) => `${region},2020,${age},${value}`);
  const sparse = filesOf({
    a: lines('region,year,age,deaths', ...rows('Aby', ages, 9), ...rows('Bly', [55, 70], 1)),
    b: lines('region,year,age,exposure', ...rows('Aby', ages, 900), ...rows('Bly', ages, 90)),
  });

  test('keeps the groups of a region that has no row where nobody died', async () => {
    const table = selectTable((await openFiles(sparse)).load('Bly'));
    expect(table).toMatchObject({ ageWidths: [5, 5, 5, 5], deaths: [[1], [null], [null], [1]] });
    const zero = table.doubts?.[0].alternatives[0].files;
    const again = selectTable((await openFiles(sparse, zero)).load('Bly'));
    expect(again).toMatchObject({ ages, deaths: [[0], [1], [0], [0], [1]] });
  });
});
