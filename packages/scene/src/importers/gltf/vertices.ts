import { Primitive, type Accessor } from '@gltf-transform/core';

const { TRIANGLES, TRIANGLE_FAN } = Primitive.Mode;

/** Three indices for each triangle of a list, a strip or a fan. */
export function listTriangles(primitive: Primitive, vertexCount: number): Uint32Array {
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

/**
 * The file's vertices that a geometry copies, and its triangles as indices into those. Primitives may share one long
 * accessor, so each takes only what it uses. Flat shading needs a vertex for each corner.
 */
export function selectVertices(
  corners: Uint32Array,
  vertexCount: number,
  isFlat: boolean,
): { vertices: Uint32Array; indices: Uint32Array } {
  if (isFlat) return { vertices: corners, indices: corners.map((_, corner) => corner) };
  const places = new Uint32Array(vertexCount);
  const used = new Uint32Array(Math.min(vertexCount, corners.length));
  let count = 0;
  for (const vertex of corners) {
    if (places[vertex] === 0) used[count++] = vertex;
    places[vertex] = 1;
  }
  const vertices = used.subarray(0, count).sort();
  vertices.forEach((vertex, place) => (places[vertex] = place));
  return { vertices, indices: corners.map((vertex) => places[vertex]) };
}

/** Undoes quantisation, and pads each element to `size` numbers. */
export function readFloats(
  accessor: Accessor,
  vertices: Uint32Array,
  size: number,
  padding = 0,
): Float32Array {
  const values = new Float32Array(size * vertices.length);
  const element: number[] = [];
  const array = accessor.getArray()!;
  const isPlain = !accessor.getNormalized() && accessor.getElementSize() === size;
  vertices.forEach((vertex, place) => {
    if (!isPlain) accessor.getElement(vertex, element);
    for (let i = 0; i < size; i++) {
      values[size * place + i] = isPlain ? array[size * vertex + i] : (element[i] ?? padding);
    }
  });
  return values;
}
