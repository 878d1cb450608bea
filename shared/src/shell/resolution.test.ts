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

test('a still picture stays brief on a slow adapter, and keeps a size that is near enough', () => {
  const full = [1920, 1080];
  const resolution = new AdaptiveResolution();
  resolution.record([200, 100], 20);
  expect(resolution.isSlow(full)).toBe(true);
  const [width, height] = resolution.briefSize(full);
  expect((width * height) / 1000, 'milliseconds').toBeCloseTo(300, -1);
  expect(resolution.briefSize(full, [160, 90])).toEqual([width, height]);
  expect(resolution.briefSize(full, [640, 360])).toEqual([640, 360]);

  resolution.record(full, 100);
  expect(resolution.briefSize(full, [1800, 1012])).toEqual(full);
});

test('a dense screen is followed up to four million pixels', () => {
  expect(fullSize([400, 300], 3)).toEqual([1200, 900]);
  expect(fullSize([2000, 2000], 2)).toEqual([2000, 2000]);
});
