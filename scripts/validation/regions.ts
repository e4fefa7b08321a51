// Simulated regions with known rates: do the intervals hold, and does leaning beat direct estimates?
import { wholeNumber } from '../../web/cli/flag-values.ts';
import { mean } from '../../web/compare/scores.ts';
import { openFiles } from '../../web/data/catalogue.ts';
import { EXPECTANCY_AGES } from '../../web/measures/regions/forecast.ts';
import { loadRegions } from '../../web/measures/regions/load.ts';
import { regionsOf } from '../../web/measures/regions/regions.ts';
import type { Estimate, RegionFigure } from '../../web/measures/regions/types.ts';
import { ABRIDGED_AGES, simulateRegions } from '../../web/simulation/regions.ts';
import type { Pool } from '../../web/workers/pool.ts';
import { markdownTable, report, validationCommand } from './support.ts';

const COUNT = 100;
const TARGETS = { coverage: [0.92, 0.98], errorRatio: 0.7 };

type Span = [number, number];
const CASES: { name: string; data: Span; asked: Span; spread?: number }[] = [
  { name: 'The last of 10 years', data: [2010, 2019], asked: [2019, 2019] },
  { name: 'The last 3 of 10, pooled', data: [2010, 2019], asked: [2017, 2019] },
  { name: 'An epidemic’s year', data: [2010, 2019], asked: [2017, 2017] },
  { name: 'A file of one year', data: [2019, 2019], asked: [2019, 2019] },
  { name: 'Twice the spread', data: [2010, 2019], asked: [2019, 2019], spread: 2 },
];

interface Trial {
  measure: string;
  figure: RegionFigure;
  truth: number;
  isSmall: boolean;
}

async function trialsOf(pool: Pool, one: (typeof CASES)[number], seed: number): Promise<Trial[]> {
  const { text, truth } = simulateRegions({
    seed,
    count: COUNT,
    sizes: [5000, 500_000],
    years: one.data,
    ages: ABRIDGED_AGES,
    spread: one.spread,
  });
  const files = await openFiles([{ name: 'simulated.csv', bytes: new TextEncoder().encode(text) }]);
  const loaded = await loadRegions(files, undefined);
  const { regions } = await regionsOf(pool, loaded, { select: { years: one.asked } });
  return truth.flatMap(({ name, expectancy }, k) =>
    (['e0', 'e65'] as const).map((measure) => {
      const figure = regions.find((region) => region.name === name)?.figures[measure];
      if (!figure) throw new Error(`${name} has no ${measure}.`);
      const known = expectancy(EXPECTANCY_AGES[measure], one.asked);
      return { measure, figure, truth: known, isSmall: k < COUNT / 3 };
    }),
  );
}

function scores(trials: Trial[]): string[] {
  const holds = ({ lower, upper }: Estimate, truth: number): number =>
    Number(lower <= truth && truth <= upper);
  const coverageOf = (some: Trial[]): number =>
    mean(some.map(({ figure, truth }) => holds(figure, truth)));
  // Errors are compared where there is a direct estimate, which favours it.
  const small = trials.filter(({ isSmall }) => isSmall);
  const paired = small.flatMap(({ figure: { value, direct }, truth }) =>
    direct ? [[value - truth, direct.value - truth, holds(direct, truth)]] : [],
  );
  const [error, directError] = [0, 1].map((k) => Math.sqrt(mean(paired.map((row) => row[k] ** 2))));
  const coverage = coverageOf(trials);
  const [least, most] = TARGETS.coverage;
  const isMet = coverage >= least && coverage <= most && error <= TARGETS.errorRatio * directError;
  if (!isMet) process.exitCode = 1;
  const shares = [coverage, coverageOf(small), mean(paired.map((row) => row[2]))];
  return [
    ...shares.map((share) => `${(100 * share).toFixed(1)}%`),
    ...[error, directError, error / directError].map((value) => value.toFixed(2)),
    isMet ? 'met' : 'MISSED',
  ];
}

const { workers, runs } = validationCommand('regions')
  .option('--runs <count>', 'simulations of each case', wholeNumber(1, 1000), 10)
  .parse()
  .opts<{ workers: number; runs: number }>();

await report(workers, async (pool) => {
  const rows: string[][] = [];
  for (const one of CASES) {
    const trials: Trial[] = [];
    for (let seed = 1; seed <= runs; seed++) trials.push(...(await trialsOf(pool, one, seed)));
    for (const name of ['e0', 'e65']) {
      rows.push([one.name, name, ...scores(trials.filter(({ measure }) => measure === name))]);
    }
  }
  const small = ['Held, small', 'Held, direct', 'Error', 'Direct error', 'Ratio'];
  return markdownTable(['Case', 'Measure', 'Held', ...small, 'Targets'], rows, 2);
});
