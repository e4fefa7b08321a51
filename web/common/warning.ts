// A warning is a code with values. Code decides by those; the sentence is only ever shown.
//
// A kind of warning is worded once, beside the code that raises it (the core's in C++):
//
//   export const fewYears = warningKind('few-years', ({ years }: { years: number }) => `Only ${years}…`);
//   warnings.push(fewYears({ years: 8 }));
//
// Its remedies, if it has any, are a line in `editing/remedies.ts`.

/** Plain data, since a warning is posted between workers and written as JSON. */
export type WarningValues = object;

export interface Warning<Values extends WarningValues = WarningValues> {
  code: string;
  values: Values;
  /** The sentence for the user. */
  text: string;
}

export interface WarningKind<Values extends WarningValues = WarningValues> {
  code: string;
  /** Whether a warning is of this kind. */
  is: (warning: Warning) => warning is Warning<Values>;
}

type Nothing = Record<string, never>;

/** A kind that is worded elsewhere, and only recognised here. */
export function knownKind<Values extends WarningValues>(code: string): WarningKind<Values> {
  return { code, is: (warning): warning is Warning<Values> => warning.code === code };
}

/** Gives the function that raises the warning. A fixed sentence takes no values. */
export function warningKind(code: string, text: string): WarningKind<Nothing> & (() => Warning);
export function warningKind<Values extends WarningValues>(
  code: string,
  word: (values: Values) => string,
): WarningKind<Values> & ((values: Values) => Warning<Values>);
export function warningKind(
  code: string,
  word: string | ((values: WarningValues) => string),
): WarningKind & ((values?: WarningValues) => Warning) {
  const raise = (values: WarningValues = {}): Warning => ({
    code,
    values,
    text: typeof word === 'string' ? word : word(values),
  });
  return Object.assign(raise, knownKind(code));
}

export function sentencesOf(warnings: readonly Warning[]): string[] {
  return warnings.map(({ text }) => text);
}

/** Each once, in the order of its first appearance. */
export function distinctWarnings(warnings: readonly Warning[]): Warning[] {
  const keyOf = ({ code, values }: Warning): string => JSON.stringify([code, values]);
  return [...new Map(warnings.map((warning) => [keyOf(warning), warning])).values()];
}

/** A sentence that comes without a code of its own: a note on how the files were read. */
export const note = warningKind('note', ({ text }: { text: string }) => text);
