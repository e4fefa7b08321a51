// Whether a forecast improves, or worsens, more quickly than its table ever did.
import { warningKind } from '../common/warning.ts';
import type { Grid, TableFrame } from '../data/table.ts';

/** Ages are averaged, and years spanned, by so many, so that noise sets no record. */
const BAND_AGES = 10;
const SPAN_YEARS = 10;
/** A yearly change this near the past's range is not worth a warning. */
const MARGIN = 0.005;

type Frame = Pick<TableFrame, 'ages' | 'ageWidths' | 'years'>;

export function bandsOf({ ages }: Frame): number[][] {
  const bands = new Map<number, number[]>();
  ages.forEach((age, i) => {
    const band = Math.floor(age / BAND_AGES);
    bands.set(band, [...(bands.get(band) ?? []), i]);
  });
  return [...bands.values()];
}

export function bandLabel({ ages, ageWidths }: Frame, band: number[]): string {
  const oldest = band[band.length - 1];
  const [from, to] = [ages[band[0]], ages[oldest] + ageWidths[oldest] - 1];
  return from === to ? `age ${from}` : `ages ${from}-${to}`;
}

function phrase(yearlyChange: number): string {
  const percent = Math.abs(100 * Math.expm1(yearlyChange)).toFixed(1);
  return `${yearlyChange < 0 ? 'a fall' : 'a rise'} of ${percent}%`;
}

/** Changes are of the log rate, each year. `record` is the nearest in any `span` past years. */
export interface Departure {
  ages: string;
  ahead: number;
  record: number;
  span: number;
}

export function departureSentences({ ages, ahead, record, span }: Departure): string {
  return `The forecast leaves the range of the table's own past. At ${ages} it has ${phrase(ahead)} a year in death rates, and the nearest in any ${span} past years is ${phrase(record)}.`;
}

export const leavesPast = warningKind(
  'leaves-past',
  (departure: Departure) =>
    `${departureSentences(departure)} Forecast by trend, which takes its slope from a longer past.`,
);

/** `smooth` runs on from the table's years through `forecastYears`. Gives the worst ages, if any. */
export function departuresFromPast(
  table: Frame,
  forecastYears: number[],
  smooth: Grid,
): Departure[] {
  const years = [...table.years, ...forecastYears];
  const last = table.years.length - 1;
  if (last === 0) return [];
  const reach = years.findIndex((year) => year - years[0] >= SPAN_YEARS);
  const steps = Math.min(reach < 0 ? last : reach, Math.ceil(last / 2));

  const departures = bandsOf(table).flatMap((band) => {
    const change = (from: number, to: number): number =>
      band.reduce((sum, i) => sum + (smooth[i][to] ?? NaN) - (smooth[i][from] ?? NaN), 0) /
      (band.length * (years[to] - years[from]));
    const past = table.years.slice(steps).map((_, from) => change(from, from + steps));
    const known = past.filter(Number.isFinite);
    const ahead = change(last, years.length - 1);
    const record = Math.min(Math.max(ahead, Math.min(...known)), Math.max(...known));
    const beyond = Math.abs(ahead - record);
    return known.length > 0 && beyond > MARGIN ? [{ band, ahead, record, beyond }] : [];
  });
  if (departures.length === 0) return [];

  const { band, ahead, record } = departures.reduce((a, b) => (b.beyond > a.beyond ? b : a));
  return [{ ages: bandLabel(table, band), ahead, record, span: years[steps] - years[0] }];
}
