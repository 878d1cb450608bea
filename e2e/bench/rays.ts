import type { Vec3 } from '@raylab/scene/importers';
import { vec3 } from 'gl-matrix';
import { seededRandom } from '../support/random.ts';
import { HIT_FLOATS, RAY_FLOATS } from './tracer.ts';

export interface Bounds {
  min: Vec3;
  max: Vec3;
}

export interface View {
  eye: vec3;
  target: vec3;
  /** The tangent of half the field of view. */
  spread: number;
  light: vec3;
}

const TILE = 8;
const FAR = 1e30;
const PROBES = 256;
/** Places to stand, as fractions of the floor plan. The middle alone may be inside a wall. */
// prettier-ignore
const SPOTS = [[0.5, 0.5], [0.25, 0.25], [0.75, 0.25], [0.25, 0.75], [0.75, 0.75]];

/** The side of the square picture, in whole tiles, that has about this many pixels. */
export function pictureSide(rayCount: number): number {
  return TILE * Math.max(1, Math.round(Math.sqrt(rayCount) / TILE));
}

/** Looks at an object from outside. An interior, where some spot sees front faces on most sides, is seen from there. */
export async function chooseView(
  bounds: Bounds,
  trace: (rays: Float32Array) => Promise<Float32Array>,
): Promise<View> {
  for (const [x, z] of SPOTS) {
    const eye = pointIn(bounds, [x, 0.5, z]);
    const hits = await trace(randomRays({ min: eye, max: eye }, PROBES));
    const frontFaces = hits.filter((t, i) => i % HIT_FLOATS === 0 && t >= 0 && hits[i + 3] > 0).length;
    if (frontFaces < 0.6 * PROBES) continue;
    const target = pointIn(bounds, [x > 0.5 ? 0 : 1, 0.35, z > 0.5 ? 0.2 : 0.8]);
    return { eye, target, spread: 0.8, light: pointIn(bounds, [x + 0.05, 0.7, z + 0.02]) };
  }
  const middle = pointIn(bounds, [0.5, 0.5, 0.5]);
  const size = vec3.distance(bounds.min, bounds.max);
  const from = (direction: Vec3): vec3 => vec3.scaleAndAdd([0, 0, 0], middle, direction, size);
  return { eye: from([0.35, 0.3, 0.9]), target: middle, spread: 0.35, light: from([-0.6, 1, 0.5]) };
}

/** In tiles of 8 by 8, so that a workgroup of either side gets neighbouring pixels, as in a renderer. */
export function cameraRays({ eye, target, spread }: View, side: number): Float32Array {
  const forward = towards(eye, target);
  const right = vec3.normalize([0, 0, 0], vec3.cross([0, 0, 0], forward, [0, 1, 0]));
  const up = vec3.cross([0, 0, 0], right, forward);
  return listRays(side * side, (index) => {
    const tile = Math.floor(index / TILE ** 2);
    const x = (tile % (side / TILE)) * TILE + (index % TILE);
    const y = Math.floor(tile / (side / TILE)) * TILE + (Math.floor(index / TILE) % TILE);
    const direction = vec3.scaleAndAdd([0, 0, 0], forward, right, spread * ((2 * x + 1) / side - 1));
    vec3.scaleAndAdd(direction, direction, up, spread * (1 - (2 * y + 1) / side));
    return [eye, vec3.normalize(direction, direction), FAR];
  });
}

/** From just before each point that the camera sees to the light, repeated to make up for its misses. */
export function shadowRays(
  { eye, light }: View,
  camera: Float32Array,
  distances: Float32Array,
): Float32Array {
  const seen = [...distances.keys()].filter((ray) => distances[ray] >= 0);
  if (seen.length === 0)
    throw new Error('The camera sees nothing of this scene, so there is nothing to time.');
  return listRays(distances.length, (index) => {
    const ray = seen[index % seen.length];
    const direction = camera.subarray(RAY_FLOATS * ray + 4, RAY_FLOATS * ray + 7);
    const origin = vec3.scaleAndAdd([0, 0, 0], eye, direction, 0.999 * distances[ray]);
    return [origin, towards(origin, light), vec3.distance(origin, light)];
  });
}

/** From anywhere in the bounds in any direction, like the later bounces of a path tracer. */
export function randomRays(bounds: Bounds, count: number): Float32Array {
  const random = seededRandom(3);
  return listRays(count, () => {
    const [y, angle] = [2 * random() - 1, 2 * Math.PI * random()];
    const ring = Math.sqrt(1 - y * y);
    return [
      pointIn(bounds, [random(), random(), random()]),
      [ring * Math.cos(angle), y, ring * Math.sin(angle)],
      FAR,
    ];
  });
}

function listRays(
  count: number,
  rayAt: (index: number) => [origin: vec3, direction: vec3, tmax: number],
): Float32Array {
  const rays = new Float32Array(RAY_FLOATS * count);
  for (let index = 0; index < count; index++) {
    const [origin, direction, tmax] = rayAt(index);
    rays.set([...origin, 0, ...direction, tmax], RAY_FLOATS * index);
  }
  return rays;
}

function pointIn({ min, max }: Bounds, fractions: Vec3): Vec3 {
  return fractions.map((fraction, axis) => min[axis] + fraction * (max[axis] - min[axis])) as Vec3;
}

function towards(from: vec3, to: vec3): vec3 {
  return vec3.normalize([0, 0, 0], vec3.subtract([0, 0, 0], to, from));
}
