// Single ages from a result on groups of ages: see cpp/single/single_ages.h.
import { sentencesOf, warningKind } from '../common/warning.ts';
import { gapToStandard } from '../data/standard/gap.ts';
import { standardOf } from '../data/standard/standard.ts';
import { calendarYearOf, isUndated, type Table } from '../data/table.ts';
import { flatten, unflatten } from '../workers/grids.ts';
import type { Pool, RunOptions } from '../workers/pool.ts';
import type { GroupedFit } from '../workers/tasks/single.ts';
import { type Result, warningsOfFit, warningsOfForecast } from './result.ts';

/** A generation takes the standard of the year in which it reaches this age. */
const COHORT_AGE = 65;

export const splitAlone = warningKind(
  'split-without-standard',
  'Single ages are estimated by smoothness alone: the rates are too unlike a nation’s for the standard to shape them, as for one cause of death or for select lives. They may miss sharp turns in childhood, and are a guess above the last group.',
);

function openGroupOf(table: Table, { weights, episodes }: Result): GroupedFit['open'] {
  if (!table.openGroup) return undefined;
  const { age, rates, exposures } = table.openGroup;
  const below = table.years.map((_year, j) => weights[weights.length - 1][j] ?? 0);
  const full = Math.max(...below);
  const lastOrdinary = table.years.findLastIndex((column, j) => {
    const year = calendarYearOf(table.layout, age, column);
    const inEpisode = episodes?.some(({ years: [from, to] }) => from <= year && year <= to);
    return below[j] === full && !inEpisode;
  });
  const known = (value: number | null): number => value ?? Number.NaN;
  return {
    rates: rates.map(known),
    exposures: exposures?.map(known),
    weights: below,
    lastOrdinary: lastOrdinary < 0 ? below.length - 1 : lastOrdinary,
  };
}

/** The standard as it stood at the table's end, so that an earlier forecast has no hindsight. */
export function standardIn(table: Table): Pick<GroupedFit, 'standard' | 'standardYears'> {
  const all = standardOf(table.sex);
  const latest = all[all.length - 1].year;
  const standardYears = table.years.map((year, j) => {
    const middle = year + (table.yearWidths[j] - 1) / 2;
    return isUndated(table) ? latest : calendarYearOf(table.layout, COHORT_AGE, middle);
  });
  const last = Math.max(...standardYears, all[0].year);
  return { standardYears, standard: all.filter(({ year }) => year <= last) };
}

/** The result with `single`, if its spec asks for that. */
export async function withSingleAges(
  pool: Pool,
  table: Table,
  result: Result,
  { signal }: RunOptions = {},
): Promise<Result> {
  if (!result.spec.singleAges) return result;
  const standardSuits = !gapToStandard(table);
  const input = {
    ages: { starts: table.ages, widths: table.ageWidths },
    lastAgeIsOpen: table.lastAgeIsOpen,
    logRates: flatten(result.fitted),
    se: result.se && flatten(result.se),
    exposures: table.exposures && flatten(table.exposures),
    open: openGroupOf(table, result),
    ...standardIn(table),
    standardSuits,
  };
  const { fitted, se, exposures, response } = await pool.run('splitAges', input, { signal });
  const warnings = [
    ...warningsOfFit(result).filter((warning) => !splitAlone.is(warning)),
    ...(standardSuits ? [] : [splitAlone()]),
    ...warningsOfForecast(result),
  ];
  return {
    ...result,
    single: {
      ages: Array.from({ length: fitted.rows }, (_, k) => table.ages[0] + k),
      fitted: unflatten(fitted),
      ...(se && { se: unflatten(se) }),
      ...(exposures && { exposures: unflatten(exposures) }),
      response: unflatten(response).map((row) => row.map(Number)),
      standard: standardSuits ? 'hmd' : 'none',
    },
    warnings: sentencesOf(warnings),
    codedWarnings: warnings,
  };
}
