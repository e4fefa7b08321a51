// cpp/life and web/life are one life table in two languages.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEXES } from '../../../web/data/table.ts';
import { fit } from '../../../web/engine/fit.ts';
import { episodeSentences } from '../../../web/findings/episodes.ts';
import { curveStart, kannistoTail } from '../../../web/life/kannisto.ts';
import { annuityValue, lifeTable } from '../../../web/life/life-table.ts';
import { lifeTableOf } from '../../../web/measures/life-expectancy.ts';
import { yearsLostPlot } from '../../../web/plots/life.ts';
import { simulate } from '../../../web/simulation/simulate.ts';
import { flatten } from '../../../web/workers/grids.ts';
import { pool } from '../support/engine.ts';

const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });

/** Ages in groups of any widths, with rates from almost nothing to well above one. */
const schedules = fc
  .tuple(
    fc.constantFrom(0, 1, 12, 60, 80),
    fc.array(fc.tuple(fc.constantFrom(1, 1, 4, 5, 10), fc.integer({ min: -1600, max: 100 })), {
      minLength: 2,
      maxLength: 12,
    }),
  )
  .map(([first, groups]) => {
    let next = first;
    return groups.map(([width, hundredths]) => {
      next += width;
      return { age: next - width, width, rate: Math.exp(hundredths / 100) };
    });
  });

test('the core gives the expectancy, annuity and survivors of any schedule', async () => {
  const endings = fc.constantFrom('nothing', 'last-is-open', 'kannisto');
  const seen = new Set();
  const agree = async (given, sex, wanted, interest) => {
    const [ages, ageWidths] = [given.map(({ age }) => age), given.map(({ width }) => width)];
    const curveFrom = curveStart(ages, ageWidths);
    const ending = wanted === 'kannisto' && curveFrom === undefined ? 'nothing' : wanted;
    seen.add(ending);
    const intervals = {
      nothing: () => given,
      'last-is-open': () => given.with(-1, { ...given.at(-1), width: Infinity }),
      kannisto: () => [...given, ...kannistoTail(given.slice(curveFrom))],
    }[ending]();
    const rows = lifeTable(intervals, sex);
    const centre = flatten(given.map(({ rate }) => [Math.log(rate)]));
    const table = { first: 0, from: 0, years: ages.map(() => 0), ending, curveFrom, interest };
    const { quantiles } = await pool.run('lifeQuantiles', {
      paths: {
        ages,
        ageWidths,
        years: [2000],
        yearWidths: [1],
        seed: 1,
        sets: [{ centre, terms: [] }],
      },
      past: centre,
      sex,
      questions: ['expectancy', 'annuity', 'survival'].map((measure) => ({ ...table, measure })),
      count: 1,
      probabilities: [0.5],
    });
    const plain = [rows[0].ex, annuityValue(rows, interest), ...rows.map(({ lx }) => lx / 1e5)];
    expect(quantiles.values).toHaveLength(plain.length);
    plain.forEach((value, k) => {
      expect(Math.abs(quantiles.values[k] - value)).toBeLessThan(1e-7 * Math.max(1, value));
    });
  };
  await fc.assert(
    fc.asyncProperty(schedules, fc.constantFrom(...SEXES), endings, between(0.001, 0.1), agree),
    { seed: 1, numRuns: 300 },
  );
  expect(seen.size).toBe(3);
});

test('the toll, the findings and the plots tell of the same life expectancy', async () => {
  const periods = [1990, 1991].map((line) => ({ line, size: line === 1990 ? 1.5 : 0.6 }));
  const { table } = simulate({ sex: 'male', ages: [0, 95], years: [1975, 2000], periods });
  const model = { kind: 'ridges', episodes: [[1990, 1991]] };
  const result = await fit(pool, table, { model, excess: { after: 1989, to: 1991 } });
  const { observed, lost } = result.excess.byYear[0].lifeExpectancy;
  const plotted = lifeTableOf(result, { along: 'year', rates: 'observed' }, 1990);
  expect(observed).toBeCloseTo(plotted.rows[0].ex, 9);
  expect(result.episodes[0].toll.lifeExpectancyLost.worst).toBe(lost);
  const [bad] = yearsLostPlot(result, undefined).series;
  expect(bad.y[bad.x.indexOf(1990)]).toBe(lost);
  expect(episodeSentences(result)[0].text).toContain(`took ${lost.toFixed(1)} years off`);
});
