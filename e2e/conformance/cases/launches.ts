// Launch ids, the order of commands, specialisation and the end of a device.
import { Accumulator, BuildFlags, createContext, type RaylabError } from '@raylab/core';
import { createOutput, launch, OUT, readOutput } from '../support/launch.ts';
import { layers, place, sceneOf } from '../support/scenes.ts';
import { expect, expectError, expectRefusal, shared, test } from '../support/suite.ts';

test('every launch id runs exactly once, at odd sizes and at sizes that are split', async ({ context }) => {
  const pipeline = await context.createPipeline({
    code: `
      @group(0) @binding(0) var<storage, read_write> visits: array<atomic<u32>>;
      @group(0) @binding(1) var<uniform> size: vec3u;
      @ray_generation fn main(launch: Launch) {
        let index = launch.id.x + size.x * (launch.id.y + size.y * launch.id.z);
        atomicAdd(&visits[index], select(100u, 1u, all(launch.size == size) && all(launch.id < size)));
      }`,
  });
  const sbt = pipeline.createSbt({ rayGeneration: { shader: 'main' } });
  const small = [
    [1],
    [63],
    [65],
    [1, 65],
    [7, 9],
    [33, 2],
    [2, 33],
    [3, 5, 7],
    [1, 1, 70],
    [2, 8, 5],
    [9, 9, 9],
    [0],
    [5, 0, 5],
  ];
  for (const given of [...small, [1_100_003], [1, 1_100_003], [1031, 1033], [3, 3, 70_001]]) {
    const size = [0, 1, 2].map((axis) => given[axis] ?? 1);
    const count = size[0] * size[1] * size[2];
    const visits = context.createBuffer(4 * (count + 1));
    pipeline.traceRays({ sbt, size: given, bindings: { visits, size } });
    const counted = new Uint32Array(await context.readBuffer(visits));
    expect(
      counted.findIndex((value, i) => value !== Number(i < count)),
      `size ${given}`,
    ).equal(-1);
    visits.destroy();
  }
});

const measurer = shared((context) =>
  context.createPipeline({
    code: `${OUT}
      @group(1) @binding(0) var<uniform> extra: f32;
      @ray_generation fn main() { var none = 0; traceRay(scene, DOWN, SbtIndex(), &none); }
      @closest_hit fn note(hit: RayIntersection, @record tag: f32) { put(hit.t + tag + extra); }`,
    hitGroups: { note: { closestHit: 'note' } },
  }),
);

for (const how of ['as they are submitted', 'in one encoder']) {
  test(`updates, uniforms and traces keep their order ${how}`, async ({ context }) => {
    const flags = BuildFlags.ALLOW_UPDATE;
    const blas = await context.buildBlas({ geometries: [{ positions: layers(1) }], flags });
    const scene = await context.buildTlas({ instances: [{ blas }], flags });
    const pipeline = await measurer(context);
    const sbt = pipeline.createSbt({
      rayGeneration: { shader: 'main' },
      hit: [{ group: 'note', record: 10 }],
    });
    const output = createOutput(context);
    const encoder = how === 'in one encoder' ? context.device.createCommandEncoder() : undefined;
    const measure = (extra: number) =>
      pipeline.traceRays({ sbt, size: 1, bindings: { scene, output, extra }, encoder });

    measure(100);
    for (const depth of [2, 3]) {
      blas.update({ geometries: [{ positions: layers(depth) }], encoder });
      scene.update({ encoder });
      measure(100 * depth);
    }
    scene.update({ instances: [{ blas, transform: place([0, 0, -1]) }], encoder });
    sbt.update({ hit: [{ group: 'note', record: 20 }] });
    measure(400);
    if (encoder) context.device.queue.submit([encoder.finish()]);
    expect(await readOutput(context, output)).eql([111, 212, 313, 424]);
  });
}

test('each ray generation shader of a pipeline needs only its own bindings', async ({ context }) => {
  const pipeline = await context.createPipeline({
    code: `${OUT}
      @group(3) @binding(7) var<uniform> given: f32;
      @ray_generation fn main() { put(1); }
      @ray_generation fn other(@record tag: f32) { put(tag + given); }`,
  });
  const output = createOutput(context);
  const sbt = pipeline.createSbt({ rayGeneration: { shader: 'main' } });
  pipeline.traceRays({ sbt, size: 1, bindings: { output } });
  sbt.update({ rayGeneration: { shader: 'other', record: 2 } });
  pipeline.traceRays({ sbt, size: 1, bindings: { output, given: 40 } });
  expect(await readOutput(context, output)).eql([1, 42]);
});

