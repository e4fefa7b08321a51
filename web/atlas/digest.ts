// What the atlas keeps of a table: its maps, and the fit from which it can forecast with no search.
import { inputError } from '../common/errors.ts';
import { type Grid, isUndated, type TableFrame } from '../data/table.ts';
import { type Analysis, frameOf } from '../engine/analysis.ts';
import { resultOf } from '../engine/fit.ts';
import { flatten } from '../engine/flatten.ts';
import type { Result } from '../engine/result.ts';
import { improvements } from '../measures/improvements.ts';
import { closedByDefault, lifeTableOf } from '../measures/life-expectancy.ts';
import { standardOf, underlying } from '../measures/pace.ts';
import type { Episode } from '../models/episodes.ts';
import { cellStatus, observedRate } from '../results/cells.ts';
import { populationLabel } from '../results/labels.ts';
import type { Pool, RunOptions } from '../workers/pool.ts';

export type Span = [from: number, to: number];

export const MAP_KINDS = ['rates', 'shocks', 'cohorts', 'improvement'] as const;
export type MapKind = (typeof MAP_KINDS)[number];

/** Cell (i, j) of ages by years is at i * years.length + j. NaN is no value. */
type Packed = Float64Array;

/** One column's cells with data. Without counts, deaths are those of its life table's population. */
export interface YearTotals {
  deaths: number;
  /** At the rates of the surface and the cohort ridges. */
  expected: number;
  exposure: number;
}

export interface Digest {
  /** What `select.population` takes. */
  id: string;
  /** Such as "Sweden, males". */
  label: string;
  /** The data's years only. */
  frame: TableFrame;
  spec: Result['spec'];
  hasCounts: boolean;
  /** Log rates, log effects and per cent a year, in the cells with data. */
  maps: Partial<Record<MapKind, Packed>>;
  totals: YearTotals[];
  episodes: Episode[];
  /** At its first age, and the fitted rates of its last year. */
  lifeExpectancy?: { age: number; year: number; years: number };
  warnings: string[];
  /** Less its standard errors. */
  fitted: Pick<Analysis, 'table' | 'fit'>;
}

/** Why a table cannot lie on the atlas's axis of calendar years, if it cannot. */
export function atlasRefusal(frame: Pick<TableFrame, 'layout' | 'years'>): string | undefined {
  if (frame.layout === 'cohort') {
    return 'Its files are by year of birth, and the atlas compares calendar years. Give its period files.';
  }
  return isUndated(frame) ? 'Its table has no years, and the atlas compares years.' : undefined;
}

function pack({ ages, years }: TableFrame, at: (i: number, j: number) => number | null): Packed {
  const values = new Float64Array(ages.length * years.length);
  for (let i = 0; i < ages.length; i++) {
    for (let j = 0; j < years.length; j++) values[i * years.length + j] = at(i, j) ?? Number.NaN;
  }
  return values;
}

function totalsIn(result: Result, j: number): YearTotals {
  const standard = standardOf(result, j);
  const totals = { deaths: 0, expected: 0, exposure: 0 };
  standard.forEach((exposure, i) => {
    const expected = exposure * underlying(result, i, j);
    if (cellStatus(result, i, j) !== 'data' || !Number.isFinite(expected)) return;
    totals.deaths += exposure * (observedRate(result, i, j) ?? 0);
    totals.expected += expected;
    totals.exposure += exposure;
  });
  return totals;
}

/** The forecast that the analysis's spec asks for is left for `restore`. `single` is the fit's. */
export function digestOf(
  id: string,
  { spec, table, fit }: Analysis,
  single?: Result['single'],
): Digest {
  const refusal = atlasRefusal(table);
  if (refusal) throw inputError(refusal);
  const result = flatten({ spec: { ...spec, forecast: undefined }, table, fit });
  const { deaths, exposures } = table;
  const frame = frameOf(table);
  const packAll = <Name extends string>(
    grids: Record<Name, Grid | undefined>,
    isShown: (i: number, j: number) => boolean,
  ): Partial<Record<Name, Packed>> =>
    Object.fromEntries(
      Object.entries<Grid | undefined>(grids).flatMap(([name, grid]) =>
        grid ? [[name, pack(frame, (i, j) => (isShown(i, j) ? grid[i][j] : null))]] : [],
      ),
    ) as Partial<Record<Name, Packed>>;
  const { se, componentSe, ridgeTests, ...kept } = fit;
  const { period, cohort, episodes } = fit;
  const improvement = improvements(result, { smoothed: true, ridges: false });
  const year = frame.years[frame.years.length - 1];
  const life = lifeTableOf(
    closedByDefault({ ...result, single }),
    { along: 'year', rates: 'fitted' },
    year,
  );
  return {
    id,
    label: populationLabel(result),
    frame,
    spec: { ...result.spec, forecast: spec.forecast },
    hasCounts: Boolean(deaths && exposures),
    maps: packAll(
      { rates: result.fitted, shocks: period, cohorts: cohort, improvement },
      (i, j) => cellStatus(result, i, j) !== 'missing',
    ),
    totals: frame.years.map((_year, j) => totalsIn(result, j)),
    episodes: episodes ?? [],
    lifeExpectancy: life ? { age: frame.ages[0], year, years: life.rows[0].ex } : undefined,
    warnings: result.warnings,
    fitted: { table, fit: kept },
  };
}

/** The result again, less its standard errors, with this forecast. */
export function restore(
  pool: Pool,
  { spec, fitted: { table, fit } }: Digest,
  forecast: Result['spec']['forecast'],
  run?: RunOptions,
): Promise<Result> {
  return resultOf(pool, table, { ...spec, forecast }, fit, run);
}
