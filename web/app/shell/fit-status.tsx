import type { JSX } from 'preact';
import type { ErrorReport } from '../../common/errors.ts';
import { modelOf } from '../../models/registry.ts';
import type { Progress } from '../../workers/protocol.ts';
import { Button, Disclosure, Notice, ProgressBar } from '../controls/index.ts';
import { formatSignificant } from '../controls/text-forms.ts';
import {
  cancelFit,
  dragging,
  fitState,
  refit,
  result,
  resultIsPreview,
  stopFit,
} from '../state/fit.ts';
import { canUndo, spec, undo } from '../state/spec.ts';

function Running({ progress }: { progress?: Progress }): JSX.Element {
  const stage = progress?.stage ?? 'Fitting';
  const best = progress?.best;
  const canStop = best !== undefined && modelOf(spec.value).tuned;
  return (
    <div class="fit-progress keep-in-embed">
      <div class="fit-progress-text">
        <strong aria-live="polite">{stage}…</strong>
        <span class="muted">
          {best !== undefined && `Best score ${formatSignificant(best, 5)}. `}
          {resultIsPreview.value && 'Showing a first fit.'}
        </span>
        <ProgressBar label="Progress of the fit" fraction={progress?.fraction} />
      </div>
      {canStop && (
        <Button small onClick={stopFit}>
          Stop and keep the best
        </Button>
      )}
      <Button small onClick={cancelFit}>
        Cancel
      </Button>
    </div>
  );
}

function Unfinished({ error }: { error?: ErrorReport }): JSX.Element {
  const shown = resultIsPreview.value ? 'a first fit, before tuning' : 'the last good fit';
  const actions = (
    <>
      {canUndo.value && (
        <Button small icon="undo" onClick={undo}>
          Undo the change
        </Button>
      )}
      {error?.kind !== 'input' && (
        <Button small onClick={refit}>
          Fit again
        </Button>
      )}
    </>
  );
  return (
    <div class="fit-trouble keep-in-embed">
      <Notice tone={error ? 'error' : 'info'} actions={actions}>
        {error?.message ?? 'The fit was cancelled.'}
        {result.value && <span class="muted"> The plots show {shown}.</span>}
      </Notice>
    </div>
  );
}

/** Progress while a fit runs, and the reason if it gave no result. */
export function FitStatus(): JSX.Element | null {
  const state = fitState.value;
  if (state.phase === 'failed') return <Unfinished error={state.error} />;
  if (state.phase === 'cancelled') return <Unfinished />;
  return state.phase === 'running' && !dragging.value ? (
    <Running progress={state.progress} />
  ) : null;
}

/** The first warning in full, and the others folded under it. */
export function Warnings({ warnings }: { warnings: readonly string[] }): JSX.Element | null {
  const [first, ...others] = warnings;
  if (first === undefined) return null;
  return (
    <Notice tone="warning">
      {first}
      {others.length > 0 && (
        <Disclosure summary={`${others.length} more ${others.length > 1 ? 'notes' : 'note'}`}>
          {others.map((warning) => (
            <p key={warning}>{warning}</p>
          ))}
        </Disclosure>
      )}
    </Notice>
  );
}
