import { type Grid, makeGrid, type Table } from '../data/table.ts';
import type { ModelFit } from '../models/job.ts';
import type { Result } from './result.ts';

/** The table that a result was fitted to, and its fit without the forecast. */
export function partsOf(result: Result): { table: Table; fit: ModelFit } {
  const { version, spec, observedYears, deaths, exposures, weights, ...described } = result;
  const { fitted, lower, upper, residuals, paths, trend, forecastWarnings, ...rest } = described;
  const { population, sex, layout, ages, ageWidths, lastAgeIsOpen, openGroup, ...others } = rest;
  const { years, yearWidths, ...fit } = others;
  const pastOf = <Grids extends Record<string, Grid | undefined>>(grids: Grids): Grids =>
    Object.fromEntries(
      Object.entries(grids).flatMap(([name, grid]) =>
        grid ? [[name, grid.map((row) => row.slice(0, observedYears))]] : [],
      ),
    ) as Grids;
  const frame = {
    ...{ population, ...(sex && { sex }), layout, ages, ageWidths, lastAgeIsOpen },
    years: years.slice(0, observedYears),
    yearWidths: yearWidths.slice(0, observedYears),
    ...(openGroup && { openGroup }),
  };
  const { smooth, period, cohort, observed, se, componentSe, reference } = fit;
  const rates = makeGrid(frame, (i, j) => {
    const [count, exposure, logRate] = [deaths?.[i][j] ?? null, exposures?.[i][j], observed[i][j]];
    if (count !== null && exposure) return count / exposure;
    return logRate === null ? null : Math.exp(logRate);
  });
  return {
    table: { ...frame, ...pastOf({ deaths, exposures }), rates, notes: [] },
    fit: {
      ...fit,
      model: spec.model,
      ...pastOf({ smooth, period, cohort, observed, se }),
      ...(componentSe && { componentSe: pastOf(componentSe) }),
      ...(reference && {
        reference: {
          ...reference,
          ...pastOf({
            logRates: reference.logRates,
            logRatio: reference.logRatio,
            logRatioSe: reference.logRatioSe,
          }),
        },
      }),
      warnings: fit.warnings.filter((warning) => !forecastWarnings?.includes(warning)),
    },
  };
}
