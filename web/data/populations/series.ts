// From one sex's pieces to its deaths, exposures and rates.

import { inputError } from '../../common/errors.ts';
import { listOf } from '../../common/wording.ts';
import { distinct } from '../collections.ts';
import { byChoosing, fileError, MissingPartnerError } from '../problems.ts';
import type { Quantity } from '../roles.ts';
import { QUANTITY_NAMES } from '../roles.ts';
import { checkGridSize } from '../tables/axis.ts';
import type { Piece } from '../tables/piece.ts';
import { labelOf, OPEN, spanLabelOf } from '../text/labels.ts';
import { type Axes, intersectionOf, placesIn, unionOf, valuesOn } from './align.ts';
import { HIGHEST_USUAL_RATE, sortedValues } from './inference.ts';

export interface PieceSet {
  deaths?: Piece;
  exposures?: Piece;
  rates: Piece;
}

/** Joins files that each give part of one grid, such as early and late years. */
function joined(pieces: Piece[]): Piece | undefined {
  if (pieces.length < 2) return pieces[0];
  const axes = { ages: unionOf(pieces, 'ages'), years: unionOf(pieces, 'years') };
  checkGridSize(pieces[0].file, axes.ages.length, axes.years.length);
  const values = valuesOn(pieces[0], axes).slice();
  for (const piece of pieces.slice(1)) {
    for (const [at, place] of placesIn(piece, axes).entries()) {
      const value = place < 0 ? Number.NaN : piece.values[place];
      if (Number.isNaN(values[at])) values[at] = value;
      if (Number.isNaN(value) || values[at] === value) continue;
      const rival = pieces.find((other) => valuesOn(other, axes)[at] === values[at]);
      const cell = `age ${labelOf(axes.ages[Math.floor(at / axes.years.length)])} in ${labelOf(axes.years[at % axes.years.length])}`;
      throw fileError(
        piece.file,
        `it conflicts with ${rival?.file}: both give ${piece.quantity}, and they differ for ${cell}. Leave one out, or give each its own role, sex or population ${byChoosing(piece.file, { population: 'Another' })}.`,
        piece.lines?.[place],
      );
    }
  }
  return { ...pieces[0], ...axes, values, lines: undefined };
}

/** The mean of the populations at a year's start and end, both on that year's territory. */
function exposuresFromJanuary(piece: Piece): Piece {
  const { file, ages, values, valuesBefore = values } = piece;
  const starts = [...piece.years.keys()].filter(
    (j) => piece.years[j + 1]?.start === piece.years[j].start + 1,
  );
  if (starts.length === 0) {
    throw fileError(
      file,
      "exposures need the populations of two 1 Januaries in a row. Add the next year's, or give exposures.",
    );
  }
  const means = new Float64Array(ages.length * starts.length).map((_zero, at) => {
    const from = Math.floor(at / starts.length) * piece.years.length + starts[at % starts.length];
    return (values[from] + valuesBefore[from + 1]) / 2;
  });
  return {
    ...piece,
    quantity: 'exposures',
    years: starts.map((j) => piece.years[j]),
    values: means,
    lines: undefined,
  };
}

function ratesFromProbabilities(piece: Piece): Piece {
  const above = piece.values.findIndex((value) => value > 1);
  if (above >= 0) {
    throw fileError(
      piece.file,
      `${piece.values[above]} is no probability. If they are per thousand, say so ${byChoosing(piece.file, { ratesPer: 1000 })}.`,
      piece.lines?.[above],
    );
  }
  const values = piece.values.map((probability, at) => {
    const { width } = piece.ages[Math.floor(at / piece.years.length)];
    return probability === 1 || width === OPEN ? Number.NaN : -Math.log1p(-probability) / width;
  });
  return { ...piece, quantity: 'rates', values };
}

const STAND_INS: [
  given: Quantity,
  wanted: Quantity,
  convert: (piece: Piece) => Piece,
  note?: string,
][] = [
  [
    'january-populations',
    'exposures',
    exposuresFromJanuary,
    'Exposures are the means of the populations on 1 January of each year and the next.',
  ],
  [
    'log-rates',
    'rates',
    (piece) => ({
      ...piece,
      quantity: 'rates',
      values: piece.values.map((log) => (log < 50 ? Math.exp(log) : Number.NaN)),
    }),
  ],
  [
    'probabilities',
    'rates',
    ratesFromProbabilities,
    'Rates are worked out from the probabilities of dying, with a constant rate within each age.',
  ],
];

function pieceFor(pieces: Piece[], wanted: Quantity, notes: Set<string>): Piece | undefined {
  const of = (quantity: Quantity): Piece[] => pieces.filter((piece) => piece.quantity === quantity);
  const standIn = STAND_INS.find(([given, to]) => to === wanted && of(given).length > 0);
  if (of(wanted).length > 0 || !standIn) return joined(of(wanted));
  const [given, , convert, note] = standIn;
  if (note) notes.add(note);
  return joined(of(given).map(convert));
}

