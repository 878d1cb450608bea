import { vec3 } from 'gl-matrix';
import type { Instance, Material, Scene, Vec3 } from './types.ts';

type SceneContents = Partial<Pick<Scene, 'instances' | 'cameras' | 'lights' | 'environment' | 'warnings'>>;

/** Completes a scene by listing the meshes, materials and textures that its instances use. */
export function createScene(contents: SceneContents): Scene {
  const { instances = [], cameras = [], lights = [], environment, warnings = [] } = contents;
  const meshes = distinct(instances.map((instance) => instance.mesh));
  const materials = distinct(instances.flatMap(materialsOf));
  const textures = distinct(
    materials.flatMap((material) => Object.values(material.textures).map((ref) => ref.texture)),
  );
  return { instances, meshes, materials, textures, cameras, lights, environment, warnings };
}

/** The material of each of an instance's geometries. */
export function materialsOf(instance: Instance): Material[] {
  return instance.mesh.geometries.map((geometry) => instance.material ?? geometry.material);
}

/** The triangles that a ray can meet: a mesh counts once for each instance of it. */
export function countTriangles(scene: Scene): number {
  let count = 0;
  for (const { mesh } of scene.instances) {
    for (const { indices } of mesh.geometries) count += indices.length / 3;
  }
  return count;
}

/** A world-space box round every instance's own box. An empty scene gives the point at the origin. */
export function sceneBounds(scene: Scene): { min: Vec3; max: Vec3 } {
  const meshBoxes = new Map(scene.meshes.map((mesh) => [mesh, new Box()]));
  for (const [mesh, box] of meshBoxes) {
    for (const { positions } of mesh.geometries) box.addPoints(positions);
  }
  const world = new Box();
  for (const { mesh, transform } of scene.instances) {
    for (const corner of meshBoxes.get(mesh)!.corners()) {
      world.addPoints(vec3.transformMat4(corner, corner, transform));
    }
  }
  return world.isEmpty ? { min: [0, 0, 0], max: [0, 0, 0] } : { min: world.min, max: world.max };
}

class Box {
  readonly min: Vec3 = [Infinity, Infinity, Infinity];
  readonly max: Vec3 = [-Infinity, -Infinity, -Infinity];

  get isEmpty(): boolean {
    return this.min[0] > this.max[0];
  }

  addPoints(coordinates: ArrayLike<number>): void {
    for (let i = 0; i < coordinates.length; i++) {
      const axis = i % 3;
      if (coordinates[i] < this.min[axis]) this.min[axis] = coordinates[i];
      if (coordinates[i] > this.max[axis]) this.max[axis] = coordinates[i];
    }
  }

  corners(): Vec3[] {
    if (this.isEmpty) return [];
    const ends = [this.min, this.max];
    return ends.flatMap(([x]) => ends.flatMap(([, y]) => ends.map(([, , z]): Vec3 => [x, y, z])));
  }
}

function distinct<T>(items: T[]): T[] {
  return [...new Set(items)];
}
