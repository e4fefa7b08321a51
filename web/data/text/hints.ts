import type { Quantity } from '../roles.ts';
import type { Sex, TableFrame } from '../table.ts';
import { isHmdCode } from './hmd-codes.ts';
import {
  dateIn,
  isHeading,
  isPlainPhrase,
  type Measure,
  parseSex,
  phraseOf,
  quantityIn,
  sexIn,
  unitIn,
  wordsOf,
} from './vocabulary.ts';
import { IMPRINT, LIFE_TABLE, PUBLISHED, QUANTITY_WORDS } from './words.ts';

export type ForeignKind = 'births' | 'life expectancies';

/** What a table's title and its file's name say about it. */
export interface Hints extends Measure {
  population?: string;
  /** A population's code in the file's name or folder. */
  code?: string;
  /** Only the file's name gives the quantity, which is weaker evidence than a title. */
  quantityFromName?: boolean;
  sex?: Sex;
  layout?: TableFrame['layout'];
  /** The HMD's "1x1", "5x10" or "lexis". */
  grouping?: string;
  lifeTable?: boolean;
  foreign?: ForeignKind;
}

const LONGEST_TITLE = 600;
const HMD_KINDS =
  'Deaths|Death[ ,;]rates|Exposures?(?:[ ,;]to[ ,;]risk)?|Population[ ,;]size|Life[ ,;]?tables?|Births|Life expectancy';
/** "France, Total Population, Deaths (period 1x1), Last modified...", or just "Sweden, Deaths". */
const HMD_TITLE = new RegExp(
  `^(?:(.*?)[\\s,;"]+)??((?:${HMD_KINDS})(?:[\\s,;"]*$|[^(]{0,20}\\((?:period|cohort|lexis|abridged|\\d+x\\d|\\d-year)|.*Last modified).*)`,
  'i',
);
const HMD_NAME =
  /^(?:\w+[._])??(c?)(Deaths|Exposures|Mx|Population5?|[fmb]lt(?:per|coh))(?:_(\d+x\d+|lexis))?(?: ?\(\d+\))?\.txt/i;
const EXTENSIONS = /(\.(txt|csv|tsv|dat|gz|xls[xm]))+$/i;
const LIFE_TABLE_SEXES: Record<string, Sex> = { f: 'female', m: 'male', b: 'total' };

function withoutGaps(hints: Hints): Hints {
  return Object.fromEntries(Object.entries(hints).filter(([, value]) => value !== undefined));
}

function foreignKindIn(phrase: string): ForeignKind | undefined {
  if (/\blife expectanc|\be 0( |$)/.test(phrase)) return 'life expectancies';
  return /\b(births|fertility|asfr|birth rates?)\b/.test(phrase) &&
    !/\b(deaths?|mortality)\b/.test(phrase)
    ? 'births'
    : undefined;
}

function phraseHints(text: string): Hints {
  const words = wordsOf(text);
  const phrase = words.join(' ');
  const lifeTable = LIFE_TABLE.test(phrase) || undefined;
  const foreign = lifeTable ? undefined : foreignKindIn(phrase);
  const cohort = /\bcohorts?\b/.test(phrase) && !/\b(period|lexis)\b/.test(phrase);
  return withoutGaps({
    quantity: foreign ? undefined : quantityIn(words),
    sex: sexIn(words),
    layout: cohort ? 'cohort' : /\bperiod\b/.test(phrase) ? 'period' : undefined,
    grouping: /\b\d+ x \d+\b|\blexis\b/.exec(phrase)?.[0].replaceAll(' ', ''),
    lifeTable,
    foreign,
    date: dateIn(text),
    ...unitIn(text),
  });
}

function unquoted(line: string): string {
  const text = line
    .slice(0, LONGEST_TITLE)
    .replace(/^[\s,;#\ufeff]+/, '')
    .replace(/\s+/g, ' ');
  return text.replace(/^"((?:[^"]|"")*)"/, (_all, inside) => inside.replaceAll('""', '"'));
}

export function isHmdTitle(line: string): boolean {
  return HMD_TITLE.test(unquoted(line));
}

/** "Sweden, Deaths" names a population; "Table 2, Deaths" and "Male deaths (1x1)" do not. */
function namesPopulation(text: string, beforeComma: boolean, inHmdForm: boolean): boolean {
  if (text === '' || /^(table|sheet|source)\b/i.test(text)) return false;
  if (beforeComma && inHmdForm) return true;
  return (beforeComma || inHmdForm) && !isPlainPhrase(wordsOf(text));
}

/** Lines that each fix one dimension, as above Eurostat's tables: "Sex: Females". */
function fixedHints(lines: string[]): Hints {
  const hints: Hints = {};
  for (const line of lines) {
    const [, key, value] = /^(.*?)(?:\s*[:\t,;])+\s*(.*?)[\s,;]*$/.exec(line.slice(0, 200)) ?? [];
    if (!value) continue;
    if (isHeading('sex', key)) hints.sex = parseSex(value);
    if (/^geopolitical entity/i.test(key)) hints.population = value;
  }
  return withoutGaps(hints);
}

/** A full date on a line that names no population is that of the file. */
function mayDatePopulation(line: string): boolean {
  const words = wordsOf(line);
  if (IMPRINT.test(words.join(' '))) return false;
  return !/\d{4}/.test(line) || words.some((word) => QUANTITY_WORDS.population.has(word));
}

