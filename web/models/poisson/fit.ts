import type { Warning } from '../../common/warning.ts';
import type { Table } from '../../data/table.ts';
import { type FlatGrid, unflattenAll } from '../../workers/grids.ts';
import { type CoreFindings, filledEpisodes, findingsOf } from '../episodes.ts';
import type { ModelFit, ModelJob, RidgeTest, Summary } from '../job.ts';
import { type CoreRequest, coreInput, coreRequest, type PoissonSpec } from './inputs.ts';
import type { PsplineSpec } from './pspline.ts';
import type { RidgesSpec } from './ridges.ts';
import type { ShocksSpec } from './shocks.ts';

type Components = { smooth: FlatGrid; period?: FlatGrid; cohort?: FlatGrid };
type CoreTests = Record<'lines' | 'eds' | 'pValues' | 'standsOut', number[]>;

/** See `cpp/bindings/poisson.cpp`. */
interface CoreFit<Model> {
  /** Every default and searched value is filled in. */
  model: Model;
  values: Components & { se: FlatGrid };
  componentSe: Components;
  prediction?: { smooth: FlatGrid; se: FlatGrid };
  basis?: FlatGrid;
  coefficients: number[];
  findings: CoreFindings;
  summary: Omit<Summary, 'seconds'>;
  warnings: Warning[];
  seconds: number;
}

function splinesOf({ rows, values }: FlatGrid, coefficients: number[]): ModelFit['splines'] {
  const basis = coefficients.map((_, k) => [...values.subarray(k * rows, (k + 1) * rows)]);
  return { basis, coefficients };
}

function describe(model: PoissonSpec, fit: CoreFit<unknown>, request: CoreRequest): ModelFit {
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

function testsOf({ lines, eds, pValues, standsOut }: CoreTests): RidgeTest[] {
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
  const input = { ...coreInput(job), request };

  if (model.kind === 'ridges') {
    type Tested = { tests: Record<'periods' | 'cohorts', CoreTests> };
    const done = await pool.run<CoreFit<Omit<RidgesSpec, 'kind'>> & Tested>(
      'fitRidges',
      input,
      job,
    );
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
  if (model.kind === 'pspline') {
    const done = await pool.run<CoreFit<PsplineSpec>>('fitPspline', input, job);
    return describe(done.model, done, request);
  }

  const done = await pool.run<CoreFit<ShocksSpec & { scaling: number }>>('fitPspline', input, job);
  const { scaling: alpha, sizes } = done.model;
  const scaling = model.scaling === 'none' || model.scaling === 'simple' ? model.scaling : alpha;
  const fit = describe(
    { ...done.model, ...filledEpisodes(model, done.findings), scaling },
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
