import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Result } from '../../../engine/result.ts';
import { rankedRidges } from '../../../measures/ridges.ts';
import { ridgeLayer } from '../../../plots/layers.ts';
import { excessDeathsPlot, inverseScalingPlot } from '../../../plots/ridges.ts';
import { Figure } from '../figure/figure.tsx';
import { LexisFigure } from '../maps/lexis-figure.tsx';
import { MapBar } from '../maps/map-bar.tsx';
import { modelName, NeedsModel } from '../needs-model.tsx';
import { Episodes } from './episodes.tsx';
import { RankedLines, RidgeCurves } from './ranked-lines.tsx';

export function Shocks({ result }: { result: Result }): JSX.Element {
  const layer = useMemo(() => ridgeLayer(result, 'period'), [result]);
  const scaling = useMemo(() => inverseScalingPlot(result), [result]);
  const excess = useMemo(
    () => result.exposures && excessDeathsPlot(result, rankedRidges(result, 'period')),
    [result],
  );
  if (!result.period) {
    return (
      <>
        <Episodes result={result} />
        <NeedsModel result={result} serves={({ gives }) => gives.period}>
          This fit by {modelName(result)} has no period shocks: wars and pandemics either bend its
          surface or stay in its residuals.
        </NeedsModel>
      </>
    );
  }
  return (
    <>
      <Episodes result={result} />
      <div class="figure-grid">
        <RankedLines result={result} kind="period" />
        <RidgeCurves result={result} kind="period" />
      </div>
      <LexisFigure id="shock-map" main result={result} layer={layer} />
      <MapBar result={result} />
      <div class="figure-grid">
        {excess && <Figure id="excess-deaths" size="short" plot={excess} />}
        {scaling && <Figure id="inverse-scaling" size="short" plot={scaling} />}
      </div>
    </>
  );
}
