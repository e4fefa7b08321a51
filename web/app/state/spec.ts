import { computed, signal } from '@preact/signals';
import { withModel } from '../../editing/changes.ts';
import type { ModelKind, Spec } from '../../engine/spec.ts';
import type { Option } from '../../models/options.ts';
import { fingerprint, type Path, pruned, withValue } from './paths.ts';

const UNDO_STEPS = 200;

interface Timeline {
  past: readonly Spec[];
  present: Spec;
  future: readonly Spec[];
}

const timeline = signal<Timeline>({ past: [], present: {}, future: [] });

/** What the user asked for. A result's own spec has the defaults and searched values as well. */
export const spec = computed((): Spec => timeline.value.present);
export const canUndo = computed((): boolean => timeline.value.past.length > 0);
export const canRedo = computed((): boolean => timeline.value.future.length > 0);

/** Moves to another spec, as one step that can be undone. */
export function setSpec(wanted: Spec): void {
  const { past, present } = timeline.peek();
  const next = pruned(wanted);
  if (fingerprint(next) === fingerprint(present)) return;
  timeline.value = { past: [...past, present].slice(-UNDO_STEPS), present: next, future: [] };
}

/** `change` edits a copy of the spec in place. */
export function updateSpec(change: (draft: Spec) => void): void {
  const draft = structuredClone(spec.peek());
  change(draft);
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

/** Moves to a model at its defaults. */
export function switchModel(kind: ModelKind): void {
  setSpec(withModel(spec.peek(), kind));
}

/** Corrects the present step without adding one. */
export function amendSpec(next: Spec): void {
  timeline.value = { ...timeline.peek(), present: pruned(next) };
}

/** Starts afresh, with nothing to undo. */
export function resetSpec(next: Spec): void {
  timeline.value = { past: [], present: pruned(next), future: [] };
}

export function undo(): void {
  const { past, present, future } = timeline.peek();
  const previous = past.at(-1);
  if (!previous) return;
  timeline.value = { past: past.slice(0, -1), present: previous, future: [present, ...future] };
}

export function redo(): void {
  const { past, present, future } = timeline.peek();
  const [next, ...rest] = future;
  if (next) timeline.value = { past: [...past, present], present: next, future: rest };
}
