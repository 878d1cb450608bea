// The shader binding table: its indices, its bytes and its empty records.
import { distances, probePipeline, trace } from '../support/probe.ts';
import { layers, sceneOf, slab } from '../support/scenes.ts';
import { launch, OUT } from '../support/launch.ts';
import { expect, test } from '../support/suite.ts';

const numbered = (count: number) => Array.from({ length: count }, (_, i) => i);
const threeGeometries = [1, 2, 3].map((depth) => ({ positions: layers(depth), flags: 0 }));

test('hit record = instance offset + geometry x stride + offset', async ({ context }) => {
  const scene = await sceneOf(context, { geometries: threeGeometries, sbtOffset: 5 });
  const terms = [0, 1, 2].flatMap((geometry) =>
    [0, 1, 2, 15].flatMap((stride) => [0, 1, 15].map((offset) => ({ geometry, stride, offset }))),
  );
  const rays = terms.map(({ geometry, stride, offset }) => ({
    tmin: geometry + 0.5,
    sbt: [offset, stride, 0],
  }));
  const outcomes = await trace(context, scene, rays, { hit: numbered(51).map(() => ({})) });
  const expected = terms.map(({ geometry, stride, offset }) => 5 + geometry * stride + offset);
  expect(outcomes.map(({ tag }) => tag)).eql(expected);
  expect(outcomes.map(({ anyHit }) => anyHit.tag)).eql(expected);
});

test('offset and stride keep 4 bits, and the miss index 16', async ({ context }) => {
  const scene = await sceneOf(context, { geometries: threeGeometries });
  const rays = [
    { tmin: 2.5, sbt: [0xfffffff1, 0x12, 0] },
    ...[1, 0x10002, 0xffff0100, 0xffff].map((miss) => ({ tmin: 9, sbt: [0, 0, miss] })),
  ];
  const outcomes = await trace(context, scene, rays, {
    hit: numbered(6).map(() => ({})),
    miss: numbered(0x10000),
  });
  expect(outcomes.map(({ tag }) => tag)).eql([5, 1, 2, 0x100, 0xffff]);
});

test('an empty hit record accepts triangles, finds nothing in boxes and runs no miss', async ({
  context,
}) => {
  const scene = await sceneOf(
    context,
    { aabbs: slab(0.5, 1.5) },
    { positions: layers(2), flags: 0 },
    { geometries: [{ positions: layers(3) }], sbtOffset: 1 },
  );
  const [blocked, inBox] = await trace(context, scene, [{}, { tmax: 1.75 }], { hit: [null, {}] });
  expect(blocked).includes({ closestHits: 0, misses: 0, anyHits: 0, intersections: 0 });
  expect(inBox).includes({ closestHits: 0, misses: 1, intersections: 0 });
});

test('an empty miss record runs nothing', async ({ context }) => {
  const outcomes = await trace(context, null, [{}, { sbt: [0, 0, 1] }], { miss: [null, 7] });
  expect(outcomes.map(({ misses }) => misses)).eql([0, 1]);
});

test('any-hit and closest-hit are optional in every hit group', async ({ context }) => {
  const triangles = await sceneOf(context, { positions: layers(2), flags: 2 });
  const boxes = await sceneOf(context, { aabbs: slab(1, 3), flags: 2 });
  const table = [
    [triangles, 'empty', { closestHits: 0, anyHits: 0 }],
    [triangles, 'anyHitOnly', { closestHits: 0, anyHits: 1 }],
    [triangles, 'closestHitOnly', { closestHits: 1, anyHits: 0 }],
    [boxes, 'intersectionOnly', { closestHits: 0, anyHits: 0, intersections: 1 }],
  ] as const;
  for (const [scene, group, calls] of table) {
    const [outcome] = await trace(context, scene, [{}], { hit: [{ group, reports: [2] }] });
    expect(outcome).includes({ ...calls, misses: 0 });
  }
  expect(
    distances(await trace(context, boxes, [{}], { hit: [{ group: 'boxesWithoutAnyHit', reports: [2] }] })),
  ).eql([2]);
});

test('a record is a 32-byte handle and its data, in tables aligned as Vulkan asks', async ({ context }) => {
  const sbt = (await probePipeline(context)).createSbt({
    rayGeneration: { shader: 'probe' },
    miss: [{ shader: 'onMiss', record: 1.5 }, null, { shader: 'onMiss', record: 2.5 }],
  });
  const { offset, stride, count } = sbt.tables.miss;
  expect([offset % 64, stride, count, sbt.tables.rayGeneration.count]).eql([0, 64, 3, 1]);
  const bytes = await context.readBuffer(sbt.buffer);
  expect(new Uint8Array(bytes)).eql(sbt.bytes);
  const handle = (record: number) => [...new Uint32Array(bytes, offset + record * stride, 8)];
  expect(handle(1)).eql(numbered(8).fill(0));
  expect(handle(0)).eql(handle(2)).and.not.eql(handle(1));
  expect([0, 2].map((record) => new Float32Array(bytes, offset + record * stride + 32, 1)[0])).eql([
    1.5, 2.5,
  ]);
});

test('records of unequal size each reach their own shader', async ({ context }) => {
  const pipeline = await context.createPipeline({
    code: `${OUT}
      struct Small { a: f32 }
      struct Large { a: f32, b: i32, c: u32, d: f32, e: f32 }
      struct Padded { flag: u32, turn: mat3x3f, @size(12) small: Small, list: array<vec2f, 2> }
      @ray_generation fn main(@record padded: Padded) {
        put(f32(padded.flag)); put(padded.turn[2].y); put(padded.small.a); put(padded.list[1].x);
        for (var i = 0u; i < 4; i++) {
          var none = 0;
          traceRay(scene, DOWN, SbtIndex(i, 0, 0), &none);
        }
      }
      @closest_hit fn small(@record r: Small) { put(r.a); }
      @closest_hit fn large(@record r: Large) { put(r.a); put(f32(r.b)); put(f32(r.c)); put(r.d); put(r.e); }`,
    hitGroups: { small: { closestHit: 'small' }, large: { closestHit: 'large' } },
  });
  const record = {
    flag: true,
    turn: numbered(9),
    small: { a: 0.5 },
    list: [
      [20, 21],
      [22, 23],
    ],
  };
  const hit = [
    { group: 'small', record: { a: 1 } },
    { group: 'large', record: { a: 2, b: -3, c: 4, d: 5, e: 6 } },
    { group: 'small', record: { a: 7 } },
    { group: 'large', record: { a: 8, b: 9, c: 10, d: 11, e: 12 } },
  ];
  const scene = await sceneOf(context, { positions: layers(1) });
  expect(await launch(context, pipeline, { rayGeneration: { shader: 'main', record }, hit }, { scene })).eql([
    1, 7, 0.5, 22, 1, 2, -3, 4, 5, 6, 7, 8, 9, 10, 11, 12,
  ]);
});

test('a record may take 4,096 bytes', async ({ context }) => {
  const code = `${OUT} @ray_generation fn main(@record r: array<f32, 1016>) { put(r[0]); put(r[1015]); }`;
  const rayGeneration = { shader: 'main', record: numbered(1016) };
  expect(await launch(context, await context.createPipeline({ code }), { rayGeneration })).eql([0, 1015]);
});
