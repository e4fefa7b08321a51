import { LIMITS } from '../limits.ts';
import type { PopulationDate } from '../roles.ts';
import { NO_YEAR } from '../table.ts';
import { dateIn, phraseOf, plain, splitCode } from './vocabulary.ts';
import { INCOMPLETE } from './words.ts';

/** An age or a year, or a group of them. The open age group has infinite width. */
export interface Group {
  start: number;
  width: number;
  /** Its width is only taken to be that of the group before: it may be open. */
  unsure?: boolean;
  /** An open group whose label does not say where it starts, which may differ from year to year. */
  floats?: boolean;
}

export interface AgeLabel extends Group {
  /** An open group that begins where the closed ones end, if they reach `start`: ">95", "Y_OPEN". */
  followsOn?: boolean;
}

export interface YearLabel extends Group {
  /** 1 January before (-) or after (+) a change of territory. */
  territory?: '-' | '+';
  /** The label is a day of the year. */
  date?: PopulationDate;
  incomplete?: boolean;
}

export const OPEN = Number.POSITIVE_INFINITY;
const LONGEST_LABEL = 64;

const AGE_WORDS =
  /-?\bjahrige?r?\b|\b(aged?s?|years?|yrs?|old|of|class|group|jahre?n?|alter(?= \d| von)|von|from|de(?= \d+ ?(?:ans? )?a )|ans?|revolus?|anos?|ann[io]|aa?r|jaar|jarigen?|leeftijd|alder)\b/g;
const AND_OVER =
  '(?:(?:and|or|&|und|oder|u\\.|et|ou|y|e|o|en|och|og|eller) )?(?:over|older|more|above|up|mehr|alter|daruber|plus|mas|piu|ouder|meer|aldre|eldre|ældre|mer|mere|derover|daruver|darover)';
