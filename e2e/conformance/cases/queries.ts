// Ray queries, call by call.
import type { Context, Geometry } from '@raylab/core';
import { launch, OUT } from '../support/launch.ts';
import code from '../support/query-steps.wgsl?raw';
import { layers, sceneOf, slab } from '../support/scenes.ts';
import { expect, shared, test } from '../support/suite.ts';

const CALLS = [
  'init',
  'proceed',
  'confirm',
  'generate',
  'terminate',
  'candidate',
  'committed',
  'opaque',
  'details',
];
const [NONE, TRIANGLE, GENERATED, AABB] = [0, 1, 2, 3];
const stepper = shared((context) => context.createPipeline({ code: [OUT, code] }));

/** `calls` is like `init:4 proceed 2.proceed`: an argument follows a colon, and `2.` means the second query. */
async function run(context: Context, geometry: Geometry, calls: string): Promise<number[]> {
  const pipeline = await stepper(context);
  const steps = calls.split(' ').map((text) => {
    const [, second, name, argument = 0] = /^(2\.)?(\w+)(?::(.*))?$/.exec(text)!;
    return { call: CALLS.indexOf(name), on_second: Boolean(second), argument: Number(argument) };
  });
  return launch(
    context,
    pipeline,
    {},
    { scene: await sceneOf(context, geometry), steps: pipeline.createBuffer('steps', steps) },
  );
}

const solid = { positions: layers(3, 2) };
const veil = { positions: layers(2), flags: 2 };
const twoVeils = { positions: layers(2, 3), flags: 2 };
const box = { aabbs: slab(1, 9) };

test('initialising does no traversal, and opaque triangles commit without a pause', async ({ context }) => {
  expect(await run(context, solid, 'init committed proceed committed')).eql([NONE, 100, 0, TRIANGLE, 2]);
});

test('a non-opaque triangle pauses, and counts only if confirmed', async ({ context }) => {
  expect(await run(context, veil, 'init proceed candidate details proceed committed')).eql([
    ...[1, TRIANGLE, 2, 0.25, 1, 1],
    ...[0, NONE, 100],
  ]);
  expect(await run(context, veil, 'init proceed confirm committed confirm proceed committed')).eql([
    1,
    TRIANGLE,
    2,
    0,
    TRIANGLE,
    2,
  ]);
});

test('every box pauses, and tells its opacity', async ({ context }) => {
  expect(await run(context, box, 'init proceed candidate opaque proceed committed')).eql([
    1,
    AABB,
    1,
    0,
    NONE,
    100,
  ]);
  expect(await run(context, box, 'init:2 proceed opaque')).eql([1, 0]);
});

test('a box may generate several hits, and one outside the interval is dropped', async ({ context }) => {
  const calls =
    'init proceed generate:101 committed generate:5 generate:4 generate:6 generate:-1 proceed committed';
  expect(await run(context, box, calls)).eql([1, NONE, 100, 0, GENERATED, 4]);
});

test('terminating a query does not commit its candidate', async ({ context }) => {
  expect(await run(context, twoVeils, 'init proceed terminate proceed committed')).eql([1, 0, NONE, 100]);
  expect(await run(context, solid, 'init terminate proceed committed')).eql([0, NONE, 100]);
});

test('with the first-hit flag, the first commit ends a query', async ({ context }) => {
  const boxes = { aabbs: [...slab(1, 9), ...slab(1, 9), ...slab(1, 9)] };
  expect(await run(context, boxes, 'init:4 proceed proceed generate:5 proceed committed')).eql([
    1,
    1,
    0,
    GENERATED,
    5,
  ]);
  for (const positions of [layers(2, 3), layers(3, 2)]) {
    expect(await run(context, { positions, flags: 2 }, 'init:4 proceed confirm proceed')).eql([1, 0]);
  }
});

test('a finished query stays finished, and can start again at any time', async ({ context }) => {
  expect(await run(context, solid, 'init proceed proceed terminate proceed committed')).eql([
    0,
    0,
    0,
    TRIANGLE,
    2,
  ]);
  const calls = 'init proceed confirm init committed proceed proceed proceed';
  expect(await run(context, twoVeils, calls)).eql([1, NONE, 100, 1, 1, 0]);
});

test('a query ignores the flag that skips closest-hit', async ({ context }) => {
  expect(await run(context, solid, 'init:8 proceed committed')).eql([0, TRIANGLE, 2]);
});

test('a misplaced query call does nothing', async ({ context }) => {
  expect(await run(context, veil, 'confirm generate:0 proceed candidate')).eql([0, NONE]);
  expect(await run(context, veil, 'init confirm proceed generate:1 proceed confirm committed')).eql([
    1,
    0,
    NONE,
    100,
  ]);
  expect(await run(context, box, 'init generate:1 proceed confirm proceed generate:1 committed')).eql([
    1,
    0,
    NONE,
    100,
  ]);
});

test('two queries are alive at once', async ({ context }) => {
  const boxes = { aabbs: [...slab(1, 9), ...slab(1, 9)] };
  const calls =
    'init 2.init proceed 2.proceed generate:5 2.proceed 2.generate:7 2.proceed proceed proceed committed 2.committed';
  expect(await run(context, boxes, calls)).eql([1, 1, 1, 0, 1, 0, GENERATED, 5, GENERATED, 7]);
});

test('queries run in all five other stages, in the middle of a trace, and run no shaders', async ({
  unchecked,
}) => {
  const pipeline = await unchecked.createPipeline({
    code: `${OUT}
      fn look(tmin: f32) {
        var query: ray_query;
        rayQueryInitialize(&query, scene, RayDesc(0, 2, tmin, 100, DOWN.origin, DOWN.dir));
        _ = rayQueryProceed(&query);
        put(rayQueryGetCommittedIntersection(&query).t);
      }
      @ray_generation fn main() {
        var none = 0;
        for (var mask = 0u; mask < 2; mask++) {
          traceRay(scene, RayDesc(0, mask, 0, 100, DOWN.origin, DOWN.dir), SbtIndex(), &none);
        }
        executeCallable(0, &none);
      }
      @miss fn onMiss() { look(10); }
      @intersection fn onBox() { look(20); _ = reportIntersection(2, 0); }
      @any_hit fn onCandidate() -> u32 { look(30); return ANY_HIT_ACCEPT; }
      @closest_hit fn onHit(hit: RayIntersection) { look(40); put(hit.t); }
      @callable fn onCall() { look(50); }`,
    hitGroups: { all: { intersection: 'onBox', anyHit: 'onCandidate', closestHit: 'onHit' } },
  });
  const scene = await sceneOf(
    unchecked,
    { geometries: [{ aabbs: slab(1, 3), flags: 2 }], mask: 1 },
    { geometries: [{ positions: layers(11, 21, 31, 41, 51) }], mask: 2 },
  );
  const entries = { miss: [{ shader: 'onMiss' }], hit: [{ group: 'all' }], callable: [{ shader: 'onCall' }] };
  expect(await launch(unchecked, pipeline, entries, { scene })).eql([11, 21, 31, 41, 2, 51]);
});

test('a module gives a bind group for a group that no entry point uses', async ({ context }) => {
  const module = await context.createModule({
    code: `
      @group(0) @binding(0) var<storage, read_write> used: u32;
      @group(1) @binding(0) var<storage> unused: u32;
      @compute @workgroup_size(1) fn main() { used = 1; }`,
  });
  expect(module.bindGroup(1, { unused: context.createBuffer(4) })).instanceOf(GPUBindGroup);
});
