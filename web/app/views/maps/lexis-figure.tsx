import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Result } from '../../../engine/result.ts';
import type { Layer } from '../../../plots/layers.ts';
import { lexisMap } from '../../../plots/lexis-map.ts';
import { isCurve } from '../../../results/cells.ts';
import { Figure, type FigureProps } from '../figure/figure.tsx';
import { equalScales, guides, windowOn, zoom } from './linked.ts';
import { MapPointer } from './map-pointer.tsx';
import './maps.css';

interface LexisFigureProps extends Omit<FigureProps, 'plot' | 'overlay'> {
  result: Result;
  /** Keep its identity between renders (useMemo): a new one is drawn again. */
  layer: Layer;
}

/** A Lexis map that is linked to every other: one pointer, one selection, one zoom. */
export function LexisFigure({ result, layer, ...figure }: LexisFigureProps): JSX.Element {
  const options = {
    guides: guides.value,
    equalScales: equalScales.value,
    window: windowOn(result),
  };
  const plot = useMemo(
    () => lexisMap(result, layer, options),
    [result, layer, guides.value, equalScales.value, zoom.value],
  );
  return (
    <Figure
      {...figure}
      plot={plot}
      overlay={(area) =>
        !isCurve(result) && <MapPointer result={result} layer={layer} area={area} />
      }
    />
  );
}
