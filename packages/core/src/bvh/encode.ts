// From a builder's binary tree to the four-wide one that the GPU walks.

import { allocate } from './arena.ts';
import { BOX_FLOATS, halfArea } from './box.ts';
import {
  allocateUnits,
  childrenAt,
  EMPTY_LEAF,
  leafChild,
  NODE_UNITS,
  NODE_WIDTH,
  roundUpToNode,
  UNIT_WORDS,
  writeNodeBoxes,
} from './layout.ts';
import type { BinaryBvh } from './tree.ts';

/** Points and primitives as layout.ts describes them, before there is a tree. */
export interface Soup {
  kind: 'triangles' | 'aabbs' | 'instances';
  points: Uint32Array<ArrayBuffer>;
  primitives: Uint32Array<ArrayBuffer>;
}

/** Where things are in an encoded structure, in units. */
export interface Shape {
  pointCount: number;
  /** Entries in leaves. They follow the points. */
  primitiveCount: number;
  /** The address of each level's first node, the root's level first, and lastly the structure's end. */
  levels: number[];
}

export interface Encoded extends Shape {
  words: Uint32Array<ArrayBuffer>;
}

/** For each node, the most edges down to a leaf. Children come after their parent. */
function heightsOf({ nodes }: BinaryBvh): Uint8Array {
  const heights = allocate(Uint8Array, nodes.length / 2);
  for (let node = heights.length - 1; node >= 0; node--) {
    const first = nodes[2 * node];
    if (nodes[2 * node + 1] === 0) heights[node] = 1 + Math.max(heights[first], heights[first + 1]);
  }
  return heights;
}

/** The wide nodes, breadth first: for each, the binary node it stands for and up to four that are its children. */
interface WideTree {
  sources: Int32Array;
  children: Int32Array;
  childCounts: Uint8Array;
  levelStarts: number[];
}

/**
 * Makes wide nodes by opening, again and again, the child that rays are likeliest to enter.
 * A node with n children can leave n - 1 of them on the traversal stack, and a subtree can always get by with one
 * entry a level. So a child is opened only if every subtree's height would still fit into the stack that is left.
 */
function collapse(tree: BinaryBvh, bounds: Float32Array, stackBudget: number): WideTree {
  const { nodes } = tree;
  const heights = heightsOf(tree);
  const capacity = Math.max(1, heights.length >> 1);
  const sources = allocate(Int32Array, capacity);
  const stackLeft = allocate(Uint8Array, capacity);
  const children = allocate(Int32Array, capacity * NODE_WIDTH);
  const childCounts = allocate(Uint8Array, capacity);
  const levelStarts = [0, 1];
  stackLeft[0] = stackBudget;

  for (let wide = 0, wideCount = 1; wide < wideCount; wide++) {
    if (wide === levelStarts[levelStarts.length - 1]) levelStarts.push(wideCount);
    const at = wide * NODE_WIDTH;
    children[at] = sources[wide];
    let count = 1;
    for (; count < NODE_WIDTH; count++) {
      let opened = -1;
      let priority = -1;
      for (let slot = at; slot < at + count; slot++) {
        const height = heights[children[slot]];
        const isTooTall = height + count > stackLeft[wide];
        if (isTooTall && priority === Infinity) opened = -2;
        const urge = isTooTall ? Infinity : halfArea(bounds, children[slot] * BOX_FLOATS);
        if (height === 0 || urge <= priority) continue;
        opened = slot;
        priority = urge;
      }
      if (opened < 0 || count > stackLeft[wide]) break;
      children[opened] = nodes[2 * children[opened]];
      children[at + count] = children[opened] + 1;
    }
    childCounts[wide] = count;
    for (let slot = at; slot < at + count; slot++) {
      if (heights[children[slot]] === 0) continue;
      stackLeft[wideCount] = stackLeft[wide] - (count - 1);
      sources[wideCount++] = children[slot];
    }
  }
  return { sources, children, childCounts, levelStarts };
}

/** A tree of no primitives is one node with no children, a point at the origin. */
function encodeEmpty(soup: Soup): Encoded {
  const pointCount = soup.points.length / UNIT_WORDS;
  const root = roundUpToNode(pointCount);
  const units = allocateUnits(root + NODE_UNITS);
  units.words.set(soup.points);
  writeNodeBoxes(units, root, new Float32Array(BOX_FLOATS), 0, new Int32Array(0), 0);
  units.words.fill(EMPTY_LEAF, childrenAt(root));
  return { words: units.words, pointCount, primitiveCount: 0, levels: [root, root + NODE_UNITS] };
}

export function encode(soup: Soup, tree: BinaryBvh, bounds: Float32Array, stackBudget: number): Encoded {
  const { nodes, primitives } = tree;
  if (primitives.length === 0) return encodeEmpty(soup);
  const { sources, children, childCounts, levelStarts } = collapse(tree, bounds, stackBudget);
  const pointCount = soup.points.length / UNIT_WORDS;
  const root = roundUpToNode(pointCount + primitives.length);
  const levels = levelStarts.map((start) => root + start * NODE_UNITS);
  const units = allocateUnits(levels[levels.length - 1]);
  const { words } = units;

  words.set(soup.points);
  for (let i = 0; i < primitives.length; i++) {
    const to = (pointCount + i) * UNIT_WORDS;
    const from = primitives[i] * UNIT_WORDS;
    for (let word = 0; word < UNIT_WORDS; word++) words[to + word] = soup.primitives[from + word];
  }

  const childBoxes = new Int32Array(NODE_WIDTH);
  let nextNode = root + NODE_UNITS;
  for (let wide = 0; wide < levelStarts[levelStarts.length - 1]; wide++) {
    const address = root + wide * NODE_UNITS;
    for (let slot = 0; slot < NODE_WIDTH; slot++) {
      const child = children[wide * NODE_WIDTH + slot];
      const count = nodes[2 * child + 1];
      let reference = EMPTY_LEAF;
      if (slot < childCounts[wide]) {
        reference = count > 0 ? leafChild(pointCount + nodes[2 * child], count) : nextNode;
        if (count === 0) nextNode += NODE_UNITS;
      }
      words[childrenAt(address) + slot] = reference;
      childBoxes[slot] = child * BOX_FLOATS;
    }
    writeNodeBoxes(units, address, bounds, sources[wide] * BOX_FLOATS, childBoxes, childCounts[wide]);
  }
  return { words, pointCount, primitiveCount: primitives.length, levels };
}
