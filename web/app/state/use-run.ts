import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { LatestRun, type Task } from './latest-run.ts';

export interface Outcome<Value> {
  /** The latest answer. While `isCurrent` is false, it belongs to earlier inputs. */
  value?: Value;
  isCurrent: boolean;
  error?: string;
}

/**
 * A component's own work. It runs whenever `inputs` change, unless it is `held`, and it ends
 * with the component.
 */
export function useRun<Value>(
  work: (signal: AbortSignal) => Promise<Value>,
  inputs: unknown[],
  { held = false, patient }: { held?: boolean } & Pick<Task<Value>, 'patient'> = {},
): Outcome<Value> {
  const latest = useMemo(() => new LatestRun(), []);
  const [last, setLast] = useState<{ inputs: unknown[]; value?: Value; error?: string }>();
  const isCurrent = last?.inputs.every((input, k) => input === inputs[k]) ?? false;
  const mayRun = !isCurrent && !held;
  useLayoutEffect(() => () => latest.cancel(), []);
  // An ordinary effect would wait for the next frame before it set the workers going.
  useLayoutEffect(() => {
    if (!mayRun) return latest.settle();
    latest.start({
      patient,
      work: ({ signal }) => work(signal),
      onDone: (value) => setLast({ inputs, value }),
      onError: ({ message }) =>
        setLast((before) => ({ ...(patient && before), inputs, error: message })),
    });
  }, [mayRun, ...inputs]);
  return { value: last?.value, isCurrent, error: isCurrent ? last?.error : undefined };
}
