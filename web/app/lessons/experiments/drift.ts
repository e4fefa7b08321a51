import type { Result } from '../../../engine/result.ts';
import type { Terms } from '../../../models/terms.ts';
import type { Fitter } from './experiment.ts';
import { HORIZON, wanderingTable } from './lee-carter.ts';

export const AGE = 75;

export type DriftSettings = {
  /** The rise in death rates, in per cent, and its year. */
  rise: number;
  year: number;
};

export interface DriftOutcome {
  /** The plain forecast, had there been no pandemic. */
  calm: Result;
  plain: Result;
  robust: Result;
}

/** At AGE: the yearly fall in the log rate, and the forecast's last standard deviation. */
export function driftAndSpread({ ages, terms, se }: Result): { fall: number; spread: number } {
  const { loadings, drift } = terms as Terms;
  const i = ages.indexOf(AGE);
  return { fall: -loadings[0][i] * drift[0], spread: Number(se?.[i].at(-1)) };
}

export async function driftExperiment(
  fit: Fitter,
  { rise, year }: DriftSettings,
): Promise<DriftOutcome> {
  const run = (size: number, episodes: 'none' | 'detect'): Promise<Result> =>
    fit(wanderingTable([60, 90], [{ line: year, size: Math.log1p(size / 100) }]), {
      model: { kind: 'lee-carter', episodes },
      forecast: { to: HORIZON },
    });
  const [calm, plain, robust] = await Promise.all([
    run(0, 'none'),
    run(rise, 'none'),
    run(rise, 'detect'),
  ]);
  return { calm, plain, robust };
}
