import type { JSX } from 'preact';
import { capitalised } from '../../common/format.ts';
import { isUndated, type Table } from '../../data/table.ts';
import { warningsIn } from '../../engine/result.ts';
import { extentLabel, populationLabel } from '../../results/labels.ts';
import { Doubts, withoutDoubts } from '../data/doubts.tsx';
import { table } from '../state/data.ts';
import { fitState, result, resultIsPreview, resultTable } from '../state/fit.ts';
import { ExportMenu, ResultSummary } from '../views/result-bar.tsx';
import { FitStatus, Warnings } from './fit-status.tsx';
import { Placeholder } from './guarded.tsx';
import { Tabs } from './tabs.tsx';

function Title({ subject }: { subject?: Table }): JSX.Element {
  return (
    <div class="title-block">
      <h1 class="page-title">{subject ? populationLabel(subject) : 'Lexiscope'}</h1>
      <p class="facts">
        {subject ? capitalised(extentLabel(subject)) : 'Opening the data…'}
        {subject && isUndated(subject) && ', one period'}
      </p>
    </div>
  );
}

function Waiting(): JSX.Element {
  const { phase } = fitState.value;
  const isOver = phase === 'failed' || phase === 'cancelled';
  return <Placeholder text={isOver ? 'There is no fit to show yet.' : 'Fitting the surface…'} />;
}

export function ExplorePage(): JSX.Element {
  const fitted = result.value;
  return (
    <>
      <div class="title-row">
        <Title subject={resultTable.value ?? table.value} />
        {fitted && <ExportMenu result={fitted} />}
      </div>
      <Doubts />
      <FitStatus />
      {fitted ? (
        <>
          <ResultSummary result={fitted} />
          {!resultIsPreview.value && <Warnings warnings={withoutDoubts(warningsIn(fitted))} />}
          <Tabs result={fitted} />
        </>
      ) : (
        <Waiting />
      )}
    </>
  );
}
