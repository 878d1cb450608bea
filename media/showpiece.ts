import { composeScene, cylinder, knot, sphere, surface, torus } from '@raylab/scene';
import type { Material, Mesh, Placement, Scene, Vec3 } from '@raylab/scene';
import { studio } from './studio.ts';

const PAPER: Partial<Material> = { baseColor: [0.04, 0.15, 0.19], ior: 1 };
const PLASTER: Partial<Material> = { baseColor: [0.82, 0.76, 0.68], ior: 1 };
const WINE: Partial<Material> = { baseColor: [0.3, 0.05, 0.035], ior: 1 };
const GOLD: Partial<Material> = { baseColor: [1, 0.72, 0.3], metallic: 1, roughness: 0.3 };
const COPPER: Partial<Material> = { baseColor: [0.95, 0.56, 0.42], metallic: 1, roughness: 0.35 };
const CHROME: Partial<Material> = { baseColor: [0.9, 0.9, 0.92], metallic: 1, roughness: 0 };
const LACQUER: Partial<Material> = { baseColor: [0.7, 0.03, 0.03], roughness: 0.08 };
const GLASS: Partial<Material> = { baseColor: [1, 1, 1], transmission: 1, roughness: 0 };

/** A roll of paper that runs along the floor and curves up behind. */
function backdrop(): Mesh {
  const [bendStart, radius, steps] = [-0.7, 1, 12];
  return surface('backdrop', 1, steps + 2, (u, v) => {
    const step = Math.round(v * (steps + 2)) - 1;
    const angle = (Math.PI / 2) * (1 - Math.min(Math.max(step, 0), steps) / steps);
    const y = step < 0 ? 3.2 : radius * (1 - Math.cos(angle));
    const z = step > steps ? 4 : bendStart - radius * Math.sin(angle);
    return { position: [10 * (u - 0.5), y, z], normal: [0, Math.cos(angle), Math.sin(angle)] };
  });
}

/** Gold, glass, lacquer, copper and chrome on plinths, lit by the studio. */
export function showpiece(): Scene {
  const [drum, ball] = [cylinder({ height: 1, segments: 64 }), sphere()];
  const plinth = (x: number, z: number, radius: number, height: number, material = PLASTER): Placement => ({
    mesh: drum,
    material,
    position: [x, height / 2, z],
    scale: [radius, height, radius],
  });
  const ballOn = ([x, y, z]: Vec3, radius: number, material: Partial<Material>): Placement => ({
    mesh: ball,
    material,
    position: [x, y + radius + 1e-3, z],
    scale: radius,
  });
  const scene = composeScene([
    { mesh: backdrop(), material: PAPER },
    {
      mesh: drum,
      material: WINE,
      position: [0, 1.2, -1.05],
      rotation: [90, 0, 0],
      scale: [1.02, 0.05, 1.02],
    },
    plinth(0, -0.1, 0.62, 0.42),
    {
      mesh: knot({ tube: 0.29 }),
      material: GOLD,
      position: [0, 1.1, -0.1],
      rotation: [0, 0, 90],
      scale: 0.42,
    },
    plinth(-1.22, 0.1, 0.46, 0.24),
    ballOn([-1.22, 0.24, 0.1], 0.38, GLASS),
    plinth(1.3, -0.2, 0.4, 0.62),
    ballOn([1.3, 0.62, -0.2], 0.28, LACQUER),
    ballOn([0.78, 0, 0.55], 0.17, CHROME),
    { mesh: torus({ tube: 0.4 }), material: COPPER, position: [1.5, 0.08, 0.5], scale: 0.2 },
    ballOn([-1.72, 0, -0.75], 0.3, COPPER),
    ballOn([-0.56, 0, 0.66], 0.1, LACQUER),
  ]);
  return { ...scene, environment: studio() };
}
