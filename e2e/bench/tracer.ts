/** Floats a ray: origin, tmin, unit direction, tmax. tmin is always 0, as three-mesh-bvh has none. */
export const RAY_FLOATS = 8;

/**
 * Floats a hit: t or -1 for a miss, two barycentrics, 1 for a front face or -1, primitive, instance.
 * A shadow ray writes only the first: 0 if it is blocked.
 */
export const HIT_FLOATS = 6;

export type Query = 'closest' | 'shadow';

/** One way to trace one set of rays, which are on the GPU already. */
export interface Tracer {
  submit(): void;
  readHits(): Promise<Float32Array>;
  destroy(): void;
}

export interface Build {
  /** The meshes' own trees. */
  blasMs: number;
  /** All that comes before the first ray. */
  totalMs: number;
  /** Trees, instances, positions and indices on the GPU. */
  bytes: number;
}

export function distancesOf(hits: Float32Array): Float32Array {
  return new Float32Array(hits.length / HIT_FLOATS).map((_, ray) => hits[ray * HIT_FLOATS]);
}
