// What labels and headings mean. The words themselves are in words.ts.

import { distinct } from '../collections.ts';
import type { PopulationDate, Quantity } from '../roles.ts';
import { SEXES, type Sex } from '../table.ts';
import {
  DATES,
  DECOYS,
  FILLERS,
  HEADINGS,
  MONEY_AT_RISK,
  MULTIPLES,
  PER,
  QUANTITY_WORDS,
  SEX_WORDS,
  SURVIVING,
  TOTALS,
  UNKNOWN,
  WHOLE_LABELS,
  WHOLES,
} from './words.ts';

const LONGEST_PHRASE = 600;

export function plain(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
}

/** "Deaths_1x1", "femaleDeaths" and "Décès (femmes)" all fall into their words. */
export function wordsOf(text: string): string[] {
  const spaced = text
    .slice(0, LONGEST_PHRASE)
    .replace(/(?<=\p{L}) ?\/ ?(?=10{0,2}[ ,.]?000\b)/u, ' per ')
    .replace(/(\p{Ll}{2})(\p{Lu})/gu, '$1 $2');
  return plain(spaced).match(/\p{L}+|\d+/gu) ?? [];
}

/** For searching: the words, with one space between them. */
export function phraseOf(text: string): string {
  return wordsOf(text).join(' ');
}

/** For comparing whole labels: "Age_Group" and "agegroup" are the same. */
export function squashed(text: string): string {
  return wordsOf(text).join('');
}

/** SDMX files give a code before each label: "A40: 40-44". */
export function splitCode(text: string): { code?: string; label: string } {
  if (text.length > LONGEST_PHRASE) return { label: text };
  const match = /^([A-Z\d_][A-Z\d_.+-]*)(?:: |(?<=[A-Z].*):|:(?=\p{L}))(.+)$/u.exec(text);
  return match ? { code: match[1], label: match[2] } : { label: text };
}

/** Whether a heading is one of a kind, as it stands or as that of its codes or names: "sex_id". */
export function isHeading(kind: keyof typeof HEADINGS, heading: string): boolean {
  // Eurostat heads its last column of labels "geo\TIME_PERIOD".
  const { code = '', label } = splitCode(heading.replace(/\\.*/, ''));
  return [code, label].map(squashed).some((whole) => {
    const stem = whole.replace(/(name|labels?|codes?|id)$/, '');
    return HEADINGS[kind].has(whole) || HEADINGS[kind].has(stem);
  });
}

const SEX_LETTERS = new Map<string, Sex>([
  ['f', 'female'],
  ['w', 'female'],
  ['m', 'male'],
  ['t', 'total'],
  ['b', 'total'],
]);

function sexOfWord(word: string): Sex | undefined {
  return SEXES.find((sex) => SEX_WORDS[sex].has(word));
}

/** A cell that is nothing but a sex, or both: "Totaal mannen en vrouwen". */
export function parseSex(text: string): Sex | undefined {
  // Whole columns of numbers are tried.
  if (/^[\d.,+-]*$/.test(text)) return undefined;
  const words = wordsOf(splitCode(text).label.replace(/^\d (?=\p{L}{3})/u, ''));
  const word = words.join('');
  const sexes = words.filter((each) => !/^(and|und|et|en|och|og)$/.test(each)).map(sexOfWord);
  if (sexes.includes('female') && sexes.includes('male') && sexes.every(Boolean)) return 'total';
  return sexOfWord(word) ?? SEX_LETTERS.get(word);
}

/** The one sex that a phrase names. In "total male deaths", "total" is no sex. */
export function sexIn(words: string[]): Sex | undefined {
  const named = distinct(words.map(sexOfWord)).filter((sex) => sex !== 'total');
  if (named.length > 0) return named.length === 1 ? named[0] : undefined;
  if (words.includes('both') || words.at(-1) === 'total') return 'total';
  // A letter counts beside a quantity, as in "deaths_f".
  const letter =
    words.length > 1 &&
    quantityIn(words) &&
    [words[0], words.at(-1)].find((word) => word === 'f' || word === 'm');
  return letter ? SEX_LETTERS.get(letter) : undefined;
}

/** `population` is a head count whose date is yet to be settled. */
export type QuantityWord = Quantity | 'population';

export function isRate(quantity: string | undefined): boolean {
  return /(rates|probabilities)$/.test(quantity ?? '');
}

