import { describe, expect, test } from 'vitest';
import { normalQuantile } from '../../../web/common/normal.ts';
import { seededRandom } from '../../../web/common/random.ts';
import { newModel } from '../../../web/engine/defaults.ts';
import { fit } from '../../../web/engine/fit.ts';
import { exportResult } from '../../../web/exports/formats.ts';
import { findingsIn } from '../../../web/findings/findings.ts';
import { paceIn } from '../../../web/measures/pace.ts';
import { MODELS } from '../../../web/models/registry.ts';
import { episodeSheet, episodeTable } from '../../../web/sheets/episodes.ts';
import { simulate } from '../../../web/simulation/simulate.ts';
import { pool } from '../support/engine.ts';
import { EXPOSURE, gompertz, knownResult, range, twoShocks } from '../support/results.ts';

const on = (topic, result) =>
  findingsIn(result)
    .filter((finding) => finding.topic === topic)
    .map(({ text }) => text);

const episode = (from, to, excess, running = false) => ({
  years: [from, to],
  running,
  toll: {
    deaths: 10_000 + excess,
    expectedDeaths: 10_000,
    excessDeaths: { value: excess, lower: excess - 300, upper: excess + 300 },
    excessShare: { value: excess / 10_000, lower: 0, upper: 0 },
    lifeExpectancyLost: { mean: 1, worst: 2.54, worstYear: to },
    hardestHit: { ages: [18, 30], excessShare: 0.8 },
  },
});
const whole = { ages: range(0, 100), years: range(1990, 2020) };
const withEpisodes = (...episodes) => ({ ...knownResult(whole), episodes });

describe('episodes', () => {
  test('each has its years, its toll and its ages', () => {
    expect(on('episodes', withEpisodes(episode(1994, 1996, 2345)))).toEqual([
      'The episode of 1994–1996 brought some 2,300 excess deaths (+23%), hit ages 18–30 hardest and took 2.5 years off life expectancy in 1996.',
    ]);
  });

  test('the largest and the running one are told, and the others named', () => {
    const texts = on(
      'episodes',
      withEpisodes(
        episode(1991, 1991, 600),
        episode(1994, 1996, 5000),
        episode(2000, 2000, 700),
        episode(2005, 2006, 4000),
        episode(2019, 2020, 200, true),
      ),
    );
    expect(texts).toHaveLength(4);
    expect(texts[2]).toMatch(/2019–2020, still running.*within the margin of error/);
    expect(texts[3]).toBe('There were also episodes in 1991 and 2000.');
  });

  test('a listed one may have no excess, or no data', () => {
    const result = withEpisodes(episode(1994, 1994, -100), { years: [2000, 2001], running: false });
    expect(on('episodes', result)).toEqual([
      'The episode of 2000–2001 has no data, so its toll is unknown.',
      'The trend leaves out 1994, though the selected deaths were no higher than expected.',
    ]);
    expect(episodeTable(result).rows[1].slice(0, 2)).toEqual(['2000–2001', 'no data']);
    expect(episodeSheet(result).rows[1].slice(0, 4)).toEqual([2000, 2001, 0, null]);
  });

  test('life expectancy over part of life says which part', () => {
    const result = { ...knownResult(), episodes: [episode(2004, 2004, 900)] };
    expect(on('episodes', result)[0]).toContain('life expectancy from age 60 to 70.');
  });

  test('none found, too short to tell and not asked for all read differently', () => {
    expect(on('episodes', withEpisodes())[0]).toMatch(/^No run of crisis years/);
    expect(on('episodes', { ...withEpisodes(), tooShortForEpisodes: true })[0]).toMatch(/too few/);
    expect(on('episodes', knownResult())).toEqual([]);
  });

  test('the export has a row for each, and the long table marks their years', async () => {
    const result = withEpisodes(episode(1994, 1996, 2345));
    const { content } = await exportResult(pool, result, 'episodes');
    expect(content).toContain('Simulated,female,1994,1996,0,12345,10000,2345,2045,2645,');
    const long = String((await exportResult(pool, result, 'csv')).content);
    expect(long.match(/,1994-1996\r?$/gm)).toHaveLength(3 * 101);
    await expect(exportResult(pool, knownResult(), 'episodes')).rejects.toThrow(/no episodes/);
  });
});

describe('years and cohorts', () => {
  test('without episodes, the years above the trend are named', () => {
    expect(on('years', knownResult({ period: twoShocks }))).toEqual([
      'Mortality stood furthest above the trend in 2004 (+100%).',
    ]);
  });

  test('beside episodes, only large single years are', () => {
    const period = (_age, year) => Math.log({ 2002: 1.05, 2004: 2, 2007: 1.3 }[year] ?? 1);
    const result = {
      ...knownResult({ period, smooth: () => -2 }),
      episodes: [episode(2004, 2004, 900)],
    };
    expect(on('years', result)).toEqual([
      'Outside the episodes, mortality stood furthest above the trend in 2007 (+30%).',
    ]);
  });

  const cohort = (age, year) => Math.log({ 1950: 1.1, 1960: 0.9, 1970: 1.01 }[year - age] ?? 1);
  test('cohorts are named in both directions, and slight ones left out', () => {
    const result = knownResult({ ...whole, cohort, smooth: () => -3 });
    expect(on('cohorts', result)).toEqual([
      'People born in 1950 (+10%) had higher mortality than the cohorts around them, and those born in 1960 (−10%) lower.',
    ]);
  });

  test('a cohort that is mostly seen in years of heaping is no finding', () => {
    const heaping = [{ years: [1990, 2010], ages: [60], excessShare: 0.2 }];
    const result = { ...knownResult({ ...whole, cohort, smooth: () => -3 }), heaping };
    expect(on('cohorts', result)[0]).toMatch(/^No year of birth/);
  });

  test('a ridge within Poisson noise is no finding', () => {
    const result = knownResult({ ...whole, cohort, smooth: () => -9 });
    expect(on('cohorts', result)[0]).toMatch(/^No year of birth/);
  });
});

