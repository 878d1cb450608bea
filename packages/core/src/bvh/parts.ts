// A large tree is built in parts: its top first, and then a subtree under each leaf of that. A part fits into the
// CPU's cache, and parts can be built side by side. The tree is the same however they are shared out.

import { buildBinnedSah } from './binned-sah.ts';
import { BOX_FLOATS, gatherBoxes, joinBoxes } from './box.ts';
import type { Effort } from './object-split.ts';
import { fitBounds, type BinaryBvh, type BuildLimits, type FittedBvh } from './tree.ts';

const SMALLEST_PART = 4096;
const WANTED_PARTS = 64;

/** Up to here, a tree is built in one piece. */
export const LARGEST_UNDIVIDED = 4 * SMALLEST_PART;

/** All that it takes to build a subtree, in any thread. */
export interface Plot {
  boxes: Float32Array<ArrayBuffer>;
  limits: BuildLimits;
  effort: Effort;
}

export function buildSubtree({ boxes, limits, effort }: Plot): FittedBvh {
  const tree = buildBinnedSah(boxes, limits, effort);
  return { nodes: tree.nodes, primitives: tree.primitives, bounds: fitBounds(tree, boxes) };
}

/** A leaf of the top. */
export interface Part {
  node: number;
  depth: number;
  start: number;
  count: number;
}

/** The top of a tree, onto which subtrees are grafted in any order. */
export class Trunk {
  readonly parts: Part[] = [];
  private readonly plot: Plot;
  private readonly top: BinaryBvh;
  private readonly tree: FittedBvh;
  private nodeCount: number;

  constructor(plot: Plot) {
    const total = plot.boxes.length / BOX_FLOATS;
    this.plot = plot;
    this.top = buildBinnedSah(
      plot.boxes,
      plot.limits,
      plot.effort,
      Math.max(SMALLEST_PART, Math.ceil(total / WANTED_PARTS)),
    );
    this.tree = {
      nodes: new Uint32Array(4 * total),
      primitives: new Uint32Array(total),
      bounds: new Float32Array(2 * total * BOX_FLOATS),
    };
    this.tree.nodes.set(this.top.nodes);
    this.nodeCount = this.top.nodes.length / 2;
    this.findParts(0, 0);
  }

  plotOf({ depth, start, count }: Part): Plot {
    const { boxes, limits, effort } = this.plot;
    return {
      boxes: gatherBoxes(boxes, this.top.primitives.subarray(start, start + count)),
      limits: { maxLeafSize: limits.maxLeafSize, maxDepth: limits.maxDepth - depth },
      effort,
    };
  }

  /** The subtree's root takes the place of the part's leaf, and its other nodes go to the end. */
  graft(part: Part, subtree: FittedBvh): void {
    const { nodes, primitives, bounds } = this.tree;
    const shift = this.nodeCount - 1;
    const size = subtree.nodes.length / 2;
    for (let node = 0; node < size; node++) {
      const to = node === 0 ? part.node : node + shift;
      const count = (nodes[2 * to + 1] = subtree.nodes[2 * node + 1]);
      nodes[2 * to] = subtree.nodes[2 * node] + (count > 0 ? part.start : shift);
    }
    bounds.set(subtree.bounds.subarray(0, BOX_FLOATS), part.node * BOX_FLOATS);
    bounds.set(subtree.bounds.subarray(BOX_FLOATS), this.nodeCount * BOX_FLOATS);
    this.nodeCount += size - 1;
    for (let i = 0; i < part.count; i++)
      primitives[part.start + i] = this.top.primitives[part.start + subtree.primitives[i]];
  }

  /** The whole tree, once every part has its subtree. */
  finish(): FittedBvh {
    const { nodes, primitives, bounds } = this.tree;
    for (let node = this.top.nodes.length / 2 - 1; node >= 0; node--) {
      const left = nodes[2 * node] * BOX_FLOATS;
      if (this.top.nodes[2 * node + 1] === 0)
        joinBoxes(bounds, node * BOX_FLOATS, bounds, left, bounds, left + BOX_FLOATS);
    }
    return { nodes: nodes.subarray(0, 2 * this.nodeCount), primitives, bounds };
  }

  private findParts(node: number, depth: number): void {
    const [first, count] = this.top.nodes.subarray(2 * node);
    if (count > 0) this.parts.push({ node, depth, start: first, count });
    else for (const child of [first, first + 1]) this.findParts(child, depth + 1);
  }
}
