// From one sex's pieces to its deaths, exposures and rates.

import { listOf, quoted } from '../../common/wording.ts';
import { distinct } from '../collections.ts';
import type { Notes } from '../doubts.ts';
import { fileError, MissingPartnerError } from '../problems.ts';
import { offering, remedy } from '../remedies.ts';
import type { Quantity } from '../roles.ts';
import { QUANTITY_NAMES } from '../roles.ts';
import { checkGridSize } from '../tables/axis.ts';
import type { Piece } from '../tables/piece.ts';
import { cellLabelOf, OPEN, spanLabelOf } from '../text/labels.ts';
import {
  type Axes,
  addedUpTo,
  commonGroups,
  isFiner,
  placesIn,
  unionOf,
  valuesOn,
} from './align.ts';
import { checkCounts, checkRates, remediesForLarge } from './plausibility.ts';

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
      const cell = cellLabelOf(
        axes.ages[Math.floor(at / axes.years.length)],
        axes.years[at % axes.years.length],
      );
      const problem = `it conflicts with ${rival?.file}: both give ${piece.quantity}, and they differ for ${cell}.`;
      const words = 'Give each its own role, sex or population, or leave one out';
      throw offering(
        fileError(piece.file, problem, piece.lines?.[place]),
        [remedy(words, piece.file, { role: 'ignore' })],
        `${words}.`,
      );
    }
  }
  const before = pieces.findLast(({ valuesBefore }) => valuesBefore);
  const ended = before?.valuesBefore && valuesOn({ ...before, values: before.valuesBefore }, axes);
  const valuesBefore = ended?.map((value, at) => (Number.isNaN(value) ? values[at] : value));
  return { ...pieces[0], ...axes, values, valuesBefore, lines: undefined };
}

/** The mean of the populations at a year's start and end, both on that year's territory. */
function exposuresFromCounts(piece: Piece): Piece {
  const atEnd = piece.quantity === 'december-populations';
  const { file, ages, values, valuesBefore = values } = piece;
  const starts = [...piece.years.keys()].filter(
    (j) => piece.years[j + 1]?.start === piece.years[j].start + 1,
  );
  if (starts.length === 0) {
    const add = `Add the ${atEnd ? 'year before' : 'next year'}`;
    throw offering(
      fileError(
        file,
        `exposures need the populations of ${atEnd ? '31 December' : '1 January'} of two years in a row.`,
      ),
      [
        remedy(`${add}, or take these as mid-year populations`, file, {
          populationDate: 'mid-year',
        }),
      ],
      `${add}.`,
    );
  }
  const means = new Float64Array(ages.length * starts.length).map((_zero, at) => {
    const from = Math.floor(at / starts.length) * piece.years.length + starts[at % starts.length];
    return (values[from] + valuesBefore[from + 1]) / 2;
  });
  return {
    ...piece,
    quantity: 'exposures',
    years: starts.map((j) => piece.years[atEnd ? j + 1 : j]),
    values: means,
    lines: undefined,
  };
}

