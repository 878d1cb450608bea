// What goes into a BLAS and a TLAS, and what an update may do to them.
import { BuildFlags, MISS, type Context, type Tlas } from '@raylab/core';
import { launch, OUT } from '../support/launch.ts';
import { distances, IGNORE, trace } from '../support/probe.ts';
import { layers, place, sceneOf, slab } from '../support/scenes.ts';
import { expect, test } from '../support/suite.ts';

const flags = BuildFlags.ALLOW_UPDATE;
const LINE = [0, 0, -1, 0.25, 0.25, -1, 1, 1, -1];
const POINT = [0.25, 0.25, -1, 0.25, 0.25, -1, 0.25, 0.25, -1];

const depthOf = async (context: Context, tlas: Tlas) => distances(await trace(context, tlas, [{}]))[0];

test('a structure keeps no reference to its input', async ({ context }) => {
  const [positions, indices, transform] = [layers(2), new Uint16Array([0, 1, 2]), place([0, 0, -1])];
  const blas = await context.buildBlas({ geometries: [{ positions, indices, transform }], flags });
  const tlas = await context.buildTlas({ instances: [{ blas, transform }], flags });
  for (const array of [positions, indices, transform as Float32Array]) array.fill(0);
  expect(await depthOf(context, tlas)).equal(4);

  const buffer = context.createBuffer(layers(5));
  blas.update({ geometries: [{ positions: buffer }] });
  buffer.destroy();
  tlas.update();
  expect(await depthOf(context, tlas)).equal(7);
});

test('indices may be 16-bit, 32-bit, a plain array or absent, and vertices interleaved', async ({
  context,
}) => {
  const far = new Float32Array(3 * 70_003);
  far.set(layers(2), 3 * 70_000);
  const geometries = [
    { positions: layers(2) },
    { positions: layers(9, 2), indices: [3, 4, 5] },
    { positions: far.subarray(3 * 4467), indices: new Uint16Array([65533, 65534, 65535]) },
    { positions: far, indices: new Uint32Array([70_000, 70_001, 70_002]) },
    { positions: [7, 0, 0, -2, 7, 7, 1, 0, -2, 7, 7, 0, 1, -2], offset: 4, stride: 20 },
    { positions: layers(2, 1), count: 3 },
  ];
  for (const geometry of geometries)
    expect(await depthOf(context, await sceneOf(context, geometry))).equal(2);
});

test("an instance's custom index and SBT offset hold 24 bits", async ({ context }) => {
  const geometries = [{ positions: layers(2) }];
  const scene = await sceneOf(context, {
    geometries,
    customIndex: 0xffffff,
    sbtOffset: 0xffffff,
    mask: 1,
    flags: 7,
  });
  const code = `${OUT} @ray_generation fn main() {
    var query: ray_query;
    rayQueryInitialize(&query, scene, DOWN);
    _ = rayQueryProceed(&query);
    let hit = rayQueryGetCommittedIntersection(&query);
    put(f32(hit.instance_custom_data)); put(f32(hit.sbt_record_offset));
  }`;
  expect(await launch(context, await context.createPipeline({ code }), {}, { scene })).eql([
    0xffffff, 0xffffff,
  ]);
  expect((await context.intersect(scene, new Float32Array([0.25, 0.25, 0, 0, 0, 0, -1, 9]))).t[0]).equal(2);
});

test('inactive triangles, boxes and instances are never hit, and keep their numbers', async ({ context }) => {
  const positions = layers(1, 2, 3, 4).map((value, i) => ([0, 12, 24].includes(i) ? NaN : value));
  const triangles = await context.buildBlas({ geometries: [{ positions: [] }, { positions }] });
  const boxes = await context.buildBlas({
    geometries: [{ aabbs: [...slab(1, 9).with(0, NaN), ...slab(1, 9)] }],
  });
  const instances = [{ blas: null }, { blas: triangles }, { blas: null }, { blas: boxes, sbtOffset: 1 }];
  const tlas = await context.buildTlas({ instances });
  const outcomes = await trace(context, tlas, [{ flags: 0x200 }, { flags: 0x100 }], {
    hit: [{}, { reports: [5] }],
  });
  expect(outcomes[0]).includes({ t: 4, instance: 1, geometry: 1, primitive: 3 });
  expect(outcomes[1]).includes({ t: 5, instance: 3, primitive: 1, intersections: 1 });
});

