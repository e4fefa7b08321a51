import type { Result } from '../../engine/result.ts';
import { type Curve, centralCurve, type Question } from './curves.ts';

/** The same question of the standard's rates, if the result's forecast leans on it. */
export function standardCurve(result: Result, question: Question): Curve | undefined {
  const logRates = result.trend?.standard?.logRates;
  if (!logRates) return undefined;
  // Single ages follow any rates that stand in for the smooth ones.
  if (result.single) return centralCurve({ ...result, smooth: logRates }, question, 'smooth');
  const last = result.ages.length - 1;
  // An open group outside the fit keeps the table's ratio to the age below it.
  const openGroup = result.openGroup && {
    ...result.openGroup,
    rates: result.openGroup.rates.map((rate, j) => {
      const [standard, own] = [logRates[last][j], result.fitted[last][j]];
      return rate && standard !== null && own !== null ? rate * Math.exp(standard - own) : null;
    }),
  };
  return centralCurve({ ...result, fitted: logRates, openGroup }, question);
}
