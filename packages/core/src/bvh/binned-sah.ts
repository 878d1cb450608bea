// The default builder: top down, splitting where the surface area heuristic (SAH) says that rays will do the least
// work. Sorting into a few bins finds a good plane in linear time (Wald, "On fast Construction of SAH-based
// Bounding Volume Hierarchies", 2007).

import { BOX_FLOATS, clearBox, copyBox, growBox, halfArea } from './box.ts';
import type { BinaryBvh, BuildLimits, References } from './tree.ts';

const MAX_BINS = 16;

/** What a step through a node costs, in primitive tests. */
export const NODE_COST = 1.5;

export class BinnedSahBuilder {
  private readonly boxes: Float32Array;
  private readonly primitives: Uint32Array;
  private readonly limits: BuildLimits;
  private readonly nodes: Uint32Array;
  private readonly bounds: Float32Array;
  private nodeCount = 1;

  // Scratch space, shared by all nodes.
  private readonly binBoxes = new Float32Array(MAX_BINS * BOX_FLOATS);
  private readonly binCounts = new Uint32Array(MAX_BINS);
  private readonly boxesFromRight = new Float32Array(MAX_BINS * BOX_FLOATS);
  private readonly boxFromLeft = new Float32Array(BOX_FLOATS);
  private readonly centres = new Float64Array(BOX_FLOATS);
  /** The best split so far. Centres are kept doubled, as min + max, and `plane` counts in bins. */
  private readonly best = { cost: 0.5, axis: 0, least: 0.5, scale: 0.5, plane: 0 };

  constructor({ boxes, primitives }: References, limits: BuildLimits) {
    this.boxes = boxes;
    this.primitives = primitives;
    this.limits = limits;
    // Two spare nodes, where the last search for a split may leave its boxes.
    const capacity = 2 * primitives.length + 2;
    this.nodes = new Uint32Array(2 * capacity);
    this.bounds = new Float32Array(BOX_FLOATS * capacity);
  }

  /** `onLeaf` learns how many primitives have found their leaf. */
  build(onLeaf?: (done: number) => void): BinaryBvh {
    const count = this.primitives.length;
    this.fitBounds(0, 0, count);
    const pending = [0, 0, count, 0];
    while (pending.length > 0) {
      const depth = pending.pop()!;
      const end = pending.pop()!;
      const start = pending.pop()!;
      const node = pending.pop()!;
      const middle = this.split(node, start, end, depth);
      if (middle === start) {
        this.nodes[2 * node] = start;
        this.nodes[2 * node + 1] = end - start;
        onLeaf?.(end);
      } else {
        const left = (this.nodes[2 * node] = this.nodeCount);
        this.nodeCount += 2;
        pending.push(left + 1, middle, end, depth + 1, left, start, middle, depth + 1);
      }
    }
    const { nodes, bounds, primitives, nodeCount } = this;
    return {
      nodes: nodes.subarray(0, 2 * nodeCount),
      bounds: bounds.subarray(0, BOX_FLOATS * nodeCount),
      primitives,
    };
  }

  /** Partitions the range and writes the bounds of the next two nodes. Returns `start` to ask for a leaf. */
  private split(node: number, start: number, end: number, depth: number): number {
    const { maxLeafSize, maxDepth } = this.limits;
    const count = end - start;
    const fitsLeaf = count <= maxLeafSize;
    if (count <= 1 || (fitsLeaf && depth >= maxDepth)) return start;

    const area = halfArea(this.bounds, node * BOX_FLOATS);
    const costToBeat = fitsLeaf ? (count - NODE_COST) * area : Infinity;
    // No split can do better than to give each primitive a box of its own.
    if (fitsLeaf && this.summedArea(start, end) >= costToBeat) return start;

    // A lopsided split is allowed only while halving from there on would still end within the depth limit.
    const mayBeLopsided = count <= maxLeafSize * 2 ** (maxDepth - depth - 1);
    this.best.cost = costToBeat;
    if (mayBeLopsided && count > 2) this.findBestSplit(start, end);
    if (this.best.cost < costToBeat) return this.partition(start, end);
    if (fitsLeaf && count > 2) return start;

    const middle = start + (count >> 1);
    this.fitBounds(this.nodeCount, start, middle);
    this.fitBounds(this.nodeCount + 1, middle, end);
    return middle;
  }

