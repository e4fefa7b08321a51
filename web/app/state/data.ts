import { batch, computed, effect, signal } from '@preact/signals';
import { type ErrorReport, reportOf } from '../../common/errors.ts';
import type { Population } from '../../data/population.ts';
import { ImplausibleError } from '../../data/problems.ts';
import { besideReference, selectTable } from '../../data/select.ts';
import type { Selection } from '../../data/selection.ts';
import type { Table } from '../../data/table.ts';
import { openingSpec } from '../../engine/defaults.ts';
import type { Spec } from '../../engine/spec.ts';
import type { Wishes } from '../wishes/wishes.ts';
import { readingPart, renamed, wishesOf, wishesToRead } from '../wishes/wishing.ts';
import type { Link, Settings, ViewState } from './link.ts';
import { awaitedLink, type Loaded, loaded, recordedEpisodes } from './loaded.ts';
import { dismissErrors, notify, reportError } from './notices.ts';
import { fingerprint } from './paths.ts';
import { confirmed, type Dataset, readSource, type Source } from './read-source.ts';
import { identityOf, Recent } from './recent.ts';
import {
  amendWishes,
  needsReading,
  readingKey,
  resetWishes,
  setWishes,
  spec,
  wishes,
} from './spec.ts';
import { specOfBareLink, withoutVersion1 } from './version-1.ts';
import { page, showsAnalysis, viewState } from './view.ts';

/** All that makes up an analysis: what is saved to a file, and what a reload restores. */
export interface Work extends Settings {
  source: Source;
}

const tables = new Recent<Table>(8);
let latestRead = 0;

export const source = computed((): Source | undefined => loaded.value?.source);
export const dataset = computed((): Dataset | undefined => loaded.value?.dataset);
export const population = computed((): Population | undefined => dataset.value?.population);
/** Whether files are being fetched or read. */
export const loading = signal(false);
/** Whether the page shows a link to someone's own data, and waits for those files. */
export const awaitingFiles = computed((): boolean => awaitedLink.value !== undefined);

/** The same selection gives the same object, so that cached fits can be found by it. */
export function tableOf(
  from: Population,
  select: Selection | undefined,
  reference?: Population,
): Table {
  const key = `${identityOf(from)} ${reference && identityOf(reference)} ${fingerprint(select)}`;
  return tables.get(key) ?? tables.set(key, besideReference(selectTable(from, select), reference));
}

/** The selected table, or why there is none. Both are absent while the files are read again. */
export const selection = computed((): { table?: Table; error?: ErrorReport } => {
  if (!population.value || needsReading.value) return {};
  try {
    const reference = spec.value.reference && (dataset.value?.reference ?? population.value);
    return { table: tableOf(population.value, spec.value.select, reference) };
  } catch (error) {
    return { error: reportOf(error) };
  }
});

export const table = computed((): Table | undefined => selection.value.table);

/** Reads, then hands the dataset to `commit`, unless a later read has begun meanwhile. */
async function read(
  from: Source,
  wanted: Spec,
  commit: (dataset: Dataset) => void,
  fail: (error: unknown) => void = reportError,
): Promise<boolean> {
  const ticket = ++latestRead;
  loading.value = true;
  try {
    const next = await readSource(from, wanted);
    if (ticket !== latestRead) return false;
    batch(() => commit(next));
    return true;
  } catch (error) {
    if (ticket === latestRead) fail(error);
    return false;
  } finally {
    if (ticket === latestRead) loading.value = false;
  }
}

/** Other wishes for the data in use are a step that can be undone. Other data start afresh. */
function adopt(from: Source, next: Dataset, wished: Wishes): void {
  if (from === source.peek()) setWishes(wished);
  else resetWishes(wished);
  loaded.value = { source: from, dataset: next, readWith: readingPart(wished) };
  awaitedLink.value = undefined;
}

function showNewData(): void {
  dismissErrors();
  if (!showsAnalysis.value && page.value !== 'atlas') page.value = 'explore';
}

