import { hasRidges, isCurve, type Line } from '../analysis/cells.ts';
import { type Curve, centralCurve } from '../analysis/outlook/curves.ts';
import { usualAges } from '../analysis/outlook/headline.ts';
import type { Result } from '../engine/result.ts';
import { fanPlot } from '../plots/fan.ts';
import { improvementLayer, rateLayer, residualLayer, ridgeLayer } from '../plots/layers.ts';
import { lexisMap } from '../plots/lexis-map.ts';
import type { Plot } from '../plots/plot.ts';
import { slicePlot } from '../plots/slice.ts';
import { indexPlot } from '../plots/terms.ts';
import type { PlotTheme } from '../plots/theme.ts';

function sliceLine(result: Result): Line {
  if (result.years.length > 1) return { kind: 'age', value: usualAges(result).at(-1) ?? 0 };
  return { kind: result.layout === 'period' ? 'year' : 'cohort', value: result.years[0] };
}

/** The figures that a result can fill, in the order of the story. `curves` are its forecast's. */
export function reportFigures(result: Result, curves: Curve[], theme: PlotTheme): Plot[] {
  const { terms } = result;
  const maps = [
    rateLayer(result, hasRidges(result) ? 'smooth' : 'fitted'),
    ...(['period', 'cohort'] as const).flatMap((kind) =>
      result[kind] ? ridgeLayer(result, kind) : [],
    ),
    improvementLayer(result, { smoothed: true, ridges: false }),
  ];
  const fans = curves.map((curve) =>
    fanPlot({ result, curve, observed: centralCurve(result, curve, 'observed') }, theme),
  );
  return [
    ...(isCurve(result) ? [] : maps.map((layer) => lexisMap(result, layer, theme))),
    ...(terms ? terms.indices.map((_index, k) => indexPlot(result, terms, k, theme)) : []),
    slicePlot(result, sliceLine(result), theme),
    ...fans,
    lexisMap(result, residualLayer(result), theme),
  ];
}