  private findBestSplit(start: number, end: number): void {
    const { boxes, centres } = this;
    let minX = Infinity,
      minY = Infinity,
      minZ = Infinity;
    let maxX = -Infinity,
      maxY = -Infinity,
      maxZ = -Infinity;
    for (let at = start * BOX_FLOATS; at < end * BOX_FLOATS; at += BOX_FLOATS) {
      const x = boxes[at] + boxes[at + 3];
      const y = boxes[at + 1] + boxes[at + 4];
      const z = boxes[at + 2] + boxes[at + 5];
      if (x < minX) minX = x;
      if (y < minY) minY = y;
      if (z < minZ) minZ = z;
      if (x > maxX) maxX = x;
      if (y > maxY) maxY = y;
      if (z > maxZ) maxZ = z;
    }
    centres[0] = minX;
    centres[1] = minY;
    centres[2] = minZ;
    centres[3] = maxX - minX;
    centres[4] = maxY - minY;
    centres[5] = maxZ - minZ;

    const count = end - start;
    const widest = Math.max(centres[3], centres[4], centres[5]);
    const binCount = Math.min(MAX_BINS, 2 + (count >> 1));
    for (let axis = 0; axis < 3; axis++) {
      const spread = centres[3 + axis];
      if (spread > 0 && (count > 64 || spread === widest)) this.tryAxis(start, end, axis, binCount);
    }
  }

  private tryAxis(start: number, end: number, axis: number, binCount: number): void {
    const { boxes, binBoxes, binCounts, boxesFromRight, boxFromLeft, best } = this;
    const least = this.centres[axis];
    // A little less than the whole, so that the last centre falls into the last bin and not past it.
    const scale = (binCount * 0.9999) / this.centres[3 + axis];
    for (let bin = 0; bin < binCount; bin++) {
      binCounts[bin] = 0;
      clearBox(binBoxes, bin * BOX_FLOATS);
    }
    for (let at = start * BOX_FLOATS; at < end * BOX_FLOATS; at += BOX_FLOATS) {
      const bin = ((boxes[at + axis] + boxes[at + axis + 3] - least) * scale) | 0;
      binCounts[bin]++;
      growBox(binBoxes, bin * BOX_FLOATS, boxes, at);
    }

    // Sweep from the right, then from the left, to know the box on each side of every plane.
    const last = (binCount - 1) * BOX_FLOATS;
    copyBox(boxesFromRight, last, binBoxes, last);
    for (let at = last - BOX_FLOATS; at > 0; at -= BOX_FLOATS) {
      copyBox(boxesFromRight, at, boxesFromRight, at + BOX_FLOATS);
      growBox(boxesFromRight, at, binBoxes, at);
    }
    clearBox(boxFromLeft, 0);
    for (let plane = 1, onLeft = 0; plane < binCount; plane++) {
      if (binCounts[plane - 1] === 0) continue;
      onLeft += binCounts[plane - 1];
      growBox(boxFromLeft, 0, binBoxes, (plane - 1) * BOX_FLOATS);
      const cost =
        halfArea(boxFromLeft, 0) * onLeft +
        halfArea(boxesFromRight, plane * BOX_FLOATS) * (end - start - onLeft);
      if (cost >= best.cost) continue;
      best.cost = cost;
      best.axis = axis;
      best.least = least;
      best.scale = scale;
      best.plane = plane;
      copyBox(this.bounds, this.nodeCount * BOX_FLOATS, boxFromLeft, 0);
      copyBox(this.bounds, (this.nodeCount + 1) * BOX_FLOATS, boxesFromRight, plane * BOX_FLOATS);
    }
  }

  private partition(start: number, end: number): number {
    const { boxes, primitives } = this;
    const { axis, least, scale, plane } = this.best;
    const goesLeft = (i: number): boolean =>
      (boxes[i * BOX_FLOATS + axis] + boxes[i * BOX_FLOATS + axis + 3] - least) * scale < plane;
    for (let left = start, right = end - 1; ; left++, right--) {
      while (goesLeft(left)) left++;
      while (!goesLeft(right)) right--;
      if (left > right) return left;

      // The boxes move with their primitives, so that every pass over a range reads memory in order.
      const primitive = primitives[left];
      primitives[left] = primitives[right];
      primitives[right] = primitive;
      for (let i = 0; i < BOX_FLOATS; i++) {
        const value = boxes[left * BOX_FLOATS + i];
        boxes[left * BOX_FLOATS + i] = boxes[right * BOX_FLOATS + i];
        boxes[right * BOX_FLOATS + i] = value;
      }
    }
  }

  private summedArea(start: number, end: number): number {
    let sum = 0;
    for (let i = start; i < end; i++) sum += halfArea(this.boxes, i * BOX_FLOATS);
    return sum;
  }

  private fitBounds(node: number, start: number, end: number): void {
    clearBox(this.bounds, node * BOX_FLOATS);
    for (let i = start; i < end; i++) growBox(this.bounds, node * BOX_FLOATS, this.boxes, i * BOX_FLOATS);
  }
}
