import { UNITS } from '../../../charts/colours.ts';
import { fixed, significant } from '../../../common/format.ts';
import type { Result } from '../../../engine/result.ts';
import type { Layer } from '../../../plots/layers.ts';
import { type Cell, cellStatus, episodeAt, rateAt } from '../../../results/cells.ts';

const STATUS_LABELS = { data: '', missing: 'No data', excluded: 'Excluded', forecast: 'Forecast' };

export function statusLabel(result: Result, { ageIndex, yearIndex }: Cell): string {
  const inEpisode = episodeAt(result, ageIndex, yearIndex) ? 'Episode' : '';
  return STATUS_LABELS[cellStatus(result, ageIndex, yearIndex)] || inEpisode;
}

/** A cell's values, the layer's own first, by their names. */
export function readout(result: Result, cell: Cell, layer?: Layer): [string, string][] {
  const { ageIndex: i, yearIndex: j } = cell;
  const rows = new Map<string, string>();
  const add = (
    name: string,
    value: number | null | undefined,
    text: (value: number) => string,
  ): void => {
    if (value !== null && value !== undefined) rows.set(name, text(value));
  };
  if (layer) add(layer.label, layer.values[i][j], UNITS[layer.unit].text);
  add('Observed rate', rateAt(result, 'observed', i, j), significant);
  add('Fitted rate', rateAt(result, 'fitted', i, j), significant);
  add('Deaths', result.deaths?.[i][j], (deaths) =>
    fixed(deaths, deaths < 100 && deaths % 1 ? 1 : 0),
  );
  return [...rows];
}
