// What a source's files mean but do not say.
import type { Measure } from './vocabulary.ts';

export interface Dataset extends Measure {
  /** Sought in the file's name, its title, its headings and its first row, parted by spaces. */
  sign: RegExp;
  /** Labels that stand for the whole of a column that splits the rows. */
  wholes?: string[];
  /** The ages of the columns that are headed by a word and 1, 2, 3... */
  numberedAges?: string[];
  /** The header of each of its tables, of which the last is the ultimate one. */
  lastTable?: RegExp;
}

const fives = Array.from({ length: 18 }, (_, at) => `${5 * at + 5}-${5 * at + 9}`);
const WHO = {
  // All causes, in each of the lists; and no subdivision of the country.
  wholes: ['AAA', '1000', 'A000', 'B000', 'B00', ''],
  numberedAges: ['total', '0', '1', '2', '3', '4', ...fives, '95+', 'unknown'],
};

/** The first that fits counts. */
const DATASETS: Dataset[] = [
  // Eurostat
  { sign: /demo_(r_)?(pjan|d2jan)/i, quantity: 'population', date: 'january' },
  { sign: /demo_(r_)?mage[cr]/i, quantity: 'deaths' },
  // IHME's Global Burden of Disease
  { sign: /\bmeasure(_name)? .*\bmetric(_name)? .*\bval\b|IHME.GBD/i, per: 100_000 },
  // The UN's World Population Prospects
  { sign: /WPP\d{4}_Population1Jan.*\bLocID\b/, times: 1000, date: 'january' },
  { sign: /\b(LocID|AgeGrp)\b.*\bPop(Male|Female|Total)\b/, times: 1000, date: 'mid-year' },
  { sign: /\bLocID\b.*\bDeath(Male|Female|Total)\b/, times: 1000, quantity: 'deaths' },
  // CDC WONDER
  { sign: /\b(Notes|Code) .* Code .*\bCrude Rate\b/, per: 100_000, date: 'mid-year' },
  // The WHO Mortality Database
  { sign: /\bFrmat .*\bDeaths1 /, quantity: 'deaths', ...WHO },
  { sign: /\bFrmat Pop1 /, quantity: 'population', date: 'mid-year', ...WHO },
  // The Society of Actuaries' table manager
  {
    sign: /\bTable Name: .*\bTable Identity: /,
    quantity: 'probabilities',
    lastTable: /^"?Row\\Column/,
  },
  // Statistics Sweden counts its population on 31 December.
  { sign: /\bBE0101N1|\bFolkmängd(en)? efter/, quantity: 'population', date: 'december' },
];

export function datasetOf(text: string): Dataset | undefined {
  return DATASETS.find(({ sign }) => sign.test(text));
}
