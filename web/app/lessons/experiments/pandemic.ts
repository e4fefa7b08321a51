import { drawNormal, seededRandom } from '../../../common/random.ts';
import type { Table } from '../../../data/table.ts';
import type { Result } from '../../../engine/result.ts';
import { simulate } from '../../../simulation/simulate.ts';
import type { Fitter } from './experiment.ts';

export const AGE = 75;
export const LAST_YEAR = 2020;
export const HORIZON = 2035;

export type PandemicSettings = {
  /** The rise in death rates, in per cent. */
  rise: number;
  /** How many years it lasts. The data end in the last of them. */
  years: number;
  /** 1 for scaled shocks, 0 for unscaled ones. */
  scaled: number;
};

export interface PandemicOutcome {
  scaled: boolean;
  /** The plain forecast, had there been no pandemic. */
  calm: Result;
  plain: Result;
  shocks: Result;
  /** The same model, with its episodes found and kept out of the surface. */
  episodes: Result;
}

/** The usual spread of log rates from one winter to the next. */
const WINTERS = 0.015;
const FIRST_YEAR = 1981;
/** Left to BIC, the plain surface gives up smoothing at one blow, and its forecast leaves the plot. */
const lambda = { year: 1000 };

function tableWith(rise: number, years: number): Table {
  const random = seededRandom(1);
  const periods = Array.from({ length: LAST_YEAR - FIRST_YEAR + 1 }, (_, k) => {
    const line = FIRST_YEAR + k;
    const pandemic = line > LAST_YEAR - years ? Math.log1p(rise / 100) : 0;
    return { line, size: pandemic + (line < LAST_YEAR ? WINTERS * drawNormal(random) : 0) };
  });
  return simulate({
    size: 5_000_000,
    ages: [60, 90],
    years: [FIRST_YEAR, LAST_YEAR],
    periods,
  }).table;
}

export async function pandemicExperiment(
  fit: Fitter,
  { rise, years, scaled }: PandemicSettings,
): Promise<PandemicOutcome> {
  const forecast = { to: HORIZON };
  const table = tableWith(rise, years);
  const scaling = scaled ? 'optimised' : 'none';
  const [episodes, shocks, plain, calm] = await Promise.all([
    fit(table, { model: { kind: 'shocks', lambda, scaling, episodes: 'detect' }, forecast }),
    fit(table, { model: { kind: 'shocks', lambda, scaling }, forecast }),
    fit(table, { model: { kind: 'pspline', lambda }, forecast }),
    fit(tableWith(0, years), { model: { kind: 'pspline', lambda }, forecast }),
  ]);
  return { scaled: scaled === 1, calm, plain, shocks, episodes };
}
