// Seeded scenes with every flag, mask and kind of geometry, against brute force in doubles.
import { BuildFlags, type Context, type Geometry } from '@raylab/core';
import { queryIn, trace } from '../support/probe.ts';
import {
  buildScene,
  expectAgreement,
  expectIntersectAgreement,
  instancesOf,
  randomScene,
} from '../support/random-scene.ts';
import { shared, test } from '../support/suite.ts';

const scenes = (...seeds: number[]) => seeds.map((seed) => randomScene(seed));

test('intersect agrees with brute force', async ({ context }) => {
  for (const scene of scenes(1, 2, 3, 4)) {
    await expectIntersectAgreement(context, (await buildScene(context, scene)).tlas, scene);
  }
});

test('traceRay agrees with brute force, with and without validation', async ({ context, unchecked }) => {
  for (const scene of scenes(1, 2, 3, 4, 5, 6, 7, 8)) {
    const owner = scene.seed % 2 ? context : unchecked;
    await expectAgreement(owner, trace, (await buildScene(owner, scene)).tlas, scene);
  }
});

for (const stage of ['compute', 'fragment', 'ray generation'] as const) {
  test(`a query in a ${stage} shader agrees with brute force`, async ({ context }) => {
    for (const scene of scenes(9, 10, 11)) {
      await expectAgreement(context, queryIn(stage), (await buildScene(context, scene)).tlas, scene, true);
    }
  });
}

const halving = shared(async ({ device }) => {
  const code = `
    @group(0) @binding(0) var<storage, read_write> values: array<f32>;
    @compute @workgroup_size(1) fn main(@builtin(global_invocation_id) id: vec3u) { values[id.x] /= 2; }`;
  return device.createComputePipeline({
    layout: 'auto',
    compute: { module: device.createShaderModule({ code }) },
  });
});

/** The geometry in a buffer that is right only once the encoder's compute pass has run. */
async function computed(context: Context, encoder: GPUCommandEncoder, geometry: Geometry): Promise<Geometry> {
  const field = 'aabbs' in geometry ? 'aabbs' : 'positions';
  const values: Float32Array = Reflect.get(geometry, field);
  const buffer = context.createBuffer(values.map((value) => 2 * value));
  const pipeline = await halving(context);
  const entries = [{ binding: 0, resource: { buffer } }];
  const pass = encoder.beginComputePass();
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, context.device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  pass.dispatchWorkgroups(values.length);
  pass.end();
  return { ...geometry, [field]: buffer };
}

for (const source of ['arrays', 'buffers that a compute shader wrote']) {
  test(`a scene updated from ${source} agrees with brute force`, async ({ context }) => {
    for (const seed of [12, 13, 14]) {
      const { blases, tlas } = await buildScene(context, randomScene(seed), BuildFlags.ALLOW_UPDATE);
      for (const pose of [1, 2]) {
        const scene = randomScene(seed, pose);
        const encoder = source === 'arrays' ? undefined : context.device.createCommandEncoder();
        for (const [i, shapes] of scene.models.entries()) {
          const geometries = shapes.map(({ given }) => (encoder ? computed(context, encoder, given) : given));
          blases[i].update({ geometries: await Promise.all(geometries), encoder });
        }
        tlas.update({ instances: instancesOf(scene, blases), encoder });
        if (encoder) context.device.queue.submit([encoder.finish()]);
        await expectAgreement(context, trace, tlas, scene);
      }
    }
  });
}
