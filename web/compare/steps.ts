// The fits that a comparison makes of one method. Each writes its outcome into the method's report.

import { reportOf } from '../common/errors.ts';
import { note, sentencesOf } from '../common/warning.ts';
import type { Table } from '../data/table.ts';
import { specFor } from '../engine/earlier.ts';
import type { Result } from '../engine/result.ts';
import { warningsIn } from '../engine/result.ts';
import type { ModelSpec, Spec } from '../engine/spec.ts';
import { FORECASTS, type ForecastName } from '../forecasts/list.ts';
import { modelOf } from '../models/registry.ts';
import {
  type BacktestPlan,
  forecastScores,
  scoreTrials,
  type Trial,
  trialsOf,
} from './backtest.ts';
import { predictionsOf, scoreFolds, withoutFold } from './cross-validation.ts';
import type { Criteria, MethodReport } from './result.ts';
import type { Step } from './runner.ts';
import type { DataCell, Prediction } from './scores.ts';
import type { FilledSpec, Tuning } from './spec.ts';

export interface Entrant {
  table: Table;
  spec: Spec & { model: ModelSpec };
  report: MethodReport;
  /** Called whenever the report has changed. */
  changed(): void;
}

/** Models that allow for overdispersion scale their own criteria, which would not compare. */
function criteriaOf({ summary }: Result): Criteria | undefined {
  const { ed, deviance, dispersion, observations } = summary;
  if (ed === undefined || deviance === undefined || dispersion === undefined) return undefined;
  const [aic, bic] = [2, Math.log(observations)].map((price) => deviance + price * ed);
  return { ed, deviance, aic, bic, dispersion };
}

function fail(entrant: Entrant, part: keyof MethodReport['failures'], message: string): void {
  entrant.report.failures[part] = message;
  entrant.changed();
}

export function wholeFitStep(entrant: Entrant): Step {
  const { table, spec, report } = entrant;
  return {
    stage: `Fitting ${report.label}`,
    job: () => ({ table, spec }),
    done(result) {
      const criteria = criteriaOf(result);
      Object.assign(report, { fit: result }, criteria && { criteria });
      report.warnings.push(
        ...sentencesOf(warningsIn(result).filter((warning) => !note.is(warning))),
      );
      entrant.changed();
    },
    failed: (error) => fail(entrant, 'fit', reportOf(error).message),
  };
}

/** The method by which a model is back-tested. The trend is used only where it is asked for. */
export function backtestMethod(model: ModelSpec, asked?: ForecastName): ForecastName | undefined {
  const methods = modelOf({ model }).gives.forecasts as ForecastName[];
  return methods.find((name) => name === asked) ?? methods.find((name) => name !== 'trend');
}

/** The parameters are chosen again on each past alone, whatever the cross-validation does. */
export function backtestSteps(
  entrant: Entrant,
  plans: BacktestPlan[],
  asked: FilledSpec['backtest'],
): Step[] {
  const { spec, report } = entrant;
  const method = backtestMethod(spec.model, asked.method);
  if (!method) {
    const hasTrend = modelOf(spec).gives.forecasts.includes('trend');
    report.failures.backtest = hasTrend
      ? 'No forecast but by the trend, which was not chosen.'
      : 'No forecast.';
    return [];
  }
  const takes = (key: string): boolean => key in FORECASTS[method].options;
  const specAt = (plan: BacktestPlan, standard: typeof asked.standard): Spec => ({
    ...specFor(plan.past, spec),
    forecast: {
      to: plan.years[1],
      method,
      ...(takes('jumpOff') && { jumpOff: asked.jumpOff }),
      ...(takes('standard') && standard && { standard }),
    },
  });
  /** By origin, where the forecast leant on the standard. */
  const alone: Trial[][] = [];
  const outcomes: (Trial[] | string)[] = [];
  // A method that skipped its hard origins would look better than it is, so one failure is its last.
  const settle = (k: number, outcome: Trial[] | string): void => {
    outcomes[k] =
      typeof outcome === 'string' && plans.length > 1
        ? `From ${plans[k].years[0] - 1}: ${outcome}`
        : outcome;
    if (!plans.every((_plan, other) => outcomes[other])) return;
    const failure = outcomes.find((one) => typeof one === 'string');
    if (failure) report.failures.backtest = failure;
    else {
      const trials = outcomes as Trial[][];
      report.backtest = scoreTrials(trials.flat(), method);
      if (alone.length > 0)
        report.backtest.alone = forecastScores(trials.flatMap((own, at) => alone[at] ?? own));
    }
    entrant.changed();
  };
  return plans.map((plan, k) => ({
    stage: `Back-testing ${report.label}${plans.length > 1 ? ` from ${plan.years[0] - 1}` : ''}`,
    job: () => report.fit && { table: plan.past, spec: specAt(plan, asked.standard) },
    async done(forecast, under) {
      if (!forecast.summary.converged)
        return settle(k, 'The fit to the earlier years did not converge.');
      if (forecast.trend?.standard)
        alone[k] = trialsOf(await under(specAt(plan, 'none')), plan, asked.level);
      settle(k, trialsOf(forecast, plan, asked.level));
    },
    failed: (error) => settle(k, reportOf(error).message),
  }));
}

export function foldSteps(entrant: Entrant, folds: DataCell[][], tuning: Tuning): Step[] {
  const { table, spec, report } = entrant;
  const predictions: Prediction[][] = [];
  let [finished, unconverged] = [0, 0];
  // Folds start in order, so the first that fails is the same for any number of workers.
  let firstFailure = folds.length;
  return folds.map((fold, k) => ({
    stage: `Cross-validating ${report.label}, fold ${k + 1} of ${folds.length}`,
    job() {
      if (!report.fit || k > firstFailure) return undefined;
      const model = tuning === 'once' ? report.fit.spec.model : spec.model;
      return { table, spec: withoutFold(table, { ...spec, model }, fold) };
    },
    done(result) {
      predictions[k] = predictionsOf(result, fold);
      if (!result.summary.converged) unconverged++;
      if (++finished < folds.length) return;
      report.crossValidation = scoreFolds(predictions);
      if (unconverged > 0) {
        report.warnings.push(`The fit did not converge in ${unconverged} of the folds.`);
      }
      entrant.changed();
    },
    failed(error) {
      if (k > firstFailure) return;
      firstFailure = k;
      fail(entrant, 'crossValidation', `In fold ${k + 1}: ${reportOf(error).message}`);
    },
  }));
}
