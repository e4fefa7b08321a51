import { batch, computed, effect, signal } from '@preact/signals';
import { type ErrorReport, reportOf } from '../../common/errors.ts';
import type { Population } from '../../data/population.ts';
import { ImplausibleError } from '../../data/problems.ts';
import { besideReference, selectTable } from '../../data/select.ts';
import type { Selection } from '../../data/selection.ts';
import type { Table } from '../../data/table.ts';
import { adaptedSpec } from '../../editing/changes.ts';
import { openingSpec } from '../../engine/defaults.ts';
import type { Spec } from '../../engine/spec.ts';
import type { ViewState } from './link.ts';
import { dismissErrors, notify, reportError } from './notices.ts';
import { fingerprint, pruned, withValue } from './paths.ts';
import { confirmed, type Dataset, readSource, type Source } from './read-source.ts';
import { identityOf, Recent } from './recent.ts';
import { amendSpec, resetSpec, spec } from './spec.ts';
import { specOfBareLink } from './version-1.ts';
import { page, showsAnalysis, viewState } from './view.ts';

interface Loaded {
  source: Source;
  dataset: Dataset;
  /** The spec under which the files were read. */
  readWith: Spec;
}

const loaded = signal<Loaded | undefined>(undefined);
const tables = new Recent<Table>(8);
let latestRead = 0;

export const source = computed((): Source | undefined => loaded.value?.source);
export const dataset = computed((): Dataset | undefined => loaded.value?.dataset);
export const population = computed((): Population | undefined => dataset.value?.population);
/** Whether files are being fetched or read. */
export const loading = signal(false);
/** Whether the page shows a link to someone's own data, and waits for those files. */
export const awaitingFiles = signal(false);

/** The part of a spec that decides how files are read. */
function readingKey({ files, select, reference }: Spec): string {
  return fingerprint([files, select?.population, reference?.population]);
}

const needsReading = computed(
  (): boolean => !!loaded.value && readingKey(loaded.value.readWith) !== readingKey(spec.value),
);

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

function adopt(from: Source, next: Dataset, readWith: Spec): void {
  loaded.value = { source: from, dataset: next, readWith };
  awaitingFiles.value = false;
  resetSpec(readWith);
}

function showNewData(): void {
  dismissErrors();
  if (!showsAnalysis.value && page.value !== 'atlas') page.value = 'explore';
}

/** Opens data with exactly this spec and view. A failure is shown, and changes nothing. */
export async function openWork(from: Source, wanted: Spec, view: ViewState): Promise<boolean> {
  const open = (stored: Spec, fail?: (error: unknown) => void): Promise<boolean> =>
    read(
      from,
      stored,
      (next) => {
        adopt(from, next, stored);
        viewState.value = view;
      },
      fail,
    );
  let doubt: string | undefined;
  const opened = await open(wanted, (error) => {
    if (error instanceof ImplausibleError && from.kind === 'files') doubt = error.message;
    else reportError(error);
  });
  if (doubt === undefined || from.kind !== 'files') return opened;
  // The first release took such numbers, and work stored with it must still open.
  notify(`This work opens as it was saved, but check its data. ${doubt}`, {
    tone: 'warning',
    lasting: true,
  });
  return open(await confirmed(from.files, wanted));
}

/** Opens an example as a link without a spec has always opened it. */
export function openLinkedExample(from: Source, view: ViewState): Promise<boolean> {
  return read(from, {}, (next) => {
    adopt(
      from,
      next,
      adaptedSpec(specOfBareLink(next.population, next.example?.spec), next.population),
    );
    viewState.value = view;
  });
}

/**
 * Opens new data, with a default selection and model wherever `wanted` gives none.
 * A failure is shown, and changes nothing.
 */
export function openSource(from: Source, wanted: Spec = {}, view?: ViewState): Promise<boolean> {
  const linked = awaitingFiles.peek() && from.kind === 'files' ? spec.peek() : undefined;
  const asked = linked ? { ...linked, ...wanted } : wanted;
  return read(from, asked, (next) => {
    const opening = adaptedSpec(
      linked
        ? asked
        : openingSpec(next.population, {
            ...(next.example?.newWork ?? next.example?.spec),
            ...asked,
          }),
      next.population,
    );
    if (linked && fingerprint(pruned(opening)) !== fingerprint(pruned(asked))) {
      notify('These files do not cover all that the link asks for, so the settings were adapted.', {
        tone: 'warning',
        lasting: true,
      });
    }
    adopt(from, next, opening);
    if (view) viewState.value = view;
    else showNewData();
  });
}

/** Puts the present data aside, and keeps a link's spec and view until its files arrive. */
export function awaitFiles(wanted: Spec, view: ViewState): void {
  abandonReading();
  batch(() => {
    loaded.value = undefined;
    awaitingFiles.value = true;
    resetSpec(wanted);
    viewState.value = view;
  });
}

export function abandonReading(): void {
  latestRead += 1;
  loading.value = false;
}

function readAgain({ source: from, readWith }: Loaded, wanted: Spec): void {
  void read(
    from,
    wanted,
    (next) => {
      if (readingKey(spec.peek()) !== readingKey(wanted)) return;
      loaded.value = { source: from, dataset: next, readWith: wanted };
      amendSpec(adaptedSpec(spec.peek(), next.population));
    },
    (error) => {
      reportError(error);
      const restored = { ...spec.peek(), files: readWith.files, reference: readWith.reference };
      amendSpec(withValue(restored, ['select', 'population'], readWith.select?.population));
    },
  );
}

/** Reads the files again whenever the spec corrects them or names another population. */
export function followReadingChoices(): void {
  const wantedKey = computed((): string | false => needsReading.value && readingKey(spec.value));
  effect(() => {
    const present = loaded.peek();
    if (wantedKey.value && present) readAgain(present, spec.peek());
  });
}
