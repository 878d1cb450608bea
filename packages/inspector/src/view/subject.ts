import type { Tree } from '@raylab/core';

/** The share of the leaves that may be left out, and how much smaller that must make the box. */
const OUTLIERS = 0.05;
const GAIN = 8;

const sizeOf = (box: ArrayLike<number>): number =>
  Math.hypot(box[3] - box[0], box[4] - box[1], box[5] - box[2]);

/** The box worth looking at: the root's, unless a few huge leaves, such as a ground plane's, dwarf all others. */
export function subjectOf({ boxes, isLeaf }: Pick<Tree, 'boxes' | 'isLeaf'>): ArrayLike<number> {
  const boxAt = (entry: number): Float32Array => boxes.subarray(6 * entry, 6 * entry + 6);
  const leaves = Uint32Array.from(isLeaf.keys()).filter((entry) => isLeaf[entry]);
  const sizes = Float64Array.from(leaves, (entry) => sizeOf(boxAt(entry)));
  const limit = sizes.toSorted()[Math.ceil((1 - OUTLIERS) * sizes.length) - 1];
  const box = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
  leaves.forEach((entry, i) => {
    for (let axis = 0; axis < 3 && sizes[i] <= limit; axis++) {
      box[axis] = Math.min(box[axis], boxes[6 * entry + axis]);
      box[axis + 3] = Math.max(box[axis + 3], boxes[6 * entry + axis + 3]);
    }
  });
  return GAIN * sizeOf(box) < sizeOf(boxAt(0)) ? box : boxAt(0);
}
