// One history for all that the user sets, be it a wish or an option of a view.
import { batch, computed, signal } from '@preact/signals';

const MOST_STEPS = 200;

/** Where a setting is held. */
export interface Place<Value = unknown> {
  value: Value;
}

/** The values that places had before it. */
type Step = ReadonlyMap<Place, unknown>;

const past = signal<readonly Step[]>([]);
const future = signal<readonly Step[]>([]);
/** Changes that one event makes are one step. */
let open: Map<Place, unknown> | undefined;
let latest: { place: Place; time: number } | undefined;

export const canUndo = computed((): boolean => past.value.length > 0);
export const canRedo = computed((): boolean => future.value.length > 0);

/** Sets a place, as a step. Changes of it that follow within `joinMs`, as in a drag, join that step. */
export function change<Value>(place: Place<Value>, value: Value, joinMs = 0): void {
  const time = performance.now();
  const joins = latest?.place === place && time - latest.time < joinMs;
  latest = { place, time };
  batch(() => {
    if (!joins && !open) {
      open = new Map();
      past.value = [...past.peek(), open].slice(-MOST_STEPS);
      queueMicrotask(() => {
        open = undefined;
      });
    }
    if (open && !open.has(place)) open.set(place, place.value);
    future.value = [];
    place.value = value;
  });
}

function move(step: Step | undefined, from: typeof past, to: typeof past): void {
  if (!step) return;
  [open, latest] = [undefined, undefined];
  batch(() => {
    from.value = from.peek().filter((other) => other !== step);
    to.value = [...to.peek(), new Map([...step.keys()].map((place) => [place, place.value]))];
    for (const [place, value] of step) place.value = value;
  });
}

export function undo(): void {
  move(past.peek().at(-1), past, future);
}

export function redo(): void {
  move(future.peek().at(-1), future, past);
}

export function wasChanged(place: Place): boolean {
  return past.value.some((step) => step.has(place));
}

/** Takes back the last change of one place, and leaves the later changes of others. */
export function undoAt(place: Place): void {
  move(
    past.peek().findLast((step) => step.has(place)),
    past,
    future,
  );
}

export function forgetSteps(): void {
  [open, latest] = [undefined, undefined];
  batch(() => {
    past.value = [];
    future.value = [];
  });
}
