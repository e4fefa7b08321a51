import type { LayoutAxis } from 'plotly.js';
import { significant } from '../common/format.ts';
import { type Range, rateTicks, roundNumber } from '../plots/scales.ts';
import type { PlotTheme } from '../plots/theme.ts';
import { type Markup, markup } from './markup.ts';

export interface Scale {
  /** Where the axis begins and ends in the picture. */
  ends: Range;
  at(value: number): number;
  /** A value, or a share of the axis where `reference` is Plotly's "paper". */
  place(value: unknown, reference?: string): number;
  ticks: { at: number; label: string }[];
  title: string;
}

export interface Frame {
  x: Scale;
  y: Scale;
}

/** Undoes `plainText`, since the report escapes all text itself. */
export function unescaped(text = ''): string {
  return text.replace(/&#(\d+);/g, (_entity, code) => String.fromCharCode(Number(code)));
}

function tickValues({ type, tickvals, tickformat }: Partial<LayoutAxis>, range: Range): number[] {
  if (tickvals) return tickvals;
  if (type === 'log') return rateTicks([range[0] * Math.LN10, range[1] * Math.LN10]);
  const least = Math.max((range[1] - range[0]) / 9, tickformat === 'd' ? 1 : 0);
  const step = roundNumber(least, [1, 2, 5], 'up');
  const first = Math.ceil(range[0] / step);
  const length = Math.floor(range[1] / step) - first + 1;
  return Array.from({ length }, (_, k) => (first + k) * step);
}

export function scaleOf(axis: Partial<LayoutAxis> = {}, ends: Range): Scale {
  const range = axis.range as Range;
  const along = (share: number): number => ends[0] + share * (ends[1] - ends[0]);
  const at = (value: number): number =>
    along(((axis.type === 'log' ? Math.log10(value) : value) - range[0]) / (range[1] - range[0]));
  const label = (value: number): string =>
    axis.tickformat === 'd' ? String(value) : `${significant(value, 6)}${axis.ticksuffix ?? ''}`;
  return {
    ends,
    at,
    place: (value, reference) => (reference === 'paper' ? along : at)(Number(value)),
    ticks: tickValues(axis, range).map((value) => ({ at: at(value), label: label(value) })),
    title: unescaped(axis.title?.text),
  };
}

export function axesMarkup({ x, y }: Frame, theme: PlotTheme): Markup {
  const [[left, right], [bottom, top]] = [x.ends, y.ends];
  const across = x.ticks.map(
    ({ at, label }) =>
      markup`<path d="M${at} ${bottom}v4" stroke="${theme.rule}"/><text x="${at}" y="${bottom + 16}">${label}</text>`,
  );
  const up = y.ticks.map(
    ({ at, label }) =>
      markup`<path d="M${left - 3} ${at}H${right}" stroke="${theme.grid}"/><text x="${left - 6}" y="${at + 4}" text-anchor="end">${label}</text>`,
  );
  return markup`<g text-anchor="middle">${across}${up}
<path d="M${left} ${bottom}H${right}" stroke="${theme.rule}"/>
<text x="${(left + right) / 2}" y="${bottom + 33}">${x.title}</text>
<text transform="translate(12 ${(bottom + top) / 2}) rotate(-90)">${y.title}</text></g>`;
}
