import type { JSX } from 'preact';
import { NO_YEAR } from '../../data/table.ts';
import type { Labelled } from '../controls/field.tsx';
import { TextField } from '../controls/index.ts';
import { formatList, parseList } from '../controls/text-forms.ts';
import {
  formatCells,
  formatRegions,
  formatWeights,
  parseCells,
  parseRegions,
  parseWeights,
} from './exclusion-text.ts';
import { give, given, type Setting } from './setting.ts';

/** A value that is typed as a list. An empty field removes it. */
function typed<Value>(
  { key, main, ...labelled }: Labelled & { key: string; main?: boolean; placeholder: string },
  parse: (text: string) => Value,
  format: (value: Value) => string,
): Setting {
  const Control = (): JSX.Element => {
    const value = given<Value>(key);
    return (
      <TextField
        {...labelled}
        value={value === undefined ? '' : format(value)}
        onCommit={(text) => give({ key }, text.trim() ? parse(text) : undefined)}
      />
    );
  };
  return { key, main, control: <Control /> };
}

export const EXCLUSIONS: Setting[] = [
  typed(
    {
      key: 'exclude.years',
      main: true,
      label: 'Excluded years',
      help: 'These years get no weight, and the surface is interpolated across them.',
      placeholder: 'such as 1918, 1939-1945',
    },
    parseList,
    formatList,
  ),
  typed(
    {
      key: 'exclude.cohorts',
      main: true,
      label: 'Excluded cohorts',
      help: 'These years of birth get no weight, and the surface is interpolated across them.',
      placeholder: 'such as 1919-1920',
    },
    parseList,
    formatList,
  ),
  typed(
    {
      key: 'exclude.cells',
      label: 'Excluded cells',
      help: 'Single cells that get no weight, each written as age:year.',
      placeholder: 'such as 55:1970',
    },
    parseCells,
    formatCells,
  ),
  typed(
    {
      key: 'exclude.regions',
      label: 'Excluded regions',
      help: 'Rectangles that get no weight, each written as ages:years.',
      placeholder: 'such as 18-40:1914-1918',
    },
    parseRegions,
    formatRegions,
  ),
  typed(
    {
      key: 'weights.years',
      label: 'Weights of years',
      help: 'A weight from 0 to 1 makes a year count for less, without leaving it out.',
      placeholder: 'such as 2020=0, 2021=0.5',
    },
    parseWeights,
    formatWeights,
  ),
];

/** A table without years has only ages to leave out. */
export const AGE_EXCLUSIONS: Setting[] = [
  typed(
    {
      key: 'exclude.cells',
      main: true,
      label: 'Excluded ages',
      help: 'These ages get no weight, and the curve is interpolated across them.',
      placeholder: 'such as 65, 95-99',
    },
    (text) => parseList(text).map((age) => [age, NO_YEAR]),
    (cells) => formatList(cells.map(([age]) => age)),
  ),
];
