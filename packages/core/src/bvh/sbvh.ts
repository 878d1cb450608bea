// The fast-trace builder: at each node, the better of an object split and a spatial split.

import { BOX_FLOATS } from './box.ts';
import type { Soup } from './encode.ts';
import { MAX_BINS } from './bins.ts';
import { ObjectSplitter, type Effort } from './object-split.ts';
import { SpatialSplitter } from './spatial-split.ts';
import { fitBounds, mayBeLopsided, type BuildLimits, type FittedBvh } from './tree.ts';

export const THOROUGH: Effort = { maxBins: MAX_BINS, singleAxisUpTo: 0, takesShortcuts: false };

/** Pieces for each triangle, at most. */
const MAX_GROWTH = 1.5;
/** Spatial splits are slow to find. They pay where a node matters to many rays and has a piece that is large in it. */
const WORTH_TRYING = { ofScene: 1e-5, largest: 1 / 256 };
/** A spatial split costs memory, so it must win by this much. */
const HANDICAP = 1.05;

export function buildSbvh(
  soup: Soup,
  boxes: Float32Array,
  limits: BuildLimits,
  onLeaf?: (done: number) => void,
): FittedBvh {
  const total = boxes.length / BOX_FLOATS;
  const capacity = Math.ceil(total * MAX_GROWTH) + 16;
  const spatial = new SpatialSplitter(soup, boxes, capacity);
  // A stack: the node being built owns its top, from `start` on, and so has room to grow.
  const order = new Uint32Array(capacity).map((_, piece) => piece);
  const objects = new ObjectSplitter(spatial.cells, order, THOROUGH);
  const nodes = new Uint32Array(4 * capacity);
  const leafPieces = new Uint32Array(capacity);
  let [top, nodeCount, placed] = [total, 1, 0];

  /** `spare` is this subtree's share of the cuts. Returns where the right side begins, or `start` for a leaf. */
  const split = (start: number, depth: number, spare: number): number => {
    const count = top - start;
    const fitsLeaf = count <= limits.maxLeafSize;
    const half = start + (count >> 1);
    if (count === 1 || !mayBeLopsided(count, depth, limits)) return fitsLeaf ? start : half;
    const objectCost = objects.find(start, top);
    if (fitsLeaf) return objectCost < objects.costAsLeaf(start, top) ? objects.partition(start, top) : start;

    const pieces = order.subarray(start, top);
    const { ofScene, largest } = spatial.measure(pieces);
    const isWorthTrying = spare >= 1 && ofScene > WORTH_TRYING.ofScene && largest > WORTH_TRYING.largest;
    if (isWorthTrying && spatial.find(pieces) * HANDICAP < objectCost) {
      const [left, right] = spatial.partition(pieces, Math.floor(spare));
      if (left.length > 0 && right.length > 0) {
        order.set(left.concat(right), start);
        top = start + left.length + right.length;
        return start + left.length;
      }
    }
    return objectCost < Infinity ? objects.partition(start, top) : half;
  };

  const buildNode = (node: number, start: number, depth: number, spare: number): void => {
    const piecesBefore = spatial.pieceCount;
    const middle = split(start, depth, spare);
    if (middle === start) {
      nodes[2 * node] = placed;
      nodes[2 * node + 1] = top - start;
      while (top > start) leafPieces[placed++] = order[--top];
      onLeaf?.((placed * total) / capacity);
      return;
    }
    const left = (nodes[2 * node] = nodeCount);
    nodeCount += 2;
    const spareNow = (): number => spare - (spatial.pieceCount - piecesBefore);
    buildNode(left + 1, middle, depth + 1, (spareNow() * (top - middle)) / (top - start));
    buildNode(left, start, depth + 1, spareNow());
  };
  buildNode(0, 0, 0, capacity - total);

  const ofPieces = { nodes: nodes.subarray(0, 2 * nodeCount), primitives: leafPieces.subarray(0, placed) };
  const primitives = ofPieces.primitives.map((piece) => spatial.triangleOf[piece]);
  return { nodes: ofPieces.nodes, primitives, bounds: fitBounds(ofPieces, spatial.boxes) };
}
