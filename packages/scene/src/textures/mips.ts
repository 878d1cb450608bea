import { createPixels, type Pixels } from './pixels.ts';

/** From a byte to the quantity that it stands for and back, as tables: a large image has millions of each. */
interface Transfer {
  decoded: Float32Array;
  encoded: Uint8Array;
}

const STEPS = 0xffff;

function tabulate(decode: (value: number) => number): Transfer {
  const encoded = new Uint8Array(STEPS + 1);
  for (let byte = 1; byte < 256; byte++) encoded.fill(byte, Math.ceil(STEPS * decode((byte - 0.5) / 255)));
  return { decoded: Float32Array.from({ length: 256 }, (_, byte) => STEPS * decode(byte / 255)), encoded };
}

const LINEAR = tabulate((value) => value);
const SRGB = tabulate((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));

/** The image, then copies of half the size, rounded down, until one texel is left. */
export function buildMipChain(image: Pixels, isSrgb: boolean): Pixels[] {
  const chain = [image];
  for (let level = image; level.width > 1 || level.height > 1;) {
    level = halve(level, isSrgb ? SRGB : LINEAR);
    chain.push(level);
  }
  return chain;
}

/** Averages the light, not the bytes that encode it. Alpha is always linear. */
function halve({ width, height, data }: Pixels, { decoded, encoded }: Transfer): Pixels {
  const columns = coveredTexels(width);
  const rows = coveredTexels(height);
  const half = createPixels(columns.length, rows.length);
  let to = 0;
  for (const row of rows) {
    for (const column of columns) {
      let [red, green, blue, alpha] = [0, 0, 0, 0];
      for (const y of row) {
        for (const x of column) {
          const from = 4 * (y.index * width + x.index);
          const weight = x.weight * y.weight;
          red += weight * decoded[data[from]];
          green += weight * decoded[data[from + 1]];
          blue += weight * decoded[data[from + 2]];
          alpha += weight * data[from + 3];
        }
      }
      half.data[to++] = encoded[Math.round(red)];
      half.data[to++] = encoded[Math.round(green)];
      half.data[to++] = encoded[Math.round(blue)];
      half.data[to++] = Math.round(alpha);
    }
  }
  return half;
}

/** For each new texel along one axis, the old ones under it. Of an odd size it covers some only in part. */
function coveredTexels(size: number): { index: number; weight: number }[][] {
  const count = Math.max(size >> 1, 1);
  return Array.from({ length: count }, (_, texel) => {
    const [start, end] = [(texel * size) / count, ((texel + 1) * size) / count];
    const covered = [];
    for (let index = Math.floor(start); index < end; index++) {
      covered.push({ index, weight: (Math.min(end, index + 1) - Math.max(start, index)) / (end - start) });
    }
    return covered;
  });
}

export function countTexels(levels: Pixels[]): number {
  return levels.reduce((sum, { width, height }) => sum + width * height, 0);
}

/** Takes the top level off the largest chain until all fit. False if even one texel each is too much. */
export function shrinkToFit(chains: Pixels[][], maxTexels: number): boolean {
  const topSize = ([top]: Pixels[]): number => top.data.length;
  for (let total = countTexels(chains.flat()); total > maxTexels;) {
    const largest = chains.reduce((a, b) => (topSize(b) > topSize(a) ? b : a));
    if (largest.length === 1) return false;
    total -= countTexels(largest.splice(0, 1));
  }
  return true;
}
