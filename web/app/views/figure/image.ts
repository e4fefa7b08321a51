import type { Chart } from '../../../charts/chart.ts';
import { drawingOf } from '../../../charts/paper/layout.ts';
import { svgOf } from '../../../charts/paper/svg.ts';

export type ImageFormat = 'png' | 'svg';

const LAYOUT = { width: 180, typeSize: 8, dpi: 300, caption: true, grey: false };

export async function imageOf(chart: Chart, format: ImageFormat): Promise<Blob> {
  const drawing = drawingOf(chart, LAYOUT);
  const svg = new Blob([svgOf(drawing).text], { type: 'image/svg+xml' });
  if (format === 'svg') return svg;
  const image = Object.assign(new Image(), { src: URL.createObjectURL(svg) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const [width, height] = [drawing.width, drawing.height].map((length) =>
    Math.ceil((length * LAYOUT.dpi) / 72),
  );
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext('2d')?.drawImage(image, 0, 0, width, height);
  return canvas.convertToBlob();
}