/** Opens stored work. A failure is shown, and changes nothing. */
export async function openWork(work: Work): Promise<boolean> {
  const { source: from, view, spec: stored, kept, found } = work;
  const commit = (next: Dataset, asked: Spec): void => {
    adopt(from, next, wishesOf({ spec: asked, kept }, next));
    recordedEpisodes.value = found && { spec: fingerprint(spec.peek()), found };
    viewState.value = view;
  };
  const toRead = (asked: Spec): Spec => readingPart({ ...wishesToRead(asked), ...kept });
  const present = loaded.peek();
  if (present?.source === from && readingKey(present.readWith) === readingKey(toRead(stored))) {
    abandonReading();
    batch(() => commit(present.dataset, stored));
    return true;
  }
  const open = (asked: Spec, fail?: (error: unknown) => void): Promise<boolean> =>
    read(from, toRead(asked), (next) => commit(next, asked), fail);
  let doubt: string | undefined;
  const opened = await open(stored, (error) => {
    if (error instanceof ImplausibleError && from.kind === 'files') doubt = error.message;
    else reportError(error);
  });
  if (doubt === undefined || from.kind !== 'files') return opened;
  // The first release took such numbers, and work stored with it must still open.
  notify(`This work opens as it was saved, but check its data. ${doubt}`, {
    tone: 'warning',
    lasting: true,
  });
  return open(await confirmed(from.files, stored));
}

/** Opens an example as a link without a spec has always opened it. */
export function openLinkedExample(from: Source, view: ViewState): Promise<boolean> {
  return read(from, {}, (next) => {
    adopt(
      from,
      next,
      wishesOf({ spec: specOfBareLink(next.population, next.example?.spec) }, next),
    );
    viewState.value = view;
  });
}

function show(view: ViewState | undefined): void {
  if (view) viewState.value = view;
  else showNewData();
}

/**
 * Opens new data, with a default selection and model wherever `wanted` gives none.
 * A failure is shown, and changes nothing.
 */
export function openSource(from: Source, wanted: Spec = {}, view?: ViewState): Promise<boolean> {
  return read(from, wanted, (next) => {
    const asked = { ...(next.example?.newWork ?? next.example?.spec), ...wanted };
    adopt(from, next, wishesOf({ spec: openingSpec(next.population, asked) }, next));
    show(view);
    viewState.value = withoutVersion1(viewState.peek());
  });
}

/** Opens the files in use with more beside them, and goes on with the work. */
export function openMore(from: Source, wished: Wishes, view?: ViewState): Promise<boolean> {
  return read(from, readingPart(wished), (next) => {
    adopt(from, next, wished);
    show(view);
  });
}

/** Puts the present data aside, and keeps a link until its files arrive. */
export function awaitFiles(link: Link | undefined): void {
  abandonReading();
  batch(() => {
    loaded.value = undefined;
    awaitedLink.value = link;
    resetWishes({});
    viewState.value = link?.view ?? {};
  });
}

export function abandonReading(): void {
  latestRead += 1;
  loading.value = false;
}

function readAgain({ source: from, dataset: before, readWith }: Loaded, wanted: Spec): void {
  void read(
    from,
    wanted,
    (next) => {
      if (readingKey(readingPart(wishes.peek())) !== readingKey(wanted)) return;
      loaded.value = { source: from, dataset: next, readWith: wanted };
      // A correction may have given the population another name.
      const { name } = before.population;
      if (next.populations.every((one) => one.name !== name)) {
        amendWishes(renamed(wishes.peek(), name, next.population.name));
      }
    },
    (error) => {
      reportError(error);
      amendWishes({ ...wishes.peek(), ...wishesToRead(readWith) });
    },
  );
}

/** Reads the files again whenever the user corrects them or names another population. */
export function followReadingChoices(): void {
  const wanted = computed((): Spec => readingPart(wishes.value));
  const wantedKey = computed((): string | false => needsReading.value && readingKey(wanted.value));
  effect(() => {
    const present = loaded.peek();
    if (wantedKey.value && present) readAgain(present, wanted.peek());
  });
}
