// The defaults of new work. They are written into its spec, since a key that is left out keeps its
// meaning for good: the `fallback` of its option. A new default is one line in `withNewDefaults`,
// `newForecast` or `NEWER_OPTIONS`, and the page, `analyse` and the atlas then all have it.
import type { Population, PopulationFrame } from '../data/population.ts';
import { rangesOf } from '../data/select.ts';
import type { Selection } from '../data/selection.ts';
import { hasGroups } from '../data/table.ts';
import { FORECASTS, type ForecastName } from '../forecasts/list.ts';
import { modelOf } from '../models/registry.ts';
import { forecastMethodsOf } from './prepare.ts';
import type { ModelKind, ModelSpec, Spec } from './spec.ts';

type Range = [from: number, to: number];

/** Above this age, deaths are too few and ages too often misreported to be worth fitting. */
const OLDEST_AGE = 100;
const FIRST_YEAR = 1900;
/** A range is narrowed only if this many ages or years are left. */
const SHORTEST_SPAN = 30;
/** With fewer ages or years than this, neither a ridge nor a trend can be told from noise. */
export const FEWEST_LINES = 10;
export const USUAL_HORIZON = 30;
export const USUAL_CLOSING = 'kannisto';
/** Each model gets those that it takes. */
const NEWER_OPTIONS = { episodes: 'detect', heaping: 'detect' };

/** A spec that may leave the model's kind and the forecast's last year to the defaults. */
export type WantedSpec = Omit<Spec, 'model' | 'forecast'> & {
  model?: Partial<ModelSpec>;
  forecast?: Partial<Spec['forecast']>;
};

/** What the defaults ask of the selected table. */
export interface Extent
  extends Pick<
    PopulationFrame,
    'layout' | 'ages' | 'ageWidths' | 'lastAgeIsOpen' | 'years' | 'yearWidths'
  > {
  openGroup?: { age: number };
  hasCounts: boolean;
  /** Fewer than its years, where some are empty. */
  yearsWithData?: number;
  reference?: { population: Pick<Population, 'years'> };
}

/** The part of a range within another, if that leaves enough to fit. */
export function narrowed([from, to]: Range, [low, high]: Range): Range | undefined {
  const shared: Range = [Math.max(from, low), Math.min(to, high)];
  return shared[1] - shared[0] + 1 >= SHORTEST_SPAN ? shared : undefined;
}

export function hasCounts({ series }: Population): boolean {
  return series.some(({ deaths, exposures }) => deaths && exposures);
}

/** The ages below the open group, up to the last at which any year has a rate. */
function usableAges({ ages, ageWidths, years, lastAgeIsOpen, series }: Population): Range {
  const closed = lastAgeIsOpen && ages.length > 1 ? ages.length - 1 : ages.length;
  const rows = series.map(({ rates }) =>
    Math.floor(
      rates.subarray(0, closed * years.length).findLastIndex(Number.isFinite) / years.length,
    ),
  );
  const last = Math.max(...rows) < 0 ? closed - 1 : Math.max(...rows);
  return [ages[0], ages[last] + ageWidths[last] - 1];
}

function newSelection(population: Population, wanted: Selection = {}): Selection {
  const { years } = rangesOf(population);
  const closedAges = usableAges(population);
  const firstYear = population.layout === 'period' ? FIRST_YEAR : years[0];
  return {
    ...wanted,
    sex: wanted.sex ?? population.series[0].sex,
    ages: wanted.ages ?? narrowed(closedAges, [0, OLDEST_AGE]) ?? closedAges,
    years: wanted.years ?? narrowed(years, [firstYear, years[1]]) ?? years,
  };
}

function extentOf(population: Population, select: Selection): Extent {
  const within = (starts: number[], widths: number[], [from, to]: Range = [0, 0]): number[] =>
    starts.flatMap((start, k) => (start <= to && start + widths[k] > from ? [k] : []));
  const { layout, ages, ageWidths, years, yearWidths } = population;
  const columns = within(years, yearWidths, select.years);
  const rows = within(ages, ageWidths, select.ages);
  const beyond = population.lastAgeIsOpen ? ages.length - 1 - rows[rows.length - 1] : undefined;
  return {
    layout,
    ages: rows.map((i) => ages[i]),
    ageWidths: rows.map((i) => ageWidths[i]),
    lastAgeIsOpen: beyond === 0,
    ...(beyond === 1 && { openGroup: { age: ages[ages.length - 1] } }),
    years: columns.map((j) => years[j]),
    yearWidths: columns.map((j) => yearWidths[j]),
    hasCounts: hasCounts(population),
    yearsWithData: columns.filter((j) =>
      population.series.some(({ rates }) =>
        ages.some((_age, i) => !Number.isNaN(rates[i * years.length + j])),
      ),
    ).length,
  };
}

const yearCount = ({ years, yearsWithData }: Extent): number => yearsWithData ?? years.length;

/** Two years, or two ages, show no curvature, so a P-spline penalises their difference. */
function basisFor(extent: Extent): Partial<ModelSpec> {
  const counts = { age: extent.ages.length, year: yearCount(extent) };
  const pairs = Object.entries(counts).filter(([, count]) => count === 2);
  return pairs.length > 0
    ? { basis: Object.fromEntries(pairs.map(([axis]) => [axis, { order: 1 }])) }
    : {};
}

