// From the regions' populations and a spec to their figures: what every entry point runs.
import { inputError } from '../../common/errors.ts';
import { normalMultiplier } from '../../common/normal.ts';
import { sentencesOf, warningKind } from '../../common/warning.ts';
import { isUndated } from '../../data/table.ts';
import { lifeDoubtsAbout, refusalAmong } from '../../life/credible.ts';
import type { Pool, RunOptions } from '../../workers/pool.ts';
import type { CoreFigures, CoreRegions } from '../../workers/tasks/regions.ts';
import {
  EXPECTANCY_AGES,
  type Expectancy,
  forecastOfRegion,
  forecastWhole,
  type WholeForecast,
} from './forecast.ts';
import { abridged, axisOf, countsOf, periodsAround } from './groups.ts';
import type { LoadedRegions } from './load.ts';
import type { RegionsSpec } from './spec.ts';
import { type StandardName, sharesOf } from './standard-populations.ts';
import { type RegionTables, regionTables } from './tables.ts';
import {
  type Estimate,
  REGIONS_VERSION,
  type Region,
  type RegionMeasure,
  type Regions,
} from './types.ts';

const RATE_PER = 100_000;

const unsettled = warningKind(
  'regions-unsettled',
  'The spread between the regions did not settle, so the last digits and the intervals are uncertain. Look for a region whose numbers are in other units.',
);

type Estimates = Partial<Record<RegionMeasure, Estimate>>;

interface Plan {
  tables: RegionTables;
  /** The edges of the abridged groups. */
  ages: number[];
  expectancies: Expectancy[];
  standard: StandardName;
  z: number;
}

function estimate(
  pool: Pool,
  { tables, ages, expectancies, standard, z }: Plan,
  [first, last]: [number, number],
  run?: RunOptions,
  future?: WholeForecast,
): Promise<CoreRegions> {
  const edges = { ages, years: periodsAround(tables.edges.years, first, last) };
  const { starts, widths } = axisOf(edges.years);
  const times = starts.map((start, k) => start + (widths[k] - 1) / 2);
  const period = starts.indexOf(tables.edges.years[first]);
  const axis = axisOf(ages);
  return pool.run(
    'estimateRegions',
    {
      whole: countsOf([tables.whole.table], edges),
      regions: tables.regions.map(({ table }) => countsOf([table], edges)),
      options: {
        ages: axis,
        sex: tables.whole.table.sex,
        times,
        period,
        expectancyFrom: expectancies.map((name) => ages.indexOf(EXPECTANCY_AGES[name])),
        shares: sharesOf(standard, axis.starts),
        z,
        futureRates: future?.rates,
        yearsAhead: future?.years.map(({ year }) => year - times[period]),
      },
    },
    run,
  );
}

function byMeasure({ expectancies, ratio, rate }: CoreFigures, names: Expectancy[]): Estimates {
  const scaled = rate && {
    value: RATE_PER * rate.value,
    lower: RATE_PER * rate.lower,
    upper: RATE_PER * rate.upper,
  };
  const all = [
    ...names.map((name, k) => [name, expectancies[k]]),
    ['ratio', ratio],
    ['rate', scaled],
  ];
  return Object.fromEntries(all.filter(([, one]) => one));
}

/** Whether a higher value is lighter mortality. */
export function isExpectancy(measure: RegionMeasure): measure is Expectancy {
  return measure in EXPECTANCY_AGES;
}

function rankedFigures(core: CoreRegions, expectancies: Expectancy[]): Region['figures'][] {
  const whole = byMeasure(core.whole, expectancies);
  const all = core.regions.map(({ smoothed }) => byMeasure(smoothed, expectancies));
  return core.regions.map(({ direct }, k) => {
    const [directs, figures]: [Estimates, Region['figures']] = [
      byMeasure(direct, expectancies),
      {},
    ];
    for (const measure of Object.keys(whole) as RegionMeasure[]) {
      const [own, shared] = [all[k][measure], whole[measure]?.value];
      if (!own || shared === undefined) continue;
      const sign = isExpectancy(measure) ? 1 : -1;
      const ahead = all.filter((other) => sign * (Number(other[measure]?.value) - own.value) > 0);
      figures[measure] = {
        ...own,
        verdict: own.lower > shared ? 'higher' : own.upper < shared ? 'lower' : 'unclear',
        rank: ahead.length + 1,
        ...(directs[measure] && { direct: directs[measure] }),
      };
    }
    return figures;
  });
}

