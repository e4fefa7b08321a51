import type { Data, Layout, LayoutAxis } from 'plotly.js';
import type { Point, Range } from '../chart.ts';
import type { ColourScale } from '../colours.ts';
import type { Theme } from '../theme.ts';
import type { Tick } from '../ticks.ts';

export interface PlotlyFigure {
  data: Data[];
  layout: Partial<Layout>;
}

/** In pixels. */
export interface Size {
  width: number;
  height: number;
}

export const TYPE_SIZE = 11;

/** Plotly reads tags, entities, $TeX$ and %{templates} in any label. This makes them inert. */
export function plainText(text: string): string {
  return text.replace(/[&<>$]|%(?=\{)/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function baseLayout(theme: Theme): Partial<Layout> {
  return {
    font: { family: theme.font, size: 12, color: theme.muted },
    paper_bgcolor: theme.paper,
    plot_bgcolor: theme.paper,
    hoverlabel: {
      bgcolor: theme.paper,
      bordercolor: theme.rule,
      font: { family: theme.font, size: 12, color: theme.text },
      namelength: -1,
    },
  };
}

export function baseAxis(title: string, theme: Theme): Partial<LayoutAxis> {
  return {
    title: { text: plainText(title), standoff: 6, font: { size: 12 } },
    tickfont: { size: TYPE_SIZE },
    ticks: 'outside',
    ticklen: 4,
    tickcolor: theme.rule,
    tickangle: 0,
  };
}

/** An axis of ages or years, which must show neither 2,000 nor 1999.5. */
export function wholeNumberTicks([from, to]: Range): Partial<LayoutAxis> {
  const span = Math.abs(to - from);
  return { tickformat: 'd', hoverformat: '.2~f', ...(span < 12 && { dtick: span < 6 ? 1 : 2 }) };
}

export function givenTicks(ticks: Tick[]): { tickvals: number[]; ticktext: string[] } {
  return {
    tickvals: ticks.map(({ value }) => value),
    ticktext: ticks.map(({ label }) => plainText(label)),
  };
}

export function colourBar({ ticks }: ColourScale): object {
  const look = { thickness: 10, outlinewidth: 0, xpad: 6, ypad: 0, x: 1 };
  return { ...givenTicks(ticks), ...look, tickfont: { size: TYPE_SIZE } };
}

/** Several lines as one trace, with a gap after each. */
export function joined(lines: Point[][]): { x: (number | null)[]; y: (number | null)[] } {
  const along = (axis: number): (number | null)[] =>
    lines.flatMap((line) => [...line.map((point) => point[axis]), null]);
  return { x: along(0), y: along(1) };
}