function onSharedAxes(a: Piece, b: Piece, notes: Set<string>): [Piece, Piece] {
  const axes: Axes = { ages: intersectionOf(a, b, 'ages'), years: intersectionOf(a, b, 'years') };
  for (const axis of ['ages', 'years'] as const) {
    if (a[axis].length === axes[axis].length && b[axis].length === axes[axis].length) continue;
    const [first, second] = [a, b].map(
      (piece) => `${piece.file} gives ${spanLabelOf(piece[axis])}`,
    );
    notes.add(
      `The files cover different ${axis} (${first}, ${second}), and are cut to the ${axis} they share, ${spanLabelOf(axes[axis])}.`,
    );
  }
  return [
    { ...a, ...axes, values: valuesOn(a, axes) },
    { ...b, ...axes, values: valuesOn(b, axes) },
  ];
}

function quotient(top: Piece, bottom: Piece): Piece {
  return {
    ...top,
    values: top.values.map((value, at) =>
      bottom.values[at] > 0 ? value / bottom.values[at] : Number.NaN,
    ),
  };
}

/** Deaths may exceed exposures at the oldest ages, but not over a whole table. */
function checkOrder(deaths: Piece, exposures: Piece, notes: Set<string>): void {
  let [died, exposed] = [0, 0];
  for (let at = 0; at < deaths.values.length; at++) {
    if (Number.isNaN(deaths.values[at] + exposures.values[at])) continue;
    died += deaths.values[at];
    exposed += exposures.values[at];
  }
  if (died < exposed || died === 0) return;
  const problem = `The deaths in ${deaths.file} add up to ${died === exposed ? 'the same as' : 'more than'} the exposures in ${exposures.file}: they may be swapped, or the exposures may be in thousands.`;
  const confirmed = deaths.labelledBy === 'choice' && exposures.labelledBy === 'choice';
  if (confirmed || deaths.ages[0].start >= 100) notes.add(problem);
  else
    throw inputError(
      `${problem} Correct the files, or give each its role ${byChoosing(deaths.file, { role: 'exposures' })}.`,
    );
}

function checkRates(rates: Piece): void {
  const values = sortedValues(rates);
  if (
    !(values[Math.floor(0.75 * values.length)] > HIGHEST_USUAL_RATE) ||
    rates.ages[0].start >= 100
  )
    return;
  throw fileError(
    rates.file,
    `its numbers are too large for death rates per person. If they are per thousand or per 100,000, say so ${byChoosing(rates.file, { ratesPer: 1000 })}.`,
  );
}

function missingPartner(pieces: Piece[]): MissingPartnerError {
  const files = distinct(pieces.map(({ file }) => file));
  const held = listOf(distinct(pieces.map(({ quantity }) => QUANTITY_NAMES[quantity as Quantity])));
  const wanted =
    pieces[0].quantity === 'deaths'
      ? 'exposures (in the HMD, Exposures_1x1.txt)'
      : 'deaths (in the HMD, Deaths_1x1.txt)';
  return new MissingPartnerError(
    `${listOf(files)} ${files.length > 1 ? 'give' : 'gives'} only ${held}. Add the ${wanted}, or the death rates, for the same population and sex.`,
  );
}

/** Any two of deaths, exposures and rates give the third; rates may also stand alone. */
export function completeSet(pieces: Piece[], notes: Set<string>): PieceSet {
  const givenDeaths = pieceFor(pieces, 'deaths', notes);
  const givenExposures = pieceFor(pieces, 'exposures', notes);
  if (givenDeaths && givenExposures) {
    const [deaths, exposures] = onSharedAxes(givenDeaths, givenExposures, notes);
    checkOrder(deaths, exposures, notes);
    return { deaths, exposures, rates: quotient(deaths, exposures) };
  }
  const givenRates = pieceFor(pieces, 'rates', notes);
  if (!givenRates) throw missingPartner(pieces);
  checkRates(givenRates);
  if (givenExposures) {
    const [rates, exposures] = onSharedAxes(givenRates, givenExposures, notes);
    // The HMD gives no rate where nobody was exposed, and there nobody died.
    const values = exposures.values.map((exposure, at) =>
      exposure === 0 ? 0 : exposure * rates.values[at],
    );
    const known = rates.values.map((rate, at) => (exposures.values[at] === 0 ? Number.NaN : rate));
    return { deaths: { ...rates, values }, exposures, rates: { ...rates, values: known } };
  }
  if (!givenDeaths) return { rates: givenRates };
  const [deaths, rates] = onSharedAxes(givenDeaths, givenRates, notes);
  if (rates.values.includes(0)) {
    notes.add(
      'Deaths and rates cannot give the exposure of a cell without deaths, so such cells are left out, which raises fitted rates where deaths are few. Add the exposures to avoid it.',
    );
  }
  return { deaths, exposures: quotient(deaths, rates), rates };
}

/** Both sexes together, where the files give the counts of each. */
export function totalOf(female: PieceSet, male: PieceSet): PieceSet | undefined {
  const sum = (a?: Piece, b?: Piece): Piece | undefined => {
    if (!a || !b) return undefined;
    const others = valuesOn(b, a);
    return { ...a, values: a.values.map((value, at) => value + others[at]) };
  };
  const [deaths, exposures] = [
    sum(female.deaths, male.deaths),
    sum(female.exposures, male.exposures),
  ];
  return deaths && exposures && { deaths, exposures, rates: quotient(deaths, exposures) };
}
