// Small scenes whose answers can be seen at a glance.
import type { Context, Geometry, Instance, Tlas } from '@raylab/core';
import { mat4, quat, type ReadonlyVec3 } from 'gl-matrix';
import type { Vector } from './probe.ts';

/** A unit right triangle at each z = -depth, facing +z. The default ray hits it at t = depth. */
export function layers(...depths: number[]): Float32Array {
  return new Float32Array(depths.flatMap((depth) => [0, 0, -depth, 1, 0, -depth, 0, 1, -depth]));
}

/** A box that the default ray crosses from t = near to t = far. */
export function slab(near: number, far: number): number[] {
  return [0, 0, -far, 1, 1, -near];
}

/** Scales, then turns by Euler angles in degrees, then moves. */
export function place(translation: Vector, scale: Vector = [1, 1, 1], [x, y, z]: Vector = [0, 0, 0]): mat4 {
  const rotation = quat.fromEuler(quat.create(), x, y, z);
  return mat4.fromRotationTranslationScale(
    mat4.create(),
    rotation,
    translation as ReadonlyVec3,
    scale as ReadonlyVec3,
  );
}

export type Part = Omit<Instance, 'blas'> & { geometries: Geometry[] };

/** A TLAS with an instance for each part. A bare geometry is an instance with nothing else set. */
export async function sceneOf(context: Context, ...parts: (Part | Geometry)[]): Promise<Tlas> {
  const instances = parts.map(async (part) => {
    const { geometries, ...instance } = 'geometries' in part ? part : { geometries: [part] };
    return { ...instance, blas: await context.buildBlas({ geometries }) };
  });
  return context.buildTlas({ instances: await Promise.all(instances) });
}
