import { halfAreaOf, NODE_COST } from './bins.ts';
import type { Encoded } from './encode.ts';
import { childrenAt, EMPTY_LEAF, LEAF, leafSize, NODE_UNITS, NODE_WIDTH, readSide } from './layout.ts';

function halfAreaAt(words: Uint32Array, address: number, slot?: number): number {
  return halfAreaOf(
    readSide(words, address, 0, slot),
    readSide(words, address, 1, slot),
    readSide(words, address, 2, slot),
  );
}

/** The work that a random ray through the root's box can expect, in primitive tests. */
export function sahCost({ words, levels }: Encoded): number {
  let weightedArea = 0;
  for (let address = levels[0]; address < levels[levels.length - 1]; address += NODE_UNITS) {
    for (let slot = 0; slot < NODE_WIDTH; slot++) {
      const child = words[childrenAt(address) + slot];
      if (child !== EMPTY_LEAF)
        weightedArea += halfAreaAt(words, address, slot) * (child >= LEAF ? leafSize(child) : NODE_COST);
    }
  }
  return NODE_COST + (weightedArea / halfAreaAt(words, levels[0]) || 0);
}
