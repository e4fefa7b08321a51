import type { Grid } from '../data/table.ts';
import { type Markup, markup } from './markup.ts';
import { pngAddress } from './png.ts';
import type { Frame } from './svg-axes.ts';

/** As `lexisMap` writes it: `x` and `y` are the cells' edges. */
export interface Heatmap {
  type: 'heatmap';
  x: number[];
  y: number[];
  z: Grid;
  zmin: number;
  zmax: number;
  colorscale: [number, string][];
  colorbar: { tickvals: number[]; ticktext: string[] };
}

/** Viewers of PDF files blur pixels into each other, so each cell gets several. */
const PIXELS_PER_YEAR = 4;
const BAR_PIXELS = 400;
const CLEAR = [0, 0, 0, 0];

function channelsOf(colour: string): number[] {
  const isHex = colour.startsWith('#');
  const parts = colour.match(isHex ? /\w\w/g : /[\d.]+/g) ?? [];
  return [...parts.slice(0, 3).map((part) => Number.parseInt(part, isHex ? 16 : 10)), 255];
}

function palette({ colorscale }: Heatmap): (share: number) => number[] {
  const colours = colorscale.map(([, colour]) => channelsOf(colour));
  return (share) => {
    const next = colorscale.findIndex(([stop]) => stop > share);
    if (next <= 0) return colours.at(next) ?? CLEAR;
    const [from, to] = [colorscale[next - 1][0], colorscale[next][0]];
    const mix = (share - from) / (to - from);
    return colours[next - 1].map((value, k) =>
      Math.round(value + mix * (colours[next][k] - value)),
    );
  };
}

/** The index of the cell under each pixel. */
function cellsUnder(edges: number[]): number[] {
  return edges
    .slice(1)
    .flatMap((end, k) => Array<number>(Math.round(PIXELS_PER_YEAR * (end - edges[k]))).fill(k));
}

function image(address: string, left: number, top: number, right: number, bottom: number): Markup {
  return markup`<image href="${address}" x="${left}" y="${top}" width="${right - left}" height="${bottom - top}" preserveAspectRatio="none"/>`;
}

export function heatmapMarkup(map: Heatmap, { x, y }: Frame): Markup {
  const colourAt = palette(map);
  const colours = map.z.map((row) =>
    row.map((z) => (z === null ? CLEAR : colourAt((z - map.zmin) / (map.zmax - map.zmin)))),
  );
  const [columns, rows] = [cellsUnder(map.x), cellsUnder(map.y).reverse()];
  const address = pngAddress(columns.length, rows.length, (j, i) => colours[rows[i]][columns[j]]);
  const [left, right] = [map.x[0], map.x[map.x.length - 1]].map(x.at);
  const [bottom, top] = [map.y[0], map.y[map.y.length - 1]].map(y.at);
  return image(address, left, top, right, bottom);
}

export function colourBarMarkup(map: Heatmap, { x, y }: Frame): Markup {
  const colourAt = palette(map);
  const [left, [bottom, top]] = [x.ends[1] + 8, y.ends];
  const address = pngAddress(1, BAR_PIXELS, (_x, row) => colourAt(1 - (row + 0.5) / BAR_PIXELS));
  const labels = map.colorbar.tickvals.map((value, k) => {
    const at = bottom + ((top - bottom) * (value - map.zmin)) / (map.zmax - map.zmin);
    return markup`<text x="${left + 14}" y="${at + 4}">${map.colorbar.ticktext[k]}</text>`;
  });
  return markup`${image(address, left, top, left + 10, bottom)}${labels}`;
}
