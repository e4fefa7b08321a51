import type { Axis, CellMap, Curves, Unit } from '../charts/chart.ts';
import { UNITS } from '../charts/colours.ts';
import type { Grid } from '../data/table.ts';
import type { Result } from '../engine/result.ts';
import { isCurve, midpoints } from '../results/cells.ts';
import { captionOf, columnTitle } from '../results/labels.ts';
import { matrixSheet, type Sheet } from '../sheets/sheet.ts';
import { episodeMarks, episodeSpans } from './episodes.ts';
import { type Layer, layerColouring } from './layers.ts';
import { diagonalGuides, edges, markedCells, ridgeNames, type Window } from './map-marks.ts';

export interface MapOptions {
  /** A year is as long as an age is high, so that cohorts run at 45 degrees. */
  equalScales?: boolean;
  /** Draws the diagonals. */
  guides?: boolean;
  /** By default the whole table. */
  window?: Window;
}

const AXIS_KINDS: Record<Unit, Axis['kind']> = {
  rate: 'rate',
  ratio: 'rate',
  effect: 'percent',
  improvement: 'percent',
  number: 'linear',
  gain: 'linear',
};

/** A layer's values as people read them: rates, per cent or multiples. */
function shownValues({ values, unit }: Layer): Grid {
  return values.map((row) =>
    row.map((value) => (value === null ? null : UNITS[unit].shown(value))),
  );
}

export function layerSheet(result: Result, layer: Layer): Sheet {
  const { columns, rows } = matrixSheet(result, shownValues(layer));
  const suffix = AXIS_KINDS[layer.unit] === 'percent' ? ' (values in %)' : '';
  return { columns: columns.with(0, `${columns[0]}${suffix}`), rows };
}

function layerCurve(result: Result, layer: Layer): Curves {
  const overAges = result.years.length === 1;
  const x = overAges
    ? midpoints(result.ages, result.ageWidths)
    : midpoints(result.years, result.yearWidths);
  const forecast = overAges ? undefined : result.years[result.observedYears];
  const cells = x.map((_x, k) => ({ ageIndex: overAges ? k : 0, yearIndex: overAges ? 0 : k }));
  const style = AXIS_KINDS[layer.unit] === 'rate' ? 'line' : 'bars';
  return {
    title: layer.title,
    caption: layer.caption ?? captionOf(result),
    x: { title: overAges ? 'Age' : columnTitle(result), kind: 'whole' },
    y: { title: layer.label, kind: AXIS_KINDS[layer.unit] },
    series: [{ name: layer.label, x, y: shownValues(layer).flat(), style }],
    forecastFrom: forecast && forecast - 0.5,
    spans: episodeSpans(result, cells, x),
  };
}

/**
 * A layer as a Lexis map: year across and age up, groups at their true widths. A result of one
 * age or one year gives a curve instead.
 */
export function lexisMap(
  result: Result,
  layer: Layer,
  { equalScales, guides, window }: MapOptions = {},
): CellMap | Curves {
  if (isCurve(result)) return layerCurve(result, layer);
  const { title, note, caption = captionOf(result), values } = layer;
  const [x, y] = [edges(result.years, result.yearWidths), edges(result.ages, result.ageWidths)];
  const view = window ?? { x: [x[0], x[x.length - 1]], y: [y[0], y[y.length - 1]] };
  const { spans, lines } = episodeMarks(result, view);
  const firstForecast = result.years[result.observedYears];
  return {
    kind: 'map',
    ...{ title, note, caption, values, spans, equalScales },
    x: { title: columnTitle(result), edges: x, range: view.x },
    y: { title: 'Age', edges: y, range: view.y },
    colouring: layerColouring(layer),
    marked: markedCells(result, layer),
    lines: [...(guides ? diagonalGuides(result, view) : []), ...lines],
    names: ridgeNames(result, layer, view),
    forecastFrom: firstForecast < view.x[1] ? firstForecast : undefined,
    table: () => layerSheet(result, layer),
  };
}
