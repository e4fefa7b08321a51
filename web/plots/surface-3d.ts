import type { Data } from 'plotly.js';
import { significant } from '../common/format.ts';
import type { Result } from '../engine/result.ts';
import { episodeAt, midpoints } from '../results/cells.ts';
import { captionOf, columnTitle, placeLabel } from '../results/labels.ts';
import { shortLabel } from './episodes.ts';
import type { Layer } from './layers.ts';
import { layerSheet, shownValues } from './lexis-map.ts';
import { baseLayout, type Plot } from './plot.ts';
import { colourBar, colourScale, evenStops, quantiles, rateTicks, UNITS } from './scales.ts';
import { type PlotTheme, SEQUENTIAL, translucent } from './theme.ts';

/** A flag for each episode, planted on its highest cell. */
function episodeFlags(result: Result, heights: (number | null)[][], theme: PlotTheme): object[] {
  const years = midpoints(result.years, result.yearWidths);
  const ages = midpoints(result.ages, result.ageWidths);
  return (result.episodes ?? []).flatMap((episode, k) => {
    let top = { x: 0, y: 0, z: -Infinity };
    heights.forEach((row, i) => {
      row.forEach((z, j) => {
        if (z !== null && z > top.z && episodeAt(result, i, j) === episode)
          top = { x: years[j], y: ages[i], z };
      });
    });
    if (top.z === -Infinity) return [];
    return {
      ...top,
      text: shortLabel(episode.years),
      font: { size: 11, color: theme.text },
      bgcolor: translucent(theme.paper, 0.8),
      bordercolor: theme.episode,
      arrowcolor: theme.episode,
      arrowhead: 0,
      arrowwidth: 1.5,
      ax: 0,
      // Neighbours stand at different heights, so that neither hides the other.
      ay: k % 2 ? -44 : -22,
    };
  });
}

/** A layer of rates or effects as a surface to turn. The forecast is a see-through sheet of its own. */
export function surface3d(
  result: Result,
  layer: Layer,
  theme: PlotTheme,
  { narrow = false }: { narrow?: boolean } = {},
): Plot {
  const isRate = layer.unit === 'rate';
  const scale = colourScale(layer, theme);
  // Plotly's surfaces ignore a logarithmic axis, so rates stay logged and the ticks are renamed.
  const heights = (isRate ? layer.values : shownValues(layer)).map((row) =>
    row.map((z) => (Number.isFinite(z) ? z : null)),
  );
  const readings = layer.values.map((row, i) =>
    row.map((value, j) =>
      value === null
        ? ''
        : `${placeLabel(result, { ageIndex: i, yearIndex: j })}<br>${layer.label} ${UNITS[layer.unit].text(value)}`,
    ),
  );
  const colours = layer.values.map((row) =>
    row.map((value) => Math.max(value ?? (isRate ? -Infinity : 0), scale.range[0])),
  );
  const years = midpoints(result.years, result.yearWidths);
  const sheet = (from: number, to: number, look: object): Data => {
    const part = <Value>(grid: Value[][]): Value[][] => grid.map((row) => row.slice(from, to));
    return {
      type: 'surface',
      x: years.slice(from, to),
      y: midpoints(result.ages, result.ageWidths),
      z: part(heights),
      surfacecolor: part(colours),
      text: part(readings),
      cmin: scale.range[0],
      cmax: scale.range[1],
      colorscale: isRate ? evenStops(SEQUENTIAL) : scale.stops,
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
  const { observedYears } = result;
  const hasForecast = heights.some((row) => row.slice(observedYears).some(Boolean));
  const axis = (text: string): object => ({
    title: { text, font: { size: 12 } },
    tickfont: { size: 11 },
    gridcolor: theme.gap,
    zerolinecolor: theme.rule,
    showspikes: false,
    ...(narrow && { nticks: 6 }),
  });
  const [low, high] = quantiles(layer.values, [0, 1]) ?? layer.range;
  const ticks = rateTicks([low, Math.max(high, low + 0.01)]);
  const distance = narrow ? 1.85 : 1;
  return {
    title: `${layer.title} in 3D`,
    note: `${layer.note}${hasForecast ? ' The see-through part is the forecast.' : ''}${result.episodes?.length ? ' Flags mark the episodes.' : ''}`,
    caption: captionOf(result),
    data: [
      sheet(0, observedYears, { showscale: !narrow, colorbar: { ...colourBar(scale), len: 0.6 } }),
      ...(hasForecast
        ? [sheet(observedYears - 1, years.length, { showscale: false, opacity: 0.6 })]
        : []),
    ],
    layout: {
      ...baseLayout(theme),
      margin: { l: 0, r: 0, t: 0, b: 0 },
      // The camera stays where the user left it when the fit changes.
      uirevision: String(narrow),
      scene: {
        xaxis: { ...axis(columnTitle(result)), tickformat: 'd' },
        yaxis: axis('Age'),
        zaxis: isRate
          ? {
              ...axis(''),
              tickvals: ticks.map(Math.log),
              ticktext: ticks.map((tick) => significant(tick)),
            }
          : { ...axis(''), ticksuffix: '%' },
        annotations: episodeFlags(result, heights, theme),
        aspectmode: 'manual',
        aspectratio: { x: 1.35, y: 1.1, z: 0.75 },
        camera: {
          eye: { x: 1.25 * distance, y: -1.4 * distance, z: 0.45 * distance },
          center: { x: 0, y: 0, z: -0.2 },
        },
      },
    },
    table: () => layerSheet(result, layer),
  };
}
