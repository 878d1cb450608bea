import { expect, test } from 'vitest';
import { regionOf } from './regions.ts';

const image = { width: 100, height: 40 };
const whole = { start: [0, 0], size: [1, 1] };
const regionOfSecond = (...sizes: number[][]) => {
  const launches = sizes.map((size) => ({ size, image }));
  return regionOf(launches[1], launches);
};

test('launches that add up to their image are its strips', () => {
  expect(regionOfSecond([25, 40], [75, 40])).toEqual({ start: [0.25, 0], size: [0.75, 1] });
  expect(regionOfSecond([100, 10], [100, 20], [100, 10])).toEqual({ start: [0, 0.25], size: [1, 0.5] });
});

test('any others are each all of it', () => {
  expect(regionOfSecond([100, 40], [100, 40])).toEqual(whole);
  expect(regionOfSecond([50, 20], [50, 20])).toEqual(whole);
});
