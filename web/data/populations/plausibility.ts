// Stops numbers that no population has had, and works out which slip would explain them.
import type { FileChoice, FileChoices } from '../choices.ts';
import { doubtAbout, type Notes } from '../doubts.ts';
import { ImplausibleError } from '../problems.ts';
import { offering, type Remedy, remedy } from '../remedies.ts';
import type { Piece } from '../tables/piece.ts';
import { type Group, labelOf, OPEN } from '../text/labels.ts';
import { swapped } from './inference.ts';

/** Rough bounds on human mortality: about the lowest national rates yet, and those of a famine. */
const lowestAt = (age: number): number => Math.min(0.25, 3e-5 + 5e-6 * Math.exp(0.105 * age));
const highestAt = (age: number): number => (age < 5 ? 0.35 : 0.05) + 5e-4 * Math.exp(0.08 * age);

/** Multiples of those bounds. A single cause of death may lie well under the lowest. */
const REFUSED = { under: 0.01, over: 4 };
const DOUBTED = { under: 0.1, over: 1.5 };
/** In the order in which they are met. */
const UNITS = [1000, 100_000, 100, 10_000, 1_000_000];
/** No war has moved a whole year's rates so far from the table's usual ones. */
const WILDEST_YEAR = 100;
const ENOUGH_DEATHS = 100;

interface AgeRate {
  age: number;
  rate: number;
}

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

const middleOf = ({ start, width }: Group): number =>
  start + (width === OPEN ? 5 : (width - 1) / 2);

/** The sums of two grids over each age and each year, in the cells that both have. */
interface Margins {
  byAge: [top: number, bottom: number][];
  byYear: [top: number, bottom: number][];
  hasGaps: boolean;
}

function marginsOf({ ages, years, values }: Piece, bottom?: Float64Array): Margins {
  const [tops, bottoms] = [new Float64Array(years.length), new Float64Array(years.length)];
  const byAge: Margins['byAge'] = [];
  let hasGaps = false;
  for (let i = 0, at = 0; i < ages.length; i++) {
    let above = 0;
    let below = 0;
    for (let j = 0; j < years.length; j++, at++) {
      const under = bottom ? bottom[at] : 1;
      if (Number.isNaN(values[at] + under)) {
        hasGaps = true;
        continue;
      }
      above += values[at];
      below += under;
      tops[j] += values[at];
      bottoms[j] += under;
    }
    byAge.push([above, below]);
  }
  return { byAge, byYear: years.map((_year, j) => [tops[j], bottoms[j]]), hasGaps };
}

function ratesByAge(top: Piece, { byAge }: Margins = marginsOf(top)): AgeRate[] {
  return byAge
    .map(([above, below], at) => ({ age: middleOf(top.ages[at]), rate: above / below }))
    .filter(({ rate }) => rate > 0 && Number.isFinite(rate));
}

/** The median age's rate as a multiple of each bound. */
function levelOf(rates: AgeRate[], factor = 1): { low: number; high: number } {
  return {
    low: median(rates.map(({ age, rate }) => (factor * rate) / lowestAt(age))),
    high: median(rates.map(({ age, rate }) => (factor * rate) / highestAt(age))),
  };
}

/** How far rates lie from three times the lowest, as a log; 0 anywhere in the usual range. */
function oddness(rates: AgeRate[], factor: number): number {
  const { low, high } = levelOf(rates, factor);
  return low > 0.7 && low < 30 && high < 1 ? 0 : Math.abs(Math.log(low / 3));
}

/** The unit that brings rates nearest to usual ones, when they are divided (-1) or multiplied by it. */
function likeliestUnit(rates: AgeRate[], power: 1 | -1, units = UNITS): number {
  const odd = units.map((unit) => oddness(rates, unit ** power));
  return units[odd.indexOf(Math.min(...odd))];
}

function exampleOf(rates: AgeRate[]): string {
  const { age, rate } = rates[rates.length >> 1];
  return `${Number(rate.toPrecision(2)).toLocaleString('en', { maximumSignificantDigits: 2 })} at age ${Math.floor(age)}`;
}

/** What would make sense of rates or probabilities that are too large. */
export function remediesForLarge(piece: Piece): Remedy[] {
  const { file, columnKeys } = piece;
  const rates = ratesByAge(piece);
  // No death rate is near 1 and falls with age.
  if (rates.every(({ rate }) => rate <= 1) && rates[0].rate > rates[rates.length - 1].rate) {
    const role = 'survival-probabilities';
    const choice: FileChoice = columnKeys ? { columns: { [columnKeys[0]]: role } } : { role };
    return [remedy('if they are probabilities of surviving a year, say so', file, choice)];
  }
  const ratesPer = Math.round(likeliestUnit(rates, -1) / (piece.scale ?? 1));
  return [remedy(`if they are per ${ratesPer.toLocaleString('en')}, say so`, file, { ratesPer })];
}

function noteLevel(piece: Piece, rates: AgeRate[], notes: Notes): void {
  const { low, high } = levelOf(rates);
  if (piece.plausible || !(low < DOUBTED.under || high > DOUBTED.over)) return;
  const text = `The death rates are unusually ${high > DOUBTED.over ? 'high' : 'low'}`;
  notes.addDoubt(
    `${text} for all causes together: check the units, and that the files belong together.`,
    doubtAbout(piece.file, `${text} for all causes together.`, {
      Confirmed: { plausible: true },
    }),
  );
}

