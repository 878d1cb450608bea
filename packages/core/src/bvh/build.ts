// A whole build on the CPU: typed arrays in, a typed array out. It runs in a worker or on the caller's thread.

import { allocate, Arena } from './arena.ts';
import { BALANCED, buildBinnedSah } from './binned-sah.ts';
import { BOX_FLOATS } from './box.ts';
import { encode, type Encoded, type Soup } from './encode.ts';
import { STACK_BUDGET, UNIT_WORDS, viewUnits } from './layout.ts';
import { buildSbvh, THOROUGH } from './sbvh.ts';
import { sahCost } from './statistics.ts';
import { fitBounds, type BinaryBvh, type BuildLimits } from './tree.ts';

export type Builder = 'binned-sah' | 'thorough-sah' | 'sbvh' | 'lbvh' | 'imported';

export interface BuildJob {
  soup: Soup;
  /** A builder, or a tree to take as it is. */
  method: Exclude<Builder, 'lbvh' | 'imported'> | BinaryBvh;
}

export interface Built extends Encoded {
  builder: Builder;
  sahCost: number;
}

const LIMITS: Record<Soup['kind'], BuildLimits> = {
  triangles: { maxLeafSize: 5, maxDepth: STACK_BUDGET.blas },
  aabbs: { maxLeafSize: 4, maxDepth: STACK_BUDGET.blas },
  instances: { maxLeafSize: 1, maxDepth: STACK_BUDGET.tlas },
};

export function primitiveCountOf({ soup }: BuildJob): number {
  return soup.primitives.length / UNIT_WORDS;
}

function boxesOf({ points, primitives }: Soup): Float32Array {
  const { floats } = viewUnits(points);
  const boxes = allocate(Float32Array, (primitives.length / UNIT_WORDS) * BOX_FLOATS);
  for (let from = 0, at = 0; at < boxes.length; from += UNIT_WORDS, at += BOX_FLOATS) {
    const a = primitives[from] * UNIT_WORDS;
    const b = primitives[from + 1] * UNIT_WORDS;
    const c = primitives[from + 2] * UNIT_WORDS;
    for (let axis = 0; axis < 3; axis++) {
      boxes[at + axis] = Math.min(floats[a + axis], floats[b + axis], floats[c + axis]);
      boxes[at + axis + 3] = Math.max(floats[a + axis], floats[b + axis], floats[c + axis]);
    }
  }
  return boxes;
}

/** `onLeaf` learns how many primitives have found their leaf. */
export function build({ soup, method }: BuildJob, onLeaf?: (done: number) => void): Built {
  const limits = LIMITS[soup.kind];
  const boxes = boxesOf(soup);
  let tree: BinaryBvh;
  let bounds: Float32Array | undefined;
  if (typeof method !== 'string') tree = method;
  else if (method === 'sbvh' && boxes.length > 0) ({ tree, bounds } = buildSbvh(soup, boxes, limits, onLeaf));
  else tree = buildBinnedSah(boxes, limits, method === 'binned-sah' ? BALANCED : THOROUGH, onLeaf);

  const encoded = encode(soup, tree, bounds ?? fitBounds(tree, boxes), limits.maxDepth);
  const { words, pointCount, primitiveCount, levels } = encoded;
  const builder = typeof method === 'string' ? method : 'imported';
  return { words, pointCount, primitiveCount, levels, builder, sahCost: sahCost(encoded) };
}

/** `onLeaf` counts on through all jobs. */
export function buildMany(jobs: BuildJob[], onLeaf?: (done: number) => void): Built[] {
  if (jobs.length === 1) return [build(jobs[0], onLeaf)];
  const [scratch, results] = [new Arena(), new Arena()];
  let finished = 0;
  const onJobLeaf = onLeaf && ((done: number): void => onLeaf(finished + done));
  return jobs.map((job) => {
    scratch.reset();
    const built = scratch.serve(() => build(job, onJobLeaf));
    const words = results.take(Uint32Array, built.words.length);
    words.set(built.words);
    built.words = words;
    finished += primitiveCountOf(job);
    return built;
  });
}
