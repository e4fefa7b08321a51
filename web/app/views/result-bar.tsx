import type { JSX } from 'preact';
import { lazy, Suspense } from 'preact/compat';
import { useState } from 'preact/hooks';
import type { Result } from '../../engine/result.ts';
import { modelLabel } from '../../results/labels.ts';
import { statisticRows } from '../../sheets/summary.ts';
import { Button } from '../controls/index.ts';
import { resultIsPreview } from '../state/fit.ts';

const ExportDialog = lazy(async () => (await import('./export-dialog.tsx')).ExportDialog);

/** The rest are in the Diagnostics view. */
const HEADLINES = ['observations', 'seconds'];

export function ResultSummary({ result }: { result: Result }): JSX.Element {
  const rows = statisticRows(result).filter(({ key }) => HEADLINES.includes(key));
  return (
    <section class="result-summary" aria-label="Fit">
      <span class="badge">{modelLabel(result)}</span>
      {resultIsPreview.value && <span class="badge">First fit, still tuning</span>}
      {!result.summary.converged && <span class="badge trouble">Did not converge</span>}
      {rows.map(({ key, label, text, meaning }) => (
        <span key={key} title={meaning} data-statistic={key}>
          <span class="muted">{label}</span> <b>{text}</b>
        </span>
      ))}
    </section>
  );
}

export function ExportMenu({ result }: { result: Result }): JSX.Element {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button icon="download" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        Export
      </Button>
      <Suspense fallback={null}>
        {open && <ExportDialog result={result} onClose={() => setOpen(false)} />}
      </Suspense>
    </>
  );
}
