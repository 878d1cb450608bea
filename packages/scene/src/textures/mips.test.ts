import { expect, test } from 'vitest';
import { toAlphaMask, toNormalMap } from './convert.ts';
import { buildMipChain, shrinkToFit } from './mips.ts';

function paint(width, height, color) {
  const texels = Array.from({ length: width * height }, (_, i) => color(i % width, Math.floor(i / width)));
  return { width, height, data: new Uint8Array(texels.flat()) };
}
const grey = (value) => [value, value, value, 255];
const sizes = (chain) => chain.map(({ width, height }) => `${width}x${height}`);

test('levels halve, rounding down, to one texel', () => {
  expect(
    sizes(
      buildMipChain(
        paint(13, 3, () => grey(0)),
        false,
      ),
    ),
  ).toEqual(['13x3', '6x1', '3x1', '1x1']);
});

test('black and white average to half the light, and alpha is linear', () => {
  const stripes = paint(2, 1, (x) => Array(4).fill(255 * x));
  expect([...buildMipChain(stripes, true)[1].data]).toEqual([188, 188, 188, 128]);
  expect([...buildMipChain(stripes, false)[1].data]).toEqual([128, 128, 128, 128]);
});

test('a plain colour stays the same at every level', () => {
  for (let byte = 0; byte < 256; byte++) {
    expect([
      ...buildMipChain(
        paint(7, 5, () => grey(byte)),
        true,
      ).at(-1).data,
    ]).toEqual(grey(byte));
  }
});

test('every texel of an odd size counts the same', () => {
  for (let bright = 0; bright < 25; bright++) {
    const image = paint(5, 5, (x, y) => grey(5 * y + x === bright ? 250 : 0));
    expect(buildMipChain(image, false).at(-1).data[0]).toBe(10);
  }
});

test('the largest images are the first to shrink', () => {
  const chains = [4, 16, 8].map((size) =>
    buildMipChain(
      paint(size, size, () => grey(0)),
      false,
    ),
  );
  expect(shrinkToFit(chains, 21 + 85 + 85)).toBe(true);
  expect(chains.map(([top]) => top.width)).toEqual([4, 8, 8]);
  expect(shrinkToFit(chains, 2)).toBe(false);
});

test('an opacity image gives its alpha if it has any, else its grey', () => {
  expect(toAlphaMask(paint(2, 1, (x) => [9, 9, 9, 255 - x])).data[3]).toBe(255);
  expect(toAlphaMask(paint(2, 1, () => grey(9))).data[3]).toBe(9);
});

test('normals lean away from higher ground, and a normal map is left alone', () => {
  // Two levels a texel, where 255 levels are one texel high.
  const ramp = toNormalMap(paint(100, 9, (x, y) => grey(2 * x + 4 * y)));
  const middle = 4 * (4 * 100 + 50);
  expect([...ramp.data.subarray(middle, middle + 3)]).toEqual([127, 129, 255]);
  const normals = paint(2, 2, (x) => [100 + 50 * x, 128, 250, 255]);
  expect(toNormalMap(normals)).toBe(normals);
});
