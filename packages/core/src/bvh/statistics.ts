import { NODE_COST } from './bins.ts';
import { BOX_FLOATS, halfArea } from './box.ts';
import type { Encoded } from './encode.ts';
import {
  childrenAt,
  EMPTY_LEAF,
  LEAF,
  leafSize,
  NODE_UNITS,
  NODE_WIDTH,
  readChildBox,
  readNodeBox,
  viewUnits,
} from './layout.ts';

/** The work that a random ray through the root's box can expect, in primitive tests. */
export function sahCost({ words, levels }: Encoded): number {
  const units = viewUnits(words);
  const box = new Float32Array(BOX_FLOATS);
  let weightedArea = 0;
  for (let address = levels[0]; address < levels[levels.length - 1]; address += NODE_UNITS) {
    for (let slot = 0; slot < NODE_WIDTH; slot++) {
      const child = words[childrenAt(address) + slot];
      if (child === EMPTY_LEAF) continue;
      readChildBox(units, address, slot, box);
      weightedArea += halfArea(box, 0) * (child >= LEAF ? leafSize(child) : NODE_COST);
    }
  }
  return NODE_COST + (weightedArea / halfArea(readNodeBox(units, levels[0]), 0) || 0);
}
