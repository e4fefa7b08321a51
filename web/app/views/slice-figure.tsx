import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Result } from '../../engine/result.ts';
import { slicePlot } from '../../plots/slice.ts';
import { type Cell, type LineKind, linesThrough } from '../../results/cells.ts';
import { Figure, type FigureProps } from './figure/figure.tsx';

interface SliceFigureProps extends Omit<FigureProps, 'plot'> {
  result: Result;
  kind: LineKind;
  /** The slice passes through this cell. */
  cell: Cell;
}

/** A short one is one of three that follow the pointer: it marks the cell, and has no legend. */
export function SliceFigure({ result, kind, cell, ...figure }: SliceFigureProps): JSX.Element {
  const value = linesThrough(result, cell)[kind];
  const options = figure.size === 'short' ? { marked: cell, compact: true } : {};
  const plot = useMemo(
    () => slicePlot(result, { kind, value }, options),
    [result, kind, cell.ageIndex, cell.yearIndex],
  );
  return <Figure {...figure} plot={plot} />;
}