test('a triangle without area is never hit, but an update can give it some', async ({ context }) => {
  const blas = await context.buildBlas({ geometries: [{ positions: [...LINE, ...POINT] }], flags });
  const tlas = await context.buildTlas({ instances: [{ blas }], flags });
  const aslant = [0.3, -0.7, 1.9].map((x) => ({ origin: [0.25 - x, 0.25 - x / 3, 0], dir: [x, x / 3, -1] }));
  expect(distances(await trace(context, tlas, [{}, ...aslant]))).eql([null, null, null, null]);
  blas.update({ geometries: [{ positions: layers(2, 3) }] });
  tlas.update();
  expect(distances(await trace(context, tlas, [{}, { tmin: 2.5 }]))).eql([2, 3]);
});

test('a box that is inside out shrinks to its centre', async ({ context }) => {
  const aabbs = [1, 0, -3, 0, 1, -1, 3, 3, -3, 4, 4, -1];
  const blas = await context.buildBlas({ geometries: [{ aabbs }], flags });
  const tlas = await context.buildTlas({ instances: [{ blas }], flags });
  const run = () =>
    trace(context, tlas, [{}, { origin: [0, 0, 0], dir: [0.25, 0.25, -1] }], { hit: [{ reports: [2] }] });
  expect(distances(await run())).eql([null, 2]);
  blas.update({ geometries: [{ aabbs: context.createBuffer(new Float32Array(aabbs)) }] });
  tlas.update();
  expect(distances(await run())).eql([null, 2]);
});

test('an endless box is hit, and hides nothing else', async ({ context }) => {
  for (const buildFlags of [flags, flags | BuildFlags.PREFER_FAST_BUILD]) {
    for (const far of [1e30, 3.4e38]) {
      const geometries = [{ aabbs: [-far, -far, -9, far, far, -8] }];
      const plane = await context.buildBlas({ geometries, flags: buildFlags });
      const triangle = await context.buildBlas({ geometries: [{ positions: layers(2) }] });
      const instances = [
        { blas: triangle },
        { blas: await context.loadBlas(await plane.save()), sbtOffset: 1 },
      ];
      const tlas = await context.buildTlas({ instances, flags });
      const rays = [{}, { origin: [50, 50, 0] }, { origin: [50, 50, 0], dir: [0.3, 0.2, -1] }];
      const run = async () => distances(await trace(context, tlas, rays, { hit: [{}, { reports: [8.5] }] }));
      expect(await run()).eql([2, 8.5, 8.5]);
      instances[1].blas.update({ geometries });
      tlas.update();
      expect(await run()).eql([2, 8.5, 8.5]);
    }
  }
});

test('structures of 0, 1 and 2 primitives work under every build flag', async ({ context }) => {
  const contents = [
    [],
    [LINE],
    [POINT, LINE],
    [[...layers(2)]],
    [POINT, [...layers(2)]],
    [[...layers(3)], [...layers(2)]],
  ];
  for (const buildFlags of Object.values(BuildFlags)) {
    for (const [i, triangles] of contents.entries()) {
      const geometries = [{ positions: triangles.flat() }];
      const blas = await context.buildBlas({ geometries, flags: buildFlags });
      const empty = await context.buildBlas({ geometries: [], flags: buildFlags });
      const tlas = await context.buildTlas({
        instances: i % 2 ? [{ blas }] : [{ blas: empty }, { blas }],
        flags: buildFlags,
      });
      if (buildFlags === BuildFlags.ALLOW_UPDATE) {
        blas.update({ geometries });
        empty.update({ geometries: [] });
        tlas.update();
      }
      expect(await depthOf(context, tlas), `flags ${buildFlags}, contents ${i}`).equal(i < 3 ? null : 2);
    }
  }
  for (const instances of [[], [{ blas: null }]]) {
    const tlas = await context.buildTlas({ instances, flags });
    tlas.update({ instances });
    expect(await depthOf(context, tlas)).equal(null);
  }
});

