import { expect, test } from 'vitest';
import { timeToReach } from './equal-error.ts';

test.each([0.9, 0.5, 0.3, 0.25])('an error that falls as 1 / sqrt(time) reaches %f on time', (error) => {
  const rungs = [2, 4, 8, 16].map((ms) => ({ samples: ms, ms, error: 1 / Math.sqrt(ms) }));
  expect(timeToReach(error, rungs)).toBeCloseTo(1 / error ** 2);
});
