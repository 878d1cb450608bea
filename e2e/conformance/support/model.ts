// What Vulkan and DXR say a ray meets, by brute force in doubles. It shares no code with raylab.
import type { Instance } from '@raylab/core';
import { mat4, vec3, type ReadonlyMat4 } from 'gl-matrix';
import { ACCEPT, IGNORE, type Ray, type Script, type Vector } from './probe.ts';

/** A triangle is three corners. A sphere is one vector: its centre and radius. */
export interface ModelGeometry {
  flags: number;
  triangles?: Vector[][];
  spheres?: Vector[];
}

export type ModelInstance = Omit<Instance, 'blas'> & { geometries: ModelGeometry[] };

export interface Candidate {
  instance: number;
  geometry: number;
  primitive: number;
  t: number;
  /** For a triangle. */
  surface?: { u: number; v: number; front: boolean };
  record: number;
  opaque: boolean;
  verdict: number;
}

/** Closer than this to an edge, an end or another hit, floats may rightly decide otherwise than doubles. */
const MARGIN = 1e-4;

export const subtract = (a: Vector, b: Vector) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const dot = (a: Vector, b: Vector) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const cross = (a: Vector, b: Vector) => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

export function transformPoint(matrix: ReadonlyMat4 | undefined, point: Vector): number[] {
  return (matrix ? vec3.transformMat4([0, 0, 0], [...point], matrix) : point) as number[];
}

interface Crossing extends Pick<Candidate, 't' | 'surface'> {
  isClose: boolean;
}

/** Möller and Trumbore's test. */
function crossTriangle([a, b, c]: Vector[], origin: Vector, dir: Vector): Crossing[] {
  const [edge1, edge2, offset] = [subtract(b, a), subtract(c, a), subtract(origin, a)];
  const normal = cross(edge1, edge2);
  const determinant = -dot(normal, dir);
  const turned = cross(offset, dir);
  const [u, v] = [dot(edge2, turned) / determinant, -dot(edge1, turned) / determinant];
  const inside = Math.min(u, v, 1 - u - v);
  if (!(inside > -MARGIN)) return [];
  const grazes =
    Math.abs(determinant) < 0.01 * Math.hypot(...edge1) * Math.hypot(...edge2) * Math.hypot(...dir);
  const surface = { u, v, front: determinant > 0 };
  return [{ t: dot(offset, normal) / determinant, surface, isClose: inside < MARGIN || grazes }];
}

function crossSphere(sphere: Vector, origin: Vector, dir: Vector): Crossing[] {
  const offset = subtract(origin, sphere);
  const [a, b, c] = [dot(dir, dir), dot(offset, dir), dot(offset, offset) - sphere[3] ** 2];
  const depth = (b * b - a * c) / a;
  if (!(depth > -MARGIN)) return [];
  const half = Math.sqrt(Math.abs(depth) / a);
  return [-half, half].map((step) => ({ t: -b / a + step, isClose: depth < MARGIN }));
}

function isOpaque(rayFlags: number, instanceFlags: number, geometryFlags: number): boolean {
  if (rayFlags & 0x3) return Boolean(rayFlags & 0x1);
  if (instanceFlags & 0xc) return Boolean(instanceFlags & 0x4);
  return Boolean(geometryFlags & 0x1);
}

/** Every hit that is not culled, nearest first; or undefined if the ray is too close to call. */
export function findCandidates(
  instances: ModelInstance[],
  ray: Ray & { origin: Vector; dir: Vector },
  scripts: Script[] = [],
): Candidate[] | undefined {
  const { tmin = 0, tmax = 100, flags = 0, mask = 0xff, sbt: [offset, stride] = [0, 0] } = ray;
  const candidates: Candidate[] = [];
  for (const [instance, part] of instances.entries()) {
    const { transform, flags: instanceFlags = 0, mask: instanceMask = 0xff, sbtOffset = 0 } = part;
    if (!(mask & instanceMask)) continue;
    const toObject = transform && mat4.invert(new Array(16), transform)!;
    const origin = transformPoint(toObject, ray.origin);
    const dir = subtract(origin, transformPoint(toObject, subtract(ray.origin, ray.dir)));

    for (const [geometry, { triangles, spheres, flags: geometryFlags }] of part.geometries.entries()) {
      const opaque = isOpaque(flags, instanceFlags, geometryFlags);
      if (flags & (triangles ? 0x100 : 0x200) || flags & (opaque ? 0x40 : 0x80)) continue;
      const record = sbtOffset + geometry * (stride & 15) + (offset & 15);
      const script = scripts[record] ?? {};
      const crossings =
        triangles?.map((triangle) => crossTriangle(triangle, origin, dir)) ??
        spheres!.map((sphere) => crossSphere(sphere, origin, dir));

      for (const [primitive, found] of crossings.entries()) {
        for (const [hitKind, { t, surface, isClose }] of found.entries()) {
          if (t < tmin - MARGIN || t > tmax + MARGIN) continue;
          if (isClose || t < tmin + MARGIN || t > tmax - MARGIN) return undefined;
          if (surface && instanceFlags & 0x2) surface.front = !surface.front;
          if (surface && !(instanceFlags & 0x1) && flags & (surface.front ? 0x20 : 0x10)) continue;
          const isOddKind = surface ? !surface.front : hitKind === 1;
          const ignores = (script.ignoresOdd && primitive % 2 === 1) || (script.ignoresOddKinds && isOddKind);
          const verdict = opaque ? ACCEPT : ignores ? IGNORE : (script.verdict ?? ACCEPT);
          candidates.push({ instance, geometry, primitive, t, surface, record, opaque, verdict });
        }
      }
    }
  }
  candidates.sort((a, b) => a.t - b.t);
  return candidates.some(({ t }, i) => i > 0 && t - candidates[i - 1].t < MARGIN) ? undefined : candidates;
}
