// From a table and a spec to the core's table and request.
import { inputError } from '../../common/errors.ts';
import type { Grid, Table } from '../../data/table.ts';
import { MODELS } from '../../engine/models.ts';
import type { ModelKind, Spec } from '../../engine/spec.ts';
import { flatten } from '../../workers/grids.ts';
import type { CoreAxis, CoreRequest, CoreTable } from './core-types.ts';

const MAX_PREDICTION_CELLS = 2_000_000;

export function coreTable(table: Table, weights: Grid, kind: ModelKind): CoreTable {
  const { deaths, exposures } = table;
  if (!deaths || !exposures) {
    throw inputError(
      `${MODELS[kind].label} needs deaths and exposures, and these files give rates alone. Add the exposures file (Exposures_1x1.txt), or choose a model that works from rates: median, respect or thin-plate.`,
    );
  }
  return {
    ages: { starts: table.ages, widths: table.ageWidths },
    years: { starts: table.years, widths: table.yearWidths },
    cohortLayout: table.layout === 'cohort',
    deaths: flatten(deaths),
    exposures: flatten(exposures),
    weights: flatten(weights),
  };
}

/** Points `step` apart over the labels that the groups cover; a single label stays single. */
function pointsOver({ starts, widths }: CoreAxis, step = 1): number[] {
  if (starts.length === 1) return [starts[0]];
  const span = starts[starts.length - 1] + widths[widths.length - 1] - 1 - starts[0];
  const count = Math.floor(span / step + 1e-9) + 1;
  return Array.from({ length: count }, (_, k) => Number((starts[0] + k * step).toFixed(6)));
}

export function coreRequest(
  table: Table,
  forecastYears: number[],
  predict?: Spec['predict'],
): CoreRequest {
  const widths = forecastYears.map(() => Math.max(...table.yearWidths));
  const ages = { starts: table.ages, widths: table.ageWidths };
  const years = {
    starts: [...table.years, ...forecastYears],
    widths: [...table.yearWidths, ...widths],
  };
  const predictionAges = predict ? pointsOver(ages, predict.ageStep) : [];
  const predictionYears = predict ? pointsOver(years, predict.yearStep) : [];
  const excess = (predictionAges.length * predictionYears.length) / MAX_PREDICTION_CELLS;
  if (excess > 1) {
    throw inputError(
      `The prediction grid would have ${predictionAges.length} x ${predictionYears.length} points, and the limit is ${MAX_PREDICTION_CELLS}. Make both steps at least ${Math.ceil(10 * Math.sqrt(excess)) / 10} times as large.`,
    );
  }
  return {
    forecast: { starts: forecastYears, widths },
    predictionAges,
    predictionYears,
    contrasts: { ends: [], cells: [], weights: [] },
  };
}