function newKind(extent: Extent): ModelKind {
  const { layout, ages, hasCounts } = extent;
  const showsRidges =
    layout === 'period' && Math.min(ages.length, yearCount(extent)) >= FEWEST_LINES;
  if (hasCounts) return showsRidges ? 'ridges' : 'pspline';
  return showsRidges ? 'respect' : 'median';
}

/** A model as new work has it. */
export function newModel(kind: ModelKind): ModelSpec {
  const { schema, opening } = modelOf({ model: { kind } });
  const taken = Object.entries(NEWER_OPTIONS).filter(([key]) => key in schema.shape);
  return { kind, ...Object.fromEntries(taken), ...opening } as ModelSpec;
}

/** The method by which new work forecasts with the spec's model, if it has one but the penalty. */
export function newForecastMethod(
  spec: Pick<Spec, 'model' | 'reference'>,
  layout: Extent['layout'] = 'period',
): ForecastName | undefined {
  // A trend runs over calendar years.
  if (layout === 'cohort') return undefined;
  return forecastMethodsOf(spec).find((name) => name !== 'penalty');
}

/** A forecast as new work has it. On its own data, it runs no further ahead than they run back. */
export function newForecast(
  spec: Pick<Spec, 'model' | 'reference'>,
  { layout, years, yearWidths }: Pick<Extent, 'layout' | 'years' | 'yearWidths'>,
): NonNullable<Spec['forecast']> {
  const span = yearWidths.reduce((sum, width) => sum + width, 0);
  const to = years[0] + span - 1 + Math.min(USUAL_HORIZON, spec.reference ? Infinity : span);
  const method = newForecastMethod(spec, layout);
  return { to, method, ...(method && FORECASTS[method].opening) };
}

/** As `newSpec`, for a table that has already been selected. */
export function withNewDefaults(extent: Extent, wanted: WantedSpec): Spec {
  const { forecast, ...rest } = wanted;
  const { reference } = wanted;
  // The ratio to a reference is smooth: the shocks and ridges are the reference's.
  const kind = wanted.model?.kind ?? (reference ? 'pspline' : newKind(extent));
  const model = {
    ...newModel(kind),
    ...(kind === 'pspline' && basisFor(extent)),
    ...wanted.model,
  } as ModelSpec;
  const hasTrend =
    ((reference && extent.reference?.population.years.length) || yearCount(extent)) >= FEWEST_LINES;
  const forecasts =
    forecast || (hasTrend && newForecastMethod({ model, reference }, extent.layout));
  const usual = forecasts && newForecast({ model, reference }, extent);
  // A spec that names its method was complete before there was a standard, and keeps its numbers.
  if (usual && forecast?.method) delete usual.standard;
  return {
    ...rest,
    model,
    ...(usual && { forecast: { ...usual, ...forecast } }),
    closing: wanted.closing ?? USUAL_CLOSING,
    ...(!wanted.model?.kind && hasGroups(extent) && { singleAges: wanted.singleAges ?? true }),
  };
}

/** The usual selection stops short of the oldest ages, but their deaths count. */
function newExcess({ select, excess }: WantedSpec): Spec['excess'] {
  if (select?.ages || excess?.ages) return excess;
  // With its ages alone, it would no longer ask for a count.
  const asks = excess && !Object.values(excess).some((value) => value !== undefined);
  return { ...excess, ...(asks && { baseline: 'forecast' }), ages: 'all' };
}

/**
 * The spec of the default analysis: the page's new work, `analyse` and the atlas. It fills in what
 * `wanted` leaves out, and changes nothing that it gives.
 */
export function newSpec(
  population: Population,
  wanted: WantedSpec = {},
  reference?: Population,
): Spec {
  const select = newSelection(population, wanted.select);
  const extent = {
    ...extentOf(population, select),
    reference: reference && { population: reference },
  };
  const excess = newExcess(wanted);
  return withNewDefaults(extent, { ...wanted, select, ...(excess && { excess }) });
}

/** As `newSpec`, but a model that is wanted is taken whole, as an example or the atlas gives it. */
export function openingSpec(population: Population, wanted: Spec): Spec {
  const spec = newSpec(population, wanted);
  return { ...spec, model: wanted.model ?? spec.model };
}

/** What `compare` runs unless it is given methods. */
export const COMPARED: ModelKind[] = [
  'pspline',
  'shocks',
  'ridges',
  'median',
  'respect',
  'thin-plate',
  'hyndman-ullah',
];
/** What the page compares at first. The L1 methods take much longer on a large table. */
export const COMPARED_IN_PAGE: ModelKind[] = [
  'pspline',
  'shocks',
  'ridges',
  'thin-plate',
  'hyndman-ullah',
  'lee-carter',
];
/** The models of the papers' two forecasts, and of the one that is usual now. */
export const FORECAST_MODELS = { plain: 'pspline', robust: 'shocks', usual: 'ridges' } as const;
