import type { Data } from 'plotly.js';
import { plainText } from './plot.ts';
import { translucent } from './theme.ts';

export interface Series {
  name: string;
  x: number[];
  y: (number | null)[];
  /** `floor` marks values that a logarithmic axis cannot show. The default is `line`. */
  style?: 'line' | 'thin' | 'dashed' | 'dotted' | 'points' | 'hollow' | 'floor' | 'bars';
  /** As #rrggbb. By default, the theme's colour for its place in the list. */
  colour?: string;
  /** A band around the curve. */
  lower?: (number | null)[];
  upper?: (number | null)[];
  /** Narrower bands within it, which make a fan. */
  inner?: { name: string; lower: (number | null)[]; upper: (number | null)[] }[];
  /** For a curve that may run wild: like a band, it widens the axis only so far. */
  mayLeave?: boolean;
  /** False keeps it out of the legend. */
  legend?: boolean;
}

type Coloured = Series & { colour: string };

/** The least distance between neighbours, so that bars keep their width where some are absent. */
export function barSpacing({ x }: Series): number {
  return x.length > 1 ? Math.min(...x.slice(1).map((value, k) => value - x[k])) : 1;
}

function look({ style = 'line', colour: color, y }: Coloured): object {
  const markers = (marker: object): object => ({ mode: 'markers', marker: { color, ...marker } });
  const line = (width: number, dash = 'solid'): object => ({
    // A line through one point would be invisible.
    mode: y.filter((value) => value !== null).length === 1 ? 'markers' : 'lines',
    marker: { color },
    line: { color, width, dash },
  });
  switch (style) {
    case 'line':
      return line(2.2);
    case 'thin':
      return line(1);
    case 'dashed':
      return line(1.8, '6px,4px');
    case 'dotted':
      return line(1.8, '2px,3px');
    case 'points':
      return markers({ size: y.length > 60 ? 4 : 5.5, opacity: 0.75 });
    case 'hollow':
      return markers({ size: 7, symbol: 'circle-open' });
    case 'floor':
      return markers({ size: 6, symbol: 'triangle-down', opacity: 0.75 });
    case 'bars':
      return { type: 'bar', marker: { color, line: { width: 0 } } };
  }
}

export function seriesTrace(
  series: Coloured,
  { floor, format, suffix }: { floor: number; format: string; suffix: string },
): Data {
  const { name, x, y, lower, upper, style } = series;
  const bound = (k: number): string => `%{customdata[${k}]:${format}}${suffix}`;
  const bounded = lower && upper && y.every((value, k) => value === null || lower[k] !== null);
  return {
    type: 'scatter',
    name: plainText(name),
    legendgroup: name,
    showlegend: series.legend !== false,
    x,
    y: style === 'floor' ? y.map((value) => (value === null ? null : floor)) : y,
    ...look(series),
    ...(style === 'floor' && { hovertemplate: '0' }),
    ...(bounded && {
      customdata: x.map((_x, k) => [lower[k], upper[k]]),
      hovertemplate: `%{y} (${bound(0)} to ${bound(1)})`,
    }),
  };
}

/** One closed outline for each stretch over which both bounds are known. */
export function bandTrace({ name, x, lower, upper, colour }: Coloured): Data | undefined {
  if (!lower || !upper) return undefined;
  const outline: { x: (number | null)[]; y: (number | null)[] } = { x: [], y: [] };
  let start = 0;
  for (let end = 0; end <= x.length; end++) {
    if (Number.isFinite(lower[end]) && Number.isFinite(upper[end])) continue;
    if (end > start) {
      const along = x.slice(start, end);
      outline.x.push(...along, ...along.toReversed(), null);
      outline.y.push(...upper.slice(start, end), ...lower.slice(start, end).reverse(), null);
    }
    start = end + 1;
  }
  return {
    type: 'scatter',
    ...outline,
    mode: 'none',
    fill: 'toself',
    fillcolor: translucent(colour, 0.2),
    legendgroup: name,
    showlegend: false,
    hoverinfo: 'skip',
  };
}
