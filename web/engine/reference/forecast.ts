// A forecast that follows the reference's: its rates, times the ratio of the table's last year.

import { rangesOf } from '../../data/select.ts';
import { type Grid, makeGrid, type Table } from '../../data/table.ts';
import type { Forecast, TrendSummary } from '../../forecasts/method.ts';
import { type PathModel, type PathTerm, pathErrors } from '../../forecasts/paths.ts';
import type { ModelFit, ModelJob } from '../../models/job.ts';
import type { Analysis } from '../analysis.ts';
import { flatten } from '../flatten.ts';
import { warningsOfForecast } from '../result.ts';
import type { ModelSpec, Spec } from '../spec.ts';
import { blameReference } from './fit.ts';
import { combined, type Member, membersOf, regrouped } from './regroup.ts';
import type { Ratio, ReferenceFit } from './types.ts';
import { inReference } from './types.ts';

type Options = NonNullable<Spec['forecast']>;
type Forecaster = (analysis: Analysis) => Promise<Analysis>;

/** The table's step s falls on the reference's step first + s stride, which is negative in its data. */
interface Steps {
  first: number;
  stride: number;
  count: number;
}

/** The same draws on the table's steps. Wider steps keep the variance that each would gather. */
function retimed(term: PathTerm, { first, stride, count }: Steps): PathTerm {
  if (term.cohorts) return term;
  const weightAt = (step: number): number => term.weights[step] ?? 0;
  const over = (length: number, of: (step: number) => number): number[] =>
    Array.from({ length }, (_, step) => of(step));
  if (term.draws === 'once') {
    return { ...term, weights: over(count, (step) => weightAt(first + step * stride)) };
  }
  const reach = first + (term.lead ?? 0);
  const lead = Math.max(0, Math.floor(reach / stride));
  const weights = over(lead + count, (step) => {
    const block = over(stride, (back) => weightAt(reach + (step - lead) * stride - back));
    return (block[0] < 0 ? -1 : 1) * Math.hypot(...block);
  });
  return { ...term, lead, weights };
}

function meanRows(grid: Grid, groups: Member[][]): Grid {
  return groups.map((members) =>
    grid[0].map((_, k) =>
      members.reduce((sum, { i, share }) => sum + share * (grid[i][k] ?? 0), 0),
    ),
  );
}

/**
 * The ratio is in doubt twice: by its standard error, and as a random walk that would have moved
 * as far as the ratio did over the table's years.
 */
function ratioTerms(table: Table, { source, logRatioSe }: ReferenceFit, count: number): PathTerm[] {
  const last = table.years.length - 1;
  const moved = source.lastLogRatio.map((value, i) => value - source.firstLogRatio[i]);
  const weights = Array.from({ length: count }, () => 1);
  return [
    { loadings: table.ages.map((_age, i) => [logRatioSe?.[i][last] ?? 0]), draws: 'once', weights },
    {
      loadings: moved.map((change) => [change / Math.sqrt(last || 1)]),
      draws: 'each-step',
      weights,
    },
  ];
}

/** The standard's rates are at the reference's ages and years, which need not be the table's. */
function withoutGrid({ standard, ...trend }: TrendSummary): TrendSummary {
  if (!standard) return trend;
  const { logRates: _logRates, ...standing } = standard;
  return { ...trend, standard: standing };
}

export async function followReference(
  job: ModelJob<ModelSpec> & { fit: ModelFit; reference: ReferenceFit; options: Options },
  forecaster: Forecaster,
): Promise<Forecast<Partial<Options>> & { ratio: Ratio }> {
  const { pool, table, fit, reference, forecastYears, options } = job;
  const { source } = reference;
  const width = Math.max(...table.yearWidths);
  const ahead = { ...table, years: forecastYears, yearWidths: forecastYears.map(() => width) };
  // The reference's data may end later than the table's, and then they come before its forecast.
  const to = Math.max(rangesOf(ahead).years[1], rangesOf(source.table).years[1] + 1);
  const spec = { model: source.fit.model, forecast: { ...options, to } };
  const led = await forecaster({
    spec,
    table: source.table,
    fit: { ...source.fit, warnings: [] },
  }).then(flatten, blameReference(reference.population));
  const leading = led.paths as PathModel;

  const offset = regrouped(ahead, led);
  const logRatio = makeGrid(ahead, (i) => source.lastLogRatio[i]);
  const add = (x: number, y: number): number => x + y;
  const members = membersOf(ahead, led);
  const groups = table.ages.map((_age, i) => members(i, 0));
  const stride = Math.max(1, Math.round(width / leading.yearWidths[0]));
  const first = groups[0][0].j + Math.floor(stride / 2) - led.observedYears;
  const steps = { first, stride, count: forecastYears.length };
  const frame = {
    ages: table.ages,
    ageWidths: table.ageWidths,
    years: ahead.years,
    yearWidths: ahead.yearWidths,
  };
  const own = ratioTerms(table, reference, steps.count);
  const paths: PathModel = {
    ...leading,
    ...frame,
    sets: leading.sets.map(({ terms }) => ({
      centre: combined(offset.fitted, logRatio, add),
      terms: [
        ...terms.map((term) =>
          retimed({ ...term, loadings: meanRows(term.loadings, groups) }, steps),
        ),
        ...own,
      ],
    })),
    ...(leading.episodes && { episodes: leading.episodes.map((grid) => meanRows(grid, groups)) }),
  };
  const ratioPaths = { ...frame, seed: leading.seed, sets: [{ centre: logRatio, terms: own }] };
  const [se, ratioSe] = await Promise.all(
    [paths, ratioPaths].map((model) => pathErrors(pool, model, job)),
  );

  const calm = makeGrid(ahead, () => 0);
  return {
    smooth: combined(offset.smooth, logRatio, add),
    ...(fit.period && { period: offset.period ?? calm }),
    ...(fit.cohort && { cohort: offset.cohort ?? calm }),
    se,
    ratio: { logRates: offset.fitted, logRatio, logRatioSe: ratioSe },
    paths,
    trend: led.trend && withoutGrid(led.trend),
    warnings: warningsOfForecast(led).map((warning) => inReference(reference.population, warning)),
    options: { ...led.spec.forecast, to: options.to },
  };
}
