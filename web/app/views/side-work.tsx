import type { JSX } from 'preact';
import { Notice, ProgressBar } from '../controls/index.ts';
import { dragging, fitState } from '../state/fit.ts';
import { type Outcome, useRun } from '../state/use-run.ts';

export type SideWork<Value> = Outcome<Value>;

/**
 * Work that a view needs beyond the page's fit. It waits for that fit and for any dragged slider,
 * so that it never holds them up, and it is cancelled when `inputs` change or the view closes.
 */
export function useSideWork<Value>(
  run: (signal: AbortSignal) => Promise<Value>,
  inputs: unknown[],
): SideWork<Value> {
  return useRun(run, inputs, { held: dragging.value || fitState.value.phase === 'running' });
}

/** Stands in for side work that has failed or has nothing to show yet. */
export function Pending({ work, label }: { work: SideWork<unknown>; label: string }): JSX.Element {
  return (
    <div class="keep-in-embed">
      {work.error ? (
        <Notice tone="error">{work.error}</Notice>
      ) : (
        <div class="card pending">
          <span class="muted">{label}…</span>
          <ProgressBar label={label} />
        </div>
      )}
    </div>
  );
}
