// Mistakes that the host can see. Each is refused at the call, with its cause.
import { BuildFlags, createContext, type Geometry, type Instance } from '@raylab/core';
import { createOutput, OUT } from '../support/launch.ts';
import { distances, probePipeline, trace } from '../support/probe.ts';
import { layers, place, sceneOf, slab } from '../support/scenes.ts';
import { expect, expectRefusal, shared, test } from '../support/suite.ts';

const positions = layers(2);
const flags = BuildFlags.ALLOW_UPDATE;
/** What a JavaScript caller can pass. */
const untyped = (value: unknown) => value as never;

const small = shared((context) =>
  context.createPipeline({
    code: `${OUT}
      struct Sky { color: vec3f, steps: u32 }
      @group(0) @binding(2) var<uniform> light: Sky;
      @group(0) @binding(3) var image: texture_storage_2d<rgba32float, write>;
      @ray_generation fn main() { _ = scene; put(light.color.x); textureStore(image, vec2u(), vec4f()); }
      @miss fn sky(@record sky: Sky) {}
      @closest_hit fn shade() {}`,
    hitGroups: { lit: { closestHit: 'shade' } },
  }),
);

test('bad geometry is refused', async ({ context }) => {
  const table: [Geometry[], string, ...string[]][] = [
    [
      [{ positions }, { positions, indices: [0, 1, 3] }],
      'index-out-of-range',
      'geometries[1].indices[2] is 3',
      '3 vertices',
    ],
    [[{ positions, indices: [0, 1, -1] }], 'index-out-of-range', '-1'],
    [[{ positions, indices: [0, 1] }], 'invalid-geometry', '2 indices'],
    [[{ positions: [1, 2, 3, 4] }], 'invalid-geometry', '4 floats'],
    [[{ positions: positions.with(1, NaN) }], 'invalid-geometry', 'NaN in x'],
    [[{ positions: positions.with(0, Infinity) }], 'invalid-geometry', 'infinite'],
    [[{ positions }, { aabbs: slab(1, 2) }], 'invalid-geometry', 'one kind'],
    [[{ positions, stride: 8 }], 'invalid-argument', 'stride'],
    [[{ positions: untyped(new Int16Array(9)) }], 'invalid-argument', 'Float32Array'],
    [[{ positions, flags: 4 }], 'invalid-flags', '0x4'],
    [[{ positions, transform: untyped([1, 2, 3]) }], 'invalid-argument', 'mat4'],
  ];
  for (const [geometries, ...error] of table)
    await expectRefusal(() => context.buildBlas({ geometries }), ...error);
  await expectRefusal(
    () => context.buildBlas({ geometries: [], flags: 0xc }),
    'invalid-flags',
    'PREFER_FAST_BUILD',
  );
});

test('bad instances are refused', async ({ context, unchecked }) => {
  const blas = await context.buildBlas({ geometries: [{ positions }] });
  const table: [Partial<Instance>, string, ...string[]][] = [
    [{ transform: place([0, 0, 0], [1, 0, 1]) }, 'singular-transform', 'instances[1]'],
    [{ transform: [1, 2, 3, 0, 4, 5, 6, 0, 5, 7, 9, 0, 0, 0, 0, 1] }, 'singular-transform'],
    [{ transform: [1, 0, 0, 5, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1] }, 'invalid-transform', 'transposed'],
    [{ transform: place([NaN, 0, 0]) }, 'invalid-transform', 'finite'],
    [{ flags: 0xc }, 'invalid-flags', 'FORCE_OPAQUE and FORCE_NO_OPAQUE'],
    [{ mask: 256 }, 'invalid-argument', 'instances[1].mask'],
    [{ customIndex: 2 ** 24 }, 'invalid-argument', '24 bits'],
    [{ sbtOffset: -1 }, 'invalid-argument', 'sbtOffset'],
    [{ blas: untyped(Promise.resolve(blas)) }, 'invalid-argument', 'awaited'],
    [{ blas: await unchecked.buildBlas({ geometries: [] }) }, 'wrong-context'],
  ];
  for (const [fields, ...error] of table) {
    await expectRefusal(() => context.buildTlas({ instances: [{ blas }, { blas, ...fields }] }), ...error);
  }
});

