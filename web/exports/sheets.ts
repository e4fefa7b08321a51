import { inputError } from '../common/errors.ts';
import { normalMultiplier } from '../common/normal.ts';
import { ESTIMATE_MARK } from '../data/estimates.ts';
import { calendarYearOf, cohortOf, type Grid, isUndated, makeGrid } from '../data/table.ts';
import type { Result } from '../engine/result.ts';
import { findingsIn } from '../findings/findings.ts';
import {
  type LifeTableChoice,
  type LineLifeTable,
  lifeRatesOf,
  lifeTablesOf,
  temporaryLimit,
} from '../measures/life-expectancy.ts';
import { cellStatus, episodeAt, observedRate, type RateSource, rateAt } from '../results/cells.ts';
import { dataLabel, modelLabel, populationName, spanLabel } from '../results/labels.ts';
import { episodeSheet } from '../sheets/episodes.ts';
import { matrixSheet, type Sheet, type SheetValue } from '../sheets/sheet.ts';
import { summaryRows } from '../sheets/summary.ts';

type Column = [name: string, valueAt: ((i: number, j: number) => SheetValue) | undefined];

/** One row for each cell, age within year. A column with no source is left out. */
function cellSheet(result: Result, [ages, years]: [number, number], wanted: Column[]): Sheet {
  const columns = wanted.filter(([, valueAt]) => valueAt);
  const rows: SheetValue[][] = [];
  for (let j = 0; j < years; j++) {
    for (let i = 0; i < ages; i++) rows.push(columns.map(([, valueAt]) => valueAt?.(i, j) ?? null));
  }
  return withPopulation(result, { columns: columns.map(([name]) => name), rows });
}

export function withPopulation(result: Result, { columns, rows }: Sheet): Sheet {
  const population = populationName(result);
  const marks = result.splitBy ? [ESTIMATE_MARK] : [];
  return {
    columns: ['population', 'sex', ...columns, ...marks.map(({ heading }) => heading)],
    rows: rows.map((row) => [
      population,
      result.sex ?? null,
      ...row,
      ...marks.map(({ value }) => value),
    ]),
  };
}

function plain(grid: Grid | undefined): Column[1] {
  return grid && ((i, j) => grid[i][j]);
}

function unlogged(grid: Grid | undefined): Column[1] {
  return grid && ((i, j) => (grid[i][j] === null ? null : Math.exp(grid[i][j])));
}

export function longSheet(result: Result): Sheet {
  const { ages, ageWidths, years, yearWidths, layout, lastAgeIsOpen } = result;
  const dated = (valueAt: Column[1]): Column[1] => (isUndated(result) ? undefined : valueAt);
  const isOpen = (i: number): boolean => lastAgeIsOpen && i === ages.length - 1;
  const episodeLabel = (i: number, j: number): SheetValue => {
    const episode = episodeAt(result, i, j);
    return episode ? spanLabel(...episode.years, '-') : null;
  };
  return cellSheet(
    result,
    [ages.length, years.length],
    [
      ['year', dated((i, j) => calendarYearOf(layout, ages[i], years[j]))],
      ['age', (i) => ages[i]],
      ['cohort', dated((i, j) => cohortOf(layout, ages[i], years[j]))],
      ['year_width', dated((_i, j) => yearWidths[j])],
      ['age_width', (i) => (isOpen(i) ? null : ageWidths[i])],
      ['status', (i, j) => cellStatus(result, i, j)],
      ['weight', plain(result.weights)],
      ['deaths', plain(result.deaths)],
      ['exposure', plain(result.exposures)],
      ['observed_rate', (i, j) => observedRate(result, i, j)],
      ['fitted_rate', unlogged(result.fitted)],
      ['lower_rate', unlogged(result.lower)],
      ['upper_rate', unlogged(result.upper)],
      ['smooth_rate', unlogged(result.smooth)],
      ['log_period_effect', plain(result.period)],
      ['log_cohort_effect', plain(result.cohort)],
      ['log_se', plain(result.se)],
      ['residual', plain(result.residuals)],
      ['episode', result.episodes && episodeLabel],
    ],
  );
}

export function episodesSheet(result: Result): Sheet {
  if (result.episodes) return withPopulation(result, episodeSheet(result));
  throw inputError(
    'This fit has no episodes, since none were looked for. Choose a model that takes them, and have it find them.',
  );
}

export function rateSheet(result: Result, source: RateSource): Sheet {
  const rates = makeGrid(result, (i, j) => rateAt(result, source, i, j));
  return matrixSheet(result, rates);
}

export function predictionSheet(result: Result): Sheet {
  if (!result.prediction) {
    throw inputError(
      'This fit has no finer grid. Ask for one with "predict" in the spec, such as {"ageStep": 0.5}.',
    );
  }
  const { ages, years, smooth, se } = result.prediction;
  const multiplier = normalMultiplier(result.spec.level ?? 0.95);
  const bound = (sign: number): Column[1] =>
    unlogged(
      smooth.map((row, i) =>
        row.map((value, j) =>
          value === null ? null : value + sign * multiplier * (se[i][j] ?? Number.NaN),
        ),
      ),
    );
  return cellSheet(
    result,
    [ages.length, years.length],
    [
      [result.layout === 'cohort' ? 'cohort' : 'year', (_i, j) => years[j]],
      ['age', (i) => ages[i]],
      ['smooth_rate', unlogged(smooth)],
      ['lower_rate', bound(-1)],
      ['upper_rate', bound(1)],
      ['log_se', plain(se)],
    ],
  );
}

/** One table in the HMD's columns. A temporary expectancy is named for the age at which it stops. */
export function lifeTableSheet(result: Result, { rows }: Pick<LineLifeTable, 'rows'>): Sheet {
  const limit = temporaryLimit(result);
  const left = limit === undefined ? ['Tx', 'ex'] : [`Tx_to_${limit}`, `ex_to_${limit}`];
  return {
    columns: ['age', 'width', 'mx', 'qx', 'ax', 'lx', 'dx', 'Lx', ...left],
    rows: rows.map(({ age, width, rate, qx, ax, lx, dx, Lx, Tx, ex }) => [
      age,
      width === Infinity ? null : width,
      ...[rate, qx, ax, lx, dx, Lx, Tx, ex],
    ]),
  };
}

/** The life tables of every year or cohort that has one, one below the other. */
export function lifeTablesSheet(result: Result, choice: LifeTableChoice): Sheet {
  return withPopulation(lifeRatesOf(result, choice.rates), {
    columns: [choice.along, 'rates', ...lifeTableSheet(result, { rows: [] }).columns],
    rows: lifeTablesOf(result, choice).flatMap((table) => {
      const rates = table.usesForecast ? 'forecast' : choice.rates;
      return lifeTableSheet(result, table).rows.map((row) => [table.line, rates, ...row]);
    }),
  });
}

export function summarySheet(result: Result): Sheet {
  return {
    columns: ['Item', 'Value'],
    rows: [
      ['Data', dataLabel(result)],
      ['Model', modelLabel(result)],
      ...findingsIn(result).map(({ text }) => ['Finding', text]),
      ['Converged', result.summary.converged ? 'yes' : 'no'],
      ...summaryRows(result).map(({ key, label, value }) => [
        key === 'seconds' ? 'Seconds' : label,
        value,
      ]),
      ...result.warnings.map((warning) => ['Note', warning]),
      ['Spec', JSON.stringify(result.spec)],
    ],
  };
}