/** Forecasts start from the last year of the data, whichever years are shown. */
async function forecastsOf(
  pool: Pool,
  plan: Plan,
  { to, level }: { to: number; level: number },
  run?: RunOptions,
): Promise<WholeForecast & { regions: Region['forecast'][] }> {
  const { tables, ages, expectancies, z } = plan;
  const { years } = tables.edges;
  const after = years[years.length - 1] - 1;
  if (expectancies.length === 0 || isUndated(tables.whole.table)) {
    throw inputError('A forecast of regions needs years and life tables. Leave the forecast out.');
  }
  if (to <= after) throw inputError(`The regions run to ${after}. Forecast to a later year.`);
  const request = { sex: tables.whole.table.sex, level, after, to, ages, expectancies };
  const whole = await forecastWhole(pool, tables.whole.population, request, run);
  const last = years.length - 2;
  const { regions } = await estimate(pool, plan, [last, last], run, whole);
  return {
    ...whole,
    regions: regions.map((region) => forecastOfRegion(whole.years, region, expectancies, z)),
  };
}

export async function regionsOf(
  pool: Pool,
  loaded: LoadedRegions,
  spec: RegionsSpec = {},
  run?: RunOptions,
): Promise<Regions> {
  const { level = 0.95, regions: { standard = 'esp2013' } = {} } = spec;
  const tables = regionTables(loaded, spec);
  const { whole, pooled, edges } = tables;
  const ages = abridged(edges.ages);
  const doubts = lifeDoubtsAbout(whole.table);
  const expectancies = (Object.keys(EXPECTANCY_AGES) as Expectancy[]).filter(
    (name) => !refusalAmong(doubts) && ages.includes(EXPECTANCY_AGES[name]),
  );
  const plan = { tables, ages, expectancies, standard, z: normalMultiplier(level) };
  const core = await estimate(pool, plan, pooled, run);
  const future = spec.forecast && (await forecastsOf(pool, plan, { ...spec.forecast, level }, run));

  const [from, end] = [edges.years[pooled[0]], edges.years[pooled[1] + 1]];
  const years: Regions['years'] = isUndated(whole.table) ? undefined : [from, end - 1];
  const everybody = { ages: [ages[0], Infinity], years: [from, end] };
  const figures = rankedFigures(core, expectancies);
  const wholeFigures = byMeasure(core.whole, expectancies);
  const warnings = [
    ...tables.warnings,
    ...doubts,
    ...(core.converged ? [] : [unsettled()]),
    ...(future?.warnings ?? []),
  ];
  return {
    version: REGIONS_VERSION,
    spec: {
      ...spec,
      select: { sex: whole.table.sex, years },
      regions: { ...spec.regions, standard },
    },
    sex: whole.table.sex,
    years,
    ages: ages.slice(0, -1),
    level,
    standard,
    measures: Object.keys(wholeFigures) as RegionMeasure[],
    whole: { name: whole.population.name, figures: wholeFigures, forecast: future?.years },
    regions: tables.regions.map(({ id, table }, k) => ({
      id,
      name: table.population,
      people: countsOf([table], everybody).exposures.values[0] / (end - from),
      deaths: core.regions[k].deaths,
      expected: core.regions[k].expected,
      figures: figures[k],
      forecast: future?.regions[k],
    })),
    warnings: sentencesOf(warnings),
    codedWarnings: warnings,
  };
}

/** The regions that have the measure, from the lightest mortality to the heaviest. */
export function ranking(
  { regions }: Regions,
  measure: RegionMeasure,
): (Region & { figure: NonNullable<Region['figures'][RegionMeasure]> })[] {
  return regions
    .flatMap((region) => {
      const figure = region.figures[measure];
      return figure ? [{ ...region, figure }] : [];
    })
    .sort((a, b) => a.figure.rank - b.figure.rank);
}