test('triangles at x = 2^-i, and a thousand equal ones, are all found', async ({ context }) => {
  const xs = Array.from({ length: 100 }, (_, i) => 2 ** -i);
  const ladder = await sceneOf(context, { positions: xs.flatMap((x) => [x, 0, 0, x, 1, 0, x, 0, 1]) });
  const rays = xs.flatMap((x) => [0.75 * x, 0.25, 0.25, 0, 1, 0, 0, 9]);
  const { primitiveIndex } = await context.intersect(
    ladder,
    new Float32Array([...rays, 2, 0.25, 0.25, 0, 1, 0, 0, 9]),
  );
  expect([...primitiveIndex]).eql([...xs.keys(), MISS]);

  const pile = await context.buildBlas({
    geometries: [{ positions: layers(...new Array(1000).fill(2)), flags: 2 }],
  });
  const piles = await context.buildTlas({ instances: [{ blas: pile }, { blas: pile }] });
  expect((await trace(context, piles, [{}], { hit: [{ verdict: IGNORE }] }))[0].anyHits).equal(2000);
});

test('a triangle is hit whether its edges are 2e-4 or 2e-12 or 2e12 long', async ({ context }) => {
  for (const size of [2e-4, 2e-12, 2e12]) {
    const scene = await sceneOf(context, { positions: layers(2).map((value) => value * size) });
    const rays = [0.25, 0.75].map((at) => ({ origin: [at * size, at * size, 0], tmax: Infinity }));
    expect(distances(await trace(context, scene, rays))).eql([Math.fround(2 * size), null]);
  }
});

test('two TLASes in one shader each give their own hit', async ({ context }) => {
  const pipeline = await context.createPipeline({
    code: `${OUT}
      @group(2) @binding(0) var other: acceleration_structure;
      fn measure(tlas: acceleration_structure) { var t = 0.0; traceRay(tlas, DOWN, SbtIndex(), &t); put(t); }
      @ray_generation fn main() { measure(scene); measure(other); }
      @closest_hit fn note(@payload t: ptr<function, f32>, hit: RayIntersection) { *t = hit.t; }`,
    hitGroups: { note: { closestHit: 'note' } },
  });
  const [scene, other] = await Promise.all(
    [2, 3].map((depth) => sceneOf(context, { positions: layers(depth) })),
  );
  expect(await launch(context, pipeline, { hit: [{ group: 'note' }] }, { scene, other })).eql([2, 3]);
});

test('a triangle that leaves its old box is hit at once', async ({ context }) => {
  const blas = await context.buildBlas({ geometries: [{ positions: layers(2) }], flags });
  const tlas = await context.buildTlas({
    instances: [{ blas }, { blas, transform: place([5, 0, 0]) }],
    flags,
  });
  blas.update({
    geometries: [{ positions: layers(3).map((value, i) => (i % 3 === 1 ? value + 40 : value)) }],
  });
  tlas.update();
  const rays = [{}, { origin: [0.25, 40.25, 0] }, { origin: [5.25, 40.25, 0] }];
  expect(distances(await trace(context, tlas, rays))).eql([null, 3, 3]);

  const rebuilt = await context.buildTlas({ instances: [{ blas }, { blas, transform: place([5, 0, 0]) }] });
  expect(distances(await trace(context, rebuilt, rays))).eql([null, 3, 3]);
});

test('structures survive the growth of the heap and the end of their neighbours', async ({ context }) => {
  const first = await sceneOf(context, { positions: layers(2) });
  const depths = Array.from({ length: 120_000 }, (_, i) => 3 + i);
  const large = await context.buildBlas({
    geometries: [
      { positions: layers(...depths.slice(0, 60_000)) },
      { positions: layers(...depths.slice(60_000)) },
    ],
  });
  const second = await context.buildTlas({ instances: [{ blas: large }] });
  const [deep] = await trace(context, second, [{ tmin: 100_000.5, tmax: Infinity }]);
  expect(deep).includes({ t: 100_001, geometry: 1, primitive: 39_998 });
  large.destroy();
  const third = await sceneOf(context, { positions: layers(4) });
  expect([await depthOf(context, first), await depthOf(context, third)]).eql([2, 4]);
});
