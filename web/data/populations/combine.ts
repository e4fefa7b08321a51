import { inputError } from '../../common/errors.ts';
import { shortListOf } from '../../common/wording.ts';
import { groupBy } from '../collections.ts';
import { Notes } from '../doubts.ts';
import type { PopulationFrame, Series } from '../population.ts';
import { MissingPartnerError } from '../problems.ts';
import { offering, remedy } from '../remedies.ts';
import { SEXES, type Sex } from '../table.ts';
import { checkGridSize } from '../tables/axis.ts';
import type { Piece } from '../tables/piece.ts';
import { type Group, labelOf, OPEN } from '../text/labels.ts';
import {
  type Axes,
  type AxisName,
  shareOpenAge,
  shareYear,
  unionOf,
  valuesOn,
  withoutGaps,
} from './align.ts';
import { assignQuantities, assignSexes } from './inference.ts';
import { completeSet, type PieceSet, totalOf } from './series.ts';

function checkLayouts(pieces: Piece[]): void {
  const [period, cohort] = ['period', 'cohort'].map((wanted) =>
    pieces.find(({ layout }) => layout === wanted),
  );
  if (!period || !cohort) return;
  const words = 'give files of one kind; if one is mistaken, correct it';
  throw offering(
    inputError(
      `${cohort.file} is a cohort file, by year of birth, but ${period.file} is a period file, by calendar year.`,
    ),
    [remedy(words, period.file, { layout: 'cohort' })],
    'Give files of one kind.',
  );
}

/** A sex whose partner file is missing is left out, as long as another sex is complete. */
function setsBySex(pieces: Piece[], notes: Notes): Map<Sex | undefined, PieceSet> {
  const sets = new Map<Sex | undefined, PieceSet>();
  const lacking = new Map<Sex | undefined, MissingPartnerError>();
  for (const [sex, ofSex] of groupBy(pieces, (piece) => piece.sex)) {
    try {
      sets.set(sex, completeSet(ofSex, notes));
    } catch (error) {
      if (!(error instanceof MissingPartnerError)) throw error;
      lacking.set(sex, error);
    }
  }
  if (sets.size === 0) throw [...lacking.values()][0];
  const [female, male] = [sets.get('female'), sets.get('male')];
  const total = sets.get('total') ?? (female && male && totalOf(female, male));
  if (total) sets.set('total', total);
  for (const [sex, { message }] of lacking)
    if (!sets.has(sex)) notes.add(`The sex "${sex}" is left out: ${message}`);
  return sets;
}

/** A file in the HMD's layout has a column for each sex, even where it is for only one. */
function withoutEmptySexes(pieces: Piece[]): Piece[] {
  const filled = pieces.filter(({ values }) => !values.every(Number.isNaN)).map(({ sex }) => sex);
  return filled.length > 0 ? pieces.filter(({ sex }) => filled.includes(sex)) : pieces;
}

function adjoiningAxis(pieces: Piece[], axis: AxisName, notes: Set<string>): Group[] {
  const given = unionOf(pieces, axis);
  const groups = withoutGaps(given);
  const present = new Set(given);
  const absent = groups.filter((group) => !present.has(group)).map(labelOf);
  if (absent.length > 0)
    notes.add(
      `The files have no rows for the ${axis} ${shortListOf(absent)}; those cells are missing.`,
    );
  return groups;
}

function seriesOn(
  axes: Axes,
  sex: Sex | undefined,
  { deaths, exposures, rates }: PieceSet,
): Series {
  return {
    ...(sex && { sex }),
    ...(deaths && { deaths: valuesOn(deaths, axes) }),
    ...(exposures && { exposures: valuesOn(exposures, axes) }),
    rates: valuesOn(rates, axes),
  };
}

/** Puts one population's pieces together. It labels those that have no quantity or sex. */
export function combine(pieces: Piece[]): PopulationFrame & { series: Series[]; notes: Notes } {
  checkLayouts(pieces);
  const notes = new Notes();
  shareYear(pieces);
  assignQuantities(pieces, notes);
  assignSexes(pieces);
  shareOpenAge(pieces);
  const sets = setsBySex(withoutEmptySexes(pieces), notes);
  const grids = [...sets.values()].map(({ rates }) => rates);
  if (grids.every(({ values }) => values.every(Number.isNaN))) {
    throw inputError(
      `${grids[0].file} gives no rate at all: every cell is missing or without exposure. Check that the numbers were saved.`,
    );
  }
  const [ages, years] = [adjoiningAxis(grids, 'ages', notes), adjoiningAxis(grids, 'years', notes)];
  checkGridSize(pieces[0].file, ages.length, years.length);
  return {
    layout: pieces[0].layout,
    ages: ages.map(({ start }) => start),
    ageWidths: ages.map(({ width }) => (width === OPEN ? 1 : width)),
    lastAgeIsOpen: ages[ages.length - 1].width === OPEN,
    years: years.map(({ start }) => start),
    yearWidths: years.map(({ width }) => width),
    series: [...SEXES, undefined].flatMap((sex) => {
      const set = sets.get(sex);
      return set ? [seriesOn({ ages, years }, sex, set)] : [];
    }),
    notes,
  };
}