test('an update that changes the shape of a structure is refused, and changes nothing', async ({
  context,
}) => {
  const blas = await context.buildBlas({ geometries: [{ positions, indices: [0, 1, 2] }], flags });
  const tlas = await context.buildTlas({ instances: [{ blas }, { blas: null }], flags });
  const moved = layers(5);
  const changes: [Geometry[], string][] = [
    [[{ positions: moved }, { positions }], 'number of geometries'],
    [[{ positions: layers(5, 6) }], 'count'],
    [[{ aabbs: slab(1, 2) }], 'triangles'],
    [[{ positions: moved, flags: 0 }], 'flags'],
    [[{ positions: moved, indices: [0, 2, 1] }], 'indices'],
    [[{ positions: moved, transform: place([0, 0, 0]) }], 'transform'],
    [[{ positions: moved.with(0, NaN) }], 'inactive'],
  ];
  for (const [geometries, cause] of changes)
    await expectRefusal(() => blas.update({ geometries }), 'invalid-update', cause);
  const hidden = { blas, mask: 0 };
  await expectRefusal(() => tlas.update({ instances: [hidden] }), 'invalid-update', 'number of instances');
  await expectRefusal(
    () => tlas.update({ instances: [hidden, hidden] }),
    'invalid-update',
    'instances[1].blas',
  );
  expect(distances(await trace(context, tlas, [{}]))).eql([2]);

  const fixed = await context.buildBlas({ geometries: [{ positions }] });
  await expectRefusal(
    () => fixed.update({ geometries: [{ positions }] }),
    'update-not-allowed',
    'ALLOW_UPDATE',
  );
  await expectRefusal(async () => (await sceneOf(context)).update(), 'update-not-allowed');
});

test('a TLAS is stale until it follows the update of its BLAS', async ({ context }) => {
  const blas = await context.buildBlas({ label: 'cloth', geometries: [{ positions }], flags });
  const tlas = await context.buildTlas({ label: 'world', instances: [{ blas }], flags });
  const bystander = await sceneOf(context, { positions });
  blas.update({ geometries: [{ positions: layers(3) }] });
  await expectRefusal(() => trace(context, tlas, [{}]), 'stale-tlas', "'world'", "'cloth'", 'tlas.update()');
  expect(distances(await trace(context, bystander, [{}]))).eql([2]);
  tlas.update();
  expect(distances(await trace(context, tlas, [{}]))).eql([3]);
});

test('nothing can be used after it is destroyed', async ({ context }) => {
  const blas = await context.buildBlas({ label: 'cloth', geometries: [{ positions }], flags });
  const tlas = await context.buildTlas({ label: 'world', instances: [{ blas }] });
  blas.destroy();
  blas.destroy();
  await expectRefusal(() => blas.update({ geometries: [{ positions }] }), 'destroyed', "'cloth'");
  await expectRefusal(() => context.buildTlas({ instances: [{ blas }] }), 'destroyed', "'cloth'");
  await expectRefusal(() => trace(context, tlas, [{}]), 'destroyed', "'cloth'");
  tlas.destroy();
  await expectRefusal(() => trace(context, tlas, [{}]), 'destroyed', "'world'");

  const guest = await createContext({ device: context.device });
  const pipeline = await guest.createPipeline({ label: 'sky', code: '@ray_generation fn main() {}' });
  const sbt = pipeline.createSbt({ rayGeneration: { shader: 'main' } });
  sbt.destroy();
  await expectRefusal(() => pipeline.traceRays({ sbt, size: 1 }), 'destroyed', 'SBT');
  pipeline.destroy();
  await expectRefusal(() => pipeline.createSbt({ rayGeneration: { shader: 'main' } }), 'destroyed', "'sky'");
  guest.destroy();
  await expectRefusal(() => guest.createBuffer(4), 'destroyed', 'context');
});

test('wrong names and fields in an SBT are refused, and change nothing', async ({ context }) => {
  const pipeline = await small(context);
  const sbt = pipeline.createSbt({ rayGeneration: { shader: 'main' } });
  const before = sbt.bytes.slice();
  const sky = (record: object) => ({ miss: [null, { shader: 'sky', record }] });
  const table: [object, string, ...string[]][] = [
    [{ miss: [{ shader: 'skye' }] }, 'unknown-shader', "'skye'", 'are: sky'],
    [{ rayGeneration: { shader: 'sky' } }, 'unknown-shader', 'a @miss shader'],
    [{ rayGeneration: null }, 'invalid-argument', 'rayGeneration'],
    [{ hit: [{ group: 'shade' }] }, 'unknown-hit-group', 'are: lit'],
    [{ hit: [{ shader: 'shade' }] }, 'unknown-field', 'group'],
    [{ hit: [{ group: 'lit', record: 1 }] }, 'unknown-field', '@record'],
    [{ miss: [{ shader: 'sky', record: null }] }, 'missing-field', "'color'"],
    [{ hit: [{ group: 'lit', record: null }, undefined] }, 'invalid-argument', 'hit[1]'],
    [sky({ color: [1, 1, 1] }), 'missing-field', 'miss[1].record', "'steps'"],
    [sky({ colour: [1, 1, 1], steps: 1 }), 'unknown-field', "'colour'", 'color, steps'],
    [sky({ color: [1, 1], steps: 1 }), 'invalid-field', 'record.color', 'vec3<f32>'],
    [sky({ color: [1, 1, 1], steps: -1 }), 'invalid-field', 'record.steps'],
  ];
  for (const [entries, ...error] of table) await expectRefusal(() => sbt.update(entries), ...error);
  expect(sbt.bytes).eql(before);
  const other = await probePipeline(context);
  await expectRefusal(() => other.traceRays({ sbt, size: 1 }), 'wrong-pipeline');
});