/** The one quantity that a phrase names. */
export function quantityIn(words: string[]): QuantityWord | undefined {
  const has = (kind: keyof typeof QUANTITY_WORDS): boolean =>
    words.some((word) => QUANTITY_WORDS[kind].has(word));
  const phrase = words.join(' ');
  const exposures =
    has('exposures') ||
    /\b(person|life|lives|member) (x )?(years|time)|\bat risk|\bpersonnes annees/.test(phrase);
  const deaths = has('deaths') && !/risk of death/.test(phrase);
  if (has('log-rates') || (has('rates') && /\b(log|ln)\b/.test(phrase))) return 'log-rates';
  if (SURVIVING.test(phrase) && !deaths && !/\b(dying|n?qx|sterbe\w+|sterfte\w+)\b/.test(phrase))
    return 'survival-probabilities';
  if (has('probabilities')) return 'probabilities';
  if (has('rates') || (deaths && PER.test(phrase))) return exposures ? undefined : 'rates';
  if (deaths) return exposures ? undefined : 'deaths';
  if (exposures) return words.includes('initial') ? 'initial-exposures' : 'exposures';
  return has('population') || /\bin force\b/.test(phrase) ? 'population' : undefined;
}

/** Whether a phrase says only what its numbers are: "male deaths" does, "infant deaths" not. */
export function isPlainPhrase(words: string[]): boolean {
  return words.every(
    (word) =>
      FILLERS.has(word) ||
      /^(\d+|thousands?|sexes)$/.test(word) ||
      parseSex(word) ||
      quantityIn([word]),
  );
}

/** Expected deaths, amounts, bounds and the like, which look like what is wanted and are not. */
export function isDecoy(words: string[]): boolean {
  if (MONEY_AT_RISK.test(words.join(' '))) return true;
  const isSurvival = quantityIn(words) === 'survival-probabilities';
  const found = words.filter((word) => DECOYS.has(word) && !(isSurvival && /^surviv/.test(word)));
  // Someone else's smooth rates are still rates, but their smooth counts are no counts.
  const isSmooth = found.every((word) => /^(fitted|graduated|smoothed|projected)$/.test(word));
  return found.length > 0 && !(isSmooth && isRate(quantityIn(words)));
}

/** What a heading, a title or a cell says of numbers. */
export interface Measure {
  quantity?: QuantityWord;
  /** Rates are per so many people. */
  per?: number;
  /** Counts are in units of so many. */
  times?: number;
  date?: PopulationDate;
}

export function unitIn(text: string): Pick<Measure, 'per' | 'times'> {
  const phrase = phraseOf(text);
  const per = PER.exec(phrase);
  if (per) return { per: (Number(per[1].replaceAll(' ', '')) || 1000) * (per[2] ? 1000 : 1) };
  if (/‰|\bpromille\b/i.test(text)) return { per: 1000 };
  if (/\(1[ ,.]?000\)/.test(text)) return { times: 1000 };
  const times = MULTIPLES.find(([, pattern]) => pattern.test(phrase))?.[0];
  return times ? { times } : {};
}

export function isPercent(text: string): boolean {
  return /%|\b(per ?cent|percentage|pc|pct|prozent|procent|prosent)\b/i.test(text);
}

/** A month alone counts only in a phrase that says nothing else: "pop_jan". */
export function dateIn(text: string): PopulationDate | undefined {
  const words = wordsOf(text);
  const phrase = words.join(' ');
  const stated = DATES.find(([, pattern]) => pattern.test(phrase))?.[0];
  if (stated || !/\b(jan|dec)/.test(phrase) || !isPlainPhrase(words)) return stated;
  return /\bjan/.test(phrase) ? 'january' : 'december';
}

/** A label of a row or column that sums up others. */
export function isTotal(text: string): boolean {
  // In Dutch, "5 tot 10" is a range.
  const phrase = phraseOf(text).replace(/\d tot \d/, '');
  return phrase.split(' ').some((word) => TOTALS.has(word)) || /\bi alt\b/.test(phrase);
}

/** Stricter: the whole of what a column splits. "All causes" is, and "All other causes" is not. */
export function isWhole(text: string, heading: string): boolean {
  const words = wordsOf(splitCode(text).label.replace(/(?<=.)[([].*/, ''));
  if (WHOLE_LABELS.has(words.join(''))) return true;
  const own = wordsOf(heading).flatMap((word) => [word, `${word}s`, `${word}es`]);
  const isAll = (word: string): boolean =>
    TOTALS.has(word) && !/^(mean|median|average|sub)/.test(word);
  return (
    words.some(isAll) &&
    words.every((word) => isAll(word) || WHOLES.has(word) || own.includes(word))
  );
}

export function isUnknown(text: string): boolean {
  return UNKNOWN.test(phraseOf(splitCode(text).label));
}
