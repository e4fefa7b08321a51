import type { Result } from '../../../engine/result.ts';
import { cellsAlong } from '../../../results/cells.ts';
import { simulate } from '../../../simulation/simulate.ts';
import type { Fitter } from './experiment.ts';

export const BORN = 1931;

export type CohortSettings = {
  /** The rise in the cohort's death rates, in per cent. */
  rise: number;
  people: number;
};

export interface CohortOutcome {
  result: Result;
  /** The planted cohort's deaths within the table. */
  deaths: number;
  /** The cohorts that pass the ridge model's test. */
  marked: number[];
}

export async function cohortExperiment(
  fit: Fitter,
  { rise, people }: CohortSettings,
): Promise<CohortOutcome> {
  const { table } = simulate({
    size: people,
    ages: [50, 89],
    years: [1981, 2020],
    cohorts: [{ line: BORN, size: Math.log1p(rise / 100) }],
  });
  const result = await fit(table, { model: { kind: 'ridges', periods: false } });
  const deaths = cellsAlong(table, { kind: 'cohort', value: BORN }).reduce(
    (sum, { ageIndex, yearIndex }) => sum + (table.deaths[ageIndex][yearIndex] ?? 0),
    0,
  );
  const tests = result.ridgeTests?.cohorts ?? [];
  return { result, deaths, marked: tests.flatMap((test) => (test.standsOut ? [test.line] : [])) };
}
