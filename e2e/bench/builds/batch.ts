import type { Blas, BlasDescriptor, Context } from '@raylab/core';
import { box } from '@raylab/scene/importers';
import { seededRandom } from '../../support/random.ts';
import { ring, type Triangles } from './ring.ts';

export interface BatchResult {
  meshes: number;
  /** In each mesh. */
  triangles: number;
  oneByOneMs: number;
  batchMs: number;
}

const MESHES = 2000;
/** Both ways get faster for about this long, while the JavaScript engine optimises them. */
const WARM_UP_ROUNDS = 5;

/** Times `buildBlasBatch` against as many calls of `buildBlas`, for boxes and for meshes of 100 triangles. */
export async function measureBatches(context: Context, rounds: number): Promise<BatchResult[]> {
  const results: BatchResult[] = [];
  for (const mesh of [box().geometries[0], ring(100)]) {
    const descriptors = dentedCopies(mesh);
    const oneByOne = async (): Promise<Blas[]> => {
      const blases: Blas[] = [];
      for (const descriptor of descriptors) blases.push(await context.buildBlas(descriptor));
      return blases;
    };
    const ways = [oneByOne, () => context.buildBlasBatch(descriptors)];

    const best = ways.map(() => Infinity);
    for (let round = -WARM_UP_ROUNDS; round < rounds; round++) {
      for (const [i, build] of ways.entries()) {
        const ms = await timeUntilOnGpu(context, build);
        if (round >= 0) best[i] = Math.min(best[i], ms);
      }
    }
    results.push({
      meshes: MESHES,
      triangles: mesh.indices.length / 3,
      oneByOneMs: best[0],
      batchMs: best[1],
    });
  }
  return results;
}

function dentedCopies({ positions, indices }: Triangles): BlasDescriptor[] {
  const random = seededRandom(3);
  return Array.from({ length: MESHES }, () => ({
    geometries: [{ positions: positions.map((value) => value + 0.1 * random()), indices }],
  }));
}

async function timeUntilOnGpu(context: Context, build: () => Promise<Blas[]>): Promise<number> {
  const start = performance.now();
  const blases = await build();
  await context.finish();
  const ms = performance.now() - start;
  blases.forEach((blas) => blas.destroy());
  return ms;
}
