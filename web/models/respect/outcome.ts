import { type Warning, warningKind } from '../../common/warning.ts';
import { cellsHave } from '../../common/wording.ts';
import type { Table } from '../../data/table.ts';
import { unflatten } from '../../workers/grids.ts';
import type { Plan, SearchStep, Solution, TestedLine } from '../../workers/tasks/respect.ts';
import type { ModelFit, ScreenedLine } from '../job.ts';
import type { L1Spec } from './descriptors.ts';
import { LINE_KINDS, type LineKind, labelOf, lineWarnings } from './lines.ts';

/** What the steps of one fit gave. */
export interface Outcome {
  table: Table;
  model: L1Spec;
  plan: Plan;
  step: SearchStep;
  solution: Solution;
  seconds: number;
}

interface Cells {
  cells: number;
}

export const halfDeaths = warningKind(
  'half-deaths',
  ({ cells }: Cells) =>
    `${cellsHave(cells)} no deaths. Zero has no logarithm, so half a death stands in for it, which overstates the rate where deaths are rare.`,
);

const zerosMissing = warningKind(
  'zeros-missing',
  ({ cells }: Cells) =>
    `${cellsHave(cells)} a rate of zero, which has no logarithm and counts as missing. With exposures, half a death would stand in for it.`,
);

export const anchoredToNeighbours = warningKind(
  'anchored-to-neighbours',
  ({ cells }: Cells) =>
    `Few people are alive at the oldest ages, where ${cellsHave(cells)} no data or an implausible rate. The rates there were anchored to their neighbours, and show little of the trend. Stop at a lower age to do without that.`,
);

export const tuningUnfinished = warningKind(
  'tuning-unfinished',
  ({ begun }: { begun: boolean }) =>
    `Tuning has not run to its end, so the smoothing is ${begun ? 'the best so far' : 'a first guess'}, and the surface may be too rough or too smooth.`,
);

export const tooFewToTune = warningKind(
  'too-few-to-tune',
  ({ cells }: Cells) =>
    `Only ${cellsHave(cells)} data, too few to tune on, so the smoothing is a guess, and the surface may be too rough or too smooth.`,
);

export const solverShort = warningKind(
  'solver-short',
  ({ gap }: { gap: number }) =>
    `The solver did not converge, and may be ${(100 * gap).toPrecision(2)}% short of its best fit, so the surface may be off in places. Choose less extreme smoothing.`,
);

function warningsOf({ table, model, plan, step, solution }: Outcome): Warning[] {
  const warnings: Warning[] = [];
  if (plan.zeroCounts > 0) {
    warnings.push((table.exposures ? halfDeaths : zerosMissing)({ cells: plan.zeroCounts }));
  }
  if (solution.anchoredCells > 0) {
    warnings.push(anchoredToNeighbours({ cells: solution.anchoredCells }));
  }
  if (model.kind === 'respect') {
    for (const kind of LINE_KINDS) {
      warnings.push(...lineWarnings(table, kind, model[kind], plan.ridges[kind]));
    }
  }
  if (step.trials > 0) {
    warnings.push(
      plan.canTune
        ? tuningUnfinished({ begun: step.error !== undefined })
        : tooFewToTune({ cells: plan.used }),
    );
  }
  if (!solution.converged) warnings.push(solverShort({ gap: solution.dualityGap }));
  return warnings;
}

function screenedLines(table: Table, kind: LineKind, lines: TestedLine[]): ScreenedLine[] {
  return lines.map(({ line, meanP, serialP, selected }) => ({
    line: labelOf(table, kind, line),
    meanP: meanP ?? null,
    serialP: serialP ?? null,
    selected,
  }));
}

function screeningOf({ table, plan }: Outcome): Pick<ModelFit, 'screening'> {
  const periods = screenedLines(table, 'periods', plan.screened.periods);
  const cohorts = screenedLines(table, 'cohorts', plan.screened.cohorts);
  if (periods.length + cohorts.length === 0) return {};
  return {
    screening: { ...(periods.length > 0 && { periods }), ...(cohorts.length > 0 && { cohorts }) },
  };
}

export function modelFitOf(outcome: Outcome): ModelFit {
  const { table, model, plan, step, solution, seconds } = outcome;
  const { error } = step;
  const { lambda, theta } = step.best;
  const { objective, dualityGap, converged } = solution;
  const { weighted = false, anchorOldest = true } = model;
  const surface = { xx: lambda.xx, xt: lambda.xt, tt: lambda.tt };
  const median: ModelFit = {
    model: { kind: 'median', lambda: surface, weighted, anchorOldest },
    observed: unflatten(plan.logRates),
    smooth: unflatten(solution.smooth),
    parameters: { lambda: { ...surface } },
    summary: {
      observations: plan.used,
      converged,
      seconds,
      objective,
      dualityGap,
      ...(error !== undefined && { tuningError: error }),
    },
    warnings: warningsOf(outcome),
  };
  if (model.kind === 'median') return median;

  const [periods, cohorts] = LINE_KINDS.map((kind) =>
    plan.ridges[kind].map((line) => labelOf(table, kind, line)),
  );
  return {
    ...median,
    model: { kind: 'respect', lambda, theta, periods, cohorts, weighted, anchorOldest },
    period: unflatten(solution.period),
    cohort: unflatten(solution.cohort),
    parameters: { lambda: { ...lambda }, theta: { ...theta } },
    ...screeningOf(outcome),
  };
}
