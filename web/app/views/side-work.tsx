import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { reportOf } from '../../common/errors.ts';
import { Notice, ProgressBar } from '../controls/index.ts';
import { dragging, fitState } from '../state/fit.ts';

export interface SideWork<Value> {
  /** The latest outcome. While `isCurrent` is false, it belongs to earlier inputs. */
  value?: Value;
  isCurrent: boolean;
  error?: string;
}

/**
 * Work that a view needs beyond the page's fit. It waits for that fit and for any dragged slider,
 * so that it never holds them up, and it is cancelled when `inputs` change or the view closes.
 */
export function useSideWork<Value>(
  run: (signal: AbortSignal) => Promise<Value>,
  inputs: unknown[],
): SideWork<Value> {
  const [outcome, setOutcome] = useState<{ inputs: unknown[]; value?: Value; error?: string }>();
  const isCurrent = outcome?.inputs.every((input, k) => input === inputs[k]) ?? false;
  const mayRun = !isCurrent && !dragging.value && fitState.value.phase !== 'running';
  // An ordinary effect would wait for the next frame before it set the workers going.
  useLayoutEffect(() => {
    if (!mayRun) return;
    const controller = new AbortController();
    const settle = (result: { value?: Value; error?: string }): void => {
      if (!controller.signal.aborted) setOutcome({ inputs, ...result });
    };
    Promise.resolve(controller.signal)
      .then(run)
      .then(
        (value) => settle({ value }),
        (error) => settle({ error: reportOf(error).message }),
      );
    return () => controller.abort();
  }, [mayRun, ...inputs]);
  return { value: outcome?.value, isCurrent, error: isCurrent ? outcome?.error : undefined };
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
