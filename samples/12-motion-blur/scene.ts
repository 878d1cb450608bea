import {
  box,
  composeScene,
  cylinder,
  sphere,
  torus,
  type Geometry,
  type Mesh,
  type Vec3,
} from '@raylab/scene';

export const HUB: Vec3 = [-1.7, 1.85, 0];
const ARM_LENGTH = 1.15;

function raised({ geometries: [geometry] }: Mesh, height: number): Geometry {
  return {
    ...geometry,
    positions: geometry.positions.map((value, i) => (i % 3 === 1 ? value + height : value)),
  };
}

// An instance turns about its own origin, so that is where the arm begins.
const arm: Mesh = {
  name: 'arm',
  geometries: [
    raised(cylinder({ radius: 0.05, height: ARM_LENGTH, segments: 12 }), ARM_LENGTH / 2),
    raised(sphere({ radius: 0.3, segments: 32 }), ARM_LENGTH),
  ],
};

const chalk = { baseColor: [0.6, 0.58, 0.55] as Vec3 };
const slate = { baseColor: [0.2, 0.24, 0.32] as Vec3 };
const floor = { baseColor: [0.25, 0.27, 0.32] as Vec3 };

/** The first four instances are the ones that will move: a ball and three arms. */
export const scene = composeScene([
  { mesh: sphere({ radius: 0.4, segments: 32 }), material: { baseColor: [1, 0.25, 0] } },
  { mesh: arm, material: { baseColor: [1, 0.75, 0] } },
  { mesh: arm, material: { baseColor: [0.05, 0.85, 0.75] } },
  { mesh: arm, material: { baseColor: [1, 0.15, 0.4] } },

  {
    mesh: torus({ radius: 1.52, tube: 0.045, segments: 64 }),
    material: chalk,
    position: HUB,
    rotation: [90, 0, 0],
  },
  { mesh: sphere({ radius: 0.16, segments: 16 }), material: chalk, position: HUB },
  { mesh: box({ size: [0.9, 0.3, 0.6] }), material: slate, position: [HUB[0], 0.15, 0] },
  { mesh: box({ size: [0.9, 1, 0.9] }), material: slate, position: [3.2, 0.5, 0] },
  { mesh: box({ size: [8.2, 0.2, 4.2] }), material: floor, position: [0.3, -0.1, -0.7] },
]);
