import { createMaterial, type Mesh, type Scene } from '@raylab/scene/importers';
import { vec3, type mat4 } from 'gl-matrix';

/** All that either side is given: one array of triangles, and where its copies stand. */
export interface Shape {
  positions: Float32Array;
  indices: Uint32Array;
  transforms: mat4[];
}

export function shapesOf(scene: Scene): Shape[] {
  const shapes = new Map(
    scene.meshes.map((mesh): [Mesh, Shape] => [mesh, { ...weld([{ mesh }]), transforms: [] }]),
  );
  for (const { mesh, transform } of scene.instances) shapes.get(mesh)!.transforms.push(transform);
  return [...shapes.values()];
}

/** A whole scene as one mesh, as an exported building is. Only its positions mean anything. */
export function flatten(scene: Scene): Mesh {
  const { positions, indices } = weld(scene.instances);
  const normals = new Float32Array(positions.length);
  return { name: 'flattened', geometries: [{ positions, indices, normals, material: createMaterial() }] };
}

/** Joins vertices that only normals or UVs kept apart, so that a side which stores vertices is not charged twice. */
function weld(parts: { mesh: Mesh; transform?: mat4 }[]): Omit<Shape, 'transforms'> {
  const vertexAt = new Map<string, number>();
  const positions: number[] = [];
  const indices: number[] = [];
  for (const { mesh, transform } of parts) {
    for (const geometry of mesh.geometries) {
      const welded = Array.from({ length: geometry.positions.length / 3 }, (_, vertex) => {
        const point = geometry.positions.slice(3 * vertex, 3 * vertex + 3);
        if (transform) vec3.transformMat4(point, point, transform);
        const key = point.join();
        if (!vertexAt.has(key)) vertexAt.set(key, positions.push(...point) / 3 - 1);
        return vertexAt.get(key)!;
      });
      for (const index of geometry.indices) indices.push(welded[index]);
    }
  }
  return { positions: new Float32Array(positions), indices: new Uint32Array(indices) };
}
