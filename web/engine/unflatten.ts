import { makeGrid } from '../data/table.ts';
import { componentsIn, sliceColumns } from '../models/components.ts';
import type { Analysis } from './analysis.ts';
import { ratioOf } from './reference/types.ts';
import { type Result, warningsOfFit } from './result.ts';

/**
 * The analysis behind a result, without its forecast. It serves the released functions that take
 * a result, which may have been stored as JSON, and forecast from it again.
 */
export function analysisOf(result: Result): Analysis {
  const { version, spec, observedYears, deaths, exposures, weights, ...described } = result;
  const { fitted, lower, upper, residuals, paths, trend, forecastWarnings, ...rest } = described;
  const { population, subset, sex, layout, ages, ageWidths, lastAgeIsOpen, openGroup, ...others } =
    rest;
  const { years, yearWidths, codedWarnings, hmdDate, single, ...fit } = others;
  const frame = {
    ...{
      population,
      ...(subset && { subset }),
      ...(sex && { sex }),
      layout,
      ages,
      ageWidths,
      lastAgeIsOpen,
    },
    years: years.slice(0, observedYears),
    yearWidths: yearWidths.slice(0, observedYears),
    ...(openGroup && { openGroup }),
    ...(hmdDate && { hmdDate }),
  };
  const { observed, reference } = fit;
  const rates = makeGrid(frame, (i, j) => {
    const [count, exposure, logRate] = [deaths?.[i][j] ?? null, exposures?.[i][j], observed[i][j]];
    if (count !== null && exposure) return count / exposure;
    return logRate === null ? null : Math.exp(logRate);
  });
  return {
    spec,
    table: { ...frame, ...sliceColumns({ deaths, exposures }, 0, observedYears), rates, notes: [] },
    fit: {
      ...fit,
      model: spec.model,
      ...componentsIn(fit, 0, observedYears),
      ...sliceColumns({ observed }, 0, observedYears),
      ...(reference && {
        reference: {
          ...reference,
          ...sliceColumns(ratioOf(reference), 0, observedYears),
        },
      }),
      warnings: warningsOfFit(result),
    },
  };
}
