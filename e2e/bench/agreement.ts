/** Two hits are the same if they lie within this fraction of the scene's size. */
const DISTANCE_TOLERANCE = 1e-4;

/** A ray that grazes an edge may go either way, and three-mesh-bvh's triangle test is not watertight. */
const ALLOWED_SHARE = 2e-4;

/** How many rays got different answers. A negative distance is a miss. */
export function countDifferences(a: Float32Array, b: Float32Array, sceneSize: number): number {
  const isSame = (t: number, other: number): boolean =>
    t < 0 || other < 0 ? t < 0 && other < 0 : Math.abs(t - other) <= DISTANCE_TOLERANCE * sceneSize;
  return a.filter((t, ray) => !isSame(t, b[ray])).length;
}

export function isAgreement(differences: number, rayCount: number): boolean {
  return differences <= Math.ceil(ALLOWED_SHARE * rayCount);
}
