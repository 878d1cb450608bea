import type { Context } from '../context/context.ts';

/** The pixels of an `rgba8unorm` texture, top row first, without the padding that a copy adds to rows. */
export async function readTexture(
  context: Context,
  texture: GPUTexture,
): Promise<Uint8ClampedArray<ArrayBuffer>> {
  const { device } = context;
  const { width, height } = texture;
  const rowBytes = 4 * width;
  const bytesPerRow = Math.ceil(rowBytes / 256) * 256;
  const buffer = device.createBuffer({
    label: 'read-back',
    size: bytesPerRow * height,
    usage: GPUBufferUsage.COPY_DST | GPUBufferUsage.COPY_SRC,
  });
  try {
    const encoder = device.createCommandEncoder({ label: 'read-back' });
    encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow }, [width, height]);
    device.queue.submit([encoder.finish()]);

    const padded = new Uint8Array(await context.readBuffer(buffer));
    const pixels = new Uint8ClampedArray(rowBytes * height);
    for (let row = 0; row < height; row++) {
      pixels.set(padded.subarray(row * bytesPerRow, row * bytesPerRow + rowBytes), row * rowBytes);
    }
    return pixels;
  } finally {
    buffer.destroy();
  }
}
