// A whole build on the CPU: typed arrays in, a typed array out. It runs in a worker or on the caller's thread.

import { BinnedSahBuilder } from './binned-sah.ts';
import { BOX_FLOATS } from './box.ts';
import { encode, type Encoded, type Soup } from './encode.ts';
import { STACK_BUDGET, UNIT_WORDS, viewUnits } from './layout.ts';
import { sahCost } from './statistics.ts';
import type { BuildLimits, References } from './tree.ts';

export interface Built extends Encoded {
  sahCost: number;
}

export const LIMITS: Record<Soup['kind'], BuildLimits> = {
  triangles: { maxLeafSize: 5, maxDepth: STACK_BUDGET.blas },
  aabbs: { maxLeafSize: 4, maxDepth: STACK_BUDGET.blas },
  instances: { maxLeafSize: 1, maxDepth: STACK_BUDGET.tlas },
};

export function referencesOf({ points, primitives }: Soup): References {
  const { floats } = viewUnits(points);
  const count = primitives.length / UNIT_WORDS;
  const references = { boxes: new Float32Array(count * BOX_FLOATS), primitives: new Uint32Array(count) };
  for (let i = 0; i < count; i++) {
    references.primitives[i] = i;
    const a = primitives[i * UNIT_WORDS] * UNIT_WORDS;
    const b = primitives[i * UNIT_WORDS + 1] * UNIT_WORDS;
    const c = primitives[i * UNIT_WORDS + 2] * UNIT_WORDS;
    for (let axis = 0; axis < 3; axis++) {
      references.boxes[i * BOX_FLOATS + axis] = Math.min(
        floats[a + axis],
        floats[b + axis],
        floats[c + axis],
      );
      references.boxes[i * BOX_FLOATS + axis + 3] = Math.max(
        floats[a + axis],
        floats[b + axis],
        floats[c + axis],
      );
    }
  }
  return references;
}

export function build(soup: Soup, onProgress?: (fraction: number) => void): Built {
  const limits = LIMITS[soup.kind];
  const references = referencesOf(soup);
  const count = references.primitives.length;
  let reported = 0;
  const onLeaf = (done: number): void => {
    if (done - reported >= count / 100) onProgress?.((reported = done) / count);
  };
  const encoded = encode(
    soup,
    new BinnedSahBuilder(references, limits).build(onProgress && onLeaf),
    limits.maxDepth,
  );
  return { ...encoded, sahCost: sahCost(encoded) };
}
