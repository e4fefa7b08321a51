// What the user wished, and the spec that follows from it for the data in use.
import { batch, computed, signal } from '@preact/signals';
import type { Population } from '../../data/population.ts';
import { withModel } from '../../editing/changes.ts';
import type { Span } from '../../editing/episode-lists.ts';
import type { ModelKind, Spec } from '../../engine/spec.ts';
import type { Option } from '../../models/options.ts';
import { type Granted, granted, type SetAside, slotOf, type Wishes } from '../wishes/wishes.ts';
import { afterEdit, readingPart, type StoredWishes, stored, without } from '../wishes/wishing.ts';
import { awaitedLink, loaded } from './loaded.ts';
import { fingerprint, type Path, pruned, withValue } from './paths.ts';
import { change, forgetSteps, type Place, undoAt, wasChanged } from './undo.ts';

const present = signal<Wishes>({});
/** The lines on what is set aside that the user has had the chance to read. */
const told = signal<readonly string[]>([]);

const place: Place<Wishes> = {
  get value(): Wishes {
    return present.peek();
  },
  set value(next: Wishes) {
    if (!needsReading.peek()) acknowledgeSetAside();
    present.value = next;
  },
};

export const wishes = computed((): Wishes => present.value);

/** Tells apart the specs under which the same files are read differently. */
export function readingKey({ files, select, reference }: Spec): string {
  return fingerprint([files, select?.population, reference?.population]);
}

/** Whether the wishes are ahead of the data, which are being read again. */
export const needsReading = computed(
  (): boolean =>
    !!loaded.value && readingKey(loaded.value.readWith) !== readingKey(readingPart(present.value)),
);

const outcome = computed(
  (): Granted =>
    loaded.value
      ? granted(present.value, loaded.value.dataset)
      : { spec: awaitedLink.value?.spec ?? {}, setAside: [] },
);

let lastSpec: Spec = {};

/** What is fitted. A result's own spec has the constant defaults and searched values as well. */
export const spec = computed((): Spec => {
  if (fingerprint(outcome.value.spec) !== fingerprint(lastSpec)) lastSpec = outcome.value.spec;
  return lastSpec;
});

export const storedWishes = computed(
  (): StoredWishes | undefined => loaded.value && stored(present.value, loaded.value.dataset),
);

export const setAside = computed((): SetAside[] => outcome.value.setAside);
export const newlySetAside = computed((): SetAside[] =>
  needsReading.value ? [] : setAside.value.filter(({ text }) => !told.value.includes(text)),
);

export function acknowledgeSetAside(): void {
  told.value = setAside.peek().map(({ text }) => text);
}

/** One step that can be undone. */
export function setWishes(next: Wishes): void {
  if (fingerprint(next) !== fingerprint(present.peek())) change(place, next);
}

/** Corrects the present step without adding one. */
export function amendWishes(next: Wishes): void {
  present.value = next;
}

/** Starts afresh, with nothing to undo. */
export function resetWishes(next: Wishes): void {
  batch(() => {
    forgetSteps();
    told.value = [];
    present.value = next;
  });
}

export function forgetWishes(slots: string[]): void {
  setWishes(without(present.peek(), slots));
}

/** Amends a population's list of episodes, if it has one. */
export function amendEpisodes(population: Population, amend: (list: Span[]) => Span[]): void {
  const slot = slotOf('model.episodes', {}, { population });
  const list = present.peek()[slot];
  if (Array.isArray(list)) amendWishes({ ...present.peek(), [slot]: amend(list) });
}

export const canUndoSetting = computed((): boolean => wasChanged(place));

/** Takes back the last change of the spec, whatever has been done in the views since. */
export function undoSetting(): void {
  undoAt(place);
}

/** Wishes for whatever this differs in from the present spec. */
export function setSpec(edited: Spec): void {
  const subject = loaded.peek()?.dataset;
  if (subject) setWishes(afterEdit(present.peek(), edited, subject));
}

/** `edit` changes a copy of the spec in place. */
export function updateSpec(edit: (draft: Spec) => void): void {
  const draft = structuredClone(spec.peek());
  edit(draft);
  setSpec(draft);
}

/** Sets one value. Undefined goes back to the default. */
export function setSpecValue(path: Path, value: unknown): void {
  setSpec(withValue(spec.peek(), path, value));
}

/** What it takes to write an option. Its key is dotted, such as "model.lambda.age". */
export type Editable = Pick<Option, 'key' | 'fallback' | 'replaces'>;

/** A default is left out, so that links stay short. */
export function withOption(
  from: Spec,
  { key, fallback, replaces = [] }: Editable,
  value: unknown,
): Spec {
  const freed = (value === undefined ? [] : replaces).reduce(
    (next, other) => withValue(next, other.split('.'), undefined),
    from,
  );
  return pruned(withValue(freed, key.split('.'), value === fallback ? undefined : value));
}

/** Moves to a model, as the user last left it. */
export function switchModel(kind: ModelKind): void {
  setSpec(withModel(spec.peek(), kind));
}
