import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { jobOf } from '../../engine/fit.ts';
import type { Result } from '../../engine/result.ts';
import type { Direction } from '../../measures/second-differences.ts';
import type { CriterionProfile } from '../../models/descriptor.ts';
import { modelOf } from '../../models/registry.ts';
import { criterionPlot, secondDifferencePlot } from '../../plots/diagnostics.ts';
import { summaryRows } from '../../sheets/summary.ts';
import { Card } from '../controls/index.ts';
import { dragging, resultTable } from '../state/fit.ts';
import { pool } from '../state/pool.ts';
import { Figure } from './figure/figure.tsx';
import { MapBar } from './maps/map-bar.tsx';
import { modelName, NeedsModel } from './needs-model.tsx';
import { ResidualFigure } from './residual-figure.tsx';
import { Pending, useSideWork } from './side-work.tsx';

function SummaryCard({ result }: { result: Result }): JSX.Element {
  const { converged } = result.summary;
  const verdict = (
    <span class={converged ? 'badge' : 'badge trouble'}>
      {converged ? 'Converged' : 'Did not converge'}
    </span>
  );
  return (
    <Card title="Summary of the fit" actions={verdict}>
      <dl class="summary-list">
        {summaryRows(result).map(({ key, label, text, meaning }) => (
          <div key={key} data-statistic={key}>
            <dt>{label}</dt>
            <dd>{text}</dd>
            <dd class="muted">{meaning}</dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}

function CriterionFigure({
  result,
  profile,
}: {
  result: Result;
  profile: CriterionProfile;
}): JSX.Element {
  // While a slider is dragged, the mark moves along the curve that is already there.
  const chosen = result.parameters.lambda[profile.parameter] ?? profile.chosen;
  const plot = useMemo(() => criterionPlot(result, { ...profile, chosen }), [profile, chosen]);
  return <Figure id={`criterion-${profile.parameter}`} size="short" plot={plot} />;
}

function Criteria({ result }: { result: Result }): JSX.Element {
  const work = useSideWork(
    async (signal) => {
      const table = resultTable.peek();
      return (
        table && modelOf(result.spec).criterionProfiles?.(jobOf(pool, table, result, { signal }))
      );
    },
    [result],
  );
  if (!work.value || !(work.isCurrent || dragging.value))
    return <Pending work={work} label="Trying each λ over its range" />;
  return (
    <div class="figure-row">
      {work.value.map((profile) => (
        <CriterionFigure key={profile.parameter} result={result} profile={profile} />
      ))}
    </div>
  );
}

function Histogram({
  result,
  direction,
}: {
  result: Result;
  direction: Direction;
}): JSX.Element | null {
  const plot = useMemo(() => secondDifferencePlot(result, direction), [result, direction]);
  return plot ? <Figure id={`differences-${direction}`} size="short" plot={plot} /> : null;
}

export function Diagnostics({ result }: { result: Result }): JSX.Element {
  return (
    <>
      {modelOf(result.spec).criterionProfiles ? (
        <Criteria result={result} />
      ) : result.terms ? null : (
        <NeedsModel result={result} serves={(model) => model.criterionProfiles}>
          {modelName(result)} does not choose its smoothing along one criterion’s curve for each λ,
          so there is none to draw.
        </NeedsModel>
      )}
      <div class="figure-grid">
        <SummaryCard result={result} />
        <ResidualFigure id="residuals" main result={result} />
      </div>
      <MapBar result={result} />
      <div class="figure-row">
        {(['xx', 'xt', 'tt'] as const).map((direction) => (
          <Histogram key={direction} result={result} direction={direction} />
        ))}
      </div>
    </>
  );
}
