import type { Table } from '../../data/table.ts';
import { type FlatGrid, unflattenAll } from '../../workers/grids.ts';
import type { PoissonFit, PoissonRequest, RidgeTests } from '../../workers/tasks/poisson.ts';
import { filledEpisodes, findingsOf } from '../episodes.ts';
import type { ModelFit, ModelJob, RidgeTest } from '../job.ts';
import { coreRequest, type PoissonSpec, psplineInput, ridgesInput } from './inputs.ts';

function splinesOf({ rows, values }: FlatGrid, coefficients: number[]): ModelFit['splines'] {
  const basis = coefficients.map((_, k) => [...values.subarray(k * rows, (k + 1) * rows)]);
  return { basis, coefficients };
}

function describe(
  model: PoissonSpec,
  fit: PoissonFit<unknown> & { seconds: number },
  request: PoissonRequest,
): ModelFit {
  const { predictionAges: ages, predictionYears: years } = request;
  return {
    model,
    ...unflattenAll(fit.values),
    ...(model.kind !== 'pspline' && { componentSe: unflattenAll(fit.componentSe) }),
    ...(fit.basis && { splines: splinesOf(fit.basis, fit.coefficients) }),
    ...(fit.prediction && { prediction: { ages, years, ...unflattenAll(fit.prediction) } }),
    parameters: { lambda: { ...model.lambda } },
    summary: { ...fit.summary, seconds: fit.seconds },
    warnings: fit.warnings,
  };
}

function calendarYears({ layout, ages, years }: Table): number[] {
  if (layout === 'period') return years;
  return [...new Set(years.flatMap((born) => ages.map((age) => born + age)))].sort((a, b) => a - b);
}

function testsOf({ lines, eds, pValues, standsOut }: RidgeTests): RidgeTest[] {
  return lines.map((line, k) => ({
    line,
    ed: eds[k],
    pValue: pValues[k],
    standsOut: standsOut[k] === 1,
  }));
}

export async function fitPoisson(job: ModelJob<PoissonSpec>): Promise<ModelFit> {
  const { pool, table, model } = job;
  const request = coreRequest(table, job.forecastYears, job.predict);

  if (model.kind === 'ridges') {
    const done = await pool.run('fitRidges', { ...ridgesInput({ ...job, model }), request }, job);
    return {
      ...describe(
        { kind: 'ridges', ...filledEpisodes(model, done.findings), ...done.model },
        done,
        request,
      ),
      ...findingsOf(model, done.findings),
      ridgeTests: {
        ...(done.model.periods && { periods: testsOf(done.tests.periods) }),
        ...(done.model.cohorts && { cohorts: testsOf(done.tests.cohorts) }),
      },
    };
  }
  const done = await pool.run('fitPspline', { ...psplineInput({ ...job, model }), request }, job);
  if (model.kind === 'pspline') return describe({ ...done.model, kind: 'pspline' }, done, request);

  const { scaling: alpha = 0, sizes } = done.model;
  const scaling = model.scaling === 'none' || model.scaling === 'simple' ? model.scaling : alpha;
  const fit = describe(
    { ...done.model, kind: 'shocks', ...filledEpisodes(model, done.findings), scaling },
    done,
    request,
  );
  const years = sizes ? Object.keys(sizes).map(Number) : calendarYears(table);
  return {
    ...fit,
    ...findingsOf(model, done.findings),
    inverseScaling: { years, factors: years.map((year) => (sizes?.[year] ?? 1) ** alpha) },
    parameters: { ...fit.parameters, alpha },
  };
}
