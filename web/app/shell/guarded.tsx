import type { ComponentChildren, JSX } from 'preact';
import { Suspense } from 'preact/compat';
import { useEffect, useErrorBoundary } from 'preact/hooks';
import { reportOf } from '../../common/errors.ts';
import { Button, Notice } from '../controls/index.ts';

export function Placeholder({ text }: { text: string }): JSX.Element {
  return (
    <div class="placeholder" role="status">
      {text}
    </div>
  );
}

interface GuardedProps {
  /** A part that failed is tried again when this changes. */
  retryOn?: unknown;
  children: ComponentChildren;
}

/** Waits for a part that loads on demand, and keeps its failure from taking the page with it. */
export function Guarded({ retryOn, children }: GuardedProps): JSX.Element {
  const [error, reset] = useErrorBoundary((caught) => console.error(caught));
  useEffect(() => {
    if (error) reset();
  }, [retryOn]);
  if (!error) return <Suspense fallback={<Placeholder text="Loading…" />}>{children}</Suspense>;
  return (
    <Notice
      tone="error"
      title="This part of the page could not be shown"
      actions={
        <Button small onClick={() => location.reload()}>
          Reload
        </Button>
      }
    >
      {reportOf(error).message}
    </Notice>
  );
}
