import type { Result } from '../engine/result.ts';
import { experienceBands, ratioAt, referenceOf } from '../measures/reference.ts';
import type { Sheet } from './sheet.ts';

/** One row for each cell, forecast years included. */
export function ratioSheet(result: Result): Sheet {
  const { logRates } = referenceOf(result);
  const rate = (logRate: number | null): number | null =>
    logRate === null ? null : Math.exp(logRate);
  return {
    columns: [
      ...['year', 'age', 'deaths', 'expected_deaths', 'reference_rate', 'fitted_rate'],
      ...['ratio', 'ratio_lower', 'ratio_upper', 'exposure'],
    ],
    rows: result.years.flatMap((year, j) =>
      result.ages.map((age, i) => {
        const [exposure, standard] = [result.exposures?.[i][j] ?? null, rate(logRates[i][j])];
        const expected = exposure === null || standard === null ? null : exposure * standard;
        const { value, lower, upper } = ratioAt(result, i, j);
        const counts = [result.deaths?.[i][j] ?? null, expected];
        return [
          year,
          age,
          ...counts,
          standard,
          rate(result.fitted[i][j]),
          value,
          lower,
          upper,
          exposure,
        ];
      }),
    ),
  };
}

export function experienceSheet(result: Result): Sheet {
  return {
    columns: ['band', 'from', 'to', 'actual', 'expected', 'ratio', 'lower_95', 'upper_95'],
    rows: experienceBands(result).map(({ axis, from, to, actual, expected, ...ratio }) => [
      ...[axis, from, to, actual, expected],
      ...[ratio.value, ratio.lower, ratio.upper],
    ]),
  };
}
