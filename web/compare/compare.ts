import { LexiscopeError, reportOf } from '../common/errors.ts';
import type { Table } from '../data/table.ts';
import { cellWeights } from '../engine/weights.ts';
import { dataLabel } from '../results/labels.ts';
import type { Pool, RunOptions } from '../workers/pool.ts';
import { planBacktest } from './backtest.ts';
import { dealFolds } from './cross-validation.ts';
import { methodLabels } from './method-labels.ts';
import type { Comparison } from './result.ts';
import { Runner, type Step } from './runner.ts';
import { countCells, dataCells } from './scores.ts';
import {
  COMPARISON_VERSION,
  type ComparisonSpec,
  type FilledSpec,
  parseComparisonSpec,
  withDefaults,
} from './spec.ts';
import { backtestSteps, type Entrant, foldSteps, wholeFitStep } from './steps.ts';

export interface CompareOptions extends RunOptions {
  /** Receives the comparison so far, whenever a method has finished a part of it. */
  onPartial?: (comparison: Comparison) => void;
}

export function yearsIn({ yearWidths }: Table): number {
  return yearWidths.reduce((sum, width) => sum + width, 0);
}

function emptyComparison(table: Table, spec: FilledSpec): Comparison {
  return {
    version: COMPARISON_VERSION,
    spec,
    data: '',
    methods: methodLabels(spec.methods).map((label) => ({ label, failures: {}, warnings: [] })),
    warnings: [...table.notes],
  };
}

/** Records in `comparison` what each test holds out, and gives the tests' fits. */
function planTests(comparison: Comparison, table: Table, entrants: Entrant[]): Step[] {
  const { exclude, weights, tests, crossValidation, backtest } = comparison.spec;
  const cells = dataCells(table, cellWeights(table, { exclude, weights }));
  const steps: Step[] = [];
  if (tests.includes('backtest')) {
    const plans = planBacktest(table, cells, backtest);
    if (typeof plans === 'string') comparison.warnings.push(`There is no back-test. ${plans}`);
    else {
      comparison.backtest = {
        ...countCells(plans.flatMap((plan) => plan.cells)),
        years: [plans[0].years[0], plans[plans.length - 1].years[1]],
        origins: plans.map(({ years }) => years[0] - 1),
      };
      if (plans.length < backtest.origins) {
        comparison.warnings.push(
          `The table has room for ${plans.length} of the back-test's ${backtest.origins} origins.`,
        );
      }
      steps.push(...entrants.flatMap((entrant) => backtestSteps(entrant, plans, backtest)));
    }
  }
  if (tests.includes('cross-validation')) {
    const folds = dealFolds(cells, crossValidation.folds, crossValidation.seed);
    comparison.crossValidation = countCells(cells);
    steps.push(...entrants.flatMap((entrant) => foldSteps(entrant, folds, crossValidation.tuning)));
  }
  return steps;
}

function snapshotOf(comparison: Comparison): Comparison {
  const methods = comparison.methods.map((report) => ({
    ...report,
    failures: { ...report.failures },
    warnings: [...report.warnings],
  }));
  const fit = methods.find((report) => report.fit)?.fit;
  const spec = { ...comparison.spec, ...(fit && { select: fit.spec.select }) };
  return { ...comparison, spec, data: fit ? dataLabel(fit) : '', methods };
}

/** Fits every method to the whole table, and fails only if none of them can take it. */
async function fitAll(runner: Runner, entrants: Entrant[]): Promise<void> {
  const errors: unknown[] = [];
  await runner.run(
    entrants.map(wholeFitStep).map((step, k) => ({
      ...step,
      failed(error) {
        errors[k] = error;
        step.failed(error);
      },
    })),
  );
  if (entrants.some(({ report }) => report.fit)) return;
  const reasons = new Set(errors.map((error) => reportOf(error).message));
  const message = ['None of the methods could be fitted.', ...reasons].join('\n');
  throw new LexiscopeError(reportOf(errors[0]).kind, message);
}

/** Compares methods on a table that has already been selected. */
export async function compare(
  pool: Pool,
  table: Table,
  input: ComparisonSpec = {},
  { onPartial, ...options }: CompareOptions = {},
): Promise<Comparison> {
  const comparison = emptyComparison(
    table,
    withDefaults(parseComparisonSpec(input), yearsIn(table)),
  );
  const { methods, version, tests, crossValidation, backtest, ...shared } = comparison.spec;
  const entrants = methods.map((model, k) => ({
    table,
    spec: { ...shared, model },
    report: comparison.methods[k],
    changed: () => onPartial?.(snapshotOf(comparison)),
  }));
  const steps = planTests(comparison, table, entrants);
  const runner = new Runner(pool, entrants.length + steps.length, options);
  await fitAll(runner, entrants);
  await runner.run(steps);
  return snapshotOf(comparison);
}