test('overrides take their values by name, also where they are renamed or unused', async ({ context }) => {
  const code = `${OUT}
    override gain = 2.0;
    @id(7) override steps: u32;
    override lit = false;
    override max = 1.0;
    override unused = 0;
    override twice = 2 * gain;
    @ray_generation fn main() { put(twice); put(f32(steps)); put(f32(lit)); put(max); }`;
  const run = async (constants: Record<string, number | boolean>) =>
    launch(context, await context.createPipeline({ code, constants }));
  expect(await run({ steps: 3 })).eql([4, 3, 0, 1]);
  expect(await run({ steps: 5, gain: 0.25, lit: true, max: 9, unused: 1 })).eql([0.5, 5, 1, 9]);
  await expectRefusal(() => run({ step: 1 }), 'unknown-constant', "'step'", 'steps');
  await expectRefusal(() => run({}), 'missing-constant', "'steps'");
});

test('textures, samplers and parts of buffers are bound by name', async ({ context }) => {
  const { device } = context;
  const pipeline = await context.createPipeline({
    code: `${OUT}
      @group(1) @binding(0) var filtered: texture_2d_array<f32>;
      @group(1) @binding(1) var loaded: texture_2d<f32>;
      @group(1) @binding(2) var numbers: texture_2d<u32>;
      @group(1) @binding(3) var linear: sampler;
      @group(1) @binding(4) var<storage> part: array<f32>;
      fn middle(image: texture_2d_array<f32>) -> f32 { return textureSampleLevel(image, linear, vec2f(0.5), 0, 0).r; }
      fn corner(image: texture_2d<f32>) -> f32 { return textureLoad(image, vec2u(), 0).r; }
      @ray_generation fn main() {
        put(round(10 * middle(filtered))); put(corner(loaded)); put(f32(textureLoad(numbers, vec2u(), 0).r));
        put(part[0]); put(f32(arrayLength(&part)));
      }`,
  });
  const texture = (format: GPUTextureFormat, data: ArrayBufferView<ArrayBuffer>) => {
    const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
    const made = device.createTexture({ size: [2, 1], format, usage });
    device.queue.writeTexture({ texture: made }, data, {}, [2, 1]);
    return made;
  };
  const bindings = {
    filtered: texture('r8unorm', new Uint8Array([0, 255])),
    // Without an optional feature, this format can be loaded but not filtered.
    loaded: texture('r32float', new Float32Array([2.5, 0])),
    numbers: texture('r32uint', new Uint32Array([7, 0])).createView(),
    linear: device.createSampler({ magFilter: 'linear' }),
    part: { buffer: context.createBuffer(new Float32Array(99).map((_, i) => i)), offset: 256, size: 12 },
  };
  expect(await launch(context, pipeline, {}, bindings)).eql([5, 2.5, 7, 64, 3]);
});

test('a frame with a NaN is left out of the average', async ({ context }) => {
  const pipeline = await context.createPipeline({
    code: `
      @group(0) @binding(0) var image: texture_storage_2d<rgba32float, write>;
      @ray_generation fn main(@record bits: u32) { textureStore(image, vec2u(), vec4f(vec3f(bitcast<f32>(bits)), 1)); }`,
  });
  const accumulator = new Accumulator(context, { size: [1, 1] });
  for (const record of new Uint32Array(new Float32Array([1, NaN, 1]).buffer)) {
    const sbt = pipeline.createSbt({ rayGeneration: { shader: 'main', record } });
    pipeline.traceRays({ sbt, size: 1, bindings: { image: accumulator.image } });
    accumulator.add();
  }
  expect([...(await accumulator.readHdr())]).eql([1, 1, 1, 2]);
  expect([...(await accumulator.readPixels())]).eql([255, 255, 255, 255]);
  accumulator.destroy();
});

test('a lost device is reported, refuses further work and leaves other contexts alone', async ({
  context,
}) => {
  const errors: RaylabError[] = [];
  const doomed = await createContext({ onError: (error) => errors.push(error) });
  const scene = await sceneOf(doomed, { positions: layers(2) });
  doomed.device.destroy();
  expectError(await doomed.lost, 'device-lost', 'Create a new context');
  expect(errors.map(({ code }) => code)).eql(['device-lost']);
  await expectRefusal(() => doomed.intersect(scene, new Float32Array(8)), 'device-lost');
  await expectRefusal(() => doomed.buildBlas({ geometries: [] }), 'device-lost');
  doomed.destroy();

  const rebuilt = await sceneOf(context, { positions: layers(2) });
  expect((await context.intersect(rebuilt, new Float32Array([0.25, 0.25, 0, 0, 0, 0, -1, 9]))).t[0]).equal(2);
});
