import { box, composeScene, plane, sphere, type Placement, type Scene, type Vec3 } from '@raylab/scene';

/** The hit records, in order. An instance picks one with its `sbtOffset`. */
export const FINISHES = ['plain', 'tiles', 'bricks', 'leaf', 'repeat', 'mirror', 'clamp', 'chrome'] as const;
export const BALL_RADIUS = 0.65;

const LEAF_COUNT = 70;
const UPRIGHT: Vec3 = [90, 0, 0];
const [square, cube] = [plane(), box()];
const stone = { baseColor: [0.8, 0.74, 0.62] as Vec3 };
const wood = { baseColor: [0.1, 0.05, 0.03] as Vec3 };
const white = { baseColor: [1, 1, 1] as Vec3 };

function finish(name: (typeof FINISHES)[number]): Pick<Placement, 'sbtOffset' | 'material'> {
  return { sbtOffset: FINISHES.indexOf(name), material: white };
}

function pictures(): Placement[] {
  return (['repeat', 'mirror', 'clamp'] as const).flatMap((wrap, i): Placement[] => [
    { mesh: cube, material: wood, position: [1.35 * i - 2.05, 1.15, 0.03], scale: [1.2, 0.93, 0.06] },
    {
      mesh: square,
      ...finish(wrap),
      position: [1.35 * i - 2.05, 1.15, 0.065],
      rotation: UPRIGHT,
      scale: [1.1, 1, 0.83],
    },
  ]);
}

/** Square cards that climb the wall's left end and run along its top. */
function vine(): Placement[] {
  const cutOut = { ...white, alphaMode: 'mask' } as const;
  return Array.from({ length: LEAF_COUNT }, (_, i) => {
    const along = (5.6 * i) / LEAF_COUNT;
    const scatter = (seed: number): number => Math.sin(seed * i * i + seed);
    const x = -3.2 + Math.max(along - 2.2, 0) + 0.24 * scatter(1.7);
    const y = 0.25 + Math.min(along, 2.2) + 0.17 * scatter(2.9);
    return {
      mesh: square,
      ...finish('leaf'),
      material: cutOut,
      position: [x, y, 0.28 + 0.1 * scatter(4.3)],
      rotation: [70 + 15 * scatter(5.3), -15 + 20 * scatter(6.1), 35 * scatter(7.9)],
      scale: 0.46 + 0.1 * scatter(9.7),
    };
  });
}

/** A tiled floor out to the horizon, a brick wall with three pictures and a vine, and a mirror ball. */
export function createTerrace(): Scene {
  return composeScene([
    { mesh: square, ...finish('tiles'), scale: 400 },
    { mesh: square, ...finish('bricks'), position: [-1, 1.25, 0], rotation: UPRIGHT, scale: [5, 1, 2.5] },
    { mesh: cube, material: stone, position: [-1, 1.25, -0.16], scale: [5.2, 2.5, 0.3] },
    { mesh: cube, material: stone, position: [-1, 2.55, -0.15], scale: [5.35, 0.1, 0.42] },
    ...pictures(),
    ...vine(),
    { mesh: sphere({ radius: BALL_RADIUS }), ...finish('chrome'), position: [2.3, BALL_RADIUS, 1.1] },
  ]);
}
