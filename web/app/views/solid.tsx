import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import * as z from 'zod';
import type { Result } from '../../engine/result.ts';
import { rateLayer, ridgeLayer } from '../../plots/layers.ts';
import { surface3d } from '../../plots/surface-3d.ts';
import { Segmented } from '../controls/index.ts';
import { viewOption } from '../state/view.ts';
import { Figure } from './figure/figure.tsx';
import { modelName, NeedsModel } from './needs-model.tsx';
import { bind, RATE_OPTIONS } from './options.ts';

const surface = viewOption(
  'solid',
  z.enum(['observed', 'fitted', 'smooth', 'period', 'cohort']),
  'fitted',
);

const OPTIONS = [
  ...RATE_OPTIONS,
  { value: 'period', label: 'Shocks' },
  { value: 'cohort', label: 'Cohorts' },
] as const;

export function Solid({ result }: { result: Result }): JSX.Element {
  const shown = surface.value;
  const plot = useMemo(() => {
    if (!result[shown]) return undefined;
    const isRidge = shown === 'period' || shown === 'cohort';
    const layer = isRidge ? ridgeLayer(result, shown) : rateLayer(result, shown);
    return surface3d(result, layer);
  }, [result, shown]);
  return (
    <>
      <div class="toolbar view-toolbar">
        <Segmented
          label="Surface"
          help="The rates, or the shocks or cohort ridges alone; drag the surface to turn it."
          options={OPTIONS}
          {...bind(surface)}
        />
      </div>
      {plot ? (
        <Figure id="surface-3d" main size="tall" plot={plot} />
      ) : (
        <NeedsModel
          result={result}
          serves={({ gives }) => (shown === 'period' ? gives.period : gives.cohort)}
        >
          This fit by {modelName(result)} has no{' '}
          {shown === 'period' ? 'period shocks' : 'cohort ridges'} to draw.
        </NeedsModel>
      )}
    </>
  );
}
