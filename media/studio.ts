import type { Environment, Vec3 } from '@raylab/scene';
import { vec3 } from 'gl-matrix';

/** An environment from its radiance in each direction. */
export function paintEnvironment(width: number, radiance: (dir: Vec3) => Vec3): Environment {
  const height = Math.ceil(width / 2);
  const pixels = new Float32Array(4 * width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const [around, down] = [2 * Math.PI * ((x + 0.5) / width - 0.5), (Math.PI * (y + 0.5)) / height];
      const dir: Vec3 = [
        Math.sin(down) * Math.sin(around),
        Math.cos(down),
        -Math.sin(down) * Math.cos(around),
      ];
      pixels.set([...radiance(dir), 1], 4 * (y * width + x));
    }
  }
  return { width, height, pixels };
}

/** `radius` is in radians. */
const LAMPS: { towards: Vec3; radius: number; radiance: Vec3 }[] = [
  { towards: [-0.62, 0.62, 0.48], radius: 0.3, radiance: [11, 10, 8.6] },
  { towards: [0.85, 0.35, 0.3], radius: 0.3, radiance: [1.1, 1.35, 1.8] },
];

/** A photographer's studio: a big warm lamp to the upper left, a cool one to the right, and a dim room. */
export function studio(): Environment {
  return paintEnvironment(256, (dir) => {
    const room = vec3.lerp([0, 0, 0], [0.12, 0.12, 0.12], [0.26, 0.28, 0.32], (1 + dir[1]) / 2) as Vec3;
    for (const { towards, radius, radiance } of LAMPS) {
      const inside = Math.min(Math.max((radius - vec3.angle(dir, towards)) / 0.06 + 0.5, 0), 1);
      vec3.scaleAndAdd(room, room, radiance, inside);
    }
    return room;
  });
}
