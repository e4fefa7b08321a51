// A chart as a file, on the page and on the command line alike.
import type { Chart } from '../chart.ts';
import { drawingOf } from './layout.ts';
import { type ImageFormat, type PaperLayout, pixelsOf } from './options.ts';
import { withResolution } from './png.ts';
import { svgOf } from './svg.ts';

/** What a browser and Node each do in their own way. */
export interface Press {
  /** The file of the font Arimo. */
  font(): Promise<Uint8Array>;
  /** An SVG as a PNG of so many pixels. */
  raster(svg: string, width: number, height: number): Promise<Uint8Array>;
}

export async function imageOf(
  chart: Chart,
  format: ImageFormat,
  layout: PaperLayout,
  press: Press,
): Promise<string | Uint8Array<ArrayBuffer>> {
  const drawing = drawingOf(chart, layout);
  if (format === 'pdf') {
    const [{ pdfOf }, font] = await Promise.all([import('./pdf.ts'), press.font()]);
    return pdfOf(drawing, font);
  }
  const svg = `${svgOf(drawing).text}\n`;
  if (format === 'svg') return svg;
  const [width, height] = [drawing.width, drawing.height].map((side) => pixelsOf(side, layout.dpi));
  return withResolution(await press.raster(svg, width, height), layout.dpi);
}
