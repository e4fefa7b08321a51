// A region's forecast is the whole's, moved by the gap that lasts between them.
import { inputError } from '../../common/errors.ts';
import type { Warning } from '../../common/warning.ts';
import type { Population } from '../../data/population.ts';
import type { Sex } from '../../data/table.ts';
import { analyse } from '../../engine/analyse.ts';
import { warningsOfForecast } from '../../engine/result.ts';
import type { LifeTableRow } from '../../life/life-table.ts';
import type { FlatGrid } from '../../workers/grids.ts';
import type { Pool, RunOptions } from '../../workers/pool.ts';
import type { CoreRegions } from '../../workers/tasks/regions.ts';
import { lifeTableOf } from '../life-expectancy.ts';
import { curvesOf } from '../outlook/curves.ts';
import type { ForecastYear } from './types.ts';

export const EXPECTANCY_AGES = { e0: 0, e65: 65 };
export type Expectancy = keyof typeof EXPECTANCY_AGES;

export interface WholeForecast {
  years: ForecastYear[];
  /** The regions' age groups by those years. */
  rates: FlatGrid;
  warnings: Warning[];
}

interface Request {
  sex?: Sex;
  level: number;
  /** The regions' last year, and the forecast's. */
  after: number;
  to: number;
  /** The edges of the regions' groups. */
  ages: number[];
  expectancies: Expectancy[];
}

function groupRates(rows: LifeTableRow[], edges: number[]): number[] {
  return edges.slice(0, -1).map((age, k) => {
    const within = rows.filter((row) => row.age >= age && row.age < edges[k + 1]);
    const sum = (key: 'dx' | 'Lx'): number => within.reduce((all, row) => all + row[key], 0);
    return sum('dx') / sum('Lx');
  });
}

/** The whole's default analysis, in the years that have a life table with an interval. */
export async function forecastWhole(
  pool: Pool,
  whole: Population,
  { sex, level, after, to, ages, expectancies }: Request,
  run?: RunOptions,
): Promise<WholeForecast> {
  const result = await analyse(pool, whole, { select: { sex }, level, forecast: { to } }, run);
  const curves = await curvesOf(
    pool,
    result,
    expectancies.map((name) => ({
      measure: 'expectancy',
      basis: 'period',
      age: EXPECTANCY_AGES[name],
      since: Math.max(after + 1, result.years[result.observedYears]),
    })),
    run,
  );
  const years: ForecastYear[] = [];
  const rates: number[] = [];
  for (const { year } of curves[0]?.points ?? []) {
    const table = lifeTableOf(result, { along: 'year', rates: 'fitted' }, year);
    const column = groupRates(table?.rows ?? [], ages);
    const entry: ForecastYear = { year };
    expectancies.forEach((name, k) => {
      const { value, lower, upper } = curves[k].points.find((point) => point.year === year) ?? {};
      if (value !== undefined && lower !== undefined && upper !== undefined)
        entry[name] = { value, lower, upper };
    });
    if (!column.every(Number.isFinite) || !expectancies.every((name) => entry[name])) continue;
    years.push(entry);
    rates.push(...column);
  }
  if (years.length === 0) {
    throw inputError(
      `The forecast of the whole, ${whole.name}, gives no life expectancy with an interval. Name a nation with more deaths and years as the whole, or leave the forecast out.`,
    );
  }
  return {
    years,
    rates: { rows: ages.length - 1, columns: years.length, values: Float64Array.from(rates) },
    warnings: warningsOfForecast(result),
  };
}

/** The gap's error and the whole's are independent, so their reaches add in squares. */
export function forecastOfRegion(
  whole: ForecastYear[],
  { futureGaps, futureErrors }: CoreRegions['regions'][number],
  expectancies: Expectancy[],
  z: number,
): ForecastYear[] {
  return whole.map((all, j) => {
    const own: ForecastYear = { year: all.year };
    expectancies.forEach((name, k) => {
      const [shared, cell] = [all[name], k + j * expectancies.length];
      if (!shared || !futureGaps || !futureErrors) return;
      const value = shared.value + futureGaps.values[cell];
      const reach = z * futureErrors.values[cell];
      own[name] = {
        value,
        lower: value - Math.hypot(shared.value - shared.lower, reach),
        upper: value + Math.hypot(shared.upper - shared.value, reach),
      };
    });
    return own;
  });
}
