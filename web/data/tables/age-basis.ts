// Lexiscope takes ages as completed years. Insurers and some offices count them otherwise.
import { doubtAbout, type Notes } from '../doubts.ts';
import { fileError } from '../problems.ts';
import { OPEN } from '../text/labels.ts';
import { isRate, phraseOf } from '../text/vocabulary.ts';
import { AGE_BASES, BY_YEAR_OF_BIRTH } from '../text/words.ts';
import { columnFor, type OpenTable } from './open-table.ts';
import type { Piece } from './piece.ts';

/** What the table says of itself: its name, its title, its headings and the names of its quantities. */
function wordingOf(table: OpenTable): string {
  const { name, title, columns } = table;
  const texts = [
    ...name.split('/').slice(-2),
    ...title,
    ...columns
      .filter(({ kind, group }) => kind !== 'ignore' && !group)
      .map(({ heading }) => heading),
    ...new Set(columnFor(table, 'quantity')?.samples),
  ];
  return texts.map(phraseOf).join(' | ');
}

/** A mean population by year of birth has those born in the year for half of it, on average. */
function halvesInfants({ ages, years, values, quantity }: Piece): boolean {
  if (!/^(exposures|population)$/.test(quantity ?? '') || ages[0].start > 0) return false;
  if (ages.length < 3 || ages[2].start !== 2 || ages[2].width !== 1) return false;
  const ratios = years.map((_year, j) => values[j] / values[years.length + j]);
  return ratios.filter((ratio) => ratio > 0.4 && ratio < 0.6).length > 0.8 * ratios.length;
}

/** Asks about ages that are not completed years, unless the user has said what they are. */
export function doubtAgeBasis(table: OpenTable, pieces: Piece[], notes: Notes): void {
  const { name, choice, hints } = table;
  if (choice.ageBasis) return;
  const wording = wordingOf(table);
  const [basis] = AGE_BASES.find(([, pattern]) => pattern.test(wording)) ?? [];
  const keep = { 'As labelled': { ageBasis: 'last' } } as const;
  const ask = (text: string, others: Parameters<typeof doubtAbout>[2], advice = ''): void =>
    notes.addDoubt(`its ${text}${advice}`, doubtAbout(name, `The ${text}.`, others));
  if (basis === 'next' || basis === 'nearest') {
    const shift = basis === 'next' ? 'a year' : 'half a year';
    ask(
      `ages are by ${basis} birthday, but are read as labelled, so each rate is that of people ${shift} younger`,
      { 'Age last birthday': { ageBasis: basis }, ...keep },
      `; to bring them to age last birthday, say so ("ageBasis": "${basis}")`,
    );
  }
  if (basis === 'either') {
    ask(
      'ages are by nearest or next birthday (ANB), but are read as labelled',
      { 'From nearest': { ageBasis: 'nearest' }, 'From next': { ageBasis: 'next' }, ...keep },
      '; to bring them to age last birthday, say which ("ageBasis": "nearest" or "next")',
    );
  }
  if (basis === 'reached' && pieces.some(({ quantity }) => quantity === 'deaths')) {
    ask(
      'deaths are by the age reached in the year, not the age at death, which can make false cohort ridges',
      keep,
    );
  }
  const isMean =
    pieces.some(({ quantity }) => quantity === 'exposures') && hints.layout !== 'cohort';
  if ((isMean && BY_YEAR_OF_BIRTH.test(wording)) || pieces.some(halvesInfants)) {
    ask(
      'mean population seems to be by year of birth, which halves the exposure at age 0 and does not match deaths by age at death',
      keep,
    );
  }
}

/** Age x last birthday is x + 1 next birthday, and is half each of x and x + 1 nearest birthday. */
export function atLastBirthday({ choice }: OpenTable, piece: Piece, notes: Notes): Piece {
  const { ageBasis = 'last' } = choice;
  if (ageBasis === 'last') return piece;
  const { ages, years, values, file } = piece;
  if (ageBasis === 'next') {
    if (ages[0].start === 0)
      throw fileError(
        file,
        "it has an age 0, which is nobody's age next birthday. Choose another basis of the ages.",
      );
    notes.add('its ages next birthday are lowered by one, to age last birthday');
    return { ...piece, ages: ages.map((age) => ({ ...age, start: age.start - 1 })) };
  }
  const single = ages.filter(({ width }) => width !== OPEN);
  if (
    single.length < 2 ||
    single.some(({ start, width }, at) => width > 1 || start !== ages[0].start + at)
  ) {
    throw fileError(
      file,
      'only single ages without gaps can be brought from nearest to last birthday. Read them as labelled.',
    );
  }
  notes.add(
    'each age last birthday is the mean of two ages nearest birthday, so the oldest is lost',
  );
  // Age 0 nearest birthday lasts only half a year, all of it within age 0 last birthday.
  const isCount = !isRate(piece.quantity);
  const means = (given: Float64Array): Float64Array =>
    given.slice(0, (single.length - 1) * years.length).map((value, at) => {
      const isWhole = isCount && ages[0].start === 0 && at < years.length;
      return (isWhole ? value : value / 2) + given[at + years.length] / 2;
    });
  return {
    ...piece,
    ages: single.slice(0, -1),
    values: means(values),
    valuesBefore: piece.valuesBefore && means(piece.valuesBefore),
  };
}
