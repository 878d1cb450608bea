import { composeScene, plane, sphere, type Scene } from '@raylab/scene';

/** The ground, and a ball of 120 triangles to compare with the real thing. */
export function triangleScene(): Scene {
  return composeScene([
    { mesh: plane({ size: 1000 }), material: { baseColor: [0.85, 0.79, 0.68] } },
    { mesh: sphere({ segments: 12 }), material: { baseColor: [0.95, 0.62, 0.1] }, position: [-2.3, 1, 0] },
  ]);
}

const SHOWPIECES = [
  [2.25, 0.7, 0, 0.7],
  [0, 1, 0, 1],
];
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
/** How many places of the spiral stay empty, to make room for the showpieces. */
const CLEARING = 190;

/** Four floats a shape: its centre and radius. Small ones lie round the large ones like a sunflower's seeds. */
export function scatterShapes(count: number): Float32Array<ArrayBuffer> {
  const shapes = new Float32Array(4 * count);
  shapes.set(SHOWPIECES.flat());
  for (let i = SHOWPIECES.length; i < count; i++) {
    const distance = 0.27 * Math.sqrt(i + CLEARING);
    const angle = i * GOLDEN_ANGLE;
    const radius = 0.125 + 0.055 * Math.sin(1.3 * distance + 3 * angle);
    shapes[4 * i] = distance * Math.cos(angle);
    shapes[4 * i + 1] = radius;
    shapes[4 * i + 2] = distance * Math.sin(angle);
    shapes[4 * i + 3] = radius;
  }
  return shapes;
}
