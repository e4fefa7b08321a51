import type { JSX } from 'preact';
import { lazy, Suspense } from 'preact/compat';
import type { ErrorReport } from '../../common/errors.ts';
import type { Warning } from '../../common/warning.ts';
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
import { canUndoSetting, spec, undoSetting } from '../state/spec.ts';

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
      {canUndoSetting.value && (
        <Button small icon="undo" onClick={undoSetting}>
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

const Remedies = lazy(async () => (await import('./remedies.tsx')).Remedies);

interface WarningsProps {
  /** Those about the page's own fit come with their codes, and get the buttons that change it. */
  warnings: readonly (Warning | string)[];
}

/** The first warning in full, and the others folded under it. */
export function Warnings({ warnings }: WarningsProps): JSX.Element | null {
  const [first, ...others] = warnings.map((warning) =>
    typeof warning === 'string' ? (
      <div key={warning}>{warning}</div>
    ) : (
      <div key={warning.text}>
        {warning.text}
        <Suspense fallback={null}>
          <Remedies warning={warning} />
        </Suspense>
      </div>
    ),
  );
  if (first === undefined) return null;
  return (
    <Notice tone="warning">
      {first}
      {others.length > 0 && (
        <Disclosure summary={`${others.length} more ${others.length > 1 ? 'notes' : 'note'}`}>
          {others}
        </Disclosure>
      )}
    </Notice>
  );
}
