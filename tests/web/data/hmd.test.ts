import { gzipSync, strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { openFiles } from '../../../web/data/catalogue.ts';
import { selectTable } from '../../../web/data/select.ts';
import {
  cell,
  FEMALE,
  filesOf,
  hmd,
  hmdDeaths,
  hmdExposures,
  lines,
  read,
  refusal,
} from './support.ts';

const SWEDEN = { 'a.txt': hmdExposures('Sweden'), 'b.txt': hmdDeaths('Sweden') };

function zip(files: Record<string, string | Uint8Array>, level: 0 | 6 = 6) {
  return zipSync(Object.fromEntries(filesOf(files).map(({ name, bytes }) => [name, bytes])), {
    level,
  });
}

describe('HMD files', () => {
  test('the title tells what a file is, even against its name', async () => {
    const table = await read(
      { 'Deaths_1x1.txt': SWEDEN['a.txt'], 'Exposures_1x1.txt': SWEDEN['b.txt'] },
      FEMALE,
    );
    expect(table).toMatchObject({ population: 'Sweden', sex: 'female', notes: [] });
    expect([cell(table, 'deaths', 1, 2002), cell(table, 'exposures', 1, 2002)]).toEqual([
      41.25, 5021.5,
    ]);
  });

  test('without a title the name does, and the folder gives the population', async () => {
    const table = await read(
      { 'NOR/Deaths_1x1 (1).txt': hmd('', 20), 'NOR/Exposures_1x1.txt': hmd('', 5000) },
      FEMALE,
    );
    expect(table).toMatchObject({ population: 'Norway', notes: [] });
    expect(cell(table, 'rates', 0, 2000)).toBe(20 / 5000);
  });

  test.each([
    'France, Total Population',
    'New Zealand -- Non-Maori',
    '<img src="x" onerror="alert(1)">',
    '<html>',
    '=SUM(A1)',
    'Death Valley',
    '東京都',
  ])('the name %s is kept as it is', async (name) => {
    const table = await read({ a: hmdDeaths(name), b: hmdExposures(name) }, FEMALE);
    expect(table.population).toBe(name);
  });

  test('text copied from a web page, with no-break spaces, reads the same', async () => {
    const copied = SWEDEN['b.txt'].replaceAll('  ', '\u00a0 ');
    expect(await read({ ...SWEDEN, 'b.txt': copied }, FEMALE)).toEqual(await read(SWEDEN, FEMALE));
  });

  test('files of different releases are cut to the years they share', async () => {
    const table = await read(
      { ...SWEDEN, 'b.txt': hmdDeaths('Sweden', { years: [2001, 2002, 2003] }) },
      FEMALE,
    );
    expect(table.years).toEqual([2001, 2002]);
    expect(cell(table, 'rates', 0, 2001)).toBe(30.25 / 5010.5);
    expect(table.notes.join()).toMatch(/cut to the years they share, 2001–2002/);
  });

  test('files with different open ages share the lower one', async () => {
    const table = await read(
      { ...SWEDEN, 'b.txt': hmdDeaths('Sweden', { ages: ['0', '1', '2', '3+'] }) },
      FEMALE,
    );
    expect(table.ages).toEqual([0, 1, 2]);
    expect(table.openGroup?.rates[0]).toBeCloseTo(23.25 / (5003.5 + 5004.5 + 5005.5), 12);
  });

  test('a change of territory keeps each year on its own territory', async () => {
    const population = lines(
      'X, Population size (abridged)',
      'Year Age Female',
      '2000 0 100',
      '2001- 0 110',
      '2001+ 0 200',
      '2002 0 220',
    );
    const deaths = lines('X, Deaths (period 1x1)', 'Year Age Female', '2000 0 1', '2001 0 2');
    expect((await read({ population, deaths })).exposures).toEqual([[105, 210]]);
  });

  test('a cell that lacks one of its triangles is missing', async () => {
    const triangles = (kind: string, size: number) =>
      lines(
        `X, ${kind} (Lexis triangle)`,
        'Year Age Cohort Female',
        ...['0 2000', '0 1999', '1 1999', '2+ .'].map((key) => `2000 ${key} ${size}`),
      );
    const table = await read(
      { d: triangles('Deaths', 1), e: triangles('Exposures', 50) },
      { select: { ages: [0, 2] } },
    );
    expect(table.deaths).toEqual([[2], [null], [1]]);
  });
});

describe('selection', () => {
  const ages = ['0', '1-4', '5-9', '10-14', '15+'];
  const grouped = {
    d: hmd('X, Deaths (period 5x1)', 20, { ages }),
    e: hmd('X, Exposure to risk (period 5x1)', 900, { ages }),
  };

  test('the open age is left out and closes the table, unless it is asked for', async () => {
    const closed = await read(grouped, FEMALE);
    expect(closed).toMatchObject({
      ages: [0, 1, 5, 10],
      ageWidths: [1, 4, 5, 5],
      lastAgeIsOpen: false,
    });
    expect(closed.openGroup).toEqual({
      age: 15,
      rates: [35 / 915, 45 / 925, 55 / 935],
      exposures: [915, 925, 935],
    });
    const open = await read(grouped, { select: { sex: 'female', ages: [5, 15] } });
    expect(open).toMatchObject({ ages: [5, 10, 15], ageWidths: [5, 5, 1], lastAgeIsOpen: true });
    expect(open.openGroup).toBeUndefined();
  });

  test('a range names a group by its first or its last age', async () => {
    const population = (await openFiles(filesOf(grouped))).load();
    const upTo = (last: number) =>
      selectTable(structuredClone(population), { sex: 'male', ages: [1, last] });
    expect(upTo(10).ages).toEqual([1, 5, 10]);
    expect(upTo(14)).toEqual(upTo(10));
  });

  test('what the files do not have is refused with what they do', async () => {
    expect(await refusal(SWEDEN)).toMatch(/female, male or total/);
    expect(await refusal(SWEDEN, { select: { sex: 'male', years: [1990, 2001] } })).toMatch(
      /2000 to 2002/,
    );
    expect(await refusal(SWEDEN, { select: { population: 'DNK' } })).toMatch(/Sweden \(SWE\)/);
    expect((await read(SWEDEN, { select: { population: 'swe', sex: 'male' } })).population).toBe(
      'Sweden',
    );
  });
});

describe('archives and folders', () => {
  const country = (code: string, name: string) => ({
    [`${code}/STATS/Deaths_5x1.txt`]: hmd(`${name}, Deaths (period 5x1)`, 99, {
      ages: ['0', '1-4', '5+'],
    }),
    [`${code}/STATS/Exposures_5x1.txt`]: hmd(`${name}, Exposure to risk (period 5x1)`, 999, {
      ages: ['0', '1-4', '5+'],
    }),
    [`${code}/STATS/cExposures_1x1.txt`]: hmd(`${name}, Exposure to risk (cohort 1x1)`, 777),
    [`${code}/STATS/Deaths_1x1.txt`]: hmdDeaths(name),
    [`${code}/STATS/Exposures_1x1.txt`]: hmdExposures(name),
    [`${code}/STATS/Births.txt`]: lines(
      `${name},  Births (1-year)`,
      '',
      'Year Female Male Total',
      '2000 1 2 3',
    ),
    [`${code}/InputDB/${code}death.txt`]: lines(
      'PopName,Area,Year,Sex,Age,AgeInterval,Lexis,Deaths',
      `${code},1,2000,f,0,1,TL,7`,
    ),
    [`__MACOSX/${code}/STATS/._Deaths_1x1.txt`]: new Uint8Array([0, 5, 22, 7]),
    [`${code}/readme.txt`]: 'Notes on the data, 2019.\n',
  });
  const both = { ...country('SWE', 'Sweden'), ...country('DNK', 'Denmark') };

  test.each([
    ['a zip', { 'hmd.zip': zip(both) }],
    ['a folder', both],
    [
      'zips in a zip',
      {
        'hmd.zip': zip({
          'SWE.zip': zip(country('SWE', 'Sweden')),
          'DNK.zip': zip(country('DNK', 'Denmark')),
        }),
      },
    ],
  ])('%s lists its populations and prefers the 1x1 period files', async (_kind, files) => {
    const catalogue = await openFiles(filesOf(files));
    expect(catalogue.populations).toEqual([
      { id: 'DNK', name: 'Denmark' },
      { id: 'SWE', name: 'Sweden' },
    ]);
    const used = catalogue.load('SWE').files.filter((file) => file.used);
    expect(used.map(({ name }) => name.split('/').slice(-3).join('/'))).toEqual([
      'SWE/STATS/Deaths_1x1.txt',
      'SWE/STATS/Exposures_1x1.txt',
    ]);
  });

  test('giving a file a role picks its family from an archive', async () => {
    const table = await read(
      { 'hmd.zip': zip(both) },
      {
        files: { 'Deaths_5x1.txt': { role: 'deaths' } },
        select: { population: 'SWE', sex: 'female' },
      },
    );
    expect(table.ageWidths).toEqual([1, 4]);
  });

  test('only the chosen population is unpacked, and damage to it is caught by the checksum', async () => {
    const archive = Buffer.from(zip(both, 0));
    archive.write('9', archive.indexOf('20.25', archive.indexOf('Denmark, Deaths (period 1x1)')));
    const options = (population: string) => ({ select: { population, sex: 'male' as const } });
    expect((await read({ archive }, options('SWE'))).population).toBe('Sweden');
    expect(await refusal({ archive }, options('DNK'))).toMatch(
      /DNK\/STATS\/Deaths_1x1.txt: it is damaged/,
    );
  });

  test('pooled files are split by their PopName column', async () => {
    const pooled = (title: string, base: number) =>
      lines(
        title,
        '',
        'PopName  Year  Age  Female  Male  Total',
        ...['AUS', 'GBR_SCO'].flatMap((code, at) =>
          hmd('', base * (at + 1))
            .trim()
            .split('\n')
            .slice(1)
            .map((row) => code + row),
        ),
      );
    const files = {
      'all.zip': zip({
        'deaths/Deaths_1x1/Deaths_1x1.txt': pooled('Deaths (period 1x1)', 10),
        'exposures/Exposures_1x1/Exposures_1x1.txt': pooled('Exposure to risk (period 1x1)', 900),
      }),
    };
    const table = await read(files, { select: { population: 'Scotland', sex: 'female' } });
    expect([table.population, cell(table, 'deaths', 0, 2000)]).toEqual(['Scotland', 20]);
    expect(await refusal(files, FEMALE)).toMatch(/Australia \(AUS\) and Scotland \(GBR_SCO\)/);
  });

  test('folders name the populations of files that do not', async () => {
    const files = {
      'north/deaths.txt': hmd('', 1),
      'north/exposures.txt': hmd('', 900),
      'south/deaths.txt': hmd('', 2),
      'south/exposures.txt': hmd('', 800),
    };
    expect(
      cell(await read(files, { select: { population: 'south', sex: 'female' } }), 'rates', 0, 2000),
    ).toBe(2 / 800);
  });

  test('gzip is told by its bytes, not its name', async () => {
    const table = await read(
      { 'a.txt': gzipSync(strToU8(SWEDEN['a.txt'])), 'b.txt.gz': SWEDEN['b.txt'] },
      FEMALE,
    );
    expect(table).toEqual(await read(SWEDEN, FEMALE));
  });
});
