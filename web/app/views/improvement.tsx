import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import * as z from 'zod';
import type { Result } from '../../engine/result.ts';
import { improvementLayer } from '../../plots/layers.ts';
import { hasRidges } from '../../results/cells.ts';
import { Segmented, Switch } from '../controls/index.ts';
import { viewOption } from '../state/view.ts';
import { LexisFigure } from './maps/lexis-figure.tsx';
import { MapBar } from './maps/map-bar.tsx';
import { bind, bindSwitch, optionsOf } from './options.ts';

const KINDS = ['raw', 'smoothed'] as const;
const kind = viewOption('improvement', z.enum(KINDS), 'smoothed');
const keepsRidges = viewOption('ridges', z.boolean(), false);

export function Improvement({ result }: { result: Result }): JSX.Element {
  const [smoothed, ridges] = [kind.value === 'smoothed', keepsRidges.value];
  const layer = useMemo(
    () => improvementLayer(result, { smoothed, ridges }),
    [result, smoothed, ridges],
  );
  return (
    <>
      <div class="toolbar view-toolbar">
        <Segmented
          label="Rates"
          help="Raw improvements compare observed rates, noise and all; smoothed ones compare the model’s."
          options={optionsOf(KINDS)}
          {...bind(kind)}
        />
        {hasRidges(result) && (
          <Switch
            label="With shocks and ridges"
            help="Keeps the model’s period shocks and cohort ridges in the rates; without them, the lasting trend shows."
            {...bindSwitch(keepsRidges)}
          />
        )}
      </div>
      <LexisFigure id="improvement" main size="tall" result={result} layer={layer} />
      <MapBar result={result} />
    </>
  );
}
