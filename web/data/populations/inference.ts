// Works out what unlabelled tables hold from the size of their numbers, and always says so.

import { inputError } from '../../common/errors.ts';
import { listOf, quoted } from '../../common/wording.ts';
import type { FileChoices } from '../choices.ts';
import { distinct, groupBy } from '../collections.ts';
import { doubtAbout, type Notes, withChoices } from '../doubts.ts';
import { fileError, MissingPartnerError } from '../problems.ts';
import { offering, remedy } from '../remedies.ts';
import { type PopulationDate, type Quantity, SEX_NAMES } from '../roles.ts';
import { SEXES } from '../table.ts';
import type { Piece } from '../tables/piece.ts';
import { DATED, otherDates } from '../tables/units.ts';
import type { QuantityWord } from '../text/vocabulary.ts';

/** Closer than this, two tables are more likely two sexes than deaths and exposures. */
const LEAST_RATIO = 1.5;
/** Only the very oldest ages have rates above this. */
const HIGHEST_USUAL_RATE = 1.5;
const SAMPLED_VALUES = 2000;

/** The non-zero values, ascending; of a large grid, an even sample. */
function sortedValues({ values }: Piece): number[] {
  const known = values.filter((value) => value !== 0 && !Number.isNaN(value));
  const step = Math.max(1, known.length / SAMPLED_VALUES);
  return Array.from(
    { length: Math.min(known.length, SAMPLED_VALUES) },
    (_, at) => known[Math.floor(at * step)],
  ).sort((a, b) => a - b);
}

function looksLikeRates(piece: Piece): boolean {
  const values = sortedValues(piece);
  const fractions = values.filter((value) => !Number.isInteger(value));
  return (
    values[Math.floor(0.9 * values.length)] <= HIGHEST_USUAL_RATE &&
    fractions.length > values.length / 2
  );
}

function meanOf(pieces: Piece[]): number {
  const values = pieces.flatMap(sortedValues);
  return values.reduce((sum, value) => sum + value, 0) / Math.max(1, values.length);
}

/** The pieces of one table or column, which share a role. */
interface Unit {
  label: string;
  pieces: Piece[];
}

function unitsOf(pieces: Piece[]): Unit[] {
  return [...groupBy(pieces, ({ file }) => file)].flatMap(([file, ofFile]) => {
    const columns = groupBy(ofFile, ({ column }) => column);
    return [...columns].map(([column, ofColumn]) => ({
      label: columns.size > 1 ? `column ${quoted(column ?? '')} of ${file}` : file,
      pieces: ofColumn,
    }));
  });
}

function assign({ pieces }: Unit, quantity: QuantityWord): void {
  for (const piece of pieces) piece.quantity = quantity;
}

/** The choices that give two pieces each other's roles. */
export function swapped(deaths: Piece, exposures: Piece): FileChoices {
  const inOneFile = deaths.file === exposures.file;
  const given = (piece: Piece, role: Quantity): FileChoices => {
    const key = piece.columnKeys?.[0] ?? (inOneFile ? piece.column : undefined);
    if (!key) return { [piece.file]: { role } };
    return {
      [piece.file]: {
        columns: { [key]: piece.sex && !piece.column ? `${piece.sex}:${role}` : role },
      },
    };
  };
  return withChoices(given(deaths, 'exposures'), given(exposures, 'deaths'));
}

function assignRates(unit: Unit, notes: Notes): void {
  const isLog = sortedValues(unit.pieces[0])[0] < 0;
  if (!isLog && !unit.pieces.every(looksLikeRates)) return;
  assign(unit, isLog ? 'log-rates' : 'rates');
  const taken = `taken as ${isLog ? 'log ' : ''}death rates.`;
  notes.addDoubt(
    `Nothing says what ${unit.label} holds; from the size of its numbers they are ${taken}`,
    doubtAbout(
      unit.pieces[0].file,
      `The numbers are ${taken}`,
      isLog ? {} : { 'Probabilities of dying': { role: 'probabilities' } },
    ),
  );
}

function assignCounts(units: Unit[], known: QuantityWord[], notes: Notes): void {
  const hasDeaths = known.includes('deaths');
  const hasExposures = known.some((quantity) => /exposures|population/.test(quantity));
  const [smaller, larger] = units.toSorted((a, b) => meanOf(a.pieces) - meanOf(b.pieces));
  if (units.length === 1 && known.length > 0 && !(hasDeaths && hasExposures)) {
    const quantity = hasExposures ? 'deaths' : 'exposures';
    assign(smaller, quantity);
    notes.addDoubt(
      `Nothing says what ${smaller.label} holds; it is taken as ${quantity}, to go with the other table.`,
      doubtAbout(
        smaller.pieces[0].file,
        `The numbers are taken as ${quantity}.`,
        hasExposures
          ? {}
          : {
              '1 January populations': { role: 'january-populations' },
              '31 December populations': { role: 'december-populations' },
            },
      ),
    );
    return;
  }
  const neither = !hasDeaths && !hasExposures;
  if (
    units.length === 2 &&
    neither &&
    meanOf(larger.pieces) > LEAST_RATIO * meanOf(smaller.pieces)
  ) {
    assign(smaller, 'deaths');
    assign(larger, 'exposures');
    notes.addDoubt(
      `Nothing says what the two tables hold: the larger, ${larger.label}, is taken as exposures, and ${smaller.label} as deaths.`,
      {
        file: larger.pieces[0].file,
        text: 'The larger numbers are taken as exposures, and the smaller as deaths.',
        alternatives: [
          { label: 'The other way round', files: swapped(smaller.pieces[0], larger.pieces[0]) },
        ],
      },
    );
    return;
  }
  const { file, column } = smaller.pieces[0];
  const choice =
    smaller.label === file
      ? { role: 'deaths' as const }
      : { columns: { [column ?? '']: 'deaths' as const } };
  const problem = `Nothing says whether ${listOf(units.map(({ label }) => label))} ${units.length > 1 ? 'hold' : 'holds'} deaths or exposures.`;
  if (units.length === 1 && known.length === 0)
    throw new MissingPartnerError(`${problem} Both are needed: add the other table.`);
  throw offering(
    inputError(problem),
    [remedy(`give ${units.length > 1 ? 'each' : 'it'} a role`, file, choice)],
    `Say so in the ${units.length > 1 ? 'names' : 'name'} or the title, or leave out what is neither.`,
  );
}

