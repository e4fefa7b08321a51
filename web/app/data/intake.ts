// Takes files from the user. Nothing in use changes until they have been read without error.
import { signal } from '@preact/signals';
import type { FileChoices } from '../../data/choices.ts';
import { type Population, UNNAMED } from '../../data/population.ts';
import type { SourceFile } from '../../data/source.ts';
import { readInWorker } from '../../data/worker/client.ts';
import { isSavedAnalysis, readAnalysis } from '../state/analysis-file.ts';
import { dataset, openMore, openSource, openWork } from '../state/data.ts';
import type { Link } from '../state/link.ts';
import { awaitedLink } from '../state/loaded.ts';
import { dismiss, dismissErrors, messages, notify, reportError } from '../state/notices.ts';
import { choicesFor, tryReading } from '../state/read-source.ts';
import { setWishes, spec, wishes } from '../state/spec.ts';
import { activeView, page, viewWith } from '../state/view.ts';
import { work } from '../state/work.ts';
import { renamed } from '../wishes/wishing.ts';
import { gather, gathered } from './link-intake.ts';
import { type Attempt, besidePresent, pairUp, type Surroundings } from './pairing.ts';
import { recognised } from './recognising.ts';

/** As a share of its nation's deaths. */
const LARGEST_SCHEME = 0.1;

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

function surroundings(): Surroundings {
  const present = dataset.peek()?.example ? undefined : presentAttempt();
  return { waiting: waiting.peek(), present, read: tryReading };
}

/** Opens other work in place of the user's own files, and leaves a way back to them. */
async function replacing(open: () => Promise<boolean>): Promise<boolean> {
  const [before, name] = [work.peek(), dataset.peek()?.population.name];
  const opened = await open();
  if (opened && before?.source.kind === 'files') {
    notify(`These files have taken the place of the earlier ones (${name}) and their settings.`, {
      action: { label: 'Undo', run: () => void openWork(before) },
    });
  }
  return opened;
}

function deathsInAYear({ series: [{ deaths }], years }: Population): number {
  return (deaths?.reduce((sum, count) => sum + (count || 0), 0) ?? Number.NaN) / years.length;
}

/** Two populations, if one is so much the smaller that it may be a scheme in the other. */
function schemeAndNation(...pair: Population[]): Population[] | undefined {
  const [small, large] = pair.sort((a, b) => deathsInAYear(a) - deathsInAYear(b));
  return deathsInAYear(small) < LARGEST_SCHEME * deathsInAYear(large) ? pair : undefined;
}

function offerReference([small, large]: Population[]): void {
  const run = (): void => {
    setWishes({
      ...wishes.peek(),
      'select.population': small.id,
      reference: { population: large.id },
    });
    activeView.value = 'reference';
  };
  const offer = notify(
    `${small.name} and ${large.name} are both open. Choose between them under Data.`,
    {
      action: { label: `Fit ${small.name} against ${large.name}`, run },
      lasting: true,
    },
  );
  // It stands until the user does something else.
  const asOffered = wishes.peek();
  const stop = wishes.subscribe((now) => {
    if (now === asOffered) return;
    dismiss(offer);
    stop();
  });
}

/** Files that named no population may get a name from their new neighbours. */
async function amongMore(
  earlier: Population,
  files: SourceFile[],
  choices: FileChoices,
): Promise<Population> {
  const from = earlier.files.filter(({ used }) => used).map(({ source }) => source);
  const population = earlier.name === UNNAMED ? undefined : earlier.id;
  return (await readInWorker(files, { choices, population, from })).population ?? earlier;
}

/** Opens files that have been read without error, with those in use if they are among them. */
async function open({ files, choices, reading }: Attempt): Promise<void> {
  const { population, populations } = reading;
  const earlier = dataset.peek();
  const isMore = earlier && !earlier.example && earlier.files.every((file) => files.includes(file));
  const several = populations.length > 1;
  const corrections = Object.keys(choices).length > 0 ? choices : undefined;
  const id = several ? population?.id : undefined;
  // A pair is more often meant for a ratio or a reference.
  const opensAtlas = page.value === 'atlas' || (!isMore && populations.length > 2);
  const view = opensAtlas ? viewWith({ page: 'atlas' }) : undefined;
  const from = { kind: 'files', files } as const;
  const first = isMore ? await amongMore(earlier.population, files, choices) : undefined;
  const opened =
    earlier && first
      ? await openMore(
          from,
          {
            ...renamed(wishes.peek(), earlier.population.name, first.name),
            files: corrections,
            'select.population': id,
          },
          view,
        )
      : await replacing(() =>
          openSource(from, { files: corrections, select: { population: id } }, view),
        );
  if (!opened) return;
  stopWaiting();
  const isSecond = populations.length === 2 && earlier?.populations.length === 1;
  const pair = isSecond && first && population && schemeAndNation(first, population);
  if (opensAtlas) dismissErrors();
  else if (pair) offerReference(pair);
  else if (several) {
    notify(`The files hold ${populations.length} populations. Choose among them under Data.`, {
      action: { label: 'Open the atlas', run: showAtlas },
    });
  }
}

/** Opens files that the user has corrected, beside those in use where the two go together. */
export async function openAttempt(attempt: Attempt): Promise<void> {
  const link = awaitedLink.peek();
  await (link ? gather(link, attempt) : open(await besidePresent(attempt, surroundings())));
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

async function receiveForLink(link: Link, given: SourceFile[], own: FileChoices): Promise<void> {
  const files = await recognised(given, link, gathered.peek()?.files ?? [], tryReading);
  const choices = { ...choicesFor(files, link.spec?.files), ...own };
  const reading = await tryReading(files, { choices });
  if (reading.population || reading.lacksPartner) await gather(link, { files, choices });
  else explain({ files, choices, reading });
}

async function receive(files: SourceFile[], choices: FileChoices): Promise<void> {
  const [saved, link] = [files.find(isSavedAnalysis), awaitedLink.peek()];
  if (saved) {
    const stored = await readAnalysis(saved);
    dismissErrors();
    await replacing(() => openWork(stored));
  } else if (link) await receiveForLink(link, files, choices);
  else {
    const attempt = await pairUp({ files, choices }, surroundings());
    if (attempt.reading.population) await open(attempt);
    else explain(attempt);
  }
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