export function checkRates(piece: Piece, notes: Notes): void {
  const rates = ratesByAge(piece);
  const { low, high } = levelOf(rates);
  const { file, scale = 1 } = piece;
  if (!piece.plausible && high > REFUSED.over) {
    const problem = `${file}: its numbers are too large for death rates per person: ${exampleOf(rates)}.`;
    throw offering(new ImplausibleError(problem), remediesForLarge(piece));
  }
  if (!piece.plausible && low < REFUSED.under) {
    const ratesPer = Number((1 / (scale * likeliestUnit(rates, 1))).toPrecision(6));
    const problem = `${file}: its death rates are implausibly low: ${exampleOf(rates)}.`;
    throw offering(new ImplausibleError(problem), [
      remedy('correct their unit', file, { ratesPer }),
      remedy('confirm them, if they are for a rare cause,', file, { plausible: true }),
    ]);
  }
  noteLevel(piece, rates, notes);
}

/** What shows that deaths and exposures of a plausible level are not of the same people. */
function mismatchIn(deaths: Piece, { byAge, byYear, hasGaps }: Margins): string | undefined {
  const rateOver = (from: number, to: number): number => {
    const sums = byAge.filter(
      (_sum, at) => deaths.ages[at].start >= from && deaths.ages[at].start < to,
    );
    const [died, lived] = [0, 1].map((part) => sums.reduce((all, sum) => all + sum[part], 0));
    return died >= ENOUGH_DEATHS ? died / lived : Number.NaN;
  };
  if (rateOver(75, 100) < rateOver(35, 60) / 2)
    return 'the old die at less than half the rate of the middle-aged';
  const years = byYear.map(([died, lived]) => (died >= ENOUGH_DEATHS ? died / lived : Number.NaN));
  // A cohort's mean rate depends on the ages at which it is seen.
  const isWhole = deaths.layout === 'period' && !hasGaps;
  const usual = median(years.filter(Number.isFinite));
  const odd = years.findIndex((rate) => rate > WILDEST_YEAR * usual || rate < usual / WILDEST_YEAR);
  return isWhole && odd >= 0
    ? `the rates of ${labelOf(deaths.years[odd])} are over ${WILDEST_YEAR} times ${years[odd] > usual ? 'higher' : 'lower'} than those of other years`
    : undefined;
}

/** Swapped tables, or one of them in thousands. */
function likeliestSlip(
  deaths: Piece,
  exposures: Piece,
  rates: AgeRate[],
  isHigh: boolean,
): [string, FileChoices] {
  const unit = likeliestUnit(rates, isHigh ? -1 : 1, [1000, 1_000_000]);
  const inverse = rates.map(({ age, rate }) => ({ age, rate: 1 / rate }));
  const falls = rates.length > 1 && rates[rates.length - 1].rate < rates[rates.length >> 1].rate;
  // Among adults, rates that fall with age are upside down, whatever their level.
  const areAdults = rates.length > 2 && rates[rates.length >> 1].age >= 30;
  if (isHigh && (areAdults ? falls : oddness(inverse, 1) < oddness(rates, 0.001)))
    return ['They may be swapped', swapped(deaths, exposures)];
  const [small, large] = isHigh ? [exposures, deaths] : [deaths, exposures];
  const keyOf = (piece: Piece): string => (piece === deaths ? 'deathsIn' : 'exposuresIn');
  const nameOf = (piece: Piece): string => (piece === deaths ? 'deaths' : 'exposures');
  if ((large.scale ?? 1) > 1)
    return [
      `The ${nameOf(large)} may be in persons after all`,
      { [large.file]: { [keyOf(large)]: 1 } },
    ];
  return [
    `The ${nameOf(small)} may be in ${unit === 1000 ? 'thousands' : 'millions'}`,
    { [small.file]: { [keyOf(small)]: unit * (small.scale ?? 1) } },
  ];
}

export function checkCounts(deaths: Piece, exposures: Piece, notes: Notes): void {
  if (deaths.plausible || exposures.plausible) return;
  const margins = marginsOf(deaths, exposures.values);
  const rates = ratesByAge(deaths, margins);
  const { low, high } = levelOf(rates);
  const both = `The deaths in ${deaths.file} and the exposures in ${exposures.file}`;
  const confirmed = { [deaths.file]: { plausible: true } };
  // Deaths may exceed exposures at the oldest ages, but not over a whole table.
  const exceed =
    deaths.ages[0].start < 100 &&
    rates.length > 0 &&
    margins.byYear.reduce((all, [died, lived]) => all + died - lived, 0) >= 0;
  const isHigh = high > REFUSED.over || exceed;
  if (isHigh || low < REFUSED.under) {
    const [slip, corrected] = likeliestSlip(deaths, exposures, rates, isHigh);
    const problem = `${both} give implausibly ${isHigh ? 'high' : 'low'} death rates: ${exampleOf(rates)}. ${slip}, or the two may not belong together.`;
    // Whoever gave both roles has looked at the files.
    if (deaths.labelledBy === 'choice' && exposures.labelledBy === 'choice') {
      const text = `The death rates are implausibly ${isHigh ? 'high' : 'low'}. ${slip}.`;
      const alternatives = [
        { label: 'Corrected', files: corrected },
        { label: 'Confirmed', files: confirmed },
      ];
      notes.addDoubt(problem, { file: deaths.file, text, alternatives });
      return;
    }
    throw offering(new ImplausibleError(problem), [
      { words: 'correct that', files: corrected },
      { words: 'confirm the numbers', files: confirmed },
    ]);
  }
  const mismatch = mismatchIn(deaths, margins);
  if (mismatch) {
    throw offering(new ImplausibleError(`${both} do not seem to belong together: ${mismatch}.`), [
      { words: 'give the two for the same people, or confirm the numbers', files: confirmed },
    ]);
  }
  noteLevel(deaths, rates, notes);
}
