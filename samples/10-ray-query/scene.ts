import { box, composeScene, plane, sphere, torus, type Material, type Scene } from '@raylab/scene';

const stone: Partial<Material> = { baseColor: [0.95, 0.8, 0.58] };
const plaster: Partial<Material> = { baseColor: [0.95, 0.4, 0.2] };
const wood: Partial<Material> = { baseColor: [0.3, 0.14, 0.07] };
const glaze: Partial<Material> = { baseColor: [0.05, 0.4, 0.6] };
const moss: Partial<Material> = { baseColor: [0.2, 0.5, 0.22] };
const chalk: Partial<Material> = { baseColor: [0.88, 0.88, 0.85] };

/** The corner of a courtyard. Each mesh has one geometry, and none is scaled unevenly. */
export function courtyard(): Scene {
  const ball = sphere({ segments: 40 });
  const post = box({ size: [0.16, 3.5, 0.16] });
  return composeScene([
    { mesh: ball, material: glaze, position: [-0.5, 0.75, -0.2], scale: 0.75 },
    { mesh: ball, material: chalk, position: [0.55, 0.35, 0.35], scale: 0.35 },
    { mesh: torus({ radius: 0.42, tube: 0.18, segments: 32 }), material: moss, position: [1.9, 0.18, 0.5] },
    ...[0, 1, 2, 3].map((step) => ({
      mesh: box({ size: [3, 0.25, 1.6 - 0.35 * step] }),
      material: stone,
      position: [1.2, 0.125 + 0.25 * step, -1.7 - 0.175 * step] as [number, number, number],
    })),
    { mesh: plane({ size: 200 }), material: stone },
    { mesh: box({ size: [12, 3.5, 0.3] }), material: plaster, position: [3, 1.75, -2.65] },
    // #region screen
    // Two triangles. `mask` makes the geometry non-opaque; the holes exist only in the shaders.
    {
      mesh: plane({ size: [3.5, 5] }),
      material: { ...wood, alphaMode: 'mask' },
      position: [-3, 1.75, 0],
      rotation: [0, 0, -90],
    },
    // #endregion screen
    { mesh: post, material: wood, position: [-3, 1.75, 2.58] },
    { mesh: box({ size: [0.16, 0.16, 5.16] }), material: wood, position: [-3, 3.58, 0.08] },
  ]);
}
