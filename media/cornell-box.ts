import { box, composeScene, plane, type Material, type Scene, type Vec3 } from '@raylab/scene';

/** An index of refraction of 1 takes away the glossy coat. */
const matte = (baseColor: Vec3): Partial<Material> => ({ baseColor, ior: 1 });

/** A room after the one measured at Cornell University, from -1 to 1 across and 2 high. It is open towards +z. */
export function cornellBox(): Scene {
  const wall = plane({ size: 2 });
  const white = matte([0.73, 0.73, 0.73]);
  const lamp = { ...matte([0, 0, 0]), emission: [19, 15, 10] as Vec3 };
  return composeScene([
    { mesh: wall, material: white },
    { mesh: wall, material: white, position: [0, 2, 0], rotation: [180, 0, 0] },
    { mesh: wall, material: white, position: [0, 1, -1], rotation: [90, 0, 0] },
    { mesh: wall, material: matte([0.63, 0.06, 0.05]), position: [-1, 1, 0], rotation: [0, 0, -90] },
    { mesh: wall, material: matte([0.12, 0.45, 0.12]), position: [1, 1, 0], rotation: [0, 0, 90] },
    { mesh: plane({ size: 0.5 }), material: lamp, position: [0, 1.99, 0], rotation: [180, 0, 0] },
    {
      mesh: box({ size: [0.6, 1.2, 0.6] }),
      material: white,
      position: [-0.34, 0.6, -0.3],
      rotation: [0, 18, 0],
    },
    { mesh: box({ size: 0.6 }), material: white, position: [0.34, 0.3, 0.35], rotation: [0, -17, 0] },
  ]);
}
