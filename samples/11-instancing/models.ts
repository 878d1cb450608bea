import type { TriangleGeometry } from '@raylab/core';

type Outline = [radius: number, height: number][];

/** Sweeps an outline, from the bottom up, round the y axis. */
function lathe(sides: number, outline: Outline): TriangleGeometry {
  const positions: number[] = [];
  const indices: number[] = [];
  outline.forEach(([radius, height], ring) => {
    for (let side = 0; side < sides; side++) {
      const angle = (2 * Math.PI * (side + ring / 2)) / sides;
      positions.push(radius * Math.sin(angle), height, radius * Math.cos(angle));
      if (ring === 0) continue;
      const [here, next] = [ring * sides + side, ring * sides + ((side + 1) % sides)];
      if (outline[ring - 1][0] > 0) indices.push(here - sides, next - sides, here);
      if (radius > 0) indices.push(here, next - sides, next);
    }
  });
  return { positions: new Float32Array(positions), indices: new Uint16Array(indices) };
}

// prettier-ignore
const trunk = lathe(4, [[0.12, -0.3], [0.08, 0.8]]);

/** Geometry 0 takes the instance's colour. Geometry 1, if there is one, is bark. */
// prettier-ignore
export const MODELS = {
  pines: [lathe(6, [[0, 0.5], [0.72, 0.45], [0.28, 1.25], [0.52, 1.2], [0, 2.4]]), trunk],
  maples: [lathe(6, [[0, 0.55], [0.62, 0.8], [0.78, 1.3], [0.5, 1.8], [0, 1.95]]), trunk],
  rocks: [lathe(5, [[0.6, -0.3], [0.62, 0.2], [0.35, 0.55], [0, 0.62]])],
};

export type Kind = keyof typeof MODELS;
