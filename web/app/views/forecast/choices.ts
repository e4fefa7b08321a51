// What the Forecast view shows. It lives in the address, like any view's options.
import * as z from 'zod';
import type { Result } from '../../../engine/result.ts';
import { lifeRatesOf } from '../../../measures/life-expectancy.ts';
import {
  BASES,
  MEASURES,
  type Question,
  startingAge,
  USUAL_INTEREST,
  usualAges,
} from '../../../measures/outlook/curves.ts';
import {
  INTEREST_RANGE,
  type OutlookRequest,
  usualSurvivalYear,
} from '../../../measures/outlook/outlook.ts';
import { YEARS_BACK } from '../../../plots/fan.ts';
import { groupAt } from '../../../results/cells.ts';
import { viewOption } from '../../state/view.ts';

/** The fewest columns of data that a forecast from an earlier year may start from. */
export const FEWEST_COLUMNS = 10;

export const measure = viewOption('measure', z.enum(MEASURES), 'expectancy');
export const basis = viewOption('basis', z.enum(BASES), 'period');
/** The Life tables view shares it. */
export const fromAge = viewOption('from', z.int().optional(), undefined);
export const interest = viewOption(
  'interest',
  z.number().min(INTEREST_RANGE.min).max(INTEREST_RANGE.max),
  USUAL_INTEREST,
);
/** The last year of data that the forecast may use. */
export const origin = viewOption('origin', z.int().optional(), undefined);
export const overlay = viewOption('overlay', z.array(z.string()), []);
export const shownYear = viewOption('in', z.int().optional(), undefined);
export const rateAge = viewOption('at', z.int(), 75);

/** How many columns of the result's data the forecast uses. */
export function columnsUsed({ years, yearWidths, observedYears }: Result): number {
  const index = groupAt(years, yearWidths, origin.value ?? Infinity);
  return index < 0 ? observedYears : Math.min(observedYears, Math.max(FEWEST_COLUMNS, index + 1));
}

/** The forecast column that is drawn by age: from an earlier origin, the last with data. */
export function columnShown(main: Result, actual: Result): number {
  const future = main.years.slice(main.observedYears);
  const isEarlier = main.observedYears < actual.observedYears;
  const kind = measure.value === 'survival' ? basis.value : 'period';
  const usual = isEarlier ? actual.years[actual.observedYears - 1] : usualSurvivalYear(main, kind);
  return (
    future.find((year) => year === shownYear.value) ??
    future.findLast((year) => year <= usual) ??
    usual
  );
}

/** Until an age is chosen, an annuity starts at the age of a pension, and the rest at birth. */
export function ageShown(result: Result): number {
  const usual = measure.value === 'annuity' ? usualAges(result).at(-1) : 0;
  return startingAge(lifeRatesOf(result), fromAge.value ?? usual ?? 0);
}

export function questionFor(main: Result, actual: Result): Question {
  const age = ageShown(main);
  const question = {
    measure: measure.value,
    basis: basis.value,
    age,
    interest: interest.value,
    since: main.years[main.observedYears - 1] - YEARS_BACK,
  };
  const column = measure.value === 'survival' ? columnShown(main, actual) : main.spec.forecast?.to;
  return { ...question, year: column };
}

/** What exports take from the view. */
export function chosenRequest(result: Result): OutlookRequest {
  const ages = new Set([
    ...usualAges(result),
    startingAge(lifeRatesOf(result), fromAge.value ?? 0),
  ]);
  return { ages: [...ages].sort((a, b) => a - b), interest: interest.value };
}
