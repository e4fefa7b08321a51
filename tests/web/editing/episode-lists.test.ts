import fc from 'fast-check';
import { expect, test } from 'vitest';
import { listedEpisodes, tidied, withEpisodesInside } from '../../../web/editing/episode-lists.ts';
import { fit } from '../../../web/engine/fit.ts';
import { simulate } from '../../../web/simulation/simulate.ts';
import { pool } from '../support/engine.ts';
import { knownResult } from '../support/results.ts';

const frame = knownResult();
const listing = (...episodes) => ({ model: { kind: 'ridges', episodes } }) as never;

test('a list is sorted, cut to the table and joined where it overlaps', () => {
  const spans = [
    [2007, 2020],
    [1990, 1995],
    [2002, 2003],
    [1999, 2002],
    [2004, 2004],
  ];
  expect(tidied(spans as never, frame)).toEqual([
    [2000, 2003],
    [2004, 2004],
    [2007, 2009],
  ]);
});

test('it is widened to groups of years, and follows calendar years in cohort files', () => {
  const grouped = knownResult({ years: [2000, 2005, 2010], yearWidths: [5, 5, 5] });
  expect(
    tidied(
      [
        [2006, 2006],
        [2008, 2008],
      ],
      grouped,
    ),
  ).toEqual([[2005, 2009]]);
  expect(tidied([[2005, 2062]], knownResult({ layout: 'cohort' }))).toEqual([[2060, 2062]]);
});

test('a selection that lies within an episode is too short to tell', () => {
  expect(withEpisodesInside(listing([1990, 2008]), frame).model).toMatchObject({
    episodes: 'detect',
  });
});

test('the core takes any list that has been brought inside the table, as it is', async () => {
  const { table } = simulate({ ages: [60, 65], years: [1990, 2004] });
  const span = fc
    .tuple(fc.integer({ min: 1980, max: 2010 }), fc.nat(8))
    .map(([from, length]) => [from, from + length]);
  await fc.assert(
    fc.asyncProperty(fc.array(span, { maxLength: 4 }), async (spans) => {
      const spec = withEpisodesInside(listing(...spans), table);
      const result = await fit(pool, table, spec);
      if (listedEpisodes(spec)) expect(listedEpisodes(result.spec)).toEqual(listedEpisodes(spec));
    }),
    { seed: 12, numRuns: 20 },
  );
});
