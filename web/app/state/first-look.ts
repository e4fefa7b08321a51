import type { Spec } from '../../engine/spec.ts';
import { modelOf } from '../../models/registry.ts';
import { plotlyFor } from '../views/figure/plotly.ts';

/** One to lay the figures out, one to measure them, and one to draw the first. */
const FRAMES_TO_DRAW = 3;
/** A hidden tab has no frames. */
const LONGEST_WAIT_MS = 600;

/** A stand-in to draw while the search runs on new data, if the model has one. */
export function firstLookAt(spec: Spec): Spec | undefined {
  const model = spec.model && modelOf(spec).firstLook?.(spec.model);
  return model && { ...spec, model };
}

/** Resolves when the page has had the frames that it needs to draw a new result. */
export async function timeToDraw(): Promise<void> {
  await plotlyFor([]).catch(() => {});
  return new Promise((resolve) => {
    setTimeout(resolve, LONGEST_WAIT_MS);
    const wait = (frames: number): unknown =>
      frames === 0 ? setTimeout(resolve) : requestAnimationFrame(() => wait(frames - 1));
    wait(FRAMES_TO_DRAW);
  });
}
