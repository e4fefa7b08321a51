import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { openFiles } from '../../../web/data/catalogue.ts';
import { lacks, realFiles, realPath, realTable } from '../support/real-data.ts';
import { cell } from './support.ts';

const female = { sex: 'female' } as const;
const australia = (...names: string[]) =>
  realTable(
    names.map((name) => `forms/AUS-2019/${name}.txt`),
    female,
  );
const folder = (path: string) =>
  realFiles(
    ...readdirSync(realPath(path), { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.txt'))
      .map((name) => `${path}/${name}`),
  );

describe.skipIf(lacks('forms', 'hmd/ESP', 'hmd/FRATNP'))('real files', () => {
  test('triangles add up to the squares, in every cell', async () => {
    const [squares, triangles] = await Promise.all([
      australia('Deaths_1x1', 'Exposures_1x1'),
      australia('Deaths_lexis', 'Exposures_lexis'),
    ]);
    for (const grid of ['deaths', 'exposures'] as const) {
      const sums = triangles[grid]?.flat() ?? [];
      const errors =
        squares[grid]
          ?.flat()
          .map((value, at) => Math.abs(Number(value) - (sums[at] ?? Number.NaN))) ?? [];
      expect(errors).toHaveLength(110 * 96);
      // Three numbers, each rounded to two decimals.
      expect(Math.max(...errors)).toBeLessThan(0.0151);
    }
  });

  test('groups keep their true widths', async () => {
    const table = await australia('Deaths_5x5', 'Exposures_5x5');
    expect(table.ageWidths.slice(0, 3)).toEqual([1, 4, 5]);
    expect([table.yearWidths[0], table.yearWidths[1], table.yearWidths.at(-1)]).toEqual([4, 5, 2]);
  });

  test('a folder of every kind of file gives its 1x1 deaths and exposures', async () => {
    const { files } = (await openFiles(folder('forms/AUS-2019'))).load();
    expect(files.filter(({ used }) => used).map(({ name }) => name)).toEqual([
      'forms/AUS-2019/Deaths_1x1.txt',
      'forms/AUS-2019/Exposures_1x1.txt',
    ]);
  });

  test('a folder of countries lists them all, the untitled one too', async () => {
    const { populations } = await openFiles(folder('hmd'));
    expect(populations.map(({ id }) => id).sort()).toEqual(readdirSync(realPath('hmd')).sort());
  });

  test.each([
    [['forms/resaved/ESP_Exposures.txt', 'hmd/ESP/Deaths_1x1.txt'], 'exposures', 1908, 263968.27],
    [
      ['forms/resaved/france_deaths_clean.csv', 'hmd/FRATNP/Exposures_1x1.txt'],
      'deaths',
      1816,
      17861.24,
    ],
    [['forms/resaved/mr.csv'], 'rates', 1921, 0.010713],
    [
      ['forms/gzip-PRT/Deaths_1x1.txt.gz', 'forms/v5-v6-mixed-PRT/PRT.Exposures_1x1.txt'],
      'deaths',
      1940,
      3926,
    ],
  ] as const)('%j, as users saved them', async (names, grid, year, value) => {
    const table = await realTable([...names], female);
    expect([cell(table, grid, 1, year), table.openGroup?.age]).toEqual([value, 110]);
  });

  test('an unlabelled column of rates', async () => {
    const table = await realTable(['forms/resaved/GBR_SCO.Scotland.csv'], { sex: 'male' });
    expect([table.population, cell(table, 'rates', 1, 1855)]).toEqual(['Scotland', 0.064501]);
  });
});
