import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { robustOnesOf, winnersOf } from '../../compare/remarks.ts';
import { comparisonSheet, refusalsOf, scoreTables, warningsOf } from '../../compare/tables.ts';
import { fileStem, populationLabel } from '../../results/labels.ts';
import { Button, Card, Disclosure, Notice, ProgressBar } from '../controls/index.ts';
import { FilesWanted } from '../saving/files-wanted.tsx';
import { Warnings } from '../shell/fit-status.tsx';

import { awaitingFiles, population, selection, table } from '../state/data.ts';
import { reportError } from '../state/notices.ts';
import { embeddedFigure } from '../state/view.ts';
import { downloadSheet } from '../views/figure/sheet-table.tsx';
import { Pending } from '../views/side-work.tsx';
import { chosenModels, chosenSpec } from './choices.ts';
import { Horizons, isHorizonFigure } from './horizons.tsx';
import { PairView } from './pair-view.tsx';
import {
  cancelComparison,
  hasComparison,
  isUpToDate,
  runState,
  type Shown,
  shown,
  startComparison,
} from './run.ts';
import { ScoreCard } from './score-card.tsx';
import { MethodPicker, TestSettings } from './settings.tsx';
import './compare.css';

function RunBar(): JSX.Element {
  const [state, selected] = [runState.value, table.value];
  const running = state.phase === 'running';
  const hasMethods = chosenModels().length > 0;
  // One button does both, so that it keeps the keyboard's focus.
  const act = (): void => {
    if (running) cancelComparison();
    else if (selected) startComparison(selected, chosenSpec());
  };
  return (
    <div class="run-bar">
      <Button
        variant={running ? undefined : 'primary'}
        icon={running ? 'stop' : 'play'}
        disabled={!running && !(selected && hasMethods)}
        onClick={act}
      >
        {running ? 'Cancel' : 'Run the comparison'}
      </Button>
      {running ? (
        <div class="run-progress">
          <span class="small">{state.progress?.stage ?? 'Starting'}…</span>
          <ProgressBar label="Progress of the comparison" fraction={state.progress?.fraction} />
        </div>
      ) : (
        !hasMethods && <span class="muted small">Choose at least one method.</span>
      )}
    </div>
  );
}

function Trouble(): JSX.Element | null {
  const state = runState.value;
  const message = state.phase === 'failed' ? state.error.message : selection.value.error?.message;
  if (message) {
    return (
      <div class="keep-in-embed">
        <Notice tone="error">{message}</Notice>
      </div>
    );
  }
  return state.phase === 'cancelled' ? <Notice>The comparison was cancelled.</Notice> : null;
}

function Outcome({ comparison, isWhole, busy }: Shown & { busy: boolean }): JSX.Element {
  const fits = comparison.methods.flatMap(({ label, fit }) => (fit ? [{ label, fit }] : []));
  const save = (): void => {
    const stem = fileStem(`comparison ${comparison.data}`);
    downloadSheet(stem, comparisonSheet(comparison)).catch(reportError);
  };
  return (
    <>
      <div class="outcome-head">
        <h2>{comparison.data}</h2>
        <Button small icon="download" disabled={busy} onClick={save}>
          Scores as CSV
        </Button>
      </div>
      {isWhole && !busy && <p class="view-answer">{winnersOf(comparison)}</p>}
      <Horizons comparison={comparison} />
      <p class="muted small">{robustOnesOf(comparison)}</p>
      {refusalsOf(comparison).map((refusal) => (
        <Notice key={refusal} tone="warning">
          {refusal}
        </Notice>
      ))}
      <div class="score-cards">
        {scoreTables(comparison).map((scores) => (
          <ScoreCard key={scores.id} table={scores} busy={busy} />
        ))}
      </div>
      <Warnings warnings={warningsOf(comparison)} />
      {fits.length > 1 && <PairView fits={fits} />}
    </>
  );
}

function Results(): JSX.Element | null {
  const last = shown.value;
  const busy = runState.value.phase === 'running';
  if (!last)
    return busy ? <Pending work={{ isCurrent: false }} label="Fitting each method" /> : null;
  const isStale = !isUpToDate(last, table.value, chosenSpec());
  return (
    <>
      {isStale && !embeddedFigure.value && (
        <Notice>The data or the choices have changed since the results below were made.</Notice>
      )}
      <Outcome {...last} busy={busy} />
    </>
  );
}

export function ComparePage(): JSX.Element {
  const selected = table.value;
  const hasTable = selected !== undefined;
  // The page opens on a comparison.
  useEffect(() => {
    if (!selected || hasComparison(selected) || chosenModels().length === 0) return;
    // An embedded figure needs only its own part.
    const tests =
      embeddedFigure.value && (isHorizonFigure(embeddedFigure.value) ? ['backtest' as const] : []);
    startComparison(selected, { ...chosenSpec(), ...(tests && { tests }) });
  }, [hasTable, population.value]);
  if (awaitingFiles.value) return <FilesWanted />;
  return (
    <>
      <div class="title-block">
        <h1 class="page-title">Which method suits this table?</h1>
        {selected && <p class="facts">{populationLabel(selected)}</p>}
      </div>
      <Card class="compare-settings">
        <Disclosure summary="Methods and tests">
          <MethodPicker />
          <TestSettings table={selected} />
        </Disclosure>
        <RunBar />
      </Card>
      <Trouble />
      <Results />
    </>
  );
}
