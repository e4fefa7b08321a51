import type { Chart } from '../charts/chart.ts';
import type { Result } from '../engine/result.ts';
import { graduationOf } from '../measures/graduation.ts';
import { type Curve, centralCurve, usualAges } from '../measures/outlook/curves.ts';
import { fanPlot } from '../plots/fan.ts';
import { actualOverExpectedPlot } from '../plots/graduation.ts';
import { improvementLayer, rateLayer, residualLayer, ridgeLayer } from '../plots/layers.ts';
import { lexisMap } from '../plots/lexis-map.ts';
import { ratioPlot } from '../plots/reference.ts';
import { singleAgesPlot } from '../plots/single.ts';
import { slicePlot } from '../plots/slice.ts';
import { cohortTermPlot, indexPlot, levelPlot, loadingPlot } from '../plots/terms.ts';
import { hasRidges, isCurve, type Line } from '../results/cells.ts';

function sliceLine(result: Result): Line {
  if (result.years.length > 1) return { kind: 'age', value: usualAges(result).at(-1) ?? 0 };
  return { kind: result.layout === 'period' ? 'year' : 'cohort', value: result.years[0] };
}

/** A classical model's terms. A loading that is one at every age needs no figure. */
function termPlots(result: Result): Chart[] {
  const { terms } = result;
  if (!terms) return [];
  return [
    ...(terms.level ? [levelPlot(result, terms)] : []),
    ...terms.loadings.flatMap((loading, k) => [
      ...(loading.some((value) => value !== 1) ? [loadingPlot(result, terms, k)] : []),
      indexPlot(result, terms, k),
    ]),
    ...(terms.cohort ? [cohortTermPlot(result, terms.cohort, terms.errors.cohort)] : []),
  ];
}

/** The figures that a result can fill, in the order of the story. `curves` are its forecast's. */
export function reportFigures(result: Result, curves: Curve[]): Chart[] {
  const graduation = graduationOf(result);
  const maps = [
    rateLayer(result, hasRidges(result) ? 'smooth' : 'fitted'),
    ...(['period', 'cohort'] as const).flatMap((kind) =>
      result[kind] ? ridgeLayer(result, kind) : [],
    ),
    improvementLayer(result, { smoothed: true, ridges: false }),
  ];
  const fans = curves
    .filter(({ points }) => points.length > 0)
    .map((curve) => fanPlot({ result, curve, observed: centralCurve(result, curve, 'observed') }));
  return [
    ...(isCurve(result) ? [] : maps.map((layer) => lexisMap(result, layer))),
    ...(result.reference && result.ages.length > 1
      ? [ratioPlot(result, 'age', result.observedYears - 1)]
      : []),
    ...termPlots(result),
    slicePlot(result, sliceLine(result)),
    ...(graduation?.groups.length ? [actualOverExpectedPlot(result, graduation)] : []),
    ...[singleAgesPlot(result, result.observedYears - 1) ?? []].flat(),
    ...fans,
    lexisMap(result, residualLayer(result)),
  ];
}
