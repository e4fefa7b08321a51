import type { Curves } from '../../charts/chart.ts';
import type { Result } from '../../engine/result.ts';
import { type Layer, ratioLayer } from '../../plots/layers.ts';
import { fittedSeries, observedSeries, sliceFrame } from '../../plots/slice.ts';
import type { Line } from '../../results/cells.ts';
import { dataLabel } from '../../results/labels.ts';

export interface NamedFit {
  label: string;
  fit: Result;
}

function captionFor(first: NamedFit, second: NamedFit): string {
  return `Data: ${dataLabel(first.fit)}. Models: ${first.label}; ${second.label}.`;
}

export function differenceLayer(first: NamedFit, second: NamedFit): Layer {
  return {
    ...ratioLayer(first.fit, second.fit, 'fitted'),
    unit: 'effect',
    title: 'Difference between the fits',
    note: `How far the rates of ${first.label} lie above or below those of ${second.label}.`,
    caption: captionFor(first, second),
    label: 'Difference',
  };
}

export function pairSlice(first: NamedFit, second: NamedFit, line: Line): Curves {
  const frame = sliceFrame(first.fit, line);
  return {
    ...frame,
    title: `Both fits, ${frame.title.toLowerCase()}`,
    note: 'Point at the map, or use the slider, to move the slice.',
    caption: captionFor(first, second),
    series: [
      ...observedSeries(first.fit, line),
      fittedSeries(first.fit, line, first.label, 0),
      { ...fittedSeries(second.fit, line, second.label, 1), style: 'dashed' },
    ],
  };
}
