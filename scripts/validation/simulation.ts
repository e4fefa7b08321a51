// Fits every method to simulated populations, and prints how close each comes to the truth.
import { Option } from 'commander';
import { wholeNumber } from '../../web/cli/flag-values.ts';
import { fixed } from '../../web/common/format.ts';
import { mapInLanes } from '../../web/common/lanes.ts';
import { methodLabels } from '../../web/compare/method-labels.ts';
import { mean, standardErrorOfMean } from '../../web/compare/scores.ts';
import { fit } from '../../web/engine/fit.ts';
import type { ModelKind, ModelSpec } from '../../web/engine/spec.ts';
import { kindsThat } from '../../web/models/registry.ts';
import type { Pool } from '../../web/workers/pool.ts';
import {
  AGES,
  type Measures,
  measure,
  NO_RIDGES,
  type Planted,
  population,
  RIDGES,
  YEARS,
} from './known-truth.ts';
import { markdownTable, report, validationCommand } from './support.ts';

const SCENARIOS: { size: number; planted: Planted }[] = [
  { size: 30_000_000, planted: RIDGES },
  { size: 3_000_000, planted: RIDGES },
  { size: 300_000, planted: RIDGES },
  { size: 3_000_000, planted: NO_RIDGES },
];
const SMOOTHERS = kindsThat(({ gives }) => !gives.terms);
const METHODS: ModelSpec[] = [
  ...SMOOTHERS.map((kind) => ({ kind })),
  { kind: 'respect', weighted: true },
];
const COVERAGE_TARGET = [0.92, 0.98];

const rootHundredfold = (value: number): string => fixed(100 * Math.sqrt(value), 2);
const percent = (share: number): string => `${fixed(100 * share, 1)}%`;
const count = (value: number): string => fixed(value, 1);

const COLUMNS: [title: string, key: keyof Measures, text: (value: number) => string][] = [
  ['RMSE × 100', 'mse', rootHundredfold],
  ['RMSE × 100, smooth part', 'smoothMse', rootHundredfold],
  ['Ridges found', 'found', count],
  ['False ridges', 'false', count],
  ['Coverage', 'coverage', percent],
  ['Coverage, smooth part', 'smoothCoverage', percent],
  ['Coverage on ridges', 'ridgeCoverage', percent],
];

const flags = validationCommand('simulation')
  .option('--replicates <count>', 'populations in each scenario', wholeNumber(1, 1000), 10)
  .option('--seed <number>', 'of the first population', wholeNumber(0, 2 ** 30), 1)
  .addOption(new Option('--methods <kinds...>', 'all unless chosen').choices(SMOOTHERS))
  .parse()
  .opts<{ workers: number; replicates: number; seed: number; methods?: ModelKind[] }>();

function averageOf(runs: Measures[], key: keyof Measures): number {
  return mean(runs.flatMap((run) => run[key] ?? []));
}

async function section(pool: Pool, { size, planted }: (typeof SCENARIOS)[number]): Promise<string> {
  const lines = planted.period.length + planted.cohort.length;
  const title = `${fixed(size)} people, ${lines || 'no'} planted ridges`;
  const methods = METHODS.filter(({ kind }) => flags.methods?.includes(kind) ?? true);
  const labels = methodLabels(methods);
  const seeds = Array.from({ length: flags.replicates }, (_, k) => flags.seed + k);
  const rows: string[][] = [];
  let verdict = '';
  for (const [k, model] of methods.entries()) {
    console.error(`${title}: ${labels[k]}`);
    const runs = await mapInLanes(seeds.values(), pool.size, async (seed) => {
      const simulation = population(size, planted, seed);
      return measure(await fit(pool, simulation.table, { model }), simulation, planted);
    });
    const cells = COLUMNS.map(([, key, text]) => {
      const average = averageOf(runs, key);
      return Number.isNaN(average) ? '' : text(average);
    });
    rows.push([labels[k], ...cells]);
    if (model.kind !== 'ridges') continue;
    const coverage = averageOf(runs, 'coverage');
    const error = standardErrorOfMean(runs.flatMap((run) => run.coverage ?? []));
    const doubt = runs.length > 1 ? ` with a standard error of ${percent(error)}` : '';
    const met = coverage >= COVERAGE_TARGET[0] && coverage <= COVERAGE_TARGET[1];
    verdict = `\n\nThe ridge model's coverage, ${percent(coverage)}${doubt}, lies ${met ? 'inside' : 'OUTSIDE'} the target of ${COVERAGE_TARGET.map(percent).join(' to ')}.`;
    if (!met) process.exitCode = 1;
  }
  const table = markdownTable(['Method', ...COLUMNS.map(([heading]) => heading)], rows);
  return `### ${title}\n\n${table}${verdict}`;
}

await report(flags.workers, async (pool) => {
  const parts = [
    `Simulated males, ages ${AGES.join('–')}, ${YEARS.join('–')}: means over ${flags.replicates} populations, from seed ${flags.seed}. Errors are in log rates, against the truth. Coverage is that of 95% intervals.`,
  ];
  for (const scenario of SCENARIOS) parts.push(await section(pool, scenario));
  return parts.join('\n\n');
});
