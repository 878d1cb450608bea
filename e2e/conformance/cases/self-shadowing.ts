// A ray that starts at offsetRayOrigin does not hit the triangle that it leaves.
import type { Context } from '@raylab/core';
import type { ReadonlyMat4 } from 'gl-matrix';
import code from '../support/bounce.wgsl?raw';
import { cross, subtract, transformPoint } from '../support/model.ts';
import { seeded } from '../support/random.ts';
import { place, sceneOf } from '../support/scenes.ts';
import { expect, shared, test } from '../support/suite.ts';

const RAYS = 256;
const bouncer = shared((context) =>
  context.createPipeline({ code, hitGroups: { note: { closestHit: 'note' } } }),
);

/** The triangle is placed by its vertices or by its instance. */
async function bounce(
  context: Context,
  width: number,
  baked?: ReadonlyMat4,
  transform?: ReadonlyMat4,
  record = 1,
) {
  const corners = [
    [-1, 0, 0],
    [1, 0, 0],
    [0.3, width, 0],
  ].map((corner) => transformPoint(baked, corner).map(Math.fround));
  const scene = await sceneOf(context, { geometries: [{ positions: corners.flat() }], transform });
  const [a, b, c] = corners.map((corner) => transformPoint(transform, corner));
  const size = Math.hypot(...subtract(b, a));
  const normal = cross(subtract(b, a), subtract(c, a));
  const random = seeded(7);
  const rays = Array.from({ length: RAYS }, () => {
    const u = random.between(0, 1);
    const v = random.between(0, 1 - u);
    const target = a.map((_, axis) => a[axis] + u * (b[axis] - a[axis]) + v * (c[axis] - a[axis]));
    const reach = size * random.pick([-1, 1, 100]);
    const dir = random.point(0.5).map((lean, axis) => reach * (lean + normal[axis] / Math.hypot(...normal)));
    return [...subtract(target, dir), 0, ...dir, 0];
  });

  const pipeline = await bouncer(context);
  const sbt = pipeline.createSbt({
    rayGeneration: { shader: 'main', record },
    miss: [null],
    hit: [{ group: 'note' }],
  });
  const bindings = {
    scene,
    rays: context.createBuffer(new Float32Array(rays.flat())),
    results: context.createBuffer(16 * RAYS),
  };
  pipeline.traceRays({ sbt, size: RAYS, bindings });
  const results = [...new Float32Array(await context.readBuffer(bindings.results))];
  const [lit, selfHits, offsets] = [0, 1, 2].map((field) => results.filter((_, i) => i % 4 === field));
  expect(lit.filter(Boolean).length, 'first rays that hit').above(RAYS / 2);
  const magnitude = Math.max(...[a, b, c].flat().map(Math.abs));
  return { darkened: selfHits.filter(Boolean).length, relativeOffset: Math.max(...offsets) / magnitude };
}

const turns = [
  [0, 0, 0],
  [90, 0, 0],
  [31, 47, 13],
  [-70, 5, 120],
];

test('a tilted plane does not shadow itself at scales 1e-3, 1 and 1e4, near or far', async ({
  unchecked,
}) => {
  for (const scale of [1e-3, 1, 1e4]) {
    for (const distance of [0, 1, 1000]) {
      for (const turn of turns) {
        const matrix = place(
          [0.7, -1, 0.4].map((x) => x * distance * scale),
          [scale, scale, scale],
          turn,
        );
        for (const result of [
          await bounce(unchecked, 1, matrix),
          await bounce(unchecked, 1, undefined, matrix),
        ]) {
          expect(result.darkened, `scale ${scale}, distance ${distance}, turn ${turn}`).equal(0);
          // A large offset would pass too, and let light leak through thin walls.
          expect(result.relativeOffset).below(2e-5);
        }
      }
    }
  }
});

test('slivers and stretched, mirrored instances do not shadow themselves', async ({ unchecked }) => {
  for (const turn of turns) {
    for (const width of [1e-2, 1e-3, 1e-4]) {
      expect(await bounce(unchecked, width, place([1, 2, 3], [1, 1, 1], turn))).includes({ darkened: 0 });
    }
    for (const scale of [
      [-1, 1, 1],
      [100, 1, 0.01],
      [0.02, -30, 5],
    ]) {
      const transform = place([-40, 7, 90], scale, [20, 30, 40]);
      expect(await bounce(unchecked, 1, place([5, -3, 8], [1, 1, 1], turn), transform)).includes({
        darkened: 0,
      });
    }
  }
});

test('without the offset, the same plane does shadow itself', async ({ unchecked }) => {
  const { darkened } = await bounce(unchecked, 1, place([1, 2, 3], [1, 1, 1], turns[2]), undefined, 0);
  expect(darkened).above(RAYS / 4);
});
