import { expect, test } from 'vitest';
import { countDifferences, isAgreement } from './agreement.ts';

test.each([
  [5, 5.0001, 0],
  [-1, -1, 0],
  [5, 5.01, 1],
  [0, -1, 1],
  [NaN, 5, 1],
  [NaN, -1, 1],
])('distances %f and %f in a scene of size 10 make %i differences', (a, b, differences) => {
  expect(countDifferences(Float32Array.of(a), Float32Array.of(b), 10)).toBe(differences);
});

test('one ray in a thousand is too many to blame on rounding', () => {
  expect([isAgreement(1, 100_000), isAgreement(100, 100_000)]).toEqual([true, false]);
});
