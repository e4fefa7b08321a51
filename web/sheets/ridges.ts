import { percentOf } from '../common/format.ts';
import type { Result } from '../engine/result.ts';
import { type RidgeKind, rankedRidges } from '../measures/ridges.ts';
import type { Sheet } from './sheet.ts';

/** The ranked years or cohorts as a table. Columns that the model cannot fill are left empty. */
export function ridgeSheet(result: Result, kind: RidgeKind): Sheet {
  return {
    columns: [
      kind === 'period' ? 'year' : 'cohort',
      ...[
        'size',
        'peak_percent',
        'peak_age',
        'excess_deaths',
        'excess_percent',
        'p_value',
        'stands_out',
      ],
    ],
    rows: rankedRidges(result, kind).map((ridge) => [
      ridge.line,
      ridge.size,
      percentOf(ridge.peak.effect),
      result.ages[ridge.peak.ageIndex],
      ridge.excessDeaths ?? null,
      ridge.excessShare === undefined ? null : 100 * ridge.excessShare,
      ridge.pValue ?? null,
      ridge.standsOut === undefined ? null : Number(ridge.standsOut),
    ]),
  };
}