test('wrong bindings and launch sizes are refused', async ({ context }) => {
  const pipeline = await small(context);
  const sbt = pipeline.createSbt({ rayGeneration: { shader: 'main' } });
  const texture = (format: GPUTextureFormat, usage = GPUTextureUsage.STORAGE_BINDING) =>
    context.device.createTexture({ size: [1, 1], format, usage });
  const good = {
    scene: null,
    output: createOutput(context),
    light: { color: [1, 1, 1], steps: 1 },
    image: texture('rgba32float'),
  };
  const table: [object, string, ...string[]][] = [
    [{ scena: null }, 'unknown-binding', "'scena'", 'scene'],
    [{ light: undefined }, 'missing-binding', "'light'"],
    [{ light: { color: [1, 1, 1] } }, 'missing-field', 'bindings.light'],
    [{ light: context.createBuffer(4) }, 'invalid-binding', '16 bytes'],
    [{ output: new Float32Array(4) }, 'invalid-binding', 'GPUBuffer'],
    [
      { output: context.device.createBuffer({ size: 16, usage: GPUBufferUsage.UNIFORM }) },
      'invalid-binding',
      'STORAGE',
    ],
    [{ scene: await context.buildBlas({ geometries: [] }) }, 'invalid-binding', 'buildTlas'],
    [{ image: texture('rgba8unorm') }, 'invalid-binding', 'rgba8unorm'],
    [{ image: texture('rgba32float', GPUTextureUsage.COPY_SRC) }, 'invalid-binding', 'STORAGE_BINDING'],
  ];
  for (const [change, ...error] of table) {
    await expectRefusal(
      () => pipeline.traceRays({ sbt, size: 1, bindings: { ...good, ...change } }),
      ...error,
    );
  }
  for (const size of [[], [1, 1, 1, 1], [1.5], [-1], [NaN]]) {
    await expectRefusal(() => pipeline.traceRays({ sbt, size, bindings: good }), 'invalid-argument', 'size');
  }
  await expectRefusal(
    () => pipeline.traceRays({ sbt, size: [2 ** 15, 2 ** 15, 2], bindings: good }),
    'limit-exceeded',
    '2^30',
  );
  pipeline.traceRays({ sbt, size: 1, bindings: good });
});

test('wrong pipeline descriptors are refused', async ({ context }) => {
  const code = '@ray_generation fn main() {} @miss fn sky() {}';
  const table: [object, string, ...string[]][] = [
    [{ maxRecursionDepth: 32 }, 'invalid-argument', '31'],
    [{ maxDepth: 2 }, 'unknown-field', 'maxRecursionDepth'],
    [{ flags: 0x300 }, 'invalid-flags', 'SKIP_TRIANGLES and SKIP_AABBS'],
    [{ hitGroups: { lit: { closestHit: 'sky' } } }, 'unknown-shader', 'hitGroups.lit.closestHit'],
    [{ hitGroups: { lit: { closesthit: 'sky' } } }, 'unknown-field', 'closestHit'],
    [{ hitGroups: [{}] }, 'invalid-argument', 'hitGroups'],
    [{ constants: null }, 'invalid-argument', 'constants'],
    [{ code: undefined }, 'invalid-argument', 'WGSL'],
    [{ code: [] }, 'no-entry-point', '@ray_generation'],
  ];
  for (const [change, ...error] of table)
    await expectRefusal(() => context.createPipeline({ code, ...change }), ...error);
});

test('a limit of the device is named, with the size that is needed', async ({ context }) => {
  const limit = String(context.device.limits.maxStorageBufferBindingSize);
  const indices = new Uint16Array(3 * 9_000_000);
  await expectRefusal(
    () => context.buildBlas({ geometries: [{ positions, indices }] }),
    'limit-exceeded',
    limit,
    '144000048',
  );
  await expectRefusal(() => context.createBuffer(2 ** 31), 'limit-exceeded', limit, String(2 ** 31));

  const withBuffers = (count: number) => {
    const slots = Array.from({ length: count }, (_, i) => i);
    const code = `@group(0) @binding(0) var scene: acceleration_structure;
      ${slots.map((i) => `@group(1) @binding(${i}) var<storage> data${i}: f32;`).join('\n')}
      @ray_generation fn main() { var sum = ${slots.map((i) => `data${i}`).join(' + ')}; traceRay(scene, RayDesc(), SbtIndex(), &sum); }`;
    return context.createPipeline({ code });
  };
  await withBuffers(5);
  await expectRefusal(
    () => withBuffers(6),
    'limit-exceeded',
    'maxStorageBuffersPerShaderStage is 8',
    'data5',
  );
});

test('a buffer that cannot be read back is refused', async ({ context }) => {
  const buffer = context.device.createBuffer({ size: 16, usage: GPUBufferUsage.STORAGE });
  await expectRefusal(() => context.readBuffer(buffer), 'invalid-argument', 'COPY_SRC');
  await expectRefusal(() => context.readBuffer(untyped(positions)), 'invalid-argument', 'GPUBuffer');
});