function ratesFromProbabilities(piece: Piece): Piece {
  const above = piece.values.findIndex((value) => value > 1);
  if (above >= 0) {
    throw offering(
      fileError(piece.file, `${piece.values[above]} is no probability.`, piece.lines?.[above]),
      remediesForLarge(piece),
      'Correct it.',
    );
  }
  const values = piece.values.map((probability, at) => {
    const { width } = piece.ages[Math.floor(at / piece.years.length)];
    const dying = piece.quantity === 'probabilities' ? probability : 1 - probability;
    return dying === 1 || width === OPEN ? Number.NaN : -Math.log1p(-dying) / width;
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
    exposuresFromCounts,
    'Exposures are the means of the populations on 1 January of each year and the next.',
  ],
  [
    'december-populations',
    'exposures',
    exposuresFromCounts,
    'Exposures are the means of the populations on 31 December of each year and the year before.',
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
  [
    'survival-probabilities',
    'rates',
    ratesFromProbabilities,
    'Rates are worked out from the probabilities of surviving each age, with a constant rate within it.',
  ],
];

function pieceFor(pieces: Piece[], wanted: Quantity, notes: Set<string>): Piece | undefined {
  const of = (quantity: Quantity): Piece[] => pieces.filter((piece) => piece.quantity === quantity);
  const [start, end] = [joined(of('january-populations')), joined(of('december-populations'))];
  if (wanted === 'exposures' && start && end && of(wanted).length === 0) {
    notes.add('Exposures are the means of the populations at the start and the end of each year.');
    const last = valuesOn(end, start);
    return {
      ...start,
      quantity: wanted,
      values: start.values.map((first, at) => (first + last[at]) / 2),
    };
  }
  const standIn = STAND_INS.find(([given, to]) => to === wanted && of(given).length > 0);
  if (of(wanted).length > 0 || !standIn) return joined(of(wanted));
  const [given, , convert, note] = standIn;
  if (note) notes.add(note);
  // Joined first, since the counts at a year's two ends may lie in two sheets.
  return convert(joined(of(given)) as Piece);
}

function onSharedAxes(a: Piece, b: Piece, notes: Set<string>): [Piece, Piece] {
  const axes: Axes = { ages: commonGroups(a, b, 'ages'), years: commonGroups(a, b, 'years') };
  for (const axis of ['ages', 'years'] as const) {
    const finer = [a, b].filter((piece) => isFiner(piece, axis, axes[axis]));
    for (const { file, quantity } of finer)
      notes.add(
        `The files group their ${axis} differently, so the ${quantity} in ${file} are added up to the groups that both have.`,
      );
    const isCut = ({ [axis]: own }: Piece): boolean =>
      finer.length > 0
        ? spanLabelOf(own).replace(/\d+\+$/, '') !== spanLabelOf(axes[axis]).replace(/\d+\+$/, '')
        : own.length !== axes[axis].length;
    if (![a, b].some(isCut)) continue;
    const [first, second] = [a, b].map(
      (piece) =>
        `${a.file === b.file ? `its ${piece.quantity} cover` : `${piece.file} gives`} ${spanLabelOf(piece[axis])}`,
    );
    notes.add(
      `The files cover different ${axis} (${first}, ${second}), and are cut to the ${axis} they share, ${spanLabelOf(axes[axis])}.`,
    );
  }
  return [
    { ...a, ...axes, values: addedUpTo(a, axes) },
    { ...b, ...axes, values: addedUpTo(b, axes) },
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

/** Initial exposure counts those who die for the whole year, and they live half of it. */
function centralExposures(
  pieces: Piece[],
  deaths: Piece | undefined,
  notes: Notes,
): Piece | undefined {
  const initial = joined(pieces.filter(({ quantity }) => quantity === 'initial-exposures'));
  if (!initial || !deaths) return undefined;
  notes.add(
    'The exposures are initial ones, so half of the deaths are taken off to give person-years.',
  );
  const [died, exposed] = onSharedAxes(deaths, initial, notes);
  const values = exposed.values.map((value, at) => Math.max(0, value - died.values[at] / 2));
  return { ...exposed, quantity: 'exposures', values };
}

function missingPartner(pieces: Piece[]): MissingPartnerError {
  const files = distinct(pieces.map(({ file }) => file));
  const held = listOf(distinct(pieces.map(({ quantity }) => QUANTITY_NAMES[quantity as Quantity])));
  const wanted =
    pieces[0].quantity === 'deaths'
      ? 'exposures (in the HMD, Exposures_1x1.txt)'
      : 'deaths (in the HMD, Deaths_1x1.txt)';
  const add = `Add the ${wanted}, or the death rates, for the same population and sex`;
  const role = pieces[0].quantity === 'deaths' ? 'exposures' : 'deaths';
  const { file, spareColumns = [] } = pieces[0];
  return offering(
    new MissingPartnerError(
      `${listOf(files)} ${files.length > 1 ? 'give' : 'gives'} only ${held}.`,
    ),
    spareColumns.map((key) =>
      remedy(`if the column ${quoted(key)} holds the ${role}, say so`, file, {
        columns: { [key]: role },
      }),
    ),
    `${add}.`,
  );
}

/** Any two of deaths, exposures and rates give the third; rates may also stand alone. */
export function completeSet(pieces: Piece[], notes: Notes): PieceSet {
  const givenDeaths = pieceFor(pieces, 'deaths', notes);
  const givenExposures =
    pieceFor(pieces, 'exposures', notes) ?? centralExposures(pieces, givenDeaths, notes);
  if (givenDeaths && givenExposures) {
    const [deaths, exposures] = onSharedAxes(givenDeaths, givenExposures, notes);
    checkCounts(deaths, exposures, notes);
    return { deaths, exposures, rates: quotient(deaths, exposures) };
  }
  const givenRates = pieceFor(pieces, 'rates', notes);
  if (!givenRates) throw missingPartner(pieces);
  checkRates(givenRates, notes);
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
