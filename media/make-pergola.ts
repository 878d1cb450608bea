// Writes pergola.obj and pergola.mtl: npx tsx media/make-pergola.ts
import { box, cylinder, plane, sphere, torus, type Mesh } from '@raylab/scene/importers';
import { writeFileSync } from 'node:fs';

const albedos = {
  sand: [0.72, 0.62, 0.48],
  plaster: [0.88, 0.86, 0.82],
  wood: [0.36, 0.17, 0.08],
  coral: [0.88, 0.2, 0.12],
  teal: [0.05, 0.45, 0.5],
  saffron: [0.95, 0.6, 0.08],
};

type Part = [material: keyof typeof albedos, mesh: Mesh, position: number[]];

const DECK = 0.12;
const POST_HEIGHT = 2.3;
const ROOF = DECK + POST_HEIGHT;

const posts = [-1.7, 1.7].flatMap((x) =>
  [-1.2, 1.2].flatMap((z): Part[] => [
    [
      'plaster',
      cylinder({ radius: 0.12, height: POST_HEIGHT, segments: 20 }),
      [x, DECK + POST_HEIGHT / 2, z],
    ],
    ['plaster', box({ size: [0.34, 0.12, 0.34] }), [x, DECK + 0.06, z]],
    ['plaster', box({ size: [0.32, 0.08, 0.32] }), [x, ROOF - 0.04, z]],
  ]),
);
const beams = [-1.2, 1.2].map((z): Part => ['wood', box({ size: [4.4, 0.16, 0.12] }), [0, ROOF + 0.08, z]]);
const slats = Array.from({ length: 13 }, (_, i): Part => [
  'wood',
  box({ size: [0.07, 0.09, 3.2] }),
  [0.32 * (i - 6), ROOF + 0.205, 0],
]);
// Thinner than a pixel from afar, which gives antialiasing something to mend.
const trellis = Array.from({ length: 33 }, (_, i): Part => [
  'wood',
  box({ size: [0.025, POST_HEIGHT, 0.025] }),
  [0.09 * (i - 16), DECK + POST_HEIGHT / 2, -1.2],
]);

const parts: Part[] = [
  ['sand', plane({ size: 2000 }), [0, 0, 0]],
  ['plaster', box({ size: [4.4, DECK, 3.4] }), [0, DECK / 2, 0]],
  ...posts,
  ...beams,
  ...slats,
  ...trellis,
  ['coral', sphere({ radius: 0.65, segments: 48 }), [0.45, DECK + 0.65, 0.05]],
  ['teal', cylinder({ radius: 0.42, topRadius: 0, height: 1.25, segments: 32 }), [-0.85, DECK + 0.625, 0.3]],
  ['saffron', torus({ radius: 0.36, tube: 0.14, segments: 28 }), [0.1, 0.14, 2.4]],
];

const round = (value: number): number => Number(value.toFixed(4));

function objText(): string {
  const lines = ['# Written by make-pergola.ts', 'mtllib pergola.mtl'];
  const known = { v: new Map<string, number>(), vn: new Map<string, number>() };

  /** Writes a position or normal unless it has been written, and gives its number. */
  function numberOf(kind: 'v' | 'vn', values: number[]): number {
    const line = `${kind} ${values.map(round).join(' ')}`;
    if (!known[kind].has(line)) {
      known[kind].set(line, known[kind].size + 1);
      lines.push(line);
    }
    return known[kind].get(line)!;
  }

  for (const [material, mesh, position] of parts) {
    lines.push(`usemtl ${material}`);
    for (const { positions, normals, indices } of mesh.geometries) {
      const corners = [...indices].map((index) => {
        const point = position.map((shift, axis) => shift + positions[3 * index + axis]);
        return `${numberOf('v', point)}//${numberOf('vn', [...normals.subarray(3 * index, 3 * index + 3)])}`;
      });
      for (let i = 0; i < corners.length; i += 3) lines.push(`f ${corners.slice(i, i + 3).join(' ')}`);
    }
  }
  return `${lines.join('\n')}\n`;
}

function mtlText(): string {
  const materials = Object.entries(albedos).map(
    ([name, albedo]) => `newmtl ${name}\nKd ${albedo.join(' ')}\n`,
  );
  return ['# Written by make-pergola.ts\n', ...materials].join('\n');
}

writeFileSync(new URL('./pergola.obj', import.meta.url), objText());
writeFileSync(new URL('./pergola.mtl', import.meta.url), mtlText());
