import { Primitive, type Accessor, type Mesh as GltfMesh } from '@gltf-transform/core';
import { vec3 } from 'gl-matrix';
import { RaylabError } from '../../errors.ts';
import type { Geometry, Mesh } from '../../types.ts';
import type { ImportJob } from '../importer.ts';
import type { MaterialConverter } from './materials.ts';

const { TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN } = Primitive.Mode;

/** A geometry for each primitive of triangles, with its morph targets blended in by `weights`. */
export function convertMesh(
  job: ImportJob,
  source: GltfMesh,
  weights: number[],
  materials: MaterialConverter,
): Mesh {
  const name = source.getName();
  const broken = (cause: string): RaylabError =>
    new RaylabError('bad-model', `${job.name}: The mesh "${name}" ${cause}. Export the model again.`);

  const geometries = source.listPrimitives().flatMap((primitive): Geometry[] => {
    if (![TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN].includes(primitive.getMode())) {
      job.warn('unsupported-feature', `${job.name}: Lines and points were left out.`);
      return [];
    }
    const vertexCount = primitive.getAttribute('POSITION')?.getCount() ?? 0;
    if (vertexCount === 0) return [];
    const attribute = (semantic: string, size: number): Float32Array | undefined => {
      const values = readAttribute(primitive, semantic, size, weights);
      if (values && values.length !== size * vertexCount)
        throw broken(`has not one ${semantic} for each vertex`);
      return values;
    };

    const { material, uvSet } = materials.get(primitive.getMaterial());
    const positions = attribute('POSITION', 3)!;
    const indices = listTriangles(primitive, vertexCount);
    if (!positions.every(Number.isFinite)) throw broken('has a position that is not finite');
    if (indices.some((index) => index >= vertexCount))
      throw broken(`has an index past its ${vertexCount} vertices`);
    if (indices.length === 0) return [];

    const normals = attribute('NORMAL', 3);
    const shared = {
      positions,
      indices,
      material,
      uvs: attribute(`TEXCOORD_${uvSet}`, 2),
      colors: attribute('COLOR_0', 4),
    };
    const geometry = normals
      ? { ...shared, normals, tangents: attribute('TANGENT', 4) }
      : unshareVertices(shared);
    completeNormals(geometry);
    return [geometry];
  });
  return { name, geometries };
}

function readAttribute(
  primitive: Primitive,
  semantic: string,
  size: number,
  weights: number[],
): Float32Array | undefined {
  const accessor = primitive.getAttribute(semantic);
  if (!accessor) return undefined;
  const values = readFloats(accessor, size, 1);
  primitive.listTargets().forEach((target, index) => {
    const offsets = target.getAttribute(semantic);
    if (!offsets || !weights[index]) return;
    readFloats(offsets, size, 0).forEach((offset, i) => (values[i] += weights[index] * offset));
  });
  return values;
}

/** Undoes quantisation, and pads each element to `size` numbers. */
function readFloats(accessor: Accessor, size: number, padding: number): Float32Array {
  const array = accessor.getArray();
  if (array instanceof Float32Array && accessor.getElementSize() === size) return array.slice();
  const values = new Float32Array(size * accessor.getCount());
  const element: number[] = [];
  for (let index = 0; index < accessor.getCount(); index++) {
    accessor.getElement(index, element);
    for (let i = 0; i < size; i++) values[size * index + i] = element[i] ?? padding;
  }
  return values;
}

function listTriangles(primitive: Primitive, vertexCount: number): Uint32Array {
  const given = primitive.getIndices()?.getArray();
  const order = given ? new Uint32Array(given) : new Uint32Array(vertexCount).map((_, index) => index);
  if (primitive.getMode() === TRIANGLES) return order.subarray(0, order.length - (order.length % 3));

  const isFan = primitive.getMode() === TRIANGLE_FAN;
  const indices = new Uint32Array(3 * Math.max(order.length - 2, 0));
  for (let i = 0; i < order.length - 2; i++) {
    // Every other triangle of a strip is turned over, so that all wind the same way.
    const corners = isFan ? [i + 1, i + 2, 0] : [i, i + 1 + (i % 2), i + 2 - (i % 2)];
    corners.forEach((corner, j) => (indices[3 * i + j] = order[corner]));
  }
  return indices;
}

/** A glTF mesh without normals is flat shaded, so each triangle needs vertices of its own. */
function unshareVertices({ positions, uvs, colors, indices, material }: Omit<Geometry, 'normals'>): Geometry {
  const spread = (values: Float32Array, size: number): Float32Array =>
    new Float32Array(size * indices.length).map(
      (_, i) => values[size * indices[Math.floor(i / size)] + (i % size)],
    );
  return {
    positions: spread(positions, 3),
    normals: new Float32Array(3 * indices.length),
    uvs: uvs && spread(uvs, 2),
    colors: colors && spread(colors, 4),
    indices: indices.map((_, index) => index),
    material,
  };
}

/** Makes every normal unit length. One with no direction takes that of a triangle it belongs to. */
function completeNormals({ positions, normals, indices }: Geometry): void {
  const [normal, a, b, c] = [0, 1, 2, 3].map((): vec3 => [0, 0, 0]);
  const load = (out: vec3, values: Float32Array, vertex: number): vec3 =>
    vec3.set(out, values[3 * vertex], values[3 * vertex + 1], values[3 * vertex + 2]);
  const hasDirection = (): boolean => vec3.squaredLength(normal) > 0 && vec3.squaredLength(normal) < Infinity;

  indices.forEach((vertex, corner) => {
    load(normal, normals, vertex);
    if (!hasDirection()) {
      const first = corner - (corner % 3);
      load(a, positions, indices[first]);
      vec3.subtract(b, load(b, positions, indices[first + 1]), a);
      vec3.subtract(c, load(c, positions, indices[first + 2]), a);
      vec3.cross(normal, b, c);
      if (!hasDirection()) vec3.set(normal, 0, 1, 0);
    }
    vec3.normalize(normal, normal);
    for (let axis = 0; axis < 3; axis++) normals[3 * vertex + axis] = normal[axis];
  });
}
