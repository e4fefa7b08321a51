// From an analysis to its result: one record, whose grids run on through the forecast.

import { normalMultiplier } from '../common/normal.ts';
import { note, sentencesOf } from '../common/warning.ts';
import { type Grid, makeGrid } from '../data/table.ts';
import type { Components } from '../models/components.ts';
import { modelOf } from '../models/registry.ts';
import { type Analysis, type Fit, frameOf } from './analysis.ts';
import { ratioOf } from './reference/types.ts';
import { residualsOf } from './residuals.ts';
import { RESULT_VERSION, type Result } from './result.ts';
import { SPEC_VERSION } from './spec.ts';
import { cellWeights } from './weights.ts';

function filledSpec(
  { table, spec, forecast }: Analysis,
  { model, reference, episodes }: Fit,
): Result['spec'] {
  const span = (starts: number[], widths: number[]): [number, number] => [
    starts[0],
    starts[starts.length - 1] + widths[widths.length - 1] - 1,
  ];
  const { gives } = modelOf({ model });
  // Once the selected ages are written out, they would pass for the user's choice.
  const tollAges = spec.select?.ages
    ? undefined
    : episodes?.find(({ toll }) => toll)?.toll?.counted?.ages;
  return {
    ...spec,
    version: SPEC_VERSION,
    select: {
      ...spec.select,
      ...(table.sex && { sex: table.sex }),
      ages: span(table.ages, table.ageWidths),
      years: span(table.years, table.yearWidths),
    },
    ...(reference?.sex && { reference: { ...spec.reference, sex: reference.sex } }),
    model,
    ...(tollAges && { excess: { ages: tollAges, ...spec.excess } }),
    ...(spec.forecast && { forecast: { ...spec.forecast, ...forecast?.options } }),
    ...((gives.errors || spec.forecast) && { level: spec.level ?? 0.95 }),
    ...(gives.likelihood && { residuals: spec.residuals ?? 'deviance' }),
  };
}

/** The fit, run on through the forecast. Where only one of the two has a grid, the rest is null. */
function joined(fit: Fit, { table, forecast }: Analysis): Fit {
  if (!forecast) return fit;
  const unknown = (years: number[]): Grid => table.ages.map(() => years.map(() => null));
  const join = <Grids extends { [Name in keyof Grids]?: Grid }>(
    past: Grids,
    future?: Grids,
  ): Grids => {
    const names = Object.keys({ ...past, ...future }) as (keyof Grids)[];
    const grids = names
      .filter((name) => past[name] ?? future?.[name])
      .map((name) => {
        const ahead = future?.[name] ?? unknown(forecast.years);
        return [name, (past[name] ?? unknown(table.years)).map((row, i) => row.concat(ahead[i]))];
      });
    return Object.fromEntries(grids);
  };
  const gridsOf = ({
    smooth,
    period,
    cohort,
    se,
  }: Components): Omit<Components, 'componentSe'> => ({ smooth, period, cohort, se });
  const { componentSe, reference } = fit;
  return {
    ...fit,
    ...join(gridsOf(fit), gridsOf(forecast)),
    ...(componentSe && { componentSe: join(componentSe, forecast.componentSe) }),
    ...(reference && { reference: { ...reference, ...join(ratioOf(reference), forecast.ratio) } }),
    ...(forecast.terms && { terms: forecast.terms }),
  };
}

export function flatten(analysis: Analysis): Result {
  const { table, forecast } = analysis;
  const { deaths, exposures, rates, notes } = table;
  const past: Fit = forecast?.revisedFit ?? analysis.fit;
  const { model, carried, ...fit } = joined(past, analysis);
  const forecastYears = forecast?.years ?? [];
  const forecastWidth = Math.max(...table.yearWidths);
  const frame = {
    ...frameOf(table),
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
  const spec = filledSpec(analysis, past);
  const band = (se: Grid, multiplier: number): Grid =>
    makeGrid(frame, (i, j) => {
      const [centre, error] = [fitted[i][j], se[i][j]];
      return centre === null || error === null ? null : centre + multiplier * error;
    });
  const multiplier = normalMultiplier(spec.level ?? 0.95);
  const warnings = [
    ...notes.map((text) => note({ text })),
    ...fit.warnings,
    ...(forecast?.warnings ?? []),
  ];

  const result: Omit<Result, 'residuals'> = {
    version: RESULT_VERSION,
    spec,
    ...frame,
    observedYears: table.years.length,
    ...(deaths && { deaths: padded(deaths) }),
    ...(exposures && { exposures: padded(exposures) }),
    weights: padded(cellWeights(table, spec)),
    ...fit,
    observed: fit.observed
      ? padded(fit.observed)
      : makeGrid(frame, (i, j) => {
          const rate = rates[i][j];
          return rate ? Math.log(rate) : null;
        }),
    fitted,
    ...(fit.se && { lower: band(fit.se, -multiplier), upper: band(fit.se, multiplier) }),
    ...(forecast?.paths && { paths: forecast.paths }),
    ...(forecast?.trend && { trend: forecast.trend }),
    ...(forecast && { forecastWarnings: sentencesOf(forecast.warnings) }),
    summary: { ...fit.summary, seconds: analysis.fit.summary.seconds + (forecast?.seconds ?? 0) },
    warnings: sentencesOf(warnings),
    codedWarnings: warnings,
  };
  return { ...result, residuals: residualsOf(result, spec.residuals) };
}
