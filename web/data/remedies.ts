// A refusal may offer corrections. Each is tried on the files first, and named only if it reads them.
import type { LexiscopeError } from '../common/errors.ts';
import { capitalised } from '../common/format.ts';
import type { FileChoice, FileChoices } from './choices.ts';
import { withChoices } from './doubts.ts';
import { MissingPartnerError } from './problems.ts';

export interface Remedy {
  /** What to do, as a clause that "in the file's details" can follow. */
  words: string;
  files: FileChoices;
}

interface Offer {
  problem: string;
  remedies: Remedy[];
  otherwise: string;
  /** The message without the corrections as a spec has them. */
  plain?: string;
}

/** Reads the files with more corrections, and gives their refusal if they are still not read. */
export type Trial = (added: FileChoices) => LexiscopeError | undefined;

const MOST_TRIED = 4;
const MOST_OFFERED = 2;
/** Files with several faults need several corrections at once. */
const MOST_STEPS = 5;
const IN_GENERAL = "Check the table, and how it was understood in the file's details.";

const offers = new WeakMap<LexiscopeError, Offer>();

export function remedy(words: string, file: string, choice: FileChoice): Remedy {
  return { words, files: { [file]: choice } };
}

/** The error, which so far states only the problem. It ends with `otherwise` unless a remedy works. */
export function offering<Refusal extends LexiscopeError>(
  error: Refusal,
  remedies: Remedy[],
  otherwise = IN_GENERAL,
): Refusal {
  offers.set(error, { problem: error.message, remedies, otherwise });
  error.message = `${error.message} ${otherwise}`;
  return error;
}

/** For the page, where a correction is made with a control and not written out. */
export function plainMessageOf(error: LexiscopeError): string {
  return offers.get(error)?.plain ?? error.message;
}

/** It silences a refusal, or says what numbers are, and so could make anything seem to work. */
function isGuess(files: FileChoices): boolean {
  return Object.values(files).some(
    ({ role, plausible, headerRow, columns = {} }) =>
      role || plausible || headerRow || Object.values(columns).some((each) => each !== 'ignore'),
  );
}

/** The corrections that read the files, beginning with `first`; or the refusal that stays. */
function followed(first: FileChoices, trial: Trial): FileChoices | LexiscopeError {
  let files = first;
  for (let step = 1; ; step++) {
    const error = trial(files);
    // Files may come one at a time.
    if (!error || (error instanceof MissingPartnerError && !isGuess(files))) return files;
    const next = offers.get(error)?.remedies.find((each) => !isGuess(each.files));
    if (!next || step === MOST_STEPS) return error;
    files = withChoices(files, next.files);
  }
}

/** Rewords a refusal to offer those of its remedies that work. */
export function tryRemedies(error: LexiscopeError, trial: Trial): void {
  const offer = offers.get(error);
  if (!offer) return;
  const { problem, remedies, otherwise } = offer;
  const working: Remedy[] = [];
  let further: LexiscopeError | undefined;
  for (const { words, files } of remedies.slice(0, MOST_TRIED)) {
    const outcome = followed(files, trial);
    if (!(outcome instanceof Error)) working.push({ words, files: outcome });
    else if (!isGuess(files) && !offers.has(outcome)) further ??= outcome;
    if (working.length === MOST_OFFERED) break;
  }
  if (working.length === 0) {
    error.message = `${problem} ${further ? `Another fault must be mended first. ${further.message}` : otherwise}`;
    return;
  }
  const advice = `${problem} ${capitalised(working.map(({ words }) => words).join('; or '))} in the file's details`;
  const written = working.map(({ files }) => `"files": ${JSON.stringify(files)}`);
  offer.plain = `${advice}.`;
  error.message = `${advice}, or in the spec as ${written.join(' or ')}.`;
}
