// Time and memory at ten times the cells. The L1 models have theirs in respect.bench.ts.

import { fit } from '../../web/engine/fit.ts';
import { simulate } from '../../web/simulation/simulate.ts';
import { peakMegabytes, time, withPool } from './support/measure.ts';
import { report } from './support/report.ts';

const QUICK = { runs: 3, warmUps: 1 };
const SLOW = { runs: 1, warmUps: 0 };
const MODELS = [
  ['pspline', QUICK],
  ['shocks', QUICK, { atMost: 13 }],
  ['ridges', { runs: 1, warmUps: 1 }],
  ['thin-plate', SLOW],
  ['hyndman-ullah', QUICK],
] as const;

const draw = (seed: number) => simulate({ seed, periods: [{ line: 1950, size: 0.3 }] }).table;

/** Ten draws side by side, since the simulated trend is not meant to run for a millennium. */
function millennium() {
  const draws = Array.from({ length: 10 }, (_, seed) => draw(seed));
  const [table] = draws;
  const joined = (key) =>
    table.ages.map((_, i) =>
      draws.flatMap((part, k) => (k % 2 ? part[key][i].toReversed() : part[key][i])),
    );
  const years = Array.from({ length: 10 * table.years.length }, (_, j) => 1021 + j);
  return {
    ...table,
    years,
    yearWidths: years.map(() => 1),
    deaths: joined('deaths'),
    exposures: joined('exposures'),
    rates: joined('rates'),
  };
}

export default async function () {
  const tables = [draw(1), millennium()];
  for (const [kind, options, ...targets] of MODELS) {
    const times: number[] = [];
    for (const table of tables) {
      await withPool(1, async (pool) => {
        const { seconds } = await time(() => fit(pool, table, { model: { kind } }), options);
        report(`${kind}, simulated ${table.ages.length} x ${table.years.length}`, seconds, 's');
        report('  memory', peakMegabytes(pool), 'MB', { atMost: 512 });
        times.push(seconds);
      });
    }
    report('  time grows', times[1] / times[0], 'times', ...targets);
  }
}
