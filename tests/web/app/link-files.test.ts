import { expect, test } from 'vitest';
import { matchOf } from '../../../web/app/data/link-needs.ts';
import { printsOf, recognised } from '../../../web/app/data/recognising.ts';
import { catalogueOf } from '../../../web/data/catalogue.ts';
import { readingOf } from '../../../web/data/worker/reading.ts';
import { csvOf } from '../support/atlas-files.ts';
import { NATION } from '../support/schemes.ts';

const file = (name: string, text: string) => ({ name, bytes: Buffer.from(text) });
const read = (files, wish) => readingOf(catalogueOf(files, wish.choices), wish);

const rows = (deaths: number) => [60, 61, 62].map((age) => `2020,${age},${deaths},1000\n`).join('');
const scheme = (name: string, deaths = 9) => file(name, `Year,Age,Exits,Lives\n${rows(deaths)}`);
const nation = file('nation.csv', csvOf(NATION));
const spec = { files: { 'acme.csv': { columns: { Exits: 'deaths', Lives: 'exposures' } } } };
const byNumber = { files: { 'acme.csv': { columns: { 3: 'deaths' } } } };

test.each([
  [
    'its content',
    { spec: byNumber, prints: printsOf([scheme('acme.csv')], spec) },
    scheme('x.csv'),
  ],
  ['its name', { spec: byNumber }, scheme('acme (1).csv', 8)],
  ['its headings', { spec }, scheme('x.csv', 8)],
])('a corrected file is known by %s, and no other is taken for it', async (_sign, link, given) => {
  const names = async (...files) =>
    (await recognised(files, link, [], read)).map(({ name }) => name);
  expect(await names(nation, given)).toEqual(['nation.csv', 'acme.csv']);
  expect(await names(nation)).toEqual(['nation.csv']);
});

test('a link to a fit against a reference needs both populations, and its corrected files', async () => {
  const linked = {
    ...spec,
    select: { population: 'Your data' },
    reference: { population: 'Nation' },
  };
  const match = async (files, choices) =>
    matchOf(linked, { files, choices, reading: await read(files, { choices }) });
  const alone = await match([scheme('acme.csv')], spec.files);
  expect(alone.lacking).toEqual(['the files of its reference, Nation']);
  expect(alone.spec.reference).toBeUndefined();
  expect((await match([nation], {})).lacking).toEqual([
    'the files of Your data',
    'acme.csv, which it corrects',
  ]);
  expect(await match([nation, scheme('acme.csv')], spec.files)).toEqual({
    lacking: [],
    spec: linked,
  });
});
