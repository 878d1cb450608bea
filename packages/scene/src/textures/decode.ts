import type { Texture } from '../types.ts';
import { createPixels, type Pixels } from './pixels.ts';

/** An image may be larger than any GPU texture, so it is read in squares of this size. */
const TILE_SIZE = 2048;
const ROW_ALIGNMENT = 256;

/** An image file's own numbers, or undefined if the browser cannot decode it. */
export async function decodeImage(
  device: GPUDevice,
  { bytes, mimeType }: Texture,
): Promise<Pixels | undefined> {
  const file = new Blob([bytes as Uint8Array<ArrayBuffer>], { type: mimeType });
  const bitmap = await createImageBitmap(file, {
    premultiplyAlpha: 'none',
    colorSpaceConversion: 'none',
  }).catch(() => undefined);
  if (!bitmap) return undefined;
  try {
    const pixels = createPixels(bitmap.width, bitmap.height);
    for (let y = 0; y < bitmap.height; y += TILE_SIZE) {
      for (let x = 0; x < bitmap.width; x += TILE_SIZE) await readTile(device, bitmap, x, y, pixels);
    }
    return pixels;
  } finally {
    bitmap.close();
  }
}

/** By way of the GPU, because a 2D canvas loses the colour of transparent pixels. */
async function readTile(
  device: GPUDevice,
  source: ImageBitmap,
  x: number,
  y: number,
  pixels: Pixels,
): Promise<void> {
  const size = [Math.min(TILE_SIZE, source.width - x), Math.min(TILE_SIZE, source.height - y)];
  const [width, height] = size;
  const bytesPerRow = Math.ceil((4 * width) / ROW_ALIGNMENT) * ROW_ALIGNMENT;
  const texture = device.createTexture({
    size,
    format: 'rgba8unorm',
    usage: GPUTextureUsage.COPY_SRC | GPUTextureUsage.COPY_DST | GPUTextureUsage.RENDER_ATTACHMENT,
  });
  const buffer = device.createBuffer({
    size: bytesPerRow * height,
    usage: GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ,
  });
  try {
    device.queue.copyExternalImageToTexture({ source, origin: [x, y] }, { texture }, size);
    const encoder = device.createCommandEncoder();
    encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow }, size);
    device.queue.submit([encoder.finish()]);
    await buffer.mapAsync(GPUMapMode.READ);

    const rows = buffer.getMappedRange();
    for (let row = 0; row < height; row++) {
      pixels.data.set(new Uint8Array(rows, row * bytesPerRow, 4 * width), 4 * ((y + row) * pixels.width + x));
    }
  } finally {
    texture.destroy();
    buffer.destroy();
  }
}
