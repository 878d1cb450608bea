// Flags, masks, opacity and facing. Numbers are written out, as Vulkan and DXR define them.
import { BuildFlags, GeometryFlags, InstanceFlags, RayFlags } from '@raylab/core';
import { distances, IGNORE, probeDescriptor, trace, tracerFor } from '../support/probe.ts';
import { layers, place, sceneOf, slab } from '../support/scenes.ts';
import { expect, expectClose, expectError, shared, test } from '../support/suite.ts';

const RAY_FLAGS =
  `FORCE_OPAQUE FORCE_NO_OPAQUE TERMINATE_ON_FIRST_HIT SKIP_CLOSEST_HIT_SHADER CULL_BACK_FACING
  CULL_FRONT_FACING CULL_OPAQUE CULL_NO_OPAQUE SKIP_TRIANGLES SKIP_AABBS`.split(/\s+/);
const fromBehind = { origin: [0.25, 0.25, -4], dir: [0, 0, 1] };

test('flags and kinds have the native values, in TypeScript and in WGSL', async ({ context }) => {
  const bits = (names: string[]) => Object.fromEntries(names.map((name, i) => [name, 2 ** i]));
  expect(RayFlags).includes(bits(RAY_FLAGS));
  expect(InstanceFlags).includes(bits(['CULL_DISABLE', 'FLIP_FACING', 'FORCE_OPAQUE', 'FORCE_NO_OPAQUE']));
  expect(GeometryFlags).includes(bits(['OPAQUE', 'NO_DUPLICATE_ANY_HIT']));
  expect(BuildFlags).includes(
    bits(['ALLOW_UPDATE', 'ALLOW_COMPACTION', 'PREFER_FAST_TRACE', 'PREFER_FAST_BUILD', 'LOW_MEMORY']),
  );
  const assertions = [
    ...RAY_FLAGS.map((name, i) => `RAY_FLAG_${name} == ${2 ** i}`),
    ...['NONE', 'TRIANGLE', 'GENERATED', 'AABB'].map((name, i) => `RAY_QUERY_INTERSECTION_${name} == ${i}`),
    ...[
      'HIT_KIND_FRONT_FACING_TRIANGLE == 0xfe',
      'HIT_KIND_BACK_FACING_TRIANGLE == 0xff',
      'RAY_FLAG_NONE == 0',
    ],
  ];
  const code = assertions.map((assertion) => `const_assert ${assertion};`);
  await context.createPipeline({ code: [...code, '@ray_generation fn main() {}'] });
});

test("a pipeline's skip flag applies to every trace, unseen by shaders", async ({ context, reports }) => {
  const scene = await sceneOf(
    context,
    { positions: layers(1) },
    { geometries: [{ aabbs: slab(2, 4) }], sbtOffset: 1 },
  );
  const skipping = tracerFor(shared(() => context.createPipeline({ ...probeDescriptor, flags: 0x100 })));
  const [hit] = await skipping(context, scene, [{ flags: 0x2 }], { hit: [{}, { reports: [3] }] });
  expect([hit.t, hit.flags, hit.anyHit.flags, hit.intersection.flags]).eql([3, 0x2, 0x2, 0x2]);

  await skipping(context, null, [{ flags: 0x10 }]);
  expectError((await reports())[0], 'invalid-flags', 'CULL_BACK_FACING | SKIP_TRIANGLES');
});

test('a ray sees an instance if their masks share one of the low 8 bits', async ({ context }) => {
  const rayMasks = [0, 1, 2, 0x80, 0x7f, 0xff, 0x100, 0xffffff00, 0xffffff02];
  for (const mask of [0, 1, 6, 0x80, 0xff]) {
    const scene = await sceneOf(context, {
      geometries: [{ positions: layers(2) }],
      mask,
      customIndex: 0xffffff,
    });
    const outcomes = await trace(
      context,
      scene,
      rayMasks.map((mask) => ({ mask })),
    );
    expect(distances(outcomes)).eql(rayMasks.map((rayMask) => (rayMask & mask & 0xff ? 2 : null)));
  }
});

test('the ray overrules the instance, and that the geometry, on opacity', async ({ context }) => {
  // Geometry flags, instance flags, and whether that is opaque to a ray without flags.
  const table = [
    [0, 0, false],
    [1, 0, true],
    [0, 4, true],
    [1, 4, true],
    [0, 8, false],
    [1, 8, false],
  ] as const;
  for (const [geometryFlags, flags, opaque] of table) {
    for (const shape of [{ positions: layers(2) }, { aabbs: slab(1, 3) }]) {
      const scene = await sceneOf(context, { geometries: [{ ...shape, flags: geometryFlags | 2 }], flags });
      const hit = ['aabbs' in shape ? { reports: [2] } : {}];
      const outcomes = await trace(
        context,
        scene,
        [0, 0x1, 0x2, 0x40, 0x80].map((flags) => ({ flags })),
        { hit },
      );
      expect(outcomes.map(({ anyHits }) => anyHits)).eql(opaque ? [0, 0, 1, 0, 0] : [1, 0, 1, 1, 0]);
      expect(distances(outcomes)).eql(opaque ? [2, 2, 2, null, 2] : [2, 2, 2, 2, null]);
      // Even an opaque box needs its intersection shader, but a culled one runs nothing.
      if ('aabbs' in shape) {
        expect(outcomes.map(({ intersections }) => intersections)).eql(
          opaque ? [1, 1, 1, 0, 1] : [1, 1, 1, 1, 0],
        );
      }
    }
  }
});

test('geometry is opaque unless its flags are given', async ({ context }) => {
  const scene = await sceneOf(context, { positions: layers(2) });
  expect(distances(await trace(context, scene, [{}], { hit: [{ verdict: IGNORE }] }))).eql([2]);
});

