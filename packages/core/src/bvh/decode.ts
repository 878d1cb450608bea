import { BOX_FLOATS } from './box.ts';
import type { Encoded } from './encode.ts';
import {
  ADDRESS_MASK,
  childrenAt,
  GEOMETRY_INDEX_MASK,
  LEAF,
  leafSize,
  NODE_UNITS,
  NODE_WIDTH,
  readChildBox,
  readNodeBox,
  UNIT_WORDS,
  viewUnits,
} from './layout.ts';

/** The tree that the GPU walks, to look at. Its entries are nodes and leaves, level by level from the root. */
export interface Tree {
  /** Six floats an entry, min then max: the box that rays are tested against. */
  boxes: Float32Array;
  depths: Uint8Array;
  isLeaf: Uint8Array;
  /** For a node, its children among the entries. For a leaf, its part of the two lists below. */
  first: Uint32Array;
  count: Uint8Array;
  /** In a TLAS, instance indices. */
  primitiveIndices: Uint32Array;
  /** In a TLAS, zeros. */
  geometryIndices: Uint32Array;
}

export function decode({ words, pointCount, primitiveCount, levels }: Encoded, isTlas: boolean): Tree {
  const units = viewUnits(words);
  const capacity = 1 + ((levels.at(-1)! - levels[0]) / NODE_UNITS) * NODE_WIDTH;
  const boxes = new Float32Array(capacity * BOX_FLOATS);
  const [depths, isLeaf, count] = [0, 1, 2].map(() => new Uint8Array(capacity));
  const first = new Uint32Array(capacity);
  const box = Float32Array.from(readNodeBox(units.words, levels[0]));
  boxes.set(box);

  const children = [levels[0]];
  for (const [entry, child] of children.entries()) {
    isLeaf[entry] = Number(child >= LEAF);
    first[entry] = isLeaf[entry] ? (child & ADDRESS_MASK) - pointCount : children.length;
    count[entry] = isLeaf[entry] ? leafSize(child) : 0;
    for (let slot = 0; slot < NODE_WIDTH && !isLeaf[entry]; slot++) {
      const grandchild = words[childrenAt(child) + slot];
      if (grandchild >= LEAF && leafSize(grandchild) === 0) continue;
      readChildBox(units, child, slot, box);
      boxes.set(box, children.length * BOX_FLOATS);
      depths[children.length] = depths[entry] + 1;
      count[entry]++;
      children.push(grandchild);
    }
  }

  const perPrimitive = (read: (at: number) => number): Uint32Array =>
    new Uint32Array(primitiveCount).map((_, i) => read((pointCount + i) * UNIT_WORDS));
  const { length } = children;
  return {
    boxes: boxes.subarray(0, length * BOX_FLOATS),
    depths: depths.subarray(0, length),
    isLeaf: isLeaf.subarray(0, length),
    first: first.subarray(0, length),
    count: count.subarray(0, length),
    primitiveIndices: perPrimitive((at) => words[at + 3]),
    geometryIndices: perPrimitive((at) =>
      isTlas ? 0 : words[words[at] * UNIT_WORDS + 3] & GEOMETRY_INDEX_MASK,
    ),
  };
}
