import { expect, test } from 'vitest';
import { subjectOf } from './subject.ts';

const cubes = Array.from({ length: 30 }, (_, x) => [x, 0, 0, x + 1, 1, 1]);
const subjectWithGround = (side: number) => {
  const ground = [-side, 0, -side, side, 1, side];
  const boxes = [ground, ground, ...cubes];
  return Array.from(
    subjectOf({ boxes: new Float32Array(boxes.flat()), isLeaf: Uint8Array.from(boxes, (_, i) => +(i > 0)) }),
  );
};

test('a vast ground is left out of the first view, and a modest one is not', () => {
  expect(subjectWithGround(1000)).toEqual([0, 0, 0, 30, 1, 1]);
  expect(subjectWithGround(40)).toEqual([-40, 0, -40, 40, 1, 40]);
});