test('without an any-hit shader a non-opaque hit is accepted, but still culled as non-opaque', async ({
  context,
}) => {
  const rays = [{}, { flags: 0x40 }, { flags: 0x80 }];
  const triangles = await sceneOf(context, { positions: layers(2), flags: 0 });
  expect(distances(await trace(context, triangles, rays, { hit: [{ group: 'closestHitOnly' }] }))).eql([
    2,
    2,
    null,
  ]);
  const boxes = await sceneOf(context, { aabbs: slab(1, 3), flags: 0 });
  const hit = [{ group: 'boxesWithoutAnyHit' as const, reports: [2] }];
  expect(distances(await trace(context, boxes, rays, { hit }))).eql([2, 2, null]);
});

test('a skip flag drops a whole kind of primitive, even where culling is disabled', async ({ context }) => {
  const scene = await sceneOf(
    context,
    { geometries: [{ positions: layers(1, 5) }], flags: 0x1 },
    { geometries: [{ aabbs: slab(2, 4) }], flags: 0x1, sbtOffset: 1 },
  );
  const rays = [{ flags: 0x100 }, { flags: 0x200, tmin: 1.5 }, { tmin: 1.5 }];
  const outcomes = await trace(context, scene, rays, { hit: [{}, { reports: [3] }] });
  expect(distances(outcomes)).eql([3, 5, 3]);
  expect(outcomes[1].intersections).equal(0);
});

test('the front is where the vertices run anticlockwise, from every direction', async ({ context }) => {
  for (let turn = 0; turn < 3; turn++) {
    const rotate = (v: number[]) => v.map((_, axis) => v[(axis + turn) % 3]);
    const scene = await sceneOf(context, {
      positions: [
        [0, 0, 0],
        [1, 0, 0],
        [0, 1, 0],
      ].flatMap(rotate),
    });
    const dirs = [-1, 1].flatMap((z) =>
      [
        [0, 0],
        [3, 0],
        [-3, 1],
        [1, 3],
        [0, -3],
      ].map((xy) => [...xy, z]),
    );
    const rays = dirs.map(([x, y, z]) => ({
      origin: rotate([0.25 - x, 0.25 - y, -z]),
      dir: rotate([x, y, z]),
    }));
    const outcomes = await trace(context, scene, rays);
    expect(outcomes.map(({ front, hitKind }) => [front, hitKind])).eql(
      dirs.map(([, , z]) => (z < 0 ? [true, 0xfe] : [false, 0xff])),
    );
  }
});

test('flipping and a mirrored geometry swap the faces, and a mirrored instance does not', async ({
  context,
}) => {
  const mirror = place([0.5, 0, 0], [-1, 1, 1]);
  const positions = layers(2);
  const variants = [
    { front: true, geometries: [{ positions }] },
    { front: false, geometries: [{ positions }], flags: 0x2 },
    { front: true, geometries: [{ positions }], transform: mirror },
    { front: false, geometries: [{ positions }], transform: mirror, flags: 0x2 },
    { front: false, geometries: [{ positions, transform: mirror }] },
    { front: false, geometries: [{ positions, transform: mirror }], transform: mirror },
  ];
  for (const { front, ...part } of variants) {
    const outcomes = await trace(context, await sceneOf(context, part), [
      {},
      { flags: 0x10 },
      { flags: 0x20 },
    ]);
    expect(outcomes[0]).includes({ front, hitKind: front ? 0xfe : 0xff });
    expect(distances(outcomes)).eql(front ? [2, 2, null] : [2, null, 2]);
  }
});

test('face culling spares boxes, and instances that disable it', async ({ context }) => {
  const rays = [{ flags: 0x20 }, { ...fromBehind, flags: 0x10 }];
  const spared = await sceneOf(context, { geometries: [{ positions: layers(2) }], flags: 0x1 });
  expect((await trace(context, spared, rays)).map(({ hitKind }) => hitKind)).eql([0xfe, 0xff]);
  const boxes = await sceneOf(context, { aabbs: slab(1, 3) });
  expect(distances(await trace(context, boxes, rays, { hit: [{ reports: [2] }] }))).eql([2, 2]);
});

test('a triangle seen edge-on is never hit', async ({ context }) => {
  const scene = await sceneOf(context, { geometries: [{ positions: layers(0) }], flags: 0x1 });
  const dirs = [
    [1, 0, 0],
    [0, 1, 0],
    [1, 1, 0],
    [-3, 0.7, 0],
  ];
  const rays = dirs.flatMap((dir) => [0, 0.25].map((at) => ({ dir, origin: [at - dir[0], at - dir[1], 0] })));
  expect(distances(await trace(context, scene, rays))).eql(rays.map(() => null));
});

test('barycentrics and vertex positions follow the order of the indices', async ({ context }) => {
  const corners = [
    [0, 0, -2],
    [1, 0, -2],
    [0, 1, -2],
  ];
  const weights = [0.625, 0.125, 0.25];
  for (const indices of [
    [0, 1, 2],
    [1, 2, 0],
    [2, 0, 1],
    [0, 2, 1],
    [2, 1, 0],
    [1, 0, 2],
  ]) {
    const geometries = [{ positions: corners.flat(), indices }];
    const scene = await sceneOf(context, { geometries, transform: place([0, 0, -1]) });
    const [hit] = await trace(context, scene, [{ origin: [0.125, 0.25, 0] }]);
    const expected = [weights[indices[1]], weights[indices[2]]];
    expectClose([hit.u, hit.v, ...hit.attributes], [...expected, ...expected], 0);
    expect(hit.vertices).eql(indices.flatMap((index) => corners[index]));
  }
});
