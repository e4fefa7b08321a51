import fontAddress from '@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf?url';
import type { Press } from '../../../charts/paper/file.ts';
import { LexiscopeError } from '../../../common/errors.ts';

export const browserPress: Press = {
  async font() {
    const response = await fetch(fontAddress).catch(() => undefined);
    if (response?.ok) return new Uint8Array(await response.arrayBuffer());
    throw new LexiscopeError(
      'environment',
      'The PDF’s font did not load. Check the connection, or save as SVG.',
    );
  },
  async raster(svg, width, height) {
    const src = URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' }));
    const image = Object.assign(new Image(), { src });
    await image.decode().finally(() => URL.revokeObjectURL(src));
    const canvas = new OffscreenCanvas(width, height);
    const context = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
    context.fillStyle = 'white';
    context.fillRect(0, 0, width, height);
    context.drawImage(image, 0, 0, width, height);
    return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
  },
};
