// Takes files from the user. Nothing in use changes until they have been read without error.
import { signal } from '@preact/signals';
import type { FileChoices } from '../../data/choices.ts';
import type { SourceFile } from '../../data/source.ts';
import { isSavedAnalysis, readAnalysis } from '../state/analysis-file.ts';
import { awaitingFiles, dataset, openSource, openWork } from '../state/data.ts';
import { dismiss, dismissErrors, messages, notify, reportError } from '../state/notices.ts';
import { choicesFor, tryReading } from '../state/read-source.ts';
import { spec } from '../state/spec.ts';
import { page, viewWith } from '../state/view.ts';
import { type Attempt, pairUp } from './pairing.ts';

/** Files that are sound, and wait for the other half of their pair. */
export const waiting = signal<Attempt | undefined>(undefined);
/** The files whose details are open. */
export const inspected = signal<Attempt | undefined>(undefined);
export const receiving = signal(false);

let queue: Promise<unknown> = Promise.resolve();
let waitingMessage: string | undefined;

/** The files in use, as an attempt that succeeded. */
export function presentAttempt(): Attempt | undefined {
  const present = dataset.peek();
  if (!present) return undefined;
  const { files, population, populations } = present;
  return {
    files,
    choices: spec.peek().files ?? {},
    reading: { population, populations, files: population.files },
  };
}

export function inspect(attempt: Attempt | undefined): void {
  inspected.value = attempt;
}

export function stopWaiting(): void {
  waiting.value = undefined;
  for (const message of messages.peek()) if (message.text === waitingMessage) dismiss(message);
}

export function showAtlas(): void {
  page.value = 'atlas';
}

/** Opens files that have been read without error. `isNew`: they were given just now, all together. */
export async function openAttempt(
  { files, choices, reading }: Attempt,
  isNew = false,
): Promise<void> {
  const { population, populations } = reading;
  const several = populations.length > 1;
  const wanted = {
    files: Object.keys(choices).length > 0 ? choices : undefined,
    // A link brings its own selection.
    ...(several && !awaitingFiles.peek() && { select: { population: population?.id } }),
  };
  // A pair is more often meant for a ratio or a reference, and a link has its own page.
  const opensAtlas =
    isNew && !awaitingFiles.peek() && (populations.length > 2 || page.value === 'atlas');
  const view = opensAtlas ? viewWith({ page: 'atlas' }) : undefined;
  if (!(await openSource({ kind: 'files', files }, wanted, view))) return;
  stopWaiting();
  if (opensAtlas) dismissErrors();
  else if (several && page.value !== 'atlas') {
    notify(`The files hold ${populations.length} populations. Choose among them under Data.`, {
      action: { label: 'Open the atlas', run: showAtlas },
    });
  }
}

function explain(attempt: Attempt): void {
  const { error, files, lacksPartner } = attempt.reading;
  const text = error?.message ?? '';
  const action = { label: 'File details', run: (): void => inspect(attempt) };
  const correctable = files.some(({ preview, expected }) => preview ?? expected);
  dismissErrors();
  if (lacksPartner) {
    stopWaiting();
    waiting.value = attempt;
    waitingMessage = text;
  }
  notify(text, {
    tone: lacksPartner ? 'warning' : 'error',
    lasting: true,
    ...(correctable && { action }),
  });
}

async function receive(files: SourceFile[], choices: FileChoices): Promise<void> {
  const saved = files.find(isSavedAnalysis);
  if (saved) {
    const work = await readAnalysis(saved);
    dismissErrors();
    await openWork(work.source, work.spec, work.view);
    return;
  }
  const linked = awaitingFiles.peek() ? choicesFor(files, spec.peek().files) : {};
  const attempt = await pairUp(
    { files, choices: { ...linked, ...choices } },
    {
      waiting: waiting.peek(),
      present: dataset.peek()?.example ? undefined : presentAttempt(),
      read: tryReading,
    },
  );
  const isNew = attempt.files.length === files.length || page.value === 'atlas';
  if (attempt.reading.population) await openAttempt(attempt, isNew);
  else explain(attempt);
}

/** Takes files in the order given, even when the earlier ones are slower to arrive. */
export function offerFiles(
  files: Promise<SourceFile[]> | SourceFile[],
  choices: FileChoices = {},
): void {
  const arrived = Promise.resolve(files).catch(reportError);
  receiving.value = true;
  const turn = queue
    .then(() => arrived)
    .then((given) => given && receive(given, choices))
    .catch(reportError)
    .finally(() => {
      if (queue === turn) receiving.value = false;
    });
  queue = turn;
}