function titleHints(lines: string[]): Hints {
  const title = lines.map(unquoted).filter(Boolean);
  const match = title.map((line) => HMD_TITLE.exec(line)).find(Boolean);
  // A line that credits a source says nothing of the table: "Source: Population Register".
  const whole = {
    ...phraseHints(title.filter((line) => !IMPRINT.test(phraseOf(line))).join(' ')),
    date: dateIn(
      title
        .filter(mayDatePopulation)
        .map((line) => line.replace(PUBLISHED, ''))
        .join(' '),
    ),
    ...fixedHints(lines),
  };
  if (!match) return withoutGaps(whole);
  const [line, name = '', rest] = match;
  const isName = namesPopulation(name, line[name.length] === ',', /\(|Last modified/i.test(rest));
  const hints = phraseHints((isName ? rest : line).replace(/Last[ ,;]modified.*/i, ''));
  if (/^Population.size/i.test(rest) && rest.includes('(')) hints.quantity = 'january-populations';
  if (hints.lifeTable) hints.quantity = 'rates';
  // The US database's titles begin with the state's code: "WY: Wyoming".
  const code = /^([A-Z]{2}): /.exec(name)?.[1];
  const { sex, per, times, date } = /\(/.test(rest) ? hints : whole;
  const population = isName ? name.trim() : undefined;
  return withoutGaps({ sex, per, times, date, ...hints, code, population });
}

function hmdNameHints(fileName: string): Hints | undefined {
  const match = HMD_NAME.exec(fileName);
  if (!match) return undefined;
  const [, cohort, , grouping] = match;
  const kind = match[2].toLowerCase();
  // The HMD writes the name with a capital; "population.txt" is more likely someone's own.
  if (match[2].startsWith('Population')) {
    return { quantity: 'january-populations', grouping: kind.endsWith('5') ? '5x1' : '1x1' };
  }
  if (!grouping) return undefined;
  const lifeTable = kind.includes('lt');
  return {
    quantity: lifeTable || kind === 'mx' ? 'rates' : (quantityIn([kind]) as Quantity),
    layout: cohort || kind.endsWith('coh') ? 'cohort' : 'period',
    grouping: grouping.toLowerCase(),
    ...(lifeTable && { lifeTable, sex: LIFE_TABLE_SEXES[kind[0]] }),
  };
}

function looseNameHints(fileName: string): Hints {
  const stem = fileName.replace(EXTENSIONS, '');
  const lifeTable = /(?:^|[^a-z])([fmb])lt(per|coh)/i.exec(stem);
  const cohort = /(^|[^a-z])c(Mx|Exposures|Deaths)|ltcoh/i.test(stem);
  const letter = /^[de]$/i.test(stem) && (/d/i.test(stem) ? 'deaths' : 'exposures');
  return {
    // A serial number is no unit.
    ...phraseHints(letter || stem.replace(/\bc(?=Exposures|Deaths)|(?<!\d)000/gi, '')),
    ...(lifeTable && { lifeTable: true, sex: LIFE_TABLE_SEXES[lifeTable[1].toLowerCase()] }),
    ...(cohort && { layout: 'cohort' }),
  };
}

/** "SWE.Deaths_1x1.txt", "SWE_deaths.csv", "SWE/Deaths_1x1.txt" or "SWE/STATS/Deaths_1x1.txt". */
function codeIn([fileName, parent = '', grandparent = '']: string[]): string | undefined {
  const prefix = /^([A-Z][A-Z_\d]+)\.(?=\w+_\d+x\d|\w+_lexis|Population)/.exec(fileName)?.[1];
  const known = fileName
    .match(/(?<![A-Za-z])[A-Z]{3}(_[A-Z]{2,3}|[A-Z]{1,4})?(?![A-Za-z])/g)
    ?.find(isHmdCode);
  const folder = (parent === 'STATS' ? grandparent : parent).replace(/\.zip$/i, '');
  return (
    prefix ?? known ?? ((parent === 'STATS' && folder) || isHmdCode(folder) ? folder : undefined)
  );
}

/** Whether a folder sorts files by kind, not by population: "deaths", "females", "lt_male". */
export function isKindFolder(folder: string): boolean {
  const words = wordsOf(folder).filter((word) => !['x', 'lt', 'stats'].includes(word));
  return isPlainPhrase(words);
}

/** A file called "exposures.csv" or "Mx_1x1.txt" is meant to be read, whatever is in it. */
export function isNamedAsData(path: string): boolean {
  const fileName = path.slice(path.lastIndexOf('/') + 1);
  const words = wordsOf(fileName.replace(EXTENSIONS, ''));
  return (
    hmdNameHints(fileName) !== undefined ||
    (quantityIn(words) !== undefined && isPlainPhrase(words))
  );
}

function nameHints(path: string): Hints {
  const parts = path.split(/[/\\]/).reverse();
  const [fileName, parent = ''] = parts;
  // A sheet's workbook, or a folder named for what it holds, says what the name leaves out.
  const outer = /\.xls[xm]$/i.test(parent) || isKindFolder(parent) ? looseNameHints(parent) : {};
  const own = hmdNameHints(fileName) ?? looseNameHints(fileName);
  return withoutGaps({ ...outer, ...own, code: codeIn(parts) });
}

/** The title comes first, since people rename files more often than they edit titles. */
export function hintsOf(path: string, titleLines: string[]): Hints {
  const [title, name] = [titleHints(titleLines), nameHints(path)];
  // "The Swedish population" in a title does not unsay a file's name.
  if (
    title.quantity === 'population' &&
    name.quantity &&
    !(title.date && name.quantity === 'exposures')
  )
    delete title.quantity;
  if (!title.quantity && !title.foreign) {
    return { ...name, ...title, quantityFromName: name.quantity !== undefined };
  }
  const { code, grouping, sex, layout, date } = name;
  const agrees = name.quantity === title.quantity || !name.quantity;
  return { ...withoutGaps({ code, sex, ...(agrees && { grouping, layout, date }) }), ...title };
}
