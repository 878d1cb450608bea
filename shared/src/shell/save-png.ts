import type { Accumulator, DisplayOptions } from '@raylab/core';
import { element } from './dom.ts';

/** Downloads the picture as it is shown. */
export async function savePng(
  accumulator: Accumulator,
  display: DisplayOptions,
  name: string,
): Promise<void> {
  const [width, height] = accumulator.size;
  const pixels = await accumulator.readPixels(display);
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext('2d')!.putImageData(new ImageData(pixels, width, height), 0, 0);

  const href = URL.createObjectURL(await canvas.convertToBlob({ type: 'image/png' }));
  element('a', { href, download: `${name}.png` }).click();
  // Some browsers fetch the address only after the reader has confirmed the download.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
