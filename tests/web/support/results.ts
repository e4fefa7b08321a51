import { makeGrid, type Table } from '../../../web/data/table.ts';
import { flatten } from '../../../web/engine/flatten.ts';
import { prepare } from '../../../web/engine/prepare.ts';
import type { Result } from '../../../web/engine/result.ts';
import type { Spec } from '../../../web/engine/spec.ts';
import { componentsIn } from '../../../web/models/components.ts';

type Surface = (age: number, year: number) => number;

export function range(first: number, last: number) {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

/** Log rates that rise by 0.09 with each year of age and fall by 0.02 each year. */
export const gompertz: Surface = (age, year) => -10 + 0.09 * age - 0.02 * (year - 2000);

export const EXPOSURE = 10_000;

/** A result whose fit is the table's own rates. */
export function resultOf(
  table: Table,
  spec: Spec = {},
  { smooth, period, cohort }: Partial<Record<'smooth' | 'period' | 'cohort', Surface>> = {},
): Result {
  const plan = prepare(table, {
    model: { kind: table.deaths ? 'pspline' : 'median' },
    ...spec,
  });
  const frame = { ages: table.ages, years: [...table.years, ...plan.forecastYears] };
  const grid = (of: Surface) => makeGrid(frame, (i, j) => of(frame.ages[i], frame.years[j]));
  const logRates = table.rates.map((row) => row.map((rate) => (rate ? Math.log(rate) : null)));
  const components = {
    smooth: smooth ? grid(smooth) : logRates,
    ...(period && { period: grid(period) }),
    ...(cohort && { cohort: grid(cohort) }),
    se: grid(() => 0.1),
  };
  const end = table.years.length;
  const fit = {
    model: plan.model,
    ...componentsIn(components, 0, end),
    parameters: { lambda: { age: 10, year: 100 } },
    summary: { observations: 1, converged: true, seconds: 0.1, ed: 12.34 },
    warnings: [],
  };
  const forecast = spec.forecast && {
    ...componentsIn(components, end),
    years: plan.forecastYears,
    seconds: 0,
    warnings: [],
  };
  return flatten({ spec: plan.spec, table, fit, forecast });
}

interface Options extends Partial<Table> {
  spec?: Spec;
  smooth?: Surface;
  period?: Surface;
  cohort?: Surface;
  /** Replaces the deaths of some cells. */
  deathsAt?: (age: number, year: number) => number | null | undefined;
}

/** A result made from known components, with no noise, so that tests can state exact values. */
export function knownResult(options: Options = {}): Result {
  const { spec, smooth = gompertz, period, cohort, deathsAt, ...given } = options;
  const { ages = range(60, 69), years = range(2000, 2009) } = given;
  const deaths = makeGrid({ ages, years }, (i, j) => {
    const [age, year] = [ages[i], years[j]];
    const logRate = smooth(age, year) + (period?.(age, year) ?? 0) + (cohort?.(age, year) ?? 0);
    const replaced = deathsAt?.(age, year);
    return replaced === undefined ? EXPOSURE * Math.exp(logRate) : replaced;
  });
  const table: Table = {
    population: 'Simulated',
    sex: 'female',
    layout: 'period',
    ages,
    ageWidths: ages.map(() => 1),
    lastAgeIsOpen: false,
    years,
    yearWidths: years.map(() => 1),
    deaths,
    exposures: makeGrid({ ages, years }, () => EXPOSURE),
    rates: deaths.map((row) => row.map((count) => (count === null ? null : count / EXPOSURE))),
    notes: [],
    ...given,
  };
  const model = { kind: period || cohort ? 'shocks' : 'pspline' } as const;
  return resultOf(table, { model, ...spec }, { smooth, period, cohort });
}

/** Doubles the rates of 2004, and takes a tenth off those of 2007. */
export const twoShocks: Surface = (_age, year) => Math.log({ 2004: 2, 2007: 0.9 }[year] ?? 1);
