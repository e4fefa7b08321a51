import { type Markup, markup } from '../../common/markup.ts';
import type { Point } from '../chart.ts';
import type { Drawing, Paint, Shape } from './drawing.ts';
import { pointsOf } from './options.ts';
import { base64 } from './png.ts';

/** They all have the widths that the layout reckons with. */
const FONTS = 'Arial, Helvetica, Liberation Sans, Arimo, sans-serif';
const ANCHORS = ['start', 'middle', 'end'];

function attributes(values: Record<string, string | number | false | undefined>): Markup[] {
  return Object.entries(values).flatMap(([name, value]) =>
    value === undefined || value === false || value === '' ? [] : markup` ${name}="${value}"`,
  );
}

function paint({ fill = 'none', stroke, width, dash = [], opacity }: Paint): Markup[] {
  const dashes = dash.map((length) => length.toFixed(2)).join(' ');
  return attributes({ fill, stroke, 'stroke-width': width, 'stroke-dasharray': dashes, opacity });
}

function path(lines: Point[][], closed = false): string {
  const pair = (point: Point): string => point.map((at) => Number(at.toFixed(2))).join(' ');
  return lines.map((line) => `M${line.map(pair).join('L')}${closed ? 'Z' : ''}`).join('');
}

/** The same for the same outline, so that the figures of one document can share their names. */
function nameOf(outline: string): string {
  const hash = [...outline].reduce((sum, one) => (Math.imul(sum, 31) + one.charCodeAt(0)) >>> 0, 0);
  return `clip-${hash.toString(36)}`;
}

function element(shape: Shape): Markup | false {
  switch (shape.kind) {
    case 'text': {
      const { text, at, align, upright, size, colour } = shape;
      const turn = upright && markup` transform="rotate(-90 ${at[0]} ${at[1]})"`;
      return markup`<text x="${at[0]}" y="${at[1]}" font-size="${size}" text-anchor="${ANCHORS[2 * align]}" fill="${colour}"${turn}>${text}</text>\n`;
    }
    case 'lines': {
      const lines = shape.lines.filter((line) => line.length > 0);
      const caps = attributes({ 'stroke-linecap': shape.round && 'round' });
      return (
        lines.length > 0 && markup`<path d="${path(lines, shape.closed)}"${paint(shape)}${caps}/>\n`
      );
    }
    case 'circles':
      return markup`<g${paint(shape)}>${shape.centres.map(([x, y]) => markup`<circle cx="${x}" cy="${y}" r="${shape.radius}"/>`)}</g>\n`;
    case 'picture': {
      const { left, top, right, bottom } = shape.box;
      return markup`<image x="${left}" y="${top}" width="${right - left}" height="${bottom - top}" preserveAspectRatio="none" xlink:href="data:image/png;base64,${base64(shape.png)}"/>\n`;
    }
    case 'clipped': {
      const outline = path(shape.outlines, true);
      const name = nameOf(outline);
      return markup`<clipPath id="${name}"><path d="${outline}"/></clipPath><g clip-path="url(#${name})">\n${shape.shapes.map(element)}</g>\n`;
    }
  }
}

/** Its text stays text, which an editor can change. */
export function svgOf({ title, width, height, shapes }: Drawing): Markup {
  const [across, down] = [width, height].map((length) => length / pointsOf(1));
  return markup`<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="${across}mm" height="${down}mm" viewBox="0 0 ${width} ${height}" font-family="${FONTS}" stroke-linejoin="round" role="img" aria-label="${title}">
<rect width="${width}" height="${height}" fill="#ffffff"/>
${shapes.map(element)}</svg>`;
}
