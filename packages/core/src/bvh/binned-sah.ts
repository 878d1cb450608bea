// The default builder: from the top down, it splits wherever the surface area heuristic expects rays to gain most.

import { allocate } from './arena.ts';
import { BOX_FLOATS } from './box.ts';
import { Grid } from './grid.ts';
import { largestFirst, ObjectSplitter, type Effort } from './object-split.ts';
import { mayBeLopsided, type BinaryBvh, type BuildLimits } from './tree.ts';

export const BALANCED: Effort = { maxBins: 16, singleAxisUpTo: 64, samples: true };

/** `boxes` has six floats a primitive. `onLeaf` learns how many primitives have found their leaf. */
export function buildBinnedSah(
  boxes: Float32Array,
  limits: BuildLimits,
  effort: Effort,
  onLeaf?: (done: number) => void,
): BinaryBvh {
  const total = boxes.length / BOX_FLOATS;
  const cells = allocate(Int32Array, boxes.length);
  new Grid(boxes).snap(boxes, cells, 0, boxes.length);
  const order = largestFirst(cells);
  const splitter = new ObjectSplitter(cells, order, effort);
  const nodes = allocate(Uint32Array, 4 * total);
  let nodeCount = 1;

  /** Where the range's right side begins, or `start` to make it a leaf. */
  const split = (start: number, end: number, depth: number): number => {
    const count = end - start;
    if (count <= limits.maxLeafSize) {
      const costAsLeaf = count > 1 && depth < limits.maxDepth ? splitter.costAsLeaf(start, end) : 0;
      return costAsLeaf > 0 && splitter.find(start, end) < costAsLeaf
        ? splitter.partition(start, end)
        : start;
    }
    const isSplit = count > 2 && mayBeLopsided(count, depth, limits) && splitter.find(start, end) < Infinity;
    return isSplit ? splitter.partition(start, end) : start + (count >> 1);
  };

  const buildNode = (node: number, start: number, end: number, depth: number): void => {
    const middle = split(start, end, depth);
    if (middle === start) {
      nodes[2 * node] = start;
      nodes[2 * node + 1] = end - start;
      onLeaf?.(end);
    } else {
      const left = (nodes[2 * node] = nodeCount);
      nodeCount += 2;
      buildNode(left, start, middle, depth + 1);
      buildNode(left + 1, middle, end, depth + 1);
    }
  };
  buildNode(0, 0, total, 0);
  return { nodes: nodes.subarray(0, 2 * nodeCount), primitives: order };
}
