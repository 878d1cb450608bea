// Closed meshes with their fronts outside, and the count of rays that fail to leave them exactly once.
import { MISS, type Context, type Tlas } from '@raylab/core';
import type { ReadonlyMat4 } from 'gl-matrix';
import code from './crossings.wgsl?raw';
import { transformPoint } from './model.ts';
import type { Vector } from './probe.ts';
import { seeded } from './random.ts';
import { shared } from './suite.ts';

export interface Mesh {
  points: Vector[];
  indices: number[];
  /** Points inside it. */
  inside: Vector[];
}

/** Vertices are repeated along the seams, with the same coordinates. */
function sheet(
  columns: number,
  rows: number,
  pointAt: (column: number, row: number) => Vector,
  mesh: Mesh,
): Mesh {
  const first = mesh.points.length;
  for (let row = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++) {
      const at = first + row * (columns + 1) + column;
      mesh.points.push(pointAt(column, row));
      if (row < rows && column < columns)
        mesh.indices.push(at, at + 1, at + columns + 2, at, at + columns + 2, at + columns + 1);
    }
  }
  return mesh;
}

/** Its poles are fans of 48 slivers. */
export function globe(bumpiness: number): Mesh {
  const pointAt = (column: number, row: number) => {
    if (row % 24 === 0) return [0, 0, row ? 1 : -1];
    const [longitude, latitude] = [((column % 48) * Math.PI) / 24, (row * Math.PI) / 24];
    const radius = 1 + bumpiness * Math.sin(5 * longitude) * Math.sin(7 * latitude);
    const ring = radius * Math.sin(latitude);
    return [ring * Math.cos(longitude), ring * Math.sin(longitude), -radius * Math.cos(latitude)];
  };
  return sheet(48, 24, pointAt, {
    points: [],
    indices: [],
    inside: [
      [0, 0, 0],
      [0.1, -0.2, 0.3],
      [0.3, 0, 0],
    ],
  });
}

/** Rays from its centre run exactly through edges and vertices, and along the planes of boxes. */
export function gridCube(): Mesh {
  const mesh = {
    points: [],
    indices: [],
    inside: [
      [0, 0, 0],
      [0.25, 0.5, -0.75],
      [0.1, 0.7, 0.9],
    ],
  };
  for (let turn = 0; turn < 3; turn++) {
    for (const side of [1, -1]) {
      const pointAt = (column: number, row: number) => {
        const point = [side * (column / 4 - 1), row / 4 - 1, side];
        return point.map((_, axis) => point[(axis + turn) % 3]);
      };
      sheet(8, 8, pointAt, mesh);
    }
  }
  return mesh;
}

/** From inside, some of its edges are silhouettes. */
export function torus(): Mesh {
  const pointAt = (column: number, row: number) => {
    const [around, across] = [((column % 32) * Math.PI) / 16, ((row % 16) * Math.PI) / 8];
    const ring = 1 + 0.4 * Math.cos(across);
    return [ring * Math.cos(around), ring * Math.sin(around), 0.4 * Math.sin(across)];
  };
  return sheet(32, 16, pointAt, {
    points: [],
    indices: [],
    inside: [
      [1, 0, 0],
      [0, -0.9, 0.1],
      [0.7, 0.7, -0.2],
    ],
  });
}

/** A third of the rays aim at a vertex, a third at an edge and a third anywhere in a triangle. */
export function raysFromInside(
  { points, indices, inside }: Mesh,
  count: number,
  transform?: ReadonlyMat4,
): Float32Array {
  const random = seeded(count);
  const [corners, origins] = [points, inside].map((list) =>
    list.map((point) => transformPoint(transform, point).map(Math.fround)),
  );
  const rays = new Float32Array(8 * count);
  for (let i = 0; i < count; i++) {
    const [first, turn] = [3 * random.below(indices.length / 3), random.below(3)];
    const [a, b, c] = [0, 1, 2].map((k) => corners[indices[first + ((turn + k) % 3)]]);
    const u = i % 3 > 0 ? random.pick([0.5, random.between(0, 1)]) : 0;
    const v = i % 3 > 1 ? random.between(0, 1 - u) : 0;
    const origin = random.pick(origins);
    for (let axis = 0; axis < 3; axis++) {
      rays[8 * i + axis] = origin[axis];
      rays[8 * i + 4 + axis] = a[axis] + u * (b[axis] - a[axis]) + v * (c[axis] - a[axis]) - origin[axis];
    }
    rays[8 * i + 7] = Infinity;
  }
  return rays;
}

const counter = shared((context) =>
  context.createPipeline({ code, hitGroups: { count: { anyHit: 'count' } } }),
);

/** For each ray, the front faces and then the back faces that it crosses. */
export async function countCrossings(
  context: Context,
  scene: Tlas,
  rays: Float32Array,
): Promise<Uint32Array> {
  const pipeline = await counter(context);
  const sbt = pipeline.createSbt({
    rayGeneration: { shader: 'main' },
    miss: [null],
    hit: [{ group: 'count' }],
  });
  const size = rays.length / 8;
  const bindings = { scene, rays: context.createBuffer(rays), crossings: context.createBuffer(8 * size) };
  pipeline.traceRays({ sbt, size, bindings });
  return new Uint32Array(await context.readBuffer(bindings.crossings));
}

/** `escaped` rays have no closest hit. `miscounted` ones do not leave the mesh once more than they enter it. */
export async function findLeaks(context: Context, scene: Tlas, rays: Float32Array) {
  const { primitiveIndex } = await context.intersect(scene, rays);
  const crossings = await countCrossings(context, scene, rays);
  return {
    escaped: primitiveIndex.filter((index) => index === MISS).length,
    miscounted: primitiveIndex.filter((_, ray) => crossings[2 * ray + 1] - crossings[2 * ray] !== 1).length,
  };
}
