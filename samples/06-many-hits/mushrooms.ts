import { composeScene, cylinder, plane, surface, type Mesh, type Scene } from '@raylab/scene';

/** Half a ball, open below. */
const cap = surface('cap', 48, 16, (u, v) => {
  const [around, down] = [2 * Math.PI * u, (Math.PI / 2) * v];
  const [x, y, z] = [-Math.sin(down) * Math.sin(around), Math.cos(down), -Math.sin(down) * Math.cos(around)];
  return { position: [0.9 * x, 0.35 + 0.9 * y, 0.9 * z], normal: [x, y, z] };
});
const stem = cylinder({ radius: 0.38, topRadius: 0.24, height: 1.8 });

// #region scene
// One BLAS of two geometries: the cap is geometry 0, and the stem geometry 1.
const mushroom: Mesh = { name: 'mushroom', geometries: [...cap.geometries, ...stem.geometries] };

export function createMushrooms(): Scene {
  return composeScene([
    { name: 'ground', mesh: plane({ size: 400 }) },
    { name: 'left', mesh: mushroom, position: [-2.1, 0.72, 0], rotation: [0, 0, 6], scale: 0.9 },
    { name: 'middle', mesh: mushroom, position: [0, 0.99, -0.3], scale: 1.1 },
    { name: 'right', mesh: mushroom, position: [2.1, 0.66, 0.1], rotation: [0, 0, -7], scale: 0.85 },
  ]);
}
// #endregion scene

/** What to call a geometry of an instance. */
export function partName(scene: Scene, instanceIndex: number, geometryIndex: number): string {
  const { name, mesh } = scene.instances[instanceIndex];
  return mesh === mushroom ? `${name} ${['cap', 'stem'][geometryIndex]}` : name;
}
