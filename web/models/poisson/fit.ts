import type { Grid } from '../../data/table.ts';
import type { ModelJob } from '../../engine/model.ts';
import type { ModelFit, RidgeTest } from '../../engine/result.ts';
import { unflatten } from '../../workers/grids.ts';
import type { CoreFit, CoreRequest, CoreRidgeTests, PsplineOptions } from './core-types.ts';
import { filledPspline, filledRidges } from './filled-spec.ts';
import { coreRequest, coreTable } from './inputs.ts';
import { psplineOptions, ridgeOptions } from './options.ts';
import type { PoissonSpec } from './spec.ts';

function gridsOf(fit: CoreFit, field: 'values' | 'se'): NonNullable<ModelFit['componentSe']> {
  const grid = (part: 'smooth' | 'period' | 'cohort'): Grid => unflatten(fit[part][field]);
  return {
    smooth: grid('smooth'),
    ...(fit.period.values.rows > 0 && { period: grid('period') }),
    ...(fit.cohort.values.rows > 0 && { cohort: grid('cohort') }),
  };
}

function splinesOf({ basis, coefficients }: CoreFit): ModelFit['splines'] {
  return {
    basis: Array.from(coefficients, (_, k) => [
      ...basis.values.subarray(k * basis.rows, (k + 1) * basis.rows),
    ]),
    coefficients: [...coefficients],
  };
}

function describe(
  model: PoissonSpec,
  { fit, seconds }: { fit: CoreFit; seconds: number },
  { predictionAges, predictionYears }: CoreRequest,
): ModelFit {
  const { observations, converged, effectiveDimension, deviance, aic, bic, dispersion } = fit;
  return {
    model,
    ...gridsOf(fit, 'values'),
    se: unflatten(fit.se),
    ...(model.kind !== 'pspline' && { componentSe: gridsOf(fit, 'se') }),
    ...(fit.coefficients.length > 0 && { splines: splinesOf(fit) }),
    ...(predictionAges.length > 0 && {
      prediction: {
        ages: predictionAges,
        years: predictionYears,
        smooth: unflatten(fit.prediction.values),
        se: unflatten(fit.prediction.se),
      },
    }),
    parameters: { lambda: { ...model.lambda } },
    summary: {
      observations,
      converged,
      seconds,
      ed: effectiveDimension,
      deviance,
      aic,
      bic,
      dispersion,
    },
    warnings: fit.warnings,
  };
}

function inverseScalingOf(
  { sizes, alpha }: PsplineOptions['shocks'],
  unscaledYears: number[],
): ModelFit['inverseScaling'] {
  const years = sizes.lines.length > 0 ? Array.from(sizes.lines) : unscaledYears;
  return { years, factors: years.map((_, k) => (sizes.values[k] ?? 1) ** alpha) };
}

function calendarYears({ layout, ages, years }: ModelJob<PoissonSpec>['table']): number[] {
  if (layout === 'period') return years;
  return [...new Set(years.flatMap((born) => ages.map((age) => born + age)))].sort((a, b) => a - b);
}

function testsOf(tests: CoreRidgeTests): RidgeTest[] {
  return Array.from(tests.lines, (line, k) => ({
    line,
    ed: tests.effectiveDimensions[k],
    pValue: tests.pValues[k],
    standsOut: tests.standsOut[k] === 1,
  }));
}

export async function fitPoisson(job: ModelJob<PoissonSpec>): Promise<ModelFit> {
  const { pool, model } = job;
  const table = coreTable(job.table, job.weights, model.kind);
  const request = coreRequest(job.table, job.forecastYears, job.predict);

  if (model.kind === 'ridges') {
    const done = await pool.run('fitRidges', { table, options: ridgeOptions(model), request }, job);
    const filled = filledRidges(done.options);
    return {
      ...describe(filled, done, request),
      ridgeTests: {
        ...(filled.periods && { periods: testsOf(done.periodTests) }),
        ...(filled.cohorts && { cohorts: testsOf(done.cohortTests) }),
      },
    };
  }

  const options = psplineOptions(model);
  const done = await pool.run('fitPspline', { table, options, request }, job);
  const fit = describe(filledPspline(model, done.options), done, request);
  if (model.kind === 'pspline') return fit;
  return {
    ...fit,
    inverseScaling: inverseScalingOf(done.options.shocks, calendarYears(job.table)),
    parameters: { ...fit.parameters, alpha: done.options.shocks.alpha },
  };
}
