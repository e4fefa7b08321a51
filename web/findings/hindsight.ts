// A forecast from an earlier year, against what then happened.
import { fixed } from '../common/format.ts';
import type { Curve, Point } from '../measures/outlook/curves.ts';
import { pointText } from './forecast.ts';

const placeOf = ({ year, age }: Point): string => `${year} ${age}`;

/** Each forecast point that has since been observed, with the value that it took. */
export function outcomes(forecast: Curve, observed: Curve): { point: Point; seen: number }[] {
  const values = new Map(observed.points.map((point) => [placeOf(point), point.value]));
  return forecast.points.flatMap((point) => {
    const seen = values.get(placeOf(point));
    return point.forecast && seen !== undefined ? { point, seen } : [];
  });
}

/** How a forecast over the years fared. `level` is its intervals', such as "95%". */
export function verdictOn(forecast: Curve, observed: Curve, origin: number, level: string): string {
  const known = forecast.measure === 'survival' ? [] : outcomes(forecast, observed);
  const last = known.at(-1);
  if (!last) return `This forecast uses only the years up to ${origin}.`;
  const decimals = forecast.measure === 'annuity' ? 2 : 1;
  const { basis, age } = forecast;
  const whose = basis === 'period' ? '' : `those ${age === 0 ? 'born' : `aged ${age}`} in `;
  const said = `With the data up to ${origin}, the forecast for ${whose}${last.point.year} would have been ${pointText(last.point, decimals)}. It came out at ${fixed(last.seen, decimals)}.`;
  // A cohort's band takes its earlier years as fitted, so what was observed is no test of it.
  if (last.point.lower === undefined || basis === 'cohort') return said;
  const held = known.filter(
    ({ point: { lower = 0, upper = 0 }, seen }) => lower <= seen && seen <= upper,
  );
  return `${said} The ${level} band held in ${held.length} of ${known.length} ${known.length === 1 ? 'year' : 'years'}.`;
}
