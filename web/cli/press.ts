import { readFile } from 'node:fs/promises';
import type { Press } from '../charts/paper/file.ts';

// Both lie beside the bundle in dist/node.
const FONT = new URL('./Arimo.ttf', import.meta.url);
const RASTERISER = new URL('./resvg.wasm', import.meta.url);

let started: Promise<void> | undefined;

export const nodePress: Press = {
  font: () => readFile(FONT),
  async raster(svg, width) {
    const { initWasm, Resvg } = await import('@resvg/resvg-wasm');
    started ??= initWasm(readFile(RASTERISER));
    await started;
    const renderer = new Resvg(svg, {
      fitTo: { mode: 'width', value: width },
      font: { fontBuffers: [await readFile(FONT)] },
      background: 'white',
    });
    const image = renderer.render();
    const png = image.asPng();
    image.free();
    renderer.free();
    return png;
  },
};
