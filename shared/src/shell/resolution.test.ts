import { expect, test } from 'vitest';
import { AdaptiveResolution, fullSize } from './resolution.ts';

function settle(msPerMegapixel) {
  const resolution = new AdaptiveResolution();
  let size, milliseconds;
  for (let frame = 0; frame < 10; frame++) {
    size = resolution.sizeInMotion([1920, 1080]);
    milliseconds = 3 + (size[0] * size[1] * msPerMegapixel) / 1e6;
    resolution.record(size, milliseconds);
  }
  return { size, milliseconds };
}

test('a fast adapter gets every pixel', () => {
  expect(settle(5).size).toEqual([1920, 1080]);
});

test('a slow adapter gets a smaller picture of the same shape, near the budget', () => {
  const { size, milliseconds } = settle(500);
  expect(size[0] / size[1]).toBeCloseTo(16 / 9, 1);
  expect(milliseconds).toBeGreaterThan(28);
  expect(milliseconds).toBeLessThan(58);
});

test('a hopeless adapter still gets a picture', () => {
  expect(settle(1e6).size[0]).toBeGreaterThan(150);
});

test('a dense screen is followed up to four million pixels', () => {
  expect(fullSize([400, 300], 3)).toEqual([1200, 900]);
  expect(fullSize([2000, 2000], 2)).toEqual([2000, 2000]);
});
