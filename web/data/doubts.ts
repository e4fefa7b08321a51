import type { FileChoice, FileChoices } from './choices.ts';
import { groupBy } from './collections.ts';

/** Another way to read the files: its label, and what to add to the spec's `files`. */
export interface Alternative {
  label: string;
  files: FileChoices;
}

/** A guess that decides the numbers. */
export interface Doubt {
  file: string;
  /** One short sentence, which does not name the file. */
  text: string;
  alternatives: Alternative[];
  /** The notes that say the same. */
  notes?: string[];
  /** A selection that gives a sex settles it. */
  asksForSex?: boolean;
}

/** A doubt about one file, whose alternatives are given by their labels. */
export function doubtAbout(file: string, text: string, others: Record<string, FileChoice>): Doubt {
  const alternatives = Object.entries(others).map(([label, choice]) => ({
    label,
    files: { [file]: choice },
  }));
  return { file, text, alternatives };
}

/** Sentences on how files were understood, and the guesses among them. Neither repeats. */
export class Notes extends Set<string> {
  readonly doubts: Doubt[] = [];

  addDoubt(note: string, doubt: Doubt): void {
    if (!this.has(note)) this.doubts.push({ ...doubt, notes: [note] });
    this.add(note);
  }
}

/** `choices` with `added` laid over them, keeping what each says of other columns. */
export function withChoices(choices: FileChoices, added: FileChoices): FileChoices {
  const merged = Object.entries(added).map(([file, choice]): [string, FileChoice] => {
    const old = Object.hasOwn(choices, file) ? choices[file] : {};
    const columns = choice.columns && { columns: { ...old.columns, ...choice.columns } };
    const where = choice.where && { where: { ...old.where, ...choice.where } };
    return [file, { ...old, ...choice, ...columns, ...where }];
  });
  return { ...choices, ...Object.fromEntries(merged) };
}

/** The same guess about several files, as for a sheet of each sex, is one doubt. */
export function mergedDoubts(doubts: Doubt[]): Doubt[] {
  const keyOf = ({ text, alternatives }: Doubt): string =>
    [text, ...alternatives.map(({ label }) => label)].join();
  return [...groupBy(doubts, keyOf).values()].map((same) => ({
    ...same[0],
    notes: same.flatMap(({ notes = [] }) => notes),
    alternatives: same[0].alternatives.map(({ label }, at) => ({
      label,
      files: same.map(({ alternatives }) => alternatives[at].files).reduce(withChoices),
    })),
  }));
}
