import type { Surface } from '../charts/chart.ts';
import { UNITS } from '../charts/colours.ts';
import type { Result } from '../engine/result.ts';
import { episodeAt, midpoints } from '../results/cells.ts';
import { captionOf, columnTitle, placeLabel } from '../results/labels.ts';
import { shortLabel } from './episodes.ts';
import { type Layer, layerColouring } from './layers.ts';
import { layerSheet } from './lexis-map.ts';

/** A flag for each episode, planted on its highest cell. */
function episodeFlags(result: Result, { values }: Layer): Surface['flags'] {
  return (result.episodes ?? []).flatMap((episode) => {
    let top = { row: 0, column: 0, value: -Infinity };
    values.forEach((cells, row) => {
      cells.forEach((value, column) => {
        if (value !== null && value > top.value && episodeAt(result, row, column) === episode)
          top = { row, column, value };
      });
    });
    const { row, column, value } = top;
    return value === -Infinity ? [] : { text: shortLabel(episode.years), row, column };
  });
}

/** A layer of rates or effects as a surface to turn. */
export function surface3d(result: Result, layer: Layer): Surface {
  const { values, label, unit } = layer;
  const hasForecast = values.some((row) => row.slice(result.observedYears).some(Boolean));
  return {
    kind: 'surface',
    title: `${layer.title} in 3D`,
    note: `${layer.note}${hasForecast ? ' The fainter part is the forecast.' : ''}${result.episodes?.length ? ' Flags mark the episodes.' : ''}`,
    caption: captionOf(result),
    x: { title: columnTitle(result), values: midpoints(result.years, result.yearWidths) },
    y: { title: 'Age', values: midpoints(result.ages, result.ageWidths) },
    values,
    colouring: layerColouring(layer),
    knownColumns: result.observedYears,
    flags: episodeFlags(result, layer),
    reading(ageIndex, yearIndex): string[] {
      const value = values[ageIndex][yearIndex];
      const place = placeLabel(result, { ageIndex, yearIndex });
      return value === null ? [] : [place, `${label} ${UNITS[unit].text(value)}`];
    },
    table: () => layerSheet(result, layer),
  };
}
