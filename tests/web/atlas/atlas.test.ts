import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { excessAnswer, paceAnswer } from '../../../web/atlas/answers.ts';
import { type Digest, restore } from '../../../web/atlas/digest.ts';
import { excessByAge, sharedEpisodes } from '../../../web/atlas/episodes.ts';
import { livesOf } from '../../../web/atlas/life.ts';
import { excessRanking, paceRanking, usualPaceYears } from '../../../web/atlas/rankings.ts';
import { type Outcome, runSurvey, type Survey } from '../../../web/atlas/survey.ts';
import { ATLAS_TABLE_NAMES, atlasCsv, atlasFileName } from '../../../web/atlas/tables.ts';
import { type Catalogue, openFiles } from '../../../web/data/catalogue.ts';
import { analyse } from '../../../web/engine/analyse.ts';
import { atlasTexts, CRISIS_YEAR, NATIONS, writeTexts } from '../support/atlas-files.ts';
import { lexiscope } from '../support/command-line.ts';
import { pool } from '../support/engine.ts';
import { scratchFolder } from '../support/scratch.ts';

const CRISIS: [number, number] = [CRISIS_YEAR, CRISIS_YEAR];
const scratch = scratchFolder();
const paths = writeTexts(join(scratch, 'in'), atlasTexts());
let catalogue: Catalogue;
let outcomes: Map<string, Outcome>;
let digests: Digest[];

async function survey(more: Partial<Survey> = {}) {
  const found = new Map<string, Outcome>();
  await runSurvey(pool, {
    subjects: catalogue.populations.map((entry) => ({ ...entry, sex: 'female' })),
    ranges: {},
    load: async (id) => catalogue.load(id),
    onOutcome: ({ id }, outcome) => found.set(id, outcome),
    ...more,
  });
  return found;
}

beforeAll(async () => {
  catalogue = await openFiles(paths.map((name) => ({ name, bytes: readFileSync(name) })));
  outcomes = await survey();
  digests = Object.keys(NATIONS).map((id) => (outcomes.get(id) as { digest: Digest }).digest);
});

describe('a survey', () => {
  test('reports a table that fails, and goes on', () => {
    expect(outcomes.get('Broken')).toEqual({ problem: expect.stringMatching(/negative/) });
    expect(digests.map(({ label }) => label)).toEqual([
      'Calm, females',
      'Grazed, females',
      'Struck, females',
    ]);
  });

  test('fits as much of a range as a table covers, and names what it covers if that is none', async () => {
    const subjects = [{ id: 'Calm', name: 'Calm', sex: 'male' as const }];
    const part = await survey({ subjects, ranges: { ages: [0, 60], years: [2000, 2050] } });
    expect(part.get('Calm')).toMatchObject({
      digest: { spec: { select: { ages: [50, 60], years: [2000, 2009] } } },
    });
    const none = await survey({ subjects, ranges: { years: [1900, 1910] } });
    expect(none.get('Calm')).toEqual({ problem: expect.stringContaining('1980 to 2009') });
  });

  test('says no more once it is cancelled', async () => {
    const controller = new AbortController();
    const seen: string[] = [];
    await survey({
      signal: controller.signal,
      onOutcome({ id }) {
        seen.push(id);
        controller.abort();
      },
    });
    expect(seen).toHaveLength(1);
  });
});

test('a digest gives back the default analysis, and its toll is the episode’s', async () => {
  const result = await analyse(pool, catalogue.load('Struck'));
  const again = await restore(pool, digests[2], digests[2].spec.forecast);
  expect(again.fitted).toEqual(result.fitted);
  expect(again.paths).toEqual(result.paths);
  const [{ deaths }] = (await excessRanking(pool, digests, CRISIS)).places;
  expect(deaths).toMatchObject(result.episodes[0].toll.excessDeaths);
});

test('the planted crisis and paces are ranked as planted', async () => {
  expect(sharedEpisodes(digests)).toEqual([{ years: CRISIS, count: 2 }]);
  const ranking = await excessRanking(pool, digests, CRISIS);
  expect(ranking.places.map(({ digest, inEpisode }) => [digest.id, inEpisode])).toEqual([
    ['Struck', true],
    ['Grazed', true],
    ['Calm', false],
  ]);
  for (const { digest, percent } of ranking.places) {
    const { crisis } = NATIONS[digest.id as keyof typeof NATIONS];
    expect(Math.abs(Math.log1p(percent.value / 100) - crisis)).toBeLessThan(0.015);
    for (const atAge of excessByAge(digest, CRISIS))
      expect(Math.abs(Math.log1p(Number(atAge)) - crisis)).toBeLessThan(0.08);
  }
  expect(excessAnswer(ranking)).toMatch(
    /deaths of females.* highest in Struck \(\+\d\d%\) and Grazed/,
  );
  const paces = await paceRanking(digests, usualPaceYears(digests));
  expect(paces.places.map(({ digest }) => digest.id)).toEqual(['Calm', 'Grazed', 'Struck']);
  expect(paceAnswer(paces)).toMatch(/^In 1999–2009, the death rates of females did best in Calm/);
});

