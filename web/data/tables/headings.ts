import type { FileChoice } from '../choices.ts';
import { bestOf } from '../collections.ts';
import type { ColumnRole } from '../roles.ts';
import { quantityIn, splitCode, squashed, wordsOf } from '../text/vocabulary.ts';
import { POLICY_TIME, wordSet } from '../text/words.ts';

export type AxisRole = 'age' | 'year' | 'cohort';

/** Names that leave no doubt, words that count anywhere in a heading, and letters as a last resort. */
const AXIS_HEADINGS: Record<AxisRole, Record<'names' | 'words' | 'letters', Set<string>>> = {
  age: {
    names: wordSet(`age ages agegroup agegrp ageclass ageband agename rowcolumn alter altersgruppe
      altersgruppen altersjahr altersjahre altersklasse lebensalter edad eta alder aldersgrupp
      aldersgruppe aldersklass leeftijd leeftijdsgroep leeftijdsklasse aldur idade ika wiek vek 年齢`),
    words: wordSet('age ages alter alder leeftijd'),
    letters: wordSet('x a'),
  },
  year: {
    names:
      wordSet(`year years yr calendaryear calyear period time timeperiod refdate yearofdeath deathyear
      jahr jahre kalenderjahr berichtsjahr sterbejahr stichtag zeit annee annees periode perioden
      ano anio anno ar aar tid kalenderar jaar kalenderjaar vuosi rok 年`),
    words: wordSet('year jahr annee jaar'),
    letters: wordSet('t p y date'),
  },
  cohort: {
    names: wordSet(`cohort birthcohort birthyear yearofbirth yob generation kohorte geburtsjahr
      geburtsjahrgang anneedenaissance geboortejaar fodelsear fødselsar`),
    words: wordSet(''),
    letters: wordSet(''),
  },
};
const PLAIN_FIGURE = /^[\d.,]*$/;
const NOT_AN_AXIS =
  /\b(id|interval|width|span|end|to|upper|rate|adjusted|standardi[sz]ed|birth|naissance|mean|median|average|basis|mother|retirement)\b/;
const ATTAINED = /\b(attained|att|erreichtes|atteint|bereikte|uppnadd|oppnadd|opnaet)\b/;

function strength(heading: string, role: AxisRole): number {
  // Every row near the top is tried as the header, and most hold figures alone.
  if (PLAIN_FIGURE.test(heading)) return 0;
  const { names, words: anywhere, letters } = AXIS_HEADINGS[role];
  const words = wordsOf(splitCode(heading).label);
  const phrase = words.join(' ');
  if (names.has(words.join(''))) return 3;
  if (words.length === 1) return Number(letters.has(words[0]));
  if (words.length > 8 || NOT_AN_AXIS.test(phrase) || POLICY_TIME.test(phrase)) return 0;
  const has = (set: Set<string>): boolean => words.some((word) => set.has(word));
  if (role === 'age' && has(anywhere) && ATTAINED.test(phrase)) return 4;
  if (names.has(words[0])) return 2;
  // "Five-Year Age Groups" are no years, and "Deaths by age" no ages.
  const isOther = quantityIn(words) || (role === 'year' && has(AXIS_HEADINGS.age.words));
  return has(anywhere) && !isOther ? 1.5 : 0;
}

/** Whether a key of the spec names a column, by its number or its heading. */
export function namesColumn(key: string, heading: string, index: number): boolean {
  return (
    key === String(index + 1) ||
    key === heading ||
    (/\D/.test(key) && squashed(key) === squashed(heading))
  );
}

/** The role that the user gave a column, by its number or its heading. */
export function chosenRole(
  choice: FileChoice,
  heading: string,
  index: number,
): ColumnRole | undefined {
  if (!choice.columns) return undefined;
  const entries = Object.entries(choice.columns);
  const byHeading =
    entries.find(([key]) => key === heading) ??
    entries.find(([key]) => namesColumn(key, heading, index));
  return (entries.find(([key]) => key === String(index + 1)) ?? byHeading)?.[1];
}

/** How surely each column holds ages, years or cohorts, by the user's choice or its heading: 0 to 5. */
export function axisScores(headings: string[], role: AxisRole, choice: FileChoice = {}): number[] {
  return headings.map((heading, index) => {
    const chosen = chosenRole(choice, heading, index);
    if (chosen) return chosen === role ? 5 : 0;
    return strength(heading, role);
  });
}

export function findAxisColumn(
  headings: string[],
  role: AxisRole,
  choice: FileChoice = {},
): number | undefined {
  const scores = axisScores(headings, role, choice);
  const [best] = bestOf([...headings.keys()], (index) => scores[index]);
  return best !== undefined && scores[best] > 0 ? best : undefined;
}
