import { batch, signal } from '@preact/signals';
import type { Spec } from '../../engine/spec.ts';
import { filledSpec, heldSpec } from './fit.ts';
import { type Editable, setSpec, spec, withOption } from './spec.ts';

/** Arrow keys commit every step; the search waits for a pause of this length. */
const SETTLE_MS = 400;

/** During a drag, the user's spec as it will be when the slider is let go. */
export const releasedSpec = signal<Spec | undefined>(undefined);
let settling: ReturnType<typeof setTimeout> | undefined;

function dropDrag(): void {
  clearTimeout(settling);
  releasedSpec.value = undefined;
  heldSpec.value = undefined;
}

// Any other change, such as an undo, overrules a drag.
spec.subscribe(dropDrag);

/**
 * One move of a parameter's slider. Until the drag ends, the other parameters and the shock sizes
 * stay as in the last result, so that no search runs.
 */
export function dragParameter(option: Editable, value: number): void {
  clearTimeout(settling);
  const present = spec.peek();
  const held = heldSpec.peek() ?? { ...present, model: filledSpec.peek()?.model ?? present.model };
  releasedSpec.value = withOption(releasedSpec.peek() ?? present, option, value);
  heldSpec.value = withOption(held, option, value);
}

/** Makes the dragged value part of the spec, as one step to undo. The rest is searched again. */
export function endDrag(): void {
  const next = releasedSpec.peek();
  batch(() => {
    dropDrag();
    if (next) setSpec(next);
  });
}

/** Ends the drag, unless the slider moves again soon. */
export function releaseParameter(): void {
  clearTimeout(settling);
  settling = setTimeout(endDrag, SETTLE_MS);
}
