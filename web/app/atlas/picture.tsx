// Grids on plain canvases, one pixel to a year and an age. Fifty Plotly figures would stall the page.

import type { CanvasHTMLAttributes, JSX } from 'preact';
import { useEffect, useMemo, useRef } from 'preact/hooks';
import type { Span } from '../../atlas/digest.ts';
import type { Colouring } from '../../charts/chart.ts';
import { type ColourScale, colourScale, paletteOf } from '../../charts/colours.ts';
import type { TableFrame } from '../../data/table.ts';
import { groupAt } from '../../results/cells.ts';
import { plotTheme } from '../state/theme.ts';

const OPAQUE = 255;

export interface Palette extends ColourScale {
  colourAt(value: number): number[];
}

type Frame = Pick<TableFrame, 'ages' | 'ageWidths' | 'years' | 'yearWidths'>;

export interface Axes {
  ages: Span;
  years: Span;
}

export const lengthOf = ([from, to]: Span): number => to - from + 1;

/** Where the start of a year or an age lies along its axis, for a style. */
export function placeOn(axis: Span, value: number): string {
  return `${(100 * (value - axis[0])) / lengthOf(axis)}%`;
}

/** The same object while the colours stay the same, so that no picture is drawn again for nothing. */
export function usePalette(colouring: Colouring): Palette {
  const theme = plotTheme.value;
  const scale = colourScale(colouring, theme);
  return useMemo(() => ({ ...scale, colourAt: paletteOf(scale) }), [JSON.stringify(scale)]);
}

export function ScaleBar({ palette, label }: { palette: Palette; label: string }): JSX.Element {
  const { range, stops, ticks } = palette;
  const colours = stops.map(([at, colour]) => `${colour} ${100 * at}%`).join();
  return (
    <div
      class="atlas-scale"
      role="img"
      aria-label={`${label}: ${ticks.map((tick) => tick.label).join(', ')}`}
    >
      <div style={{ background: `linear-gradient(to right, ${colours})` }} />
      {ticks.map(({ value, label: text }) => (
        <span
          key={value}
          style={{ left: `${(100 * (value - range[0])) / (range[1] - range[0])}%` }}
        >
          {text}
        </span>
      ))}
    </div>
  );
}

/** The age and the year under the pointer. */
export function pointedAt(event: MouseEvent, { ages, years }: Axes): { age: number; year: number } {
  const box = (event.currentTarget as HTMLElement).getBoundingClientRect();
  const along = (axis: Span, share: number): number =>
    Math.min(axis[1], axis[0] + Math.floor(Math.max(0, share) * lengthOf(axis)));
  return {
    age: along(ages, (box.bottom - event.clientY) / box.height),
    year: along(years, (event.clientX - box.left) / box.width),
  };
}

/** NaN outside the table. */
export function valueAt(
  frame: Frame,
  values: ArrayLike<number>,
  age: number,
  year: number,
): number {
  const i = groupAt(frame.ages, frame.ageWidths, age);
  const j = groupAt(frame.years, frame.yearWidths, year);
  return i < 0 || j < 0 ? Number.NaN : values[i * frame.years.length + j];
}

interface PictureProps extends CanvasHTMLAttributes<HTMLCanvasElement> {
  frame: Frame;
  /** Ages by years. Where there is none, the page shows through. */
  values: ArrayLike<number>;
  axes: Axes;
  palette: Palette;
}

export function Picture({ frame, values, axes, palette, ...rest }: PictureProps): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [width, height] = [lengthOf(axes.years), lengthOf(axes.ages)];
  useEffect(() => {
    const image = new ImageData(width, height);
    const columns = Array.from({ length: width }, (_, x) =>
      groupAt(frame.years, frame.yearWidths, axes.years[0] + x),
    );
    for (let y = 0; y < height; y++) {
      const i = groupAt(frame.ages, frame.ageWidths, axes.ages[1] - y);
      for (let x = 0; x < width && i >= 0; x++) {
        const value = columns[x] < 0 ? Number.NaN : values[i * frame.years.length + columns[x]];
        if (Number.isNaN(value)) continue;
        image.data.set(palette.colourAt(value), 4 * (y * width + x));
        image.data[4 * (y * width + x) + 3] = OPAQUE;
      }
    }
    canvas.current?.getContext('2d')?.putImageData(image, 0, 0);
  }, [values, palette, ...axes.ages, ...axes.years]);
  return <canvas ref={canvas} class="atlas-picture" width={width} height={height} {...rest} />;
}
