import { expect, test } from 'vitest';
import { type Attempt, pairUp, type Surroundings } from '../../../web/app/data/pairing.ts';
import { openFiles } from '../../../web/data/catalogue.ts';
import { readingOf } from '../../../web/data/worker/reading.ts';
import { type Files, filesOf, hmd, hmdDeaths, hmdExposures, lines } from './support.ts';

const read: Surroundings['read'] = (files, wish) => readingOf(openFiles(files, wish.choices), wish);

/** Gives files to the page drop by drop, and says what is in use after the last. */
async function afterDrops(...drops: Files[]) {
  let present: Attempt | undefined;
  let waiting: Attempt | undefined;
  for (const files of drops) {
    const attempt = await pairUp(
      { files: filesOf(files), choices: {} },
      { present, waiting, read },
    );
    if (attempt.reading.population) [present, waiting] = [attempt, undefined];
    else if (attempt.reading.lacksPartner) waiting = attempt;
  }
  return {
    name: present?.reading.population?.name,
    all: present?.reading.populations.map(({ name }) => name),
    used: present?.reading.files
      .filter(({ used }) => used)
      .map(({ name }) => name)
      .sort(),
    waiting: waiting?.files.map(({ name }) => name),
  };
}

const deaths = (name: string) => ({ 'D.txt': hmdDeaths(name) });
const exposures = (name: string) => ({ 'E.txt': hmdExposures(name) });
const pair = (name: string) => ({ ...deaths(name), ...exposures(name) });
const rates = {
  'M.txt': lines(
    'A, Death rates (period 1x1)',
    'Year Age Female Male Total',
    '2000 0 0.1 0.2 0.15',
    '2000 1 0.1 0.2 0.15',
  ),
};
const own = (sex: string) => ({ [`${sex}.csv`]: lines('year,age,Dx,Ex', '2000,0,1,100') });

test.each<[string, Files[], object]>([
  ['rates, then exposures', [rates, exposures('A')], { used: ['E.txt', 'M.txt'] }],
  ['exposures, then rates', [exposures('A'), rates], { used: ['E.txt', 'M.txt'] }],
  ['two unlabelled tables', [{ x: hmd('', 9000) }, { y: hmd('', 10) }], { used: ['x', 'y'] }],
  ['one sex, then the other', [own('women'), own('men')], { used: ['men.csv', 'women.csv'] }],
  ['the same file twice', [deaths('A'), deaths('A'), exposures('A')], { used: ['D.txt', 'E.txt'] }],
  [
    'a wrong partner, then the right one',
    [deaths('A'), exposures('B'), exposures('A')],
    { name: 'A', used: ['D.txt', 'E (2).txt'] },
  ],
  [
    'a wrong partner, whose own comes later',
    [deaths('A'), exposures('B'), exposures('A'), deaths('B')],
    { name: 'B', all: ['A', 'B'] },
  ],
  [
    'a second go at the first file',
    [{ deaths: hmd('', 1) }, { 'deaths.txt': hmd('', 2) }, { exposures: hmd('', 900) }],
    { used: ['deaths.txt', 'exposures'] },
  ],
  [
    'a login page between the two',
    [deaths('A'), { 'E.txt': '<!DOCTYPE html>' }, exposures('A')],
    { used: ['D.txt', 'E.txt'] },
  ],
  ['half of another population', [pair('A'), deaths('B')], { all: ['A'], waiting: ['D.txt'] }],
  [
    'a new release',
    [pair('A'), { ...pair('A'), 'D.txt': hmd('A, Deaths (period 1x1)', 7) }],
    { used: ['D.txt', 'E.txt'] },
  ],
  [
    'an unnamed table after a named one',
    [rates, own('women')],
    { all: ['A', 'Your data'], used: ['women.csv'] },
  ],
])('%s', async (_case, drops, outcome) => {
  expect(await afterDrops(...drops)).toMatchObject({ waiting: undefined, ...outcome });
});
