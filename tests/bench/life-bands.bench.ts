// How often the default analysis's bands for life expectancy held what then happened.
import { readdirSync } from 'node:fs';
import { openFiles } from '../../web/data/catalogue.ts';
import { analyse } from '../../web/engine/analyse.ts';
import { outcomes } from '../../web/findings/hindsight.ts';
import { centralCurve, curvesOf, PROBABILITIES } from '../../web/measures/outlook/curves.ts';
import { lacks, NO_DATA, realFiles, realPath } from '../web/support/real-data.ts';
import { withPool } from './support/measure.ts';
import { report, skip } from './support/report.ts';

const ORIGINS = [1979, 1989, 1999, 2009];
const LONGEST_HORIZON = 30;
const LAST_YEAR = 2019;
const QUESTIONS = [0, 65].map((age) => ({ measure: 'expectancy', basis: 'period', age }) as const);
const TAILS = [0.25, 0.1, 0.025];

async function casesOf(pool, population, sex) {
  const first = Math.max(1900, population.years[0]);
  const upTo = (last, to) =>
    analyse(pool, population, {
      select: { sex, years: [first, last] },
      forecast: { to, standard: 'none' },
    });
  const actual = await upTo(LAST_YEAR, LAST_YEAR + 1);
  const cases = [];
  for (const origin of ORIGINS) {
    const result = await upTo(origin, Math.min(LAST_YEAR, origin + LONGEST_HORIZON));
    for (const curve of await curvesOf(pool, result, QUESTIONS)) {
      const known = outcomes(curve, centralCurve(actual, curve, 'observed'));
      cases.push(...known.map((one) => ({ ...one, horizon: one.point.year - origin })));
    }
  }
  return cases;
}

function describe(label: string, cases) {
  const mean = (of) => cases.reduce((sum, one) => sum + Number(of(one)), 0) / cases.length;
  report(
    `${label}: mean absolute error`,
    mean(({ point, seen }) => Math.abs(seen - point.value)),
    'years',
  );
  report(
    '  what happened, less the forecast',
    mean(({ point, seen }) => seen - point.value),
    'years',
  );
  for (const tail of TAILS) {
    const k = PROBABILITIES.indexOf(tail);
    const holds = ({ point: { quantiles }, seen }) =>
      quantiles[k] <= seen && seen <= quantiles.at(-1 - k);
    report(`  inside the ${100 - 200 * tail}% band`, 100 * mean(holds), '%');
  }
}

export default async function () {
  if (lacks('hmd')) return skip('Bands for life expectancy', NO_DATA);
  const cases = [];
  await withPool(2, async (pool) => {
    for (const code of readdirSync(realPath('hmd'))) {
      const files = realFiles(`hmd/${code}/Deaths_1x1.txt`, `hmd/${code}/Exposures_1x1.txt`);
      const population = (await openFiles(files)).load();
      const sexes = ['female', 'male'].map((sex) => casesOf(pool, population, sex));
      cases.push(...(await Promise.all(sexes)).flat());
    }
  });
  for (const { age } of QUESTIONS) {
    for (let from = 1; from < LONGEST_HORIZON; from += 10) {
      const among = cases.filter(
        ({ point, horizon }) => point.age === age && horizon >= from && horizon < from + 10,
      );
      describe(`e${age}, ${from} to ${from + 9} years ahead`, among);
    }
  }
}
