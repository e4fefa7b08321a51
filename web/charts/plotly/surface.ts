import type { Data } from 'plotly.js';
import type { Surface } from '../chart.ts';
import { FORECAST_OPACITY, PROPORTIONS, reliefOf, USUAL_EYE } from '../surface.ts';
import { type Theme, translucent } from '../theme.ts';
import {
  baseLayout,
  colourBar,
  givenTicks,
  type PlotlyFigure,
  plainText,
  type Size,
  TYPE_SIZE,
} from './common.ts';

/** In pixels. Below it the camera steps back, and the colour bar goes. */
const NARROW = 560;

export function surfaceFigure(surface: Surface, theme: Theme, { width }: Size): PlotlyFigure {
  const { x, y, values, knownColumns, flags } = surface;
  const narrow = width < NARROW;
  const isRate = surface.colouring.unit === 'rate';
  // Plotly's surfaces ignore a logarithmic axis, so rates stay logged and the ticks are renamed.
  const { heights, ticks, scale } = reliefOf(surface, theme);
  const readings = values.map((row, i) =>
    row.map((_value, j) => surface.reading(i, j).map(plainText).join('<br>')),
  );
  const colours = values.map((row) =>
    row.map((value) => Math.max(value ?? (isRate ? -Infinity : 0), scale.range[0])),
  );
  const sheet = (from: number, to: number, look: object): Data => {
    const part = <Value>(grid: Value[][]): Value[][] => grid.map((row) => row.slice(from, to));
    return {
      type: 'surface',
      x: x.values.slice(from, to),
      y: y.values,
      z: part(heights),
      surfacecolor: part(colours),
      text: part(readings),
      cmin: scale.range[0],
      cmax: scale.range[1],
      colorscale: scale.stops,
      // Less light for effects, whose pale floor would vanish on a white page.
      lighting: {
        ambient: isRate ? 0.8 : 0.6,
        diffuse: 0.45,
        specular: 0.08,
        roughness: 0.8,
        fresnel: 0.1,
      },
      contours: {
        x: { highlightcolor: theme.text },
        y: { highlightcolor: theme.text },
        z: { highlight: false },
      },
      hoverinfo: 'text',
      ...look,
    } as object;
  };
  const hasForecast = heights.some((row) => row.slice(knownColumns).some(Boolean));
  const axis = (text: string): object => ({
    title: { text: plainText(text), font: { size: 12 } },
    tickfont: { size: TYPE_SIZE },
    gridcolor: theme.gap,
    zerolinecolor: theme.rule,
    showspikes: false,
    ...(narrow && { nticks: 6 }),
  });
  const annotations = flags.map(({ text, row, column }, k): object => ({
    ...{ x: x.values[column], y: y.values[row], z: heights[row][column] },
    text: plainText(text),
    font: { size: TYPE_SIZE, color: theme.text },
    bgcolor: translucent(theme.paper, 0.8),
    bordercolor: theme.episode,
    arrowcolor: theme.episode,
    arrowhead: 0,
    arrowwidth: 1.5,
    ax: 0,
    // Neighbours stand at different heights, so that neither hides the other.
    ay: k % 2 ? -44 : -22,
  }));
  const distance = narrow ? 1.85 : 1;
  const ahead = { showscale: false, opacity: FORECAST_OPACITY };
  return {
    data: [
      sheet(0, knownColumns, { showscale: !narrow, colorbar: { ...colourBar(scale), len: 0.6 } }),
      ...(hasForecast ? [sheet(knownColumns - 1, x.values.length, ahead)] : []),
    ],
    layout: {
      ...baseLayout(theme),
      margin: { l: 0, r: 0, t: 0, b: 0 },
      // The camera stays where the user left it when the fit changes.
      uirevision: String(narrow),
      scene: {
        xaxis: { ...axis(x.title), tickformat: 'd' },
        yaxis: axis(y.title),
        zaxis: { ...axis(''), ...givenTicks(ticks) },
        annotations,
        aspectmode: 'manual',
        aspectratio: PROPORTIONS,
        camera: {
          eye: { x: USUAL_EYE.x * distance, y: USUAL_EYE.y * distance, z: USUAL_EYE.z * distance },
          center: { x: 0, y: 0, z: -0.2 },
        },
      },
    },
  };
}
