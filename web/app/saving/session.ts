import { effect, signal } from '@preact/signals';
import {
  abandonReading,
  awaitFiles,
  awaitingFiles,
  loading,
  openLinkedExample,
  openSource,
  openWork,
  source,
} from '../state/data.ts';
import { FIRST_EXAMPLE_ID } from '../state/examples.ts';
import { forgetFits } from '../state/fit.ts';
import { formatLink, type Link, parseLink } from '../state/link.ts';
import { notify, reportError } from '../state/notices.ts';
import { fingerprint } from '../state/paths.ts';
import type { Source } from '../state/read-source.ts';
import { needsReading, spec } from '../state/spec.ts';
import { embeddedFigure, historyKeys, viewState } from '../state/view.ts';
import { presentLink } from '../state/work.ts';
import { compareFoundEpisodes } from './found-episodes.ts';
import { dropPendingEntry, type Entry, pushEntry, replaceEntry } from './history-writer.ts';
import { filesIdOf, forgetKeptFiles, keptFiles } from './kept-files.ts';
import { clearStorage, loadWork, storeFiles, storeWork } from './storage.ts';

const FIRST_EXAMPLE: Source = { kind: 'example', id: FIRST_EXAMPLE_ID };

/** While an address is being opened, the state is on its way there and is not written back. */
const navigations = signal(0);
let recorded: { entry: Entry; link: Link } | undefined;
let storing: Promise<void> = Promise.resolve();
let unstored: Source | undefined;

function present(): { entry: Entry; link: Link } {
  const link = presentLink(viewState.value);
  return { link, entry: { link: formatLink(link), filesId: filesIdOf(source.value) } };
}

/** The part of the state whose changes are steps for the Back button. */
function stepOf({ entry, link }: { entry: Entry; link: Link }): string {
  const view = [...historyKeys].map((key) => link.view[key]);
  return fingerprint([entry.filesId, link.example, link.spec, link.kept, view]);
}

function store(): void {
  const [entry, from] = [recorded?.entry, source.peek()];
  if (!entry || !from || embeddedFigure.value) return;
  storing = storing.then(async () => {
    // Of a burst of changes, only the last is worth writing.
    if (entry !== recorded?.entry) return;
    try {
      await storeWork(entry);
      if (entry.filesId && from.kind === 'files' && from !== unstored) {
        await storeFiles(entry.filesId, from.files);
      }
    } catch {
      if (from.kind !== 'files' || from === unstored) return;
      unstored = from;
      notify(
        "This browser's storage is full or blocked, so a reload will ask for your files again. Save the analysis to keep it.",
        { tone: 'warning' },
      );
    }
  });
}

function record(): void {
  const now = present();
  const before = recorded;
  const isOnItsWay = navigations.peek() > 0 || needsReading.peek();
  if (isOnItsWay || fingerprint(now.entry) === fingerprint(before?.entry)) return;
  recorded = now;
  (before && stepOf(before) !== stepOf(now) ? pushEntry : replaceEntry)(now.entry);
  store();
}

async function sourceOf(link: Link, filesId: string | undefined): Promise<Source | undefined> {
  const loaded = source.peek();
  if (link.example !== undefined) {
    const same = loaded?.kind === 'example' && loaded.id === link.example;
    return same ? loaded : { kind: 'example', id: link.example };
  }
  if (!link.ownData) return loaded ?? FIRST_EXAMPLE;
  if (filesId) return keptFiles(filesId);
  // An entry without an id comes from a link: one of the page's own, or one that was sent.
  const isOurs = loaded?.kind === 'files' && fingerprint(link.spec) === fingerprint(spec.peek());
  return isOurs ? loaded : undefined;
}

async function openEntry(entry: Entry): Promise<void> {
  const link = parseLink(entry.link);
  if (!source.peek()) viewState.value = link.view;
  const from = await sourceOf(link, entry.filesId);
  if (!from) awaitFiles(link);
  else if (link.spec) await openWork({ ...link, spec: link.spec, source: from });
  else if (from === source.peek()) {
    abandonReading();
    viewState.value = link.view;
  } else if (link.example !== undefined) await openLinkedExample(from, link.view);
  else await openSource(from, {}, link.view);
}

/** Goes where `find` says. If that fails, the page keeps its data, or opens the first example. */
async function navigate(find: () => Entry | Promise<Entry>): Promise<void> {
  dropPendingEntry();
  navigations.value += 1;
  try {
    await openEntry(await find());
  } catch (error) {
    reportError(error);
  }
  const isOvertaken = navigations.value > 1 || loading.value;
  if (!isOvertaken && !source.value && !awaitingFiles.value) {
    await openSource(FIRST_EXAMPLE, {}, viewState.value);
  }
  navigations.value -= 1;
  if (navigations.value > 0) return;
  recorded = present();
  replaceEntry(recorded.entry);
}

function addressEntry(): Entry {
  return { link: location.hash, filesId: history.state?.filesId };
}

/** A bare address brings back the last visit's work, if its files are still there. */
async function firstEntry(): Promise<Entry> {
  const stored = location.hash.length > 1 ? undefined : await loadWork();
  const isWhole = stored && (!stored.filesId || (await keptFiles(stored.filesId)));
  return isWhole ? stored : addressEntry();
}

/** Opens what the address or the storage holds, and keeps both up to date from then on. */
export function startSession(): void {
  compareFoundEpisodes();
  void navigate(firstEntry);
  window.addEventListener('popstate', () => void navigate(addressEntry).then(store));
  effect(() => {
    presentLink(viewState.value);
    // Changes made together become one step.
    queueMicrotask(record);
  });
}

/** The files of the last visit, which can be offered when a link asks for files. */
export async function lastVisitsFiles(): Promise<Source | undefined> {
  return keptFiles((await loadWork())?.filesId);
}

/** Removes everything that the browser keeps, and opens the first example. */
export async function forgetWork(): Promise<void> {
  await navigate(() => {
    awaitFiles(undefined);
    return { link: '' };
  });
  forgetKeptFiles();
  forgetFits();
  await storing;
  // Blocked storage holds nothing to forget.
  await clearStorage().catch(() => {});
  notify('This browser has forgotten your files and settings.');
}
