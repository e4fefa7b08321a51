// A forecast's rates with their quantiles, what follows from them, and its sample paths.
import { inputError } from '../common/errors.ts';
import { normalQuantile } from '../common/normal.ts';
import { calendarYearOf, cohortOf, type Grid } from '../data/table.ts';
import type { Result } from '../engine/result.ts';
import { drawPaths, type PathModel } from '../forecasts/paths.ts';
import { lifeRatesOf } from '../measures/life-expectancy.ts';
import { PROBABILITIES } from '../measures/outlook/curves.ts';
import type { Outlook } from '../measures/outlook/outlook.ts';
import type { Sheet } from '../sheets/sheet.ts';
import type { Pool } from '../workers/pool.ts';
import { withPopulation } from './sheets.ts';

/** Few enough that the page stays responsive while it takes them in. */
const PATHS_AT_ONCE = 50;
/** Text of about 300 MB, which is near the longest that a browser can hold. */
const MOST_PATH_RATES = 30_000_000;

const QUANTILE_COLUMNS = PROBABILITIES.map((probability) => `q${probability}`);

function requireForecast({ spec }: Result): void {
  if (!spec.forecast) throw inputError('This fit has no forecast. Choose a year to forecast to.');
}

async function* eachPath(pool: Pool, model: PathModel, count: number): AsyncGenerator<Grid> {
  const rates = count * model.ages.length * model.years.length;
  if (rates > MOST_PATH_RATES) {
    throw inputError(
      `${count} paths of this forecast are too many to export. Ask for at most ${Math.floor((count * MOST_PATH_RATES) / rates)}, or forecast fewer years.`,
    );
  }
  for (let first = 0; first < count; first += PATHS_AT_ONCE) {
    yield* await drawPaths(pool, model, first, Math.min(PATHS_AT_ONCE, count - first));
  }
}

/** The quantiles of a cell's log rate, by its age and its year among the forecast's. */
type CellQuantiles = (ageIndex: number, step: number) => number[];

function normalQuantiles({ fitted, se, observedYears }: Result): CellQuantiles {
  const scores = PROBABILITIES.map(normalQuantile);
  return (i, step) => {
    const [centre, error] = [fitted, se].map(
      (grid) => grid?.[i][observedYears + step] ?? Number.NaN,
    );
    return scores.map((score) => centre + score * error);
  };
}

async function sampledQuantiles(
  pool: Pool,
  model: PathModel,
  count: number,
): Promise<CellQuantiles> {
  const cells = model.ages.map(() => model.years.map(() => new Float32Array(count)));
  let path = 0;
  for await (const logRates of eachPath(pool, model, count)) {
    cells.forEach((row, i) => {
      row.forEach((draws, step) => {
        draws[path] = logRates[i][step] ?? Number.NaN;
      });
    });
    path++;
  }
  return (i, step) => {
    const sorted = cells[i][step].sort();
    return PROBABILITIES.map((probability) => {
      const place = probability * (count - 1);
      const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
      return below + (place - Math.floor(place)) * (above - below);
    });
  };
}

/** One row for each forecast cell. Paths are drawn only where its log rate is not exactly normal. */
export async function forecastSheet(pool: Pool, fit: Result, paths: number): Promise<Sheet> {
  const result = lifeRatesOf(fit);
  requireForecast(result);
  const { ages, layout, observedYears, fitted, se, paths: model } = result;
  const isNormal = !model || (model.sets.length === 1 && !model.episodeChance);
  const quantilesOf = isNormal
    ? normalQuantiles(result)
    : await sampledQuantiles(pool, model, paths);
  const rows = result.years
    .slice(observedYears)
    .flatMap((column, step) =>
      ages.map((age, i) => [
        ...[calendarYearOf(layout, age, column), age, cohortOf(layout, age, column)],
        Math.exp(fitted[i][observedYears + step] ?? Number.NaN),
        se?.[i][observedYears + step] ?? null,
        ...quantilesOf(i, step).map(Math.exp),
      ]),
    );
  const columns = ['year', 'age', 'cohort', 'rate', 'log_se', ...QUANTILE_COLUMNS];
  return withPopulation(result, { columns, rows });
}

export function outlookSheet(result: Result, { curves }: Outlook): Sheet {
  const place = ['measure', 'basis', 'from_age', 'to_age', 'interest', 'year', 'rates'];
  return withPopulation(lifeRatesOf(result), {
    columns: [...place, 'value', 'lower', 'upper', ...QUANTILE_COLUMNS],
    rows: curves.flatMap(({ measure, basis, age, limit, interest, points }) =>
      points.map((point) =>
        [
          ...[measure, basis, age, measure === 'survival' ? point.age : limit, interest],
          ...[point.year, point.forecast ? 'forecast' : 'fitted'],
          ...[point.value, point.lower, point.upper],
          ...PROBABILITIES.map((_probability, k) => point.quantiles?.[k]),
        ].map((value) => value ?? null),
      ),
    ),
  });
}

/** One row for each path and year, with ages across. It holds millions of rates, and no text. */
export async function pathsCsv(pool: Pool, result: Result, count: number): Promise<string> {
  requireForecast(result);
  const { paths: model, ages, layout, splitBy } = lifeRatesOf(result);
  if (!model) {
    throw inputError('A forecast by the penalty has no sample paths. Forecast by the trend.');
  }
  const heading = [
    'path',
    layout === 'period' ? 'year' : 'cohort',
    ...ages.map((age) => `${splitBy ? 'estimated_' : ''}age_${age}`),
  ];
  const lines = [heading.join(',')];
  let path = 0;
  for await (const logRates of eachPath(pool, model, count)) {
    path++;
    model.years.forEach((year, step) => {
      const rates = logRates
        .slice(0, ages.length)
        .map(({ [step]: one }) => (one === null ? '' : Math.exp(one).toPrecision(5)));
      lines.push(`${path},${year},${rates.join(',')}`);
    });
  }
  return `${lines.join('\n')}\n`;
}
