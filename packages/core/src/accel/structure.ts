import type { Built } from '../bvh/build.ts';
import type { Shape } from '../bvh/encode.ts';
import { NODE_UNITS, UNIT_BYTES, UNIT_WORDS } from '../bvh/layout.ts';
import { RaylabError } from '../context/errors.ts';
import type { Gpu } from '../context/gpu.ts';
import { Resource } from '../context/resource.ts';
import type { Range } from './allocator.ts';
import { BuildFlags } from './flags.ts';

export interface Statistics {
  /** Entries in leaves: the active triangles, boxes or instances. */
  primitives: number;
  nodes: number;
  /** Levels of nodes. */
  depth: number;
  /** The work that a random ray can expect, in primitive tests. Lower is faster. */
  sahCost: number;
  /** GPU memory for the tree and the positions. */
  bytes: number;
  buildMs: number;
}

/** A structure's place in the heap, and what is known of its contents. */
export interface Placed extends Shape {
  range: Range;
  sahCost: number;
  buildMs: number;
}

/** What a BLAS and a TLAS have in common: a tree in the heap. */
export abstract class Structure extends Resource {
  /** The BuildFlags that it was built with. */
  readonly flags: number;
  /** @internal */
  readonly placed: Placed;

  /** @internal */
  constructor(gpu: Gpu, label: string | undefined, flags: number, placed: Placed) {
    super(gpu, label);
    this.flags = flags;
    this.placed = placed;
  }

  /** As of the build. */
  get statistics(): Statistics {
    const { primitiveCount, levels, range, sahCost, buildMs } = this.placed;
    const depth = levels.length - 1;
    const nodes = (levels[depth] - levels[0]) / NODE_UNITS;
    return { primitives: primitiveCount, nodes, depth, sahCost, bytes: range.size * UNIT_BYTES, buildMs };
  }

  protected assertUpdatable(): void {
    this.assertUsable();
    if (this.flags & BuildFlags.ALLOW_UPDATE) return;
    throw new RaylabError(
      'update-not-allowed',
      `The ${this} cannot be updated. Build it with flags: BuildFlags.ALLOW_UPDATE.`,
    );
  }

  protected refuseChange(change: string): RaylabError {
    return new RaylabError(
      'invalid-update',
      `An update of the ${this} cannot change ${change}. Build a new one instead.`,
    );
  }

  protected release(): void {
    this.gpu.heap.free(this.placed.range);
  }
}

/** Moves a finished build into the heap. `startedAt` is when the user asked for it. */
export function place(gpu: Gpu, what: string, built: Built, startedAt: number): Placed {
  gpu.assertUsable();
  const { words, ...facts } = built;
  const range = gpu.heap.allocate(what, words.length / UNIT_WORDS);
  gpu.heap.write(range.address, words);
  return { ...facts, range, buildMs: performance.now() - startedAt };
}
