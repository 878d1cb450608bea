import { mat4 } from 'gl-matrix';

export const CUBE_COUNT = 400;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const [INNER_RADIUS, OUTER_RADIUS] = [1.7, 3.3];

function radiusOf(cube: number): number {
  return INNER_RADIUS + ((OUTER_RADIUS - INNER_RADIUS) * cube) / CUBE_COUNT;
}

// #region transform
/** As with planets, the inner cubes go round faster. */
function angleOf(cube: number, time: number): number {
  return cube * GOLDEN_ANGLE + (1.6 * time) / radiusOf(cube) ** 1.5;
}

/** From the bottom up: shrink, tumble, move out to the orbit, go round. */
export function transformOf(cube: number, time: number): mat4 {
  const transform = mat4.fromYRotation(mat4.create(), angleOf(cube, time));
  mat4.translate(transform, transform, [radiusOf(cube), 0, 0]);
  mat4.rotate(transform, transform, cube + time, [1, 1, 0]);
  return mat4.scale(transform, transform, [0.13, 0.13, 0.13]);
}
// #endregion transform

/** Which eighth of the ring a cube is in, from 1 to 8. */
export function sliceOf(cube: number, time: number): number {
  const turns = angleOf(cube, time) / (2 * Math.PI);
  return 1 + Math.floor(8 * (turns - Math.floor(turns)));
}