const AGE_FORMS: [RegExp, (first: number, second: number) => AgeLabel][] = [
  [/^(\d+)(?:[.,]0+)?$/, (start) => ({ start, width: 1 })],
  [
    /^(\d+) ?(?:-{1,2}|to|t|_|\.\.|bis|a|till?|t\/m|tot en met) ?(\d+)$/,
    (start, last) => ({ start, width: last - start + 1 }),
  ],
  [
    /^(\d+) (?:(?:to|bis|till?|a|-) (?:under|unter|less than|moins de)|tot) (\d+)$/,
    (start, end) => ({ start, width: end - start }),
  ],
  [
    /^(?:<|under|unter|less than|below|lt|moins de|menos de|jonger dan|yngre [ae]nn?d?) ?(\d+)$/,
    (width) => ({ start: 0, width }),
  ],
  [
    new RegExp(`^(\\d+)(?:[.,]0+)? ?(?:\\+|-|-?w|p|${AND_OVER})$`),
    (start) => ({ start, width: OPEN }),
  ],
  [/^(?:>=|≥|ge|ab|vanaf|\[) ?(\d+)$/, (start) => ({ start, width: OPEN })],
  [
    /^(?:>|over) ?(\d+)$|^open(?:[- ]ended)?$/,
    (start) => ({
      start: start || 0,
      width: OPEN,
      followsOn: true,
      ...(!start && { floats: true }),
    }),
  ],
];

function normalised(text: string): string {
  if (/^\d(\.\d+)?e\+?\d+$/i.test(text)) return String(Number(text));
  // Footnote marks go first, or they would turn into digits.
  return plain(splitCode(text).label.replace(/[¹²³†]+$/, ''))
    .replace(/[‐-―−]/g, '-')
    .replace(/\s+/g, ' ')
    .trim();
}

const INTERVAL = /^([[(]) ?(-?inf|-?[\d.e+]+) ?[,;] ?(\+?inf|[\d.e+]+) ?([)\]])$/;
const YEAR_OF_LIFE =
  /^(?:(?:on|in|im|during) )?(?:the )?(?:(\d+)(?:st|nd|rd|th|\.|re|ere)|first|erstes|ersten|premiere|eerste|forsta|første) (?:year|lebensjahr|annee|levensjaar|levnadsaret|levear)(?: of life| de vie)?$/;

/** The whole ages in an interval as R's cut() and pandas write it: (0,4] and [1,5) are both 1-4. */
function parseInterval([, left, low, high, right]: string[]): AgeLabel | undefined {
  const [from, to] = [low, high].map((bound) => Number(bound.replace('inf', 'Infinity')));
  const start = Math.max(0, left === '[' ? Math.ceil(from) : Math.floor(from) + 1);
  const end = right === ']' ? Math.floor(to) + 1 : Math.ceil(to);
  if (!(start < end && start <= LIMITS.age)) return undefined;
  if (end <= LIMITS.age + 1) return { start, width: end - start };
  return { start, width: OPEN };
}

export function parseAge(text: string): AgeLabel | undefined {
  if (text.length > LONGEST_LABEL) return undefined;
  const label = normalised(text)
    .replace(YEAR_OF_LIFE, (_all, nth = 1) => String(nth - 1))
    // Statistics Canada repeats the heading in each label: "Age at time of death, 65 to 69 years".
    .replace(/^age [a-z ]+, /, '')
    .replace(/^infants?$|^(under|less than) one( year)?$|^moins d['’]un an$/, '0')
    // R makes "X110." of 110+ and "X1.4" of 1-4 when they head a column.
    .replace(/^x(\d+)\.(\d*)$/, (_all, start, last) => (last ? `${start}-${last}` : `${start}+`))
    .replace(/^(y_?|x|age[_.]?)(?=\d|lt|ge\d|open)/, '')
    .replace(/(?<=[\d+])(y|yrs?|years?)$|\*+$/, '')
    .replace(AGE_WORDS, '')
    .replace(/ +/g, ' ')
    .trim();
  const interval = INTERVAL.exec(label);
  if (interval) return parseInterval(interval);
  for (const [pattern, make] of AGE_FORMS) {
    const match = pattern.exec(label);
    if (!match) continue;
    const age = make(Number(match[1]), Number(match[2]));
    const last = age.width === OPEN ? age.start : age.start + age.width - 1;
    return age.width >= 1 && last <= LIMITS.age ? age : undefined;
  }
  return undefined;
}

const YEAR_NOTES =
  /( ?\*+| ?\([\p{L}\d.,; -]+\)| ?\[[a-z\d ]+\]|jj00| ?[pre]|(?<=\d{4}) ?(?:[a-z]\)|[a-rt-z])| \d[)/])$/u;
/** No period that is written with two digits for its end is longer. */
const LONGEST_SHORT_PERIOD = 25;

/** 2001 to 03, 1999 to 01, or 2001 to 2003. */
function periodOf(first: string, last: string): YearLabel {
  const start = Number(first);
  const width = Number(first.slice(0, 4 - last.length) + last) - start + 1;
  const wraps = last.length === 2 && width + 100 <= LONGEST_SHORT_PERIOD;
  return { start, width: wraps ? width + 100 : width };
}

const YEAR_FORMS: [RegExp, (match: string[]) => YearLabel][] = [
  [/^(\d{1,4})(?:[.,]0{1,2})?$/, ([year]) => ({ start: Number(year), width: 1 })],
  [/^(\d{4})[.,]0+$/, ([year]) => ({ start: Number(year), width: 1 })],
  // 2001/02 is a financial year, labelled by the year in which it begins.
  [
    /^(\d{4}) ?\/ ?(\d{4}|\d{2})$/,
    ([first, last]) => {
      const { start, width } = periodOf(first, last);
      return { start, width: width === 2 ? 1 : width };
    },
  ],
  // A spreadsheet's thousands separator, applied to every column.
  [/^([12])[,.'’ ](\d{3})(?:[.,]0+)?$/, (parts) => ({ start: Number(parts.join('')), width: 1 })],
  [
    /^(\d{4})([-+])$/,
    ([year, sign]) => ({ start: Number(year), width: 1, territory: sign as '-' | '+' }),
  ],
  [
    /^(\d{4}) ?(?:-{1,2}|to|_|\.(?=\d{4})) ?(\d{4}|\d{2})$/,
    ([first, last]) => periodOf(first, last),
  ],
];

const DAYS: Record<string, PopulationDate> = {
  '1 1': 'january',
  '30 6': 'mid-year',
  '6 30': 'mid-year',
  '1 7': 'mid-year',
  '7 1': 'mid-year',
  '31 12': 'december',
  '12 31': 'december',
};
const ONE_YEAR = /^(\D*(?:\d{1,2}\D+){0,2})(\d{4})((?:\D+\d{1,2}){0,2}\D*)$/;
const ONLY_A_DAY = /^((\d+|st|er|th|mid|year|end|jan\w*|ju[nli]\w*|de[czs]\w*) ?)+$/;

/** A day that stands for its year, "31.12.2015" or "1 January 2016", or a year with a remark. */
function parseDatedYear(label: string): YearLabel | undefined {
  const [, before, year, after] = ONE_YEAR.exec(label.replace(/[t ]00:00.*/, '')) ?? [];
  if (!year) return undefined;
  const rest = phraseOf(`${before} ${after}`);
  const start = Number(year);
  if (before === '' && /^(provisional|preliminary|final|vorlaufig|provisoire)$/.test(rest))
    return { start, width: 1 };
  if (before === '' && INCOMPLETE.test(rest)) return { start, width: 1, incomplete: true };
  const inFigures = /^\d+([-/.])\d+\1\d+$/.test(label.replace(/[t ]00:00.*/, ''));
  const inWords = /[a-z]/.test(rest) && ONLY_A_DAY.test(rest);
  const date = inFigures ? DAYS[rest.replace(/\b0/g, '')] : inWords && dateIn(label);
  return date ? { start, width: 1, date } : undefined;
}

export function parseYear(text: string): YearLabel | undefined {
  if (text.length > LONGEST_LABEL) return undefined;
  const whole = normalised(text).replace(/^(x|y|yr|year)[ _.]?(?=\d{4})/, '');
  const label = whole.replace(YEAR_NOTES, '');
  for (const [pattern, make] of YEAR_FORMS) {
    const match = pattern.exec(label);
    if (!match) continue;
    const year = make(match.slice(1));
    if (label !== whole) {
      const [remark, date] = [phraseOf(whole.slice(label.length)), dateIn(whole)];
      if (INCOMPLETE.test(remark)) year.incomplete = true;
      else if (date) year.date = date;
    }
    return year.width >= 1 && year.width <= 100 ? year : undefined;
  }
  return parseDatedYear(whole) ?? parseDatedYear(label);
}

/** The one year, or span of years, inside a longer text, and the text without it. */
export function yearIn(text: string): { year: YearLabel; rest: string } | undefined {
  const found =
    text.match(
      /(?<!\d)(1[6-9]|2[01])\d\d( ?(-|–|to) ?(\d{4}|\d\d)|\/(\d{4}|\d\d)(?!\/))?(?!\d)/g,
    ) ?? [];
  const year = new Set(found).size === 1 ? parseYear(found[0] as string) : undefined;
  if (!year) return undefined;
  const rest = text.replaceAll(found[0] as string, ' ');
  return { year: INCOMPLETE.test(phraseOf(rest)) ? { ...year, incomplete: true } : year, rest };
}

/** Whether a cell could be told to be a year without a heading that says so. */
export function isCalendarYear(text: string): boolean {
  const start = parseYear(text)?.start ?? 0;
  return start >= 1500 && start <= 2500;
}

/** "5", "1–4" or "110+". */
export function labelOf({ start, width }: Group): string {
  if (width === OPEN) return `${start}+`;
  return width === 1 ? `${start}` : `${start}–${start + width - 1}`;
}

/** From the first group to the last: "0–110+". */
export function spanLabelOf(groups: Group[]): string {
  const [{ start }, last] = [groups[0], groups[groups.length - 1]];
  if (groups.length === 1) return labelOf(last);
  return last.width === OPEN
    ? `${start}–${last.start}+`
    : `${start}–${last.start + last.width - 1}`;
}

/** "age 60 in 2000", or "age 60" in a table without years. */
export function cellLabelOf(age: Group, year: Group): string {
  return `age ${labelOf(age)}${year.start === NO_YEAR ? '' : ` in ${labelOf(year)}`}`;
}
