import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Result } from '../../../engine/result.ts';
import type { RidgeKind } from '../../../measures/ridges.ts';
import { modelOf } from '../../../models/registry.ts';
import { type Layer, rateLayer, remainderLayer, ridgeLayer } from '../../../plots/layers.ts';
import { ridgeTestPlot, screeningPlot } from '../../../plots/ridges.ts';
import { hasRidges } from '../../../results/cells.ts';
import { Figure } from '../figure/figure.tsx';
import { LexisFigure } from '../maps/lexis-figure.tsx';
import { MapBar } from '../maps/map-bar.tsx';
import { modelName, NeedsModel } from '../needs-model.tsx';
import { RankedLines, RidgeCurves } from './ranked-lines.tsx';

/** Cohorts first: the years have a view of their own as well. */
const KINDS: RidgeKind[] = ['cohort', 'period'];

function terms(result: Result): [string, Layer][] {
  const ridges = KINDS.toReversed().filter((kind) => result[kind]);
  return [
    ['observed', rateLayer(result, 'observed')],
    ['smooth', rateLayer(result, 'smooth')],
    ...ridges.map((kind): [string, Layer] => [kind, ridgeLayer(result, kind)]),
    ['residual', remainderLayer(result)],
  ];
}

function Lines({ result, kind }: { result: Result; kind: RidgeKind }): JSX.Element {
  const tests = useMemo(
    () => screeningPlot(result, kind) ?? ridgeTestPlot(result, kind),
    [result, kind],
  );
  return (
    <>
      <div class="figure-grid">
        <RankedLines result={result} kind={kind} />
        <RidgeCurves result={result} kind={kind} />
      </div>
      {tests && <Figure id={`${kind}-tests`} size="short" plot={tests} />}
    </>
  );
}

export function Decomposition({ result }: { result: Result }): JSX.Element {
  const layers = useMemo(() => terms(result), [result]);
  // A model may have found no ridge of a kind, and the user must still be able to add one.
  const kinds = KINDS.filter((kind) => result[kind] || modelOf(result.spec).gives.listedRidges);
  const map = ([name, layer]: [string, Layer]): JSX.Element => (
    <LexisFigure
      key={name}
      id={`${name}-term`}
      main={name === 'smooth'}
      result={result}
      layer={layer}
    />
  );
  const [observed, ...parts] = layers.map(([name]) => name);
  const firstRow = layers.length === 3 ? 3 : 2;
  return (
    <>
      {!kinds.includes('cohort') && (
        <NeedsModel result={result} serves={({ gives }) => gives.cohort}>
          This fit by {modelName(result)} has no {hasRidges(result) ? 'cohort ridges' : 'ridges'},
          so any that the data hold are left in the other terms.
        </NeedsModel>
      )}
      <p class="equation">
        {observed} = {parts.join(' + ')} <span class="muted small">on the log scale</span>
      </p>
      <div class="figure-row">{layers.slice(0, firstRow).map(map)}</div>
      {layers.length > firstRow && <div class="figure-row">{layers.slice(firstRow).map(map)}</div>}
      <MapBar result={result} />
      {kinds
        .filter((kind) => kind === 'period' || !result.terms)
        .map((kind) => (
          <Lines key={kind} result={result} kind={kind} />
        ))}
    </>
  );
}
