import { drawNormal, seededRandom } from '../../../common/random.ts';
import type { Table } from '../../../data/table.ts';
import { firstColumns } from '../../../engine/earlier.ts';
import type { Spec } from '../../../engine/spec.ts';
import { type Curve, centralCurve, curvesOf } from '../../../measures/outlook/curves.ts';
import type { ForecastCurve } from '../../../plots/fan.ts';
import { simulate } from '../../../simulation/simulate.ts';
import type { Pool } from '../../../workers/pool.ts';
import type { Experiment } from './experiment.ts';

export const FIRST_YEAR = 1951;
export const LAST_YEAR = 2020;
const QUESTION = { measure: 'expectancy', basis: 'period', age: 65 } as const;

/** The usual spread of log rates from one winter to the next. */
const WINTERS = 0.015;
/** Progress comes in waves: their height in log rates, and their length in years. */
const WAVE = { height: 0.025, years: 18 };

export type ForecastSettings = { origin: number; lookBack: number };

export interface ForecastOutcome {
  origin: number;
  trend: ForecastCurve;
  penalty: ForecastCurve;
  observed: Curve;
}

function history(): Table {
  const random = seededRandom(2);
  const periods = Array.from({ length: LAST_YEAR - FIRST_YEAR + 1 }, (_, k) => ({
    line: FIRST_YEAR + k,
    size: WINTERS * drawNormal(random) + WAVE.height * Math.sin((2 * Math.PI * k) / WAVE.years),
  }));
  return simulate({ size: 5_000_000, ages: [65, 95], years: [FIRST_YEAR, LAST_YEAR], periods })
    .table;
}

/** The pool draws the sample paths. */
export function forecastExperiment(pool: Pool): Experiment<ForecastSettings, ForecastOutcome> {
  const table = history();
  // Fixed lambdas keep the slider quick, and both forecasts continue the same surface.
  const model: Spec['model'] = { kind: 'pspline', lambda: { age: 1000, year: 300 } };
  return async (fit, { origin, lookBack }) => {
    const past = firstColumns(table, origin - FIRST_YEAR + 1);
    const [whole, byTrend, byPenalty] = await Promise.all([
      fit(table, { model }),
      fit(past, { model, forecast: { to: LAST_YEAR, method: 'trend', lookBack } }),
      fit(past, { model, forecast: { to: LAST_YEAR, method: 'penalty' } }),
    ]);
    const [curve] = await curvesOf(pool, byTrend, [QUESTION]);
    return {
      origin,
      trend: { result: byTrend, curve },
      penalty: { result: byPenalty, curve: centralCurve(byPenalty, QUESTION) },
      observed: centralCurve(whole, QUESTION, 'observed'),
    };
  };
}
