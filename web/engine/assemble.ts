import { normalMultiplier } from '../common/normal.ts';
import { type Grid, makeGrid, type Sex } from '../data/table.ts';
import type { ModelFit } from '../models/job.ts';
import { modelOf } from '../models/registry.ts';
import type { Analysis } from './prepare.ts';
import { residualsOf } from './residuals.ts';
import { RESULT_VERSION, type Result } from './result.ts';
import { type ModelSpec, SPEC_VERSION } from './spec.ts';

function filledSpec(
  { table, spec }: Analysis,
  model: ModelSpec,
  referenceSex?: Sex,
): Result['spec'] {
  const span = (starts: number[], widths: number[]): [number, number] => [
    starts[0],
    starts[starts.length - 1] + widths[widths.length - 1] - 1,
  ];
  const { gives } = modelOf({ model });
  return {
    ...spec,
    version: SPEC_VERSION,
    select: {
      ...spec.select,
      ...(table.sex && { sex: table.sex }),
      ages: span(table.ages, table.ageWidths),
      years: span(table.years, table.yearWidths),
    },
    ...(referenceSex && { reference: { ...spec.reference, sex: referenceSex } }),
    model,
    ...((gives.errors || spec.forecast) && { level: spec.level ?? 0.95 }),
    ...(gives.likelihood && { residuals: spec.residuals ?? 'deviance' }),
  };
}

/** Joins a model's fit with the data and the spec that made it. */
export function assembleResult(analysis: Analysis, { model, carried, ...fit }: ModelFit): Result {
  const { table, weights, forecastYears } = analysis;
  const { deaths, exposures, rates, notes, reference, ...dataFrame } = table;
  const forecastWidth = Math.max(...table.yearWidths);
  const frame = {
    ...dataFrame,
    years: [...table.years, ...forecastYears],
    yearWidths: [...table.yearWidths, ...forecastYears.map(() => forecastWidth)],
  };
  const width = frame.years.length;
  const padded = (grid: Grid): Grid =>
    grid.map((row) =>
      row.length < width ? row.concat(Array(width - row.length).fill(null)) : row.slice(0, width),
    );
  const fitted = makeGrid(frame, (i, j) => {
    const smooth = fit.smooth[i][j];
    return smooth === null ? null : smooth + (fit.period?.[i][j] ?? 0) + (fit.cohort?.[i][j] ?? 0);
  });
  const spec = filledSpec(analysis, model, fit.reference?.sex);
  const band = (se: Grid, multiplier: number): Grid =>
    makeGrid(frame, (i, j) => {
      const [centre, error] = [fitted[i][j], se[i][j]];
      return centre === null || error === null ? null : centre + multiplier * error;
    });
  const multiplier = normalMultiplier(spec.level ?? 0.95);

  const result: Omit<Result, 'residuals'> = {
    version: RESULT_VERSION,
    spec,
    ...frame,
    observedYears: table.years.length,
    ...(deaths && { deaths: padded(deaths) }),
    ...(exposures && { exposures: padded(exposures) }),
    weights: padded(weights),
    ...fit,
    observed: fit.observed
      ? padded(fit.observed)
      : makeGrid(frame, (i, j) => {
          const rate = rates[i][j];
          return rate ? Math.log(rate) : null;
        }),
    fitted,
    ...(fit.se && { lower: band(fit.se, -multiplier), upper: band(fit.se, multiplier) }),
    warnings: [...notes, ...fit.warnings, ...(fit.forecastWarnings ?? [])],
  };
  return { ...result, residuals: residualsOf(result, spec.residuals) };
}
