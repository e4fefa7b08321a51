import type { JSX } from 'preact';
import type { Result } from '../../engine/result.ts';
import {
  cellsAlong,
  isColumn,
  type LineKind,
  lineRange,
  linesThrough,
} from '../../results/cells.ts';
import { ageLabel, yearLabel } from '../../results/labels.ts';
import { Slider } from '../controls/index.ts';
import { pin, pinnedCell } from './maps/linked.ts';

const LABELS: Record<LineKind, string> = { age: 'Age', year: 'Year', cohort: 'Year of birth' };
const HELP = 'Moves the slice, and with it the chosen cell of the maps.';

/** Moves the pinned cell from one age, year or cohort to another. */
export function LineSlider({ result, kind }: { result: Result; kind: LineKind }): JSX.Element {
  const cell = pinnedCell(result);
  const shared = { label: LABELS[kind], help: HELP };
  if (kind === 'age' || isColumn(result, kind)) {
    const [key, groups, label] =
      kind === 'age'
        ? (['ageIndex', result.ages, ageLabel] as const)
        : (['yearIndex', result.years, yearLabel] as const);
    return (
      <Slider
        {...shared}
        value={cell[key]}
        min={0}
        max={groups.length - 1}
        format={(index) => label(result, index)}
        onInput={(index) => pin(result, { ...cell, [key]: index })}
      />
    );
  }
  const [min, max] = lineRange(result, kind);
  const moveTo = (value: number): void => {
    const distance = ({ ageIndex }: typeof cell): number => Math.abs(ageIndex - cell.ageIndex);
    const [nearest] = cellsAlong(result, { kind, value }).sort((a, b) => distance(a) - distance(b));
    if (nearest) pin(result, nearest);
  };
  const step = Math.max(...result.yearWidths);
  return (
    <Slider
      {...shared}
      value={linesThrough(result, cell)[kind]}
      {...{ min, max, step }}
      format={String}
      onInput={moveTo}
    />
  );
}
