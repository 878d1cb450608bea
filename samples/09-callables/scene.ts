import { composeScene, cylinder, knot, plane, sphere, torus, type Scene, type Vec3 } from '@raylab/scene';

export const BULB = { position: [-1.35, 1.25, 1.0] as Vec3, radius: 0.08 };

/** The instances are in the order of their materials in the callable table. */
export function stillLife(): Scene {
  return composeScene([
    { mesh: plane({ size: 400 }) },
    { mesh: sphere({ radius: 0.85 }), position: [-2.75, 0.85, 0] },
    { mesh: knot({ radius: 0.62, tube: 0.2 }), position: [0, 1.38, 0], rotation: [0, 0, 30] },
    { mesh: torus({ radius: 0.62, tube: 0.3 }), position: [2.7, 0.92, 0], rotation: [90, -20, 0] },
    { mesh: cylinder({ radius: 0.85, height: 0.4 }), position: [0, 0.2, 0] },
    {
      mesh: sphere({ radius: 0.99 * BULB.radius, segments: 16 }),
      material: { emission: [12, 7, 3] },
      position: BULB.position,
    },
  ]);
}
