import { readFileSync } from 'node:fs';
import { PNG } from 'pngjs';

/** 8-bit sRGB pixels, RGBA, top row first. */
export interface Picture {
  width: number;
  height: number;
  data: Uint8Array;
}

export type Color = [red: number, green: number, blue: number];

export function decodePng(bytes: Buffer): Picture {
  const { width, height, data } = PNG.sync.read(bytes);
  return { width, height, data };
}

export function readPng(path: string): Picture {
  return decodePng(readFileSync(path));
}

export function encodePng({ width, height, data }: Picture): Buffer {
  const png = new PNG({ width, height });
  png.data.set(data);
  return PNG.sync.write(png, { colorType: 2, deflateLevel: 9, deflateStrategy: 1 });
}

export function pixelAt({ width, height, data }: Picture, x: number, y: number): Color {
  if (!(x >= 0 && x < width && y >= 0 && y < height)) {
    throw new RangeError(`Pixel (${x}, ${y}) is outside the ${width}x${height} picture.`);
  }
  const start = 4 * (Math.floor(y) * width + Math.floor(x));
  return [data[start], data[start + 1], data[start + 2]];
}

/** Room for rounding, and for the odd ray that passes an edge on its other side; no more. */
const tolerance = { levels: 6, pixelShare: 0.002, meanLevels: 0.5 };

/** Says how two pictures differ, or returns undefined if they are the same within the tolerance. */
export function difference(actual: Picture, expected: Picture): string | undefined {
  if (actual.width !== expected.width || actual.height !== expected.height) {
    return `the size is ${actual.width}x${actual.height}, not ${expected.width}x${expected.height}`;
  }
  const pixelCount = actual.width * actual.height;
  let changed = 0;
  let total = 0;
  for (let start = 0; start < 4 * pixelCount; start += 4) {
    let levels = 0;
    for (let i = start; i < start + 3; i++)
      levels = Math.max(levels, Math.abs(actual.data[i] - expected.data[i]));
    total += levels;
    if (levels > tolerance.levels) changed++;
  }
  const mean = total / pixelCount;
  if (changed <= tolerance.pixelShare * pixelCount && mean <= tolerance.meanLevels) return undefined;
  return `${changed} of ${pixelCount} pixels differ by over ${tolerance.levels} levels, and the mean difference is ${mean.toFixed(2)}`;
}
