// A pension scheme's table beside its nation's: often neither names its population, or its sex.
import { capitalised } from '../../common/format.ts';
import { quoted } from '../../common/wording.ts';
import type { Doubt } from '../doubts.ts';
import { type Population, type Series, sexesOf } from '../population.ts';
import { SEX_NAMES } from '../roles.ts';
import { SEXES } from '../table.ts';

/** The sexes of one population, or its sizes a few years apart, differ by less than this factor. */
const WIDEST_SIZE_RATIO = 3;
/** Two copies of one table's rates differ only by rounding and revision. */
const WIDEST_RATE_RATIO = 1.03;

/** Whether, at most ages that both have, the values in the given years differ by over a factor. */
function differ(
  [a, b]: Population[],
  years: number[],
  factor: number,
  valueAt: (population: Population, i: number, j: number) => number,
): boolean {
  const ratios = a.ages
    .map((age, i) => {
      const other = b.ages.findIndex((start, at) => start <= age && age < start + b.ageWidths[at]);
      return valueAt(a, i, years[0]) / valueAt(b, other, years[1]);
    })
    .filter((ratio) => ratio > 0 && Number.isFinite(ratio));
  return 2 * ratios.filter((ratio) => Math.max(ratio, 1 / ratio) > factor).length > ratios.length;
}

function nearestYears(a: Population, b: Population): number[] {
  const last = Math.min(a.years[a.years.length - 1], b.years[b.years.length - 1]);
  return [a, b].map(({ years }) =>
    Math.max(
      0,
      years.findLastIndex((year) => year <= last),
    ),
  );
}

/** Whether the numbers of two whole tables show that they are for different people. */
export function areOtherPeople(a: Population, b: Population): boolean {
  const sex = sexesOf(a).find((each) => sexesOf(b).includes(each));
  const seriesOf = ({ series }: Population): Series =>
    series.find((each) => each.sex === sex) ?? series[0];
  const years = nearestYears(a, b);
  const counted = [a, b].filter((each) => seriesOf(each).exposures).length;
  if (counted === 2) {
    return differ([a, b], years, WIDEST_SIZE_RATIO, (each, i, j) => {
      const exposure = seriesOf(each).exposures?.[i * each.years.length + j] ?? Number.NaN;
      return exposure / (each.ageWidths[i] * each.yearWidths[j]);
    });
  }
  // Rates may continue other rates, or be those of another sex. Beside counts they would go unread.
  if (counted === 0 || (!sex && [a, b].every((each) => sexesOf(each).length > 0))) return false;
  const rateAt = (each: Population, i: number, j: number): number =>
    seriesOf(each).rates[i * each.years.length + j];
  return (
    a.years[years[0]] !== b.years[years[1]] || differ([a, b], years, WIDEST_RATE_RATIO, rateAt)
  );
}

/** Beside a population in other files, a table's sex decides what it is compared with. */
export function askForSex(population: Population): void {
  if (sexesOf(population).length > 0) return;
  const files = population.files.filter(({ used }) => used).map(({ name }) => name);
  const note = `Nothing says which sex ${quoted(population.name)} is. Say so, in the file's details or as "sex" in the spec, before it is compared with another population.`;
  const doubt: Doubt = {
    file: files[0],
    text: 'Nothing says which sex it holds, which a comparison needs.',
    notes: [note],
    asksForSex: true,
    alternatives: SEXES.map((sex) => ({
      label: capitalised(SEX_NAMES[sex]),
      files: Object.fromEntries(files.map((file) => [file, { sex }])),
    })),
  };
  population.notes.push(note);
  population.doubts = [doubt, ...(population.doubts ?? [])];
}