/** The first and last year in which any of the pieces has a value, if their years are single. */
function spanOf(pieces: Piece[]): [first: number, last: number] {
  const known = pieces.flatMap(({ ages, years, values }) =>
    years.filter((_year, j) => ages.some((_age, i) => !Number.isNaN(values[i * years.length + j]))),
  );
  const starts = known.map(({ start, width }) => (width === 1 ? start : Number.NaN));
  return [Math.min(...starts), Math.max(...starts)];
}

/** Counts at the turn of the year run one year past the deaths, or begin one year before them. */
function likelyDate(counts: Piece[], all: Piece[]): PopulationDate {
  const [first, last] = spanOf(counts);
  const [from, to] = spanOf(all.filter(({ quantity }) => quantity === 'deaths'));
  if (last === to + 1 && first < last) return 'january';
  return first === from - 1 && last === to ? 'december' : 'mid-year';
}

function assignHeadCounts(unit: Unit, date: PopulationDate, notes: Notes): void {
  const { years, file } = unit.pieces[0];
  assign(unit, DATED[date].quantity);
  const taken = date === 'mid-year' ? date : `those of ${DATED[date].label}`;
  notes.addDoubt(
    date === 'mid-year'
      ? `The populations in ${unit.label} are taken as exposures (mid-year populations). If they are those of 1 January or 31 December, say so ("populationDate": "january" or "december").`
      : `The populations in ${unit.label} run one year ${date === 'january' ? 'past' : 'ahead of'} the deaths, and are taken as ${taken}.`,
    // One year's count cannot be averaged with the next.
    doubtAbout(
      file,
      `The populations are taken as ${taken}.`,
      years.length > 1 || date !== 'mid-year' ? otherDates(date) : {},
    ),
  );
}

/** Gives every piece a quantity, with notes on those that were inferred. */
export function assignQuantities(pieces: Piece[], notes: Notes): void {
  const misnamed = pieces.find(
    (piece) =>
      piece.labelledBy === 'name' &&
      /deaths|exposures|population/.test(piece.quantity ?? '') &&
      looksLikeRates(piece),
  );
  if (misnamed) {
    const { file, quantity } = misnamed;
    throw offering(fileError(file, `its name says ${quantity}, but its numbers look like rates.`), [
      remedy('give it a role', file, { role: 'rates' }),
    ]);
  }
  const unlabelled = (): Piece[] => pieces.filter(({ quantity }) => !quantity);
  for (const unit of unitsOf(unlabelled())) assignRates(unit, notes);
  // Files for one sex each pair up within their sex; a file with all sexes pairs up as a whole.
  const units = unitsOf(unlabelled());
  const bySex = groupBy(units, (unit) =>
    units.length > 2
      ? unit.pieces
          .map(({ sex }) => sex)
          .sort()
          .join()
      : '',
  );
  const known = distinct(pieces.map(({ quantity }) => quantity));
  for (const rivals of bySex.values()) assignCounts(rivals, known, notes);
  // Whole numbers that nothing labels are head counts too, if their years suggest it.
  const guessed = pieces.filter(
    ({ quantity, labelledBy, values }) =>
      quantity === 'exposures' && !labelledBy && values.every((value) => !(value % 1)),
  );
  const areHeads = guessed.length > 0 && likelyDate(guessed, pieces) !== 'mid-year';
  const counts = areHeads ? guessed : pieces.filter(({ quantity }) => quantity === 'population');
  const date = counts.length > 0 ? likelyDate(counts, pieces) : 'mid-year';
  for (const unit of unitsOf(counts)) assignHeadCounts(unit, date, notes);
}

/** Pieces of no stated sex take that of the others, if they all have the same. */
export function assignSexes(pieces: Piece[]): void {
  const sexes = distinct(pieces.map(({ sex }) => sex));
  const sexless = pieces.filter(({ sex }) => !sex);
  if (sexless.length > 0 && sexes.length > 1) {
    const { file } = sexless[0];
    throw offering(
      fileError(
        file,
        'it does not say which sex it holds, and the other data are for more than one.',
      ),
      SEXES.map((sex) => remedy(`if it is for ${SEX_NAMES[sex]}, say so`, file, { sex })),
      'Give it a column of sexes.',
    );
  }
  for (const piece of sexless) piece.sex = sexes[0];
}
