// Every curve that a forecast gives, for the module, the command line and the exports.

import * as z from 'zod';
import { inputError } from '../../common/errors.ts';
import { validate } from '../../common/validate.ts';
import { distinctWarnings, sentencesOf } from '../../common/warning.ts';
import { fit, resultOf } from '../../engine/fit.ts';
import { MAX_FORECAST_YEARS } from '../../engine/prepare.ts';
import type { Result } from '../../engine/result.ts';
import { analysisOf } from '../../engine/unflatten.ts';
import { groupAt } from '../../results/cells.ts';
import { lastObservedYear } from '../../results/labels.ts';
import type { Pool, RunOptions } from '../../workers/pool.ts';
import { closedByDefault, lifeRatesOf } from '../life-expectancy.ts';
import {
  BASES,
  type Curve,
  curvesOf,
  MEASURES,
  PROBABILITIES,
  type Question,
  startingAge,
  USUAL_INTEREST,
  USUAL_PATHS,
  usualAges,
} from './curves.ts';

export const OUTLOOK_VERSION = 1;
export const INTEREST_RANGE = { min: -0.02, max: 0.25 };
export const MAX_PATHS = 10_000;

const share = (rule: string): string => `must be ${rule}: it is a share, so 3% is 0.03`;

const requestSchema = z.strictObject({
  /** The ages at which the tables start. By default, birth and 65. */
  ages: z.array(z.int()).min(1).optional(),
  /** For annuities. */
  interest: z
    .number()
    .min(INTEREST_RANGE.min, share(`at least ${INTEREST_RANGE.min}`))
    .max(INTEREST_RANGE.max, share(`at most ${INTEREST_RANGE.max}`))
    .optional(),
  /** The year of the survival curves. By default the forecast's last, and for cohorts its first. */
  year: z.int().optional(),
  paths: z.int().min(1).max(MAX_PATHS).optional(),
});

export type OutlookRequest = z.infer<typeof requestSchema>;

export interface Outlook {
  version: typeof OUTLOOK_VERSION;
  /** The coverage of `lower` and `upper`. */
  level: number;
  /** How many paths the intervals come from. Zero if the forecast has none. */
  paths: number;
  /** Those of each point's `quantiles`. */
  probabilities: number[];
  curves: Curve[];
  /** Sentences on what is withheld. */
  warnings: string[];
}

export function parseOutlookRequest(input: unknown): OutlookRequest {
  return validate(requestSchema, input, 'options');
}

/** The year of a survival curve, unless one is chosen. */
export function usualSurvivalYear(result: Result, basis: Question['basis']): number {
  const { years, observedYears } = result;
  return (basis === 'cohort' && years[observedYears]) || years[years.length - 1];
}

/**
 * How far the forecast must run for the question's cohorts to live out the table's ages, if that is
 * beyond its end. A forecast with paths stays the same as it grows longer; the penalty's does not.
 */
export function reachOf(result: Result, { basis, age, year }: Question): number | undefined {
  const rates = lifeRatesOf(closedByDefault(result));
  const { ages, ageWidths, spec, paths, layout } = rates;
  if (basis !== 'cohort' || !paths || !spec.forecast || layout !== 'period') return undefined;
  const oldest = ages[ages.length - 1] + ageWidths[ages.length - 1] - 1;
  const needed = (year ?? spec.forecast.to) + oldest - startingAge(rates, age);
  const reach = Math.min(needed, lastObservedYear(result) + MAX_FORECAST_YEARS);
  return reach > spec.forecast.to ? reach : undefined;
}

function forecastTo(pool: Pool, result: Result, to: number, run?: RunOptions): Promise<Result> {
  const { table, fit: modelFit } = analysisOf(result);
  const spec = { ...result.spec, forecast: { ...result.spec.forecast, to }, excess: undefined };
  // A trend needs only what the result holds. Other methods need their model's own workings.
  return result.trend ? resultOf(pool, table, spec, modelFit, run) : fit(pool, table, spec, run);
}

function checkRequest(result: Result, { ages = [], year }: OutlookRequest): void {
  const [youngest, oldest] = [result.ages[0], result.ages[result.ages.length - 1]];
  if (youngest === oldest) throw inputError('One age makes no life table. Select more ages.');
  const outside = ages.find((age) => groupAt(result.ages, result.ageWidths, age) < 0);
  if (outside !== undefined) {
    throw inputError(
      `The fit has no age ${outside}. Choose ages from ${youngest} to ${oldest}, or select more ages.`,
    );
  }
  const isPeriod = result.layout === 'period';
  if (year !== undefined && isPeriod && groupAt(result.years, result.yearWidths, year) < 0) {
    throw inputError(
      `The fit and its forecast have no year ${year}. Choose one from ${result.years[0]} to ${result.years.at(-1)}, or forecast further.`,
    );
  }
}

/** Life expectancy, annuities and survival, for periods and cohorts, at each age asked for. */
export async function outlookOf(
  pool: Pool,
  result: Result,
  request: OutlookRequest = {},
  run?: RunOptions,
): Promise<Outlook> {
  checkRequest(lifeRatesOf(closedByDefault(result)), parseOutlookRequest(request));
  const { ages = usualAges(result), interest = USUAL_INTEREST, paths = USUAL_PATHS } = request;
  const lastYear = result.layout === 'period' ? result.spec.forecast?.to : undefined;
  const questions = ages.flatMap((age) =>
    MEASURES.flatMap((measure) =>
      BASES.map((basis): Question => {
        const survivalYear = request.year ?? usualSurvivalYear(result, basis);
        return {
          measure,
          basis,
          age,
          interest,
          year: measure === 'survival' ? survivalYear : lastYear,
        };
      }),
    ),
  );
  const reach = Math.max(...questions.map((question) => reachOf(result, question) ?? 0));
  const longer = reach > 0 ? await forecastTo(pool, result, reach, run) : result;
  const curves = await curvesOf(pool, longer, questions, { paths, inData: true, ...run });
  return {
    version: OUTLOOK_VERSION,
    level: result.spec.level ?? 0.95,
    paths: result.paths ? paths : 0,
    probabilities: PROBABILITIES,
    curves: curves.filter(({ points }) => points.length > 0),
    warnings: sentencesOf(distinctWarnings(curves.flatMap(({ withheld }) => withheld ?? []))),
  };
}