test('a table that covers only part of the years is marked, and not ranked', async () => {
  const subjects = [{ id: 'Struck', name: 'Struck', sex: 'female' as const }];
  const short = (await survey({ subjects, ranges: { years: [1980, 1995] } })).get('Struck').digest;
  const mixed = [short, digests[0], digests[1]];
  for (const ranking of [
    await excessRanking(pool, mixed, [1995, 1996]),
    await paceRanking(mixed, [1990, 2000]),
  ]) {
    expect(ranking.places.map(({ rank }) => rank)).toEqual([1, 2, undefined]);
    expect(ranking.places[2]).toMatchObject({
      digest: { id: 'Struck' },
      reason: expect.stringMatching(/^Covers .*1995\.$/),
    });
    expect(excessAnswer(ranking)).toContain('One table cannot be ranked');
  }
  // A horizon that suits the short table lies within the others' data.
  const lives = await livesOf(pool, mixed, { to: 2000 });
  expect(lives.map(({ curves }) => curves[0].points.at(-1).year)).toEqual([2000, 2009, 2009]);
});

test('the usual years of improvement stop short of a common crisis', () => {
  const table = (last: number, ...spans: number[][]) => ({
    frame: { ages: [0], ageWidths: [1], years: [1980, last], yearWidths: [1, 1] },
    episodes: spans.map((years) => ({ years })),
  });
  const tables = [table(2024, [2020, 2022]), table(2023, [2020, 2021]), table(2023), table(2013)];
  expect(usualPaceYears(tables as Digest[])).toEqual([2009, 2019]);
});

test('one long episode does not chain two wars into one', () => {
  const having = (...spans: number[][]) => ({ episodes: spans.map((years) => ({ years })) });
  const tables = [
    having([1914, 1919], [1939, 1945]),
    having([1918, 1919], [1940, 1945]),
    having([1918, 1940]),
    having([1918, 1918], [1944, 1945]),
    having([1919, 1919], [1960, 1960]),
  ];
  expect(sharedEpisodes(tables as Digest[])).toEqual([
    { years: [1918, 1919], count: 5 },
    { years: [1940, 1945], count: 3 },
    { years: [1960, 1960], count: 1 },
  ]);
});

test('a shared trend stops life expectancies from drifting apart', async () => {
  const gap = async (shared: boolean) => {
    const lives = await livesOf(pool, [digests[0], digests[2]], { to: 2070, shared });
    const [fast, slow] = lives.map(({ curves }) => curves[0].points.at(-1));
    expect(fast?.year).toBe(2070);
    return Number(fast?.value) - Number(slow?.value);
  };
  expect(await gap(true)).toBeLessThan(0.8 * (await gap(false)));
});

test('tables that share a trend lean on the standard together, or not at all', async () => {
  const leaning = (digest: Digest, standard: string) => ({
    ...digest,
    spec: { ...digest.spec, forecast: { ...digest.spec.forecast, standard } },
  });
  const ending = async (standard: string) => {
    const group = [leaning(digests[0], standard), leaning(digests[2], 'none')];
    return (await livesOf(pool, group, { shared: true }))[0].curves[0].points.at(-1).value;
  };
  expect(await ending('hmd')).toBe(await ending('none'));
});

test('`analyse --all` writes the same tables, and exits with 2 for the table that failed', async () => {
  const out = join(scratch, 'out');
  const run = lexiscope('analyse', ...paths, '--all', '--sex', 'female', '--out', out);
  expect(run.status, run.stderr).toBe(2);
  expect(run.stdout).toMatch(/In 1995, the deaths of females,.*\shighest\sin\sStruck/s);
  const { problem } = outcomes.get('Broken') as { problem: string };
  const failures = [{ id: 'Broken', name: 'Broken', sex: 'female' as const, problem }];
  for (const name of ATLAS_TABLE_NAMES) {
    const pieces = await atlasCsv(name, {
      pool,
      digests,
      failures,
      lives: () => livesOf(pool, digests),
    });
    const lines = readFileSync(join(out, atlasFileName(name)), 'utf8').split('\n');
    expect(lines.length, name).toBeGreaterThan(3);
    expect(lines, name).toEqual(pieces.join('').split('\n'));
  }
});

test('a population’s name stays text in a spreadsheet', async () => {
  const sly = { ...digests[0], id: '=1+1', frame: { ...digests[0].frame, population: '@SUM(A1)' } };
  const [, row] = await atlasCsv('populations', {
    pool,
    digests: [sly],
    failures: [],
    lives: async () => [],
  });
  expect(row).toMatch(/^'=1\+1,'@SUM\(A1\),female,50,84,1980,2009,/);
});
