import { expect, test } from 'vitest';
import { timeOf } from './ray-marks.ts';

test('the scene is drawn at the time of the ray that the selected call belongs to', () => {
  const shader = (...children) => ({ kind: 'shader', children });
  const trace = (time, ...children) => ({ kind: 'trace', ray: { time }, children });
  const miss = shader();
  const closestHit = shader(trace(0.25, miss));
  const root = shader(trace(0.75, closestHit));
  expect([root, closestHit, miss].map((call) => timeOf(root, call))).toEqual([0.75, 0.75, 0.25]);
  expect(timeOf(miss, miss)).toBeUndefined();
});