describe('the pace', () => {
  test('is that of the last ten years', () => {
    expect(on('pace', knownResult(whole))).toEqual([
      'From 2010 to 2020, death rates fell by 2.0% a year.',
    ]);
  });

  test('stops before a running episode, and leaves a forecast aside', () => {
    const result = knownResult({ ...whole, spec: { forecast: { to: 2040 } } });
    expect(on('pace', { ...result, episodes: [episode(2019, 2020, 900, true)] })[0]).toMatch(
      /^From 2008 to 2018, before the last episode,/,
    );
  });

  test('tells of a slowdown, and of ages at which mortality rises', () => {
    const paceAt = (level) => {
      const smooth = (age, year) =>
        level -
        0.02 * (year - 2000) +
        Math.max(0, year - 2010) * (age >= 15 && age < 40 ? 0.03 : 0.01);
      return on('pace', knownResult({ ...whole, smooth }))[0];
    };
    expect(paceAt(-3)).toMatch(
      /the decade before they fell by 2.0% .* at ages 15–39 they rose by 1.0% a year\.$/,
    );
    expect(paceAt(-9), 'with few deaths').toBe(
      'From 2010 to 2020, death rates showed no clear change.',
    );
  });

  test('is that of the raw rates, however an episode has bent the surface', () => {
    const bent = (age, year) => gompertz(age, year) - 0.05 * Math.max(0, 2013 - year);
    const crisis = (year) => (year >= 2009 && year <= 2011 ? 1.5 : 1);
    const deathsAt = (age, year) => EXPOSURE * Math.exp(gompertz(age, year)) * crisis(year);
    const result = {
      ...knownResult({ ...whole, smooth: bent, deathsAt }),
      episodes: [episode(2009, 2011, 900)],
    };
    expect(on('pace', result)).toEqual([
      'From 2008 to 2020, episodes aside, death rates fell by 2.0% a year.',
    ]);
    const pace = paceIn(result, [2010, 2016]);
    expect([pace.start, pace.end].map((j) => result.years[j])).toEqual([2012, 2016]);
    expect(pace.percent.value).toBeCloseTo(-100 * Math.expm1(-0.02), 6);
    expect(paceIn(result, [2009, 2012])).toBeUndefined();
  });

  test('has an interval that holds the truth about 19 times in 20', () => {
    const random = seededRandom(1);
    const held = range(1, 200).filter(() => {
      const winters = range(0, 9).map(() => 0.04 * normalQuantile(random()));
      const { percent } = paceIn(
        knownResult({ period: (_age, year) => winters[year - 2000] }),
        [2000, 2009],
      );
      return percent.lower < 1.98 && percent.upper > 1.98;
    });
    expect(held.length).toBeGreaterThan(182);
    expect(held.length).toBeLessThan(200);
  });

  test.each([
    ['one age', { ages: [80] }, /^From 2000 to 2009, death rates fell by 2.0%/],
    ['one year', { years: [2000] }, /too few years/],
    ['groups', { years: [2000, 2005, 2010], yearWidths: [5, 5, 5] }, /2010–2014.* 2.0% a year/],
    ['cohorts', { layout: 'cohort' }, /^From those born in 2000 .* at ages 60–69 fell by 2.0%/],
    ['rates alone', { deaths: undefined, exposures: undefined }, /fell by 2.0%/],
  ])('suits a table of %s', (_shape, options, expected) => {
    const spec = 'deaths' in options ? { model: { kind: 'median' } } : {};
    expect(on('pace', knownResult({ ...options, spec }))[0]).toMatch(expected);
  });
});

test('heaping names its ages and years', () => {
  const heaping = [{ years: [1990, 1999], ages: [60, 70], excessShare: 0.25 }];
  expect(on('heaping', { ...knownResult(whole), heaping })[0]).toMatch(
    /heap on ages 60 and 70 in 1990–1999 \(\+25%\)/,
  );
});

test.each(MODELS.map(({ kind }) => kind))(
  '%s gives sound sentences on a simulated table',
  async (kind) => {
    const { table } = simulate({
      ages: [60, 74],
      years: [1990, 2009],
      periods: [{ line: 1998, size: 0.5 }],
    });
    const result = await fit(pool, table, { model: newModel(kind) });
    const text = findingsIn(result)
      .map(({ text }) => text)
      .join(' ');
    expect(text).toMatch(/From 1999 to 2009, death rates fell by \d\.\d% a year/);
    expect(text).not.toMatch(/NaN|undefined|Infinity|∞/);
    if (result.period) expect(text).toContain('1998');
  },
);
